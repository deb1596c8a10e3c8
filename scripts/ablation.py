"""What each part of the default system adds, and the papers' systems beside it.

A feature is removed by holding its weight at zero, in the search too, and tuning the others again.
Weights are tuned on dev, and the figures are from test.
"""

import argparse
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any
from unittest.mock import patch

import numpy as np
from name_lists import names_folder, print_table, read, references

import onoma
from onoma.blocks.table import CountedBlocks
from onoma.decoder.block_model import FIRST_WEIGHTS, UNUSED_FEATURES, Beam, BlockModel
from onoma.decoder.pool import Pool
from onoma.decoder.tuning import tune_weights
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_search import WordModel, WordSearch
from onoma.spelling.options import Options
from onoma.toolkit_wrappers.pronunciations import dictionary
from onoma.training.weights import WIDE_BEAM
from onoma.transliterator import engine_of

REMOVED = {
    "no joint n-gram": ("joint",),
    "no right-to-left network": ("context_right",),
    "no letter model": ("letters",),
    "no sum over segmentations": ("segmentations",),
}
_PHONEME_FLOOR = -15.0
_KEYS = ("top_1", "top_10", "within_one_edit")
_SHARE = "block_share"
_START = {**UNUSED_FEATURES, **FIRST_WEIGHTS, _SHARE: 0.1}


def _trained(folder: Path, **options: Any) -> onoma.Transliterator:
    return onoma.train(folder / "train.tsv", dev=folder / "dev.tsv", **options)


def _with_weights(model: onoma.Transliterator, weights: dict[str, float]) -> onoma.Transliterator:
    file = engine_of(model).file
    return onoma.Transliterator(
        file.changed(replace(file.manifest, weights={"blocks": weights})), Options()
    )


def _retuned(
    model: onoma.Transliterator, folder: Path, removed: Sequence[str]
) -> onoma.Transliterator:
    right, start = (
        references(read(folder / "dev.tsv")),
        {**_START, **dict.fromkeys(removed, 0.0)},
    )
    pool = WordSearch(engine_of(model).file.part("speller", WordModel)).pool(
        list(right), start, WIDE_BEAM, Counts()
    )
    pool = replace(pool, features=pool.features * ~np.isin(pool.names, removed))
    return _with_weights(
        model, tune_weights(pool, list(right.values()), start, ("length", "borrowed"))
    )


def _without_networks(model: onoma.Transliterator) -> onoma.Transliterator:
    """They also choose the blocks that the search tries, so a block's count does that instead."""
    file = engine_of(model).file
    speller, counted = file.part("speller", WordModel), file.part("table", CountedBlocks)
    assert speller.blocks
    blocks = speller.blocks.blocks
    listed, wanted = (
        list(zip(speller.source.decode(b.source), speller.target.decode(b.target), strict=True))
        for b in (counted, blocks)
    )
    uses = dict(zip(listed, counted.counts.tolist(), strict=True))
    counts = np.array([uses.get(block, 0.1) for block in wanted])
    shares = np.log(counts / np.bincount(blocks.source.items, counts)[blocks.source.items])
    table = replace(blocks, scores=np.column_stack([blocks.scores, shares]).astype(np.float32))
    plain = BlockModel(table, [*speller.blocks.score_names, _SHARE], speller.blocks.streams, [])
    manifest = replace(file.manifest, weights={"blocks": _START})
    return onoma.Transliterator(
        file.changed(manifest, speller=replace(speller, blocks=plain)), Options()
    )


def variants(folder: Path) -> Iterator[tuple[str, onoma.Transliterator]]:
    """The default system, each ablation, and the three systems of Zhao et al."""
    yield "default", (model := _trained(folder))
    for label, removed in REMOVED.items():
        yield label, _retuned(model, folder, removed)
    yield "no context networks", _retuned(_without_networks(model), folder, ())
    yield "weights not tuned", _with_weights(model, FIRST_WEIGHTS)
    yield "letter trigram", _trained(folder, letter_order=3)
    with patch("onoma.training.systems._LEAST_POSTERIOR", 0):
        yield "no pair doubted", _trained(folder)
    for system in "baseline", "l-block", "lcbe":
        yield system, _trained(folder, system=system)


