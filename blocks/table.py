"""The block table: relative frequencies and lexical weights, both ways."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, Sequences

if TYPE_CHECKING:  # decoding needs no aligner
    from onoma.blocks.alignment import Aligner

# In the order of a Moses phrase table: p(f|e) lex(f|e) p(e|f) lex(e|f).
SCORES = ("inverse_block", "inverse_lexical", "direct_block", "direct_lexical")
_MOST_TARGETS = 20
_LONGEST_SINGLETON = 3


@holder
class BlockTable:
    """Blocks in dictionary order of their sources, with the natural logs of `SCORES`."""

    source: Sequences
    target: Sequences
    scores: Floats

    def __len__(self) -> int:
        return len(self.source)

    @cached_property
    def pieces(self) -> tuple[Sequences, Ints]:
        """The different targets, and the place of each block's among them."""
        return self.target.distinct()

    def take(self, indices: Array) -> "BlockTable":
        """The blocks at `indices`."""
        source, target = self.source.take(indices), self.target.take(indices)
        return BlockTable(source, target, self.scores[indices])


@holder
class CountedBlocks:
    """Distinct blocks, and how often each was extracted."""

    source: Sequences
    target: Sequences
    counts: Ints


def distinct_blocks(source: Sequences, target: Sequences) -> tuple[Sequences, Sequences, Array]:
    """The different (source, target) pairs in order, and the place of each pair among them."""
    sources, source_ids = source.distinct()
    targets, target_ids = target.distinct()
    keys = source_ids.astype(np.int64) * len(targets) + target_ids
    kinds, ids = np.unique(keys, return_inverse=True)
    return sources.take(kinds // len(targets)), targets.take(kinds % len(targets)), ids


def _lexical_weights(words: Sequences, given: Sequences, lexicon: Floats) -> Array:
    """Log Model 1 probability of each word given the other side and the empty letter."""
    competitors = given.take(words.owners)
    linked = lexicon[competitors.items, words.items[competitors.owners]]
    mass = np.bincount(competitors.owners, linked, len(competitors)) + lexicon[-1, words.items]
    return np.bincount(words.owners, np.log(mass / (competitors.lengths + 1)), len(words))


def scored_table(blocks: CountedBlocks, aligner: "Aligner") -> BlockTable:
    """Score blocks by their counts, and by the aligner's lexicons."""
    source, target, counts = blocks.source, blocks.target, blocks.counts
    source_ids, target_ids = source.distinct()[1], target.distinct()[1]
    scores = [
        np.log(counts / np.bincount(target_ids, counts)[target_ids]),
        _lexical_weights(source, target, aligner.source_given_target.lexicon),
        np.log(counts / np.bincount(source_ids, counts)[source_ids]),
        _lexical_weights(target, source, aligner.target_given_source.lexicon),
    ]
    return BlockTable(source, target, np.column_stack(scores).astype(np.float32))


def worth_keeping(table: BlockTable, counts: Array) -> Array:
    """The rows of each source's likeliest targets, less long blocks that were seen only once."""
    source_ids = table.source.distinct()[1]
    order = np.lexsort((-table.scores[:, 3], -counts, source_ids))
    rank = np.arange(len(order)) - np.searchsorted(source_ids, source_ids[order])
    useful = (counts[order] > 1) | (table.source.lengths[order] <= _LONGEST_SINGLETON)
    return np.sort(order[useful & (rank < _MOST_TARGETS)])
