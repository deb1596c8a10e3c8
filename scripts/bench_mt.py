"""Measure unsupervised mining, and `onoma oov`."""

import argparse
import random
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from name_lists import print_table, read
from processes import ONOMA, measure

import onoma
from onoma.base.sequences import Sequences
from onoma.blocks.hmm import Side, model_1

_TRUE_PAIRS = 2000


def _news(data: Path) -> list[list[list[str]]]:
    """The Arabic and the English sentences, as words."""
    files = (data / "sentences" / f"news.{language}" for language in ("ar", "en"))
    return [
        [
            re.findall(r"[\w\u064b-\u0652]+", line)
            for line in f.read_text(encoding="utf-8").splitlines()
        ]
        for f in files
    ]


def word_links(sides: Sequence[Sequence[Sequence[str]]]) -> list[list[tuple[int, int]]]:
    """The links that IBM Model 1 makes in both directions, with a pull to the diagonal."""
    coded = []
    for sentences in sides:
        ids: dict[str, int] = {}
        words = Sequences.of([[ids.setdefault(w.lower(), len(ids)) for w in s] for s in sentences])
        coded.append(Side(words, words.items * 0, len(ids), 1))
    source, target = coded
    forward, backward = model_1(target, source), model_1(source, target)
    links = []
    for line in range(len(source.letters)):
        f, e = source.letters[line], target.letters[line]
        near = np.exp(-4 * np.abs(np.linspace(0, 1, len(f))[:, None] - np.linspace(0, 1, len(e))))
        to_source = (forward[np.ix_(f, e)] * near).argmax(axis=0)
        to_target = (backward[np.ix_(e, f)].T * near).argmax(axis=1)
        links.append([(j, int(i)) for j, i in enumerate(to_target) if to_source[i] == j])
    return links


def report_lists(data: Path, split: str) -> None:
    """One true pair to four false ones: shuffled names, words of parallel news, or half of each."""
    chooser, (arabic, english), table = random.Random(0), _news(data), []
    for task in "ar-en", "en-ru":
        true = chooser.sample(read(data / "names" / task / f"{split}.tsv"), _TRUE_PAIRS)
        others = read(data / "names" / task / "train.tsv")
        false = {
            "shuffled names": [
                (chooser.choice(others)[0], chooser.choice(others)[1]) for _ in range(4 * len(true))
            ]
        }
        if task == "ar-en":
            lines = [
                (a, [w for w in e if w.islower()]) for a, e in zip(arabic, english, strict=True)
            ]
            drawn = chooser.choices([line for line in lines if all(line)], k=4 * len(true))
            false["news words"] = [(chooser.choice(a), chooser.choice(e)) for a, e in drawn]
            false["both"] = [pair for kind in false.values() for pair in kind[::2]]
        for kind, pairs in false.items():
            kept = np.array(onoma.sift([*true, *pairs])) >= 0.5
            right = kept[: len(true)].sum()
            scores = right / kept.sum(), right / len(true), 2 * right / (kept.sum() + len(true))
            table.append([task, kind, *(f"{100 * score:.1f}" for score in scores)])
    print_table(["true pairs", "false pairs", "precision", "recall", "F"], table)


def report_news(data: Path, folder: Path) -> None:
    """Mine the parallel news through word links, and print a sample to judge."""
    sides = _news(data)
    links = [[f"{j}-{i}" for j, i in line] for line in word_links(sides)]
    paths = [folder / name for name in ("ar", "en", "links")]
    for path, lines in zip(paths, [*sides, links], strict=True):
        path.write_text("".join(" ".join(line) + "\n" for line in lines), encoding="utf-8")
    options = "--source", paths[0], "--target", paths[1], "--links", paths[2], "--format", "lexicon"
    measure([*ONOMA, "mine", *options], folder / "lexicon")
    found = read(folder / "lexicon")
    print(
        f"{len(found)} pairs from the news; a sample:",
        *map("=".join, random.Random(0).sample(found, min(100, len(found)))),
        "\n",
    )


def report_oov(data: Path, folder: Path, model: str) -> None:
    """English news with one word in fifty replaced by an Arabic name."""
    chooser, table = random.Random(0), []
    names = [
        source
        for split in ("train", "dev", "test")
        for source, _ in read(data / "names/ar-en" / f"{split}.tsv")
    ]
    sentences = (data / "sentences/news.en").read_text(encoding="utf-8").splitlines() * 50
    for label, pool in ("5,000", names[-5000:]), (f"{len(names):,}", names):
        lines = (
            " ".join(chooser.choice(pool) if chooser.random() < 0.02 else w for w in s.split())
            for s in sentences
        )
        (folder / "mt").write_text("\n".join(lines), encoding="utf-8")
        for counts, flags in ("its own", ()), ("none", ("--counts", "none")):
            command = [*ONOMA, "oov", "-m", model, *flags, folder / "mt"]
            cost = measure(command, folder / "filled", one_core=True)
            table.append(
                [label, counts, f"{len(sentences) / cost.seconds:,.0f}", f"{cost.megabytes:.0f}"]
            )
    print_table(["names drawn from", "counts", "sentences/s", "MB"], table)


def main() -> None:
    """Print the tables."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds names/ and sentences/")
    parser.add_argument("--model", default="ar-en", help="an Arabic-to-English model, for oov")
    options = parser.parse_args()
    report_lists(options.data, "test")
    with tempfile.TemporaryDirectory() as folder:
        report_news(options.data, Path(folder))
        report_oov(options.data, Path(folder), options.model)


if __name__ == "__main__":
    main()