def report_target_names(folder: Path, path: Path) -> None:
    """What more text for the letter model adds to the paper's system."""
    for names in (), path:
        scores = _trained(folder, system="lcbe", target_names=names).evaluate(folder / "test.tsv")
        print(
            f"lcbe {'with' if names else 'without'} {path.name}:",
            *(f"{key} {scores[key]:.1%}" for key in _KEYS),
        )


def _with_phoneme_feature(
    default: onoma.Transliterator, phonemes: onoma.Transliterator, folder: Path
) -> list[float]:
    """Top 1 of the default system, without and with the phoneme model's score of the pinyin."""
    search, weights = (
        WordSearch(engine_of(default).file.part("speller", WordModel)),
        UNUSED_FEATURES | default.info["weights"]["blocks"],
    )

    def pool(words: list[str]) -> Pool:
        found = search.pool(words, weights, Beam(), Counts())
        lists = phonemes.nbest_all(words, 30, jobs=None)
        heard = [
            {" ".join(engine_of(phonemes).pinyin(c.text)): c.features["pinyin"] for c in found}
            for found in lists
        ]
        rows = zip(found.owners, found.texts, strict=True)
        scores = [
            heard[k].get(" ".join(engine_of(default).pinyin(text)), _PHONEME_FLOOR)
            for k, text in rows
        ]
        return found.with_features({"phonemes": np.array(scores).clip(_PHONEME_FLOOR)})

    dev, test = (references(read(folder / f"{split}.tsv")) for split in ("dev", "test"))
    without = {**weights, "phonemes": 0.0}
    tuned, found = (
        tune_weights(pool(list(dev)), list(dev.values()), without, without),
        pool(list(test)),
    )
    answers = (zip(found.best_texts(w), test.values(), strict=True) for w in (without, tuned))
    return [sum(text in right for text, right in answer) / len(test) for answer in answers]


def report_phonemes(folder: Path) -> None:
    """Table 2 of Gao et al. on our data."""
    pairs, table = read(folder / "test.tsv"), []
    for system in "phoneme-channel", "phoneme-direct", "phoneme":
        model = _trained(folder, system=system)
        known, everyone = (
            model.evaluate(p for p in pairs if p[0] in dictionary()),
            model.evaluate(pairs),
        )
        scores = known["pinyin_ca"], known["pinyin_wa"], everyone["top_1"], everyone["top_10"]
        table.append([system, known["names"], *(f"{100 * score:.1f}" for score in scores)])
    print_table(["system", "names in CMUdict", "C.A.", "W.A.", "all names, top 1", "top 10"], table)
    before, after = _with_phoneme_feature(_trained(folder), model, folder)
    print(f"default system, top 1: {before:.1%}; with the phoneme model's score: {after:.1%}")


def main() -> None:
    """Print a table for each task."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA")
    parser.add_argument("--tasks", nargs="*", default=["ar-en", "en-ar"])
    parser.add_argument("--phonemes", metavar="TASK", help="an English-to-Chinese task")
    parser.add_argument("--target-names", type=Path, help="Latin names, for lcbe on ar-en")
    options = parser.parse_args()
    data = names_folder(options.data)
    for task in options.tasks:
        scores = (
            (label, model.evaluate(data / task / "test.tsv"))
            for label, model in variants(data / task)
        )
        print_table(
            [task, *_KEYS],
            [[label, *(f"{100 * s[key]:.1f}" for key in _KEYS)] for label, s in scores],
        )
    if options.target_names:
        report_target_names(data / "ar-en", options.target_names)
    if options.phonemes:
        report_phonemes(data / options.phonemes)


if __name__ == "__main__":
    main()
