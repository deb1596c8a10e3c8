"""Check the schemes against published examples and against iuliia, and time them."""

import argparse
import random
import tempfile
import unicodedata
import warnings
from collections import defaultdict
from pathlib import Path

from bundle_data import LANGUAGES, lexicon, rows
from name_lists import print_table
from processes import ONOMA, measure

import onoma
from onoma.toolkit_wrappers import script_maps
from onoma.training.name_pairs import FAMILY, GIVEN

_IULIIA = {"icao_doc_9303": "passport", "bgn_pcgn": "bgn", "ala_lc": "ala-lc", "ungegn_1987": "un"}
_TIMED_NAMES = 200_000


def _same(ours: str, theirs: str) -> bool:
    # iuliia's examples have a Cyrillic ё in their Latin text.
    forms = (" ".join(text.replace("ё", "ë").split()) for text in (ours, theirs))
    return len({unicodedata.normalize("NFC", form) for form in forms}) == 1


def report_examples(data: Path, show: bool) -> None:
    """The examples of the installed maps, and iuliia's for the schemes that have a plain name."""
    examples: dict[tuple[str, str | None], list[list[str]]] = defaultdict(list)
    for scheme, *example in rows(data / "standards/interscript.tsv"):
        if scheme in script_maps.map_ids():
            examples[scheme, None].append(example)
    for scheme, *example in rows(data / "standards/iuliia.tsv"):
        if scheme in _IULIIA:
            examples[_IULIIA[scheme], "ru"].append(example)
    right = capitals = 0
    for (scheme, source), some in examples.items():
        found = onoma.Speller(scheme=scheme, source=source).spell_all([typed for typed, _ in some])
        for spelling, (typed, expected) in zip(found, some, strict=True):
            if _same(spelling.text, expected):
                right += 1
                continue
            capitals += _same(spelling.text.lower(), expected.lower())
            if show:
                print(scheme, typed[:60], spelling.text[:60], expected[:60], sep="\t")
    total = sum(map(len, examples.values()))
    print(f"{right:,} of {total:,} examples agree; {capitals} more differ only in capitals.\n")


def report_iuliia(data: Path) -> None:
    """Russian `passport` on the whole lexicon."""
    import iuliia

    words = sorted({entry.word for entry in lexicon(data, LANGUAGES["ru"])})
    ours = onoma.transliterate_all(words, source="ru", scheme="passport")
    pairs = zip(words, ours, strict=True)
    different = []
    for word, text in pairs:
        theirs = iuliia.ICAO_DOC_9303.translate(word)
        # In a word of capitals, iuliia writes Я as Ia.
        if text != theirs and not (text.upper() == theirs.upper() and word[1:] != word[1:].lower()):
            different.append(word)
    print(f"{len(different)} of {len(words):,} Russian words differ from iuliia: {different[:9]}\n")


def report_speed(data: Path) -> None:
    """The whole command on one core, on given names and surnames drawn evenly from the lexicon."""
    entries = lexicon(data, LANGUAGES["ru"])
    given, family = ([e.word for e in entries if e.role == role] for role in (GIVEN, FAMILY))
    chooser = random.Random(0)
    names = (f"{chooser.choice(given)} {chooser.choice(family)}\n" for _ in range(_TIMED_NAMES))
    table = []
    with tempfile.TemporaryDirectory() as folder:
        listed = Path(folder, "names.txt")
        listed.write_text("".join(names), encoding="utf-8")
        for flags in (
            "--scheme passport --from ru",
            "--scheme passport",
            "--scheme bgnpcgn-rus-Cyrl-Latn-1947",
        ):
            command = [*ONOMA, "decode", *flags.split(), listed]
            seconds = measure(command, Path(folder, "out"), one_core=True).seconds
            table.append([f"`{flags}`", f"{_TIMED_NAMES / seconds:,.0f}"])
    print_table([f"{_TIMED_NAMES:,} Russian names", "names a second"], table)


def main() -> None:
    """Print the three reports."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds standards/ and lexicons/")
    parser.add_argument("--show", action="store_true", help="print each example that differs")
    options = parser.parse_args()
    warnings.simplefilter("ignore", onoma.OnomaWarning)
    report_examples(options.data, options.show)
    report_iuliia(options.data)
    report_speed(options.data)


if __name__ == "__main__":
    main()
