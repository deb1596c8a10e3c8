"""A model's parts in other tools' formats."""

import json
from collections.abc import Iterator

import numpy as np

from onoma.blocks.alignment import Aligner
from onoma.blocks.table import CountedBlocks, scored_table
from onoma.formats.model_file import ModelFile
from onoma.formats.moses_formats import format_links, phrase_line, spelt_out
from onoma.spelling.word_search import WordModel
from onoma.training.aligning import align_letters


def _phrase_lines(file: ModelFile, speller: WordModel) -> Iterator[str]:
    blocks = file.part("table", CountedBlocks)
    blocks.source.check(len(speller.source))
    blocks.target.check(len(speller.target))
    scores = np.exp(scored_table(blocks, file.part("aligner", Aligner)).scores.astype(float)).clip(
        max=1
    )
    pairs = list(
        zip(speller.source.decode(blocks.source), speller.target.decode(blocks.target), strict=True)
    )
    totals = [
        np.bincount(ids, blocks.counts)[ids]
        for ids in (blocks.target.distinct()[1], blocks.source.distinct()[1])
    ]
    counts = np.column_stack([*totals, blocks.counts]).astype(int).tolist()
    for (source, target, links), row, seen in zip(
        align_letters(file, pairs), scores, counts, strict=True
    ):
        if target:  # Moses has no use for a phrase that writes nothing; longer blocks hold these
            yield phrase_line(
                spelt_out(source),
                spelt_out(target),
                row,
                format_links(links),
                " ".join(map(str, seen)),
            )


def exported(file: ModelFile) -> dict[str, str]:
    """File names and their text. A phoneme model has no phrase table."""
    speller = file.part("speller", WordModel)
    with file.checking():
        files = {
            "letters.arpa": speller.letter_arpa(),
            "weights.json": json.dumps(file.manifest.weights, indent=2) + "\n",
        }
        if "table" in file.part_names:
            files["phrase-table"] = "".join(sorted(_phrase_lines(file, speller)))
    return files
