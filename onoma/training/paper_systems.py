"""The three systems of Zhao et al., Table 2: long blocks and a letter trigram."""

from dataclasses import dataclass

import numpy as np

from onoma.base.sequences import Array, Ints, Sequences
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.table import (
    SCORES,
    BlockTable,
    CountedBlocks,
    distinct_blocks,
    scored_table,
    worth_keeping,
)
from onoma.decoder.block_model import BlockModel, Stream
from onoma.decoder.ngram import estimate

LETTER_ORDER = 3
FIRST_WEIGHTS = {
    "inverse_block": 0.3,
    "inverse_lexical": 0.1,
    "direct_block": 0.3,
    "direct_lexical": 0.1,
    "length": 1.0,
    "blocks": -0.3,
    "letters": 0.4,
    "segmentations": 0.5,
}


@dataclass(frozen=True)
class PaperIdeas:
    """Which of the paper's two ideas a system uses."""

    letter_classes: bool
    log_linear_blocks: bool


SYSTEMS = {
    "baseline": PaperIdeas(letter_classes=False, log_linear_blocks=False),
    "l-block": PaperIdeas(letter_classes=False, log_linear_blocks=True),
    "lcbe": PaperIdeas(letter_classes=True, log_linear_blocks=True),
}


def paper_model(
    words: AlignedWords, spans: Ints, weights: Array, letter_order: int
) -> tuple[BlockModel, CountedBlocks]:
    """Score the extracted `spans` and estimate the letter model, from pairs with a weight."""
    source, target = words.links.source, words.links.target
    pair, j0, j1, i0, i1 = spans[weights[spans[:, 0]] > 0].T
    # A letter that was only ever part of longer blocks still needs a block of its own.
    lonely = np.setdiff1d(
        np.arange(len(words.source)), source.items[source.starts[pair] + j0][j1 - j0 == 1]
    )
    likeliest = words.aligner.target_given_source.lexicon[lonely].argmax(axis=1)

    def sides(side: Sequences, begin: Array, end: Array, extra: Array) -> Sequences:
        begins = np.append(side.starts[pair] + begin, len(side.items) + np.arange(len(extra)))
        lengths = np.append(end - begin, np.ones(len(extra), np.int32))
        return Sequences.slices(np.append(side.items, extra), begins, lengths)

    sources, targets, ids = distinct_blocks(
        sides(source, j0, j1, lonely), sides(target, i0, i1, likeliest)
    )
    counts = np.bincount(ids, np.append(weights[pair], np.ones(len(lonely)))).astype(np.int32)
    table = scored_table(CountedBlocks(sources, targets, counts), words.aligner)
    kept = worth_keeping(table, counts)
    table = table.take(kept)
    scores = np.column_stack([table.scores, table.target.lengths, np.ones(len(table))])
    rows = np.flatnonzero(weights)
    letters = estimate(target.take(rows), len(words.target), letter_order, weights[rows])
    model = BlockModel(
        BlockTable(table.source, table.target, scores.astype(np.float32)),
        [*SCORES, "length", "blocks"],
        [Stream("letters", "letters", False, letters)],
        [],
    )
    return model, CountedBlocks(table.source, table.target, counts[kept])
