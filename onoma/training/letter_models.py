"""Variants of a trained model: with more text for its letter model, and as Moses would run it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from onoma.base.sequences import Array
from onoma.blocks.alignment import Aligner
from onoma.blocks.table import SCORES, BlockTable, CountedBlocks, scored_table
from onoma.decoder.block_model import BlockModel
from onoma.decoder.ngram import estimate
from onoma.spelling.one_word.word_search import WordModel

MOSES_WEIGHTS = "moses"


def with_letter_text(speller: WordModel, words: Sequence[str], weights: Array) -> WordModel:
    """The model with its letter model estimated from `words`, which are in its alphabet."""

    def renewed(blocks: BlockModel) -> BlockModel:
        streams = [
            replace(
                s,
                model=estimate(
                    speller.target.encode(words), len(speller.target), s.model.order, weights
                ),
            )
            if s.name == "letters"
            else s
            for s in blocks.streams
        ]
        return replace(blocks, streams=streams)

    if phonemes := speller.phonemes:
        return replace(speller, phonemes=replace(phonemes, characters=renewed(phonemes.characters)))
    return replace(speller, blocks=speller.blocks and renewed(speller.blocks))


def phrase_model(model: BlockModel, table: CountedBlocks, aligner: Aligner) -> BlockModel:
    """The features that Moses has: a phrase table, the letter model, and two penalties.

    A paper's system is its own phrase model. The default system's is made of runs of its blocks.
    """
    if not model.contexts:
        return model
    scored = scored_table(table, aligner)
    # Moses has no use for a phrase that writes nothing; longer blocks hold these.
    scored = scored.take(np.flatnonzero(scored.target.lengths))
    scores = np.column_stack([scored.scores, scored.target.lengths, np.ones(len(scored))])
    return BlockModel(
        BlockTable(scored.source, scored.target, scores.astype(np.float32)),
        [*SCORES, "length", "blocks"],
        [stream for stream in model.streams if stream.name == "letters"],
        [],
    )
