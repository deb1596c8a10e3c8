"""Phonetisaurus, run through the programs in its PyPI wheel with its own default settings."""

import importlib.util
import platform
import re
import unicodedata
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from processes import Cost, measure

_SYLLABLES = re.compile("[가-힣]+")


def _run(program: str, *arguments: object, output: Path, one_core: bool = False) -> Cost:
    spec = importlib.util.find_spec("phonetisaurus")
    if spec is None or spec.origin is None:
        raise SystemExit('The benchmark needs Phonetisaurus: pip install ".[bench]"')
    root, machine = Path(spec.origin).parent, platform.machine()
    libraries = {"LD_LIBRARY_PATH": str(root / "lib" / machine)}
    return measure([root / "bin" / machine / program, *arguments], output, libraries, one_core)


def _letters(text: str) -> str:
    """Hangul as jamo, as Onoma reads it too."""
    return _SYLLABLES.sub(lambda match: unicodedata.normalize("NFD", match[0]), text)


def train(pairs: Sequence[tuple[str, str]], model: Path) -> Cost:
    """Train a joint 8-gram with chunks of 2:2, or of 1:4 where targets are much the longer."""
    lexicon, corpus, arpa, output = (
        model.with_suffix(suffix) for suffix in (".lexicon", ".corpus", ".arpa", ".out")
    )
    pairs = [(_letters(source), _letters(target)) for source, target in pairs]
    lexicon.write_text("".join(f"{s}\t{' '.join(t)}\n" for s, t in pairs), encoding="utf-8")
    expands = sum(len(t) for _, t in pairs) > 1.6 * sum(len(s) for s, _ in pairs)
    longest_source, longest_target = (1, 4) if expands else (2, 2)
    cost = _run(
        "phonetisaurus-align",
        f"--input={lexicon}",
        f"--ofile={corpus}",
        "--seq1_del=false",
        "--seq2_del=true",
        "--grow=false",
        f"--seq1_max={longest_source}",
        f"--seq2_max={longest_target}",
        output=output,
    )
    cost = cost.then(_run("estimate-ngram", "-o", 8, "-t", corpus, "-wl", arpa, output=output))
    convert = _run("phonetisaurus-arpa2wfst", f"--lm={arpa}", f"--ofile={model}", output=output)
    return cost.then(convert)


def decode(model: Path, names: Path, n: int) -> tuple[dict[str, list[str]], Cost]:
    """The N-best list of each name, on one core."""
    output, given = model.with_suffix(".nbest"), model.with_suffix(".names")
    typed = {_letters(name): name for name in names.read_text(encoding="utf-8").splitlines()}
    given.write_text("".join(f"{name}\n" for name in typed), encoding="utf-8")
    cost = _run(
        "phonetisaurus-g2pfst",
        f"--model={model}",
        f"--wordlist={given}",
        f"--nbest={n}",
        "--beam=10000",
        "--thresh=99.0",
        output=output,
        one_core=True,
    )
    lists: dict[str, list[str]] = defaultdict(list)
    for line in output.read_text(encoding="utf-8", errors="replace").splitlines():
        source, _, spelling = line.split("\t")
        lists[typed[source]].append(unicodedata.normalize("NFC", spelling.replace(" ", "")))
    return lists, cost
