"""Letter links from the two HMM directions, symmetrised (Zhao et al., section 4.2)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base.sequences import Array, Ints, Sequences
from onoma.base.work import Work
from onoma.blocks._alignment import grow
from onoma.blocks.hmm import Hmm, Side, train_hmm
from onoma.writing.alphabet import Alphabet


class Links:
    """For each pair, a grid of source letters by target letters that is 1 where they link."""

    def __init__(self, source: Sequences, target: Sequences) -> None:
        self.source, self.target = source, target
        sizes = source.lengths.astype(np.int64) * target.lengths
        self.starts = np.concatenate([[0], np.cumsum(sizes)]).astype(np.longlong)
        self.cells = np.zeros(self.starts[-1], np.uint8)

    @classmethod
    def given(
        cls, source: Sequences, target: Sequences, links: Sequence[Iterable[tuple[int, int]]]
    ) -> "Links":
        """Links from (source position, target position) lists."""
        result = cls(source, target)
        for pair, positions in enumerate(links):
            for position in positions:
                result.grid(pair)[position] = 1
        return result

    @classmethod
    def grown(cls, source: Sequences, target: Sequences, forward: Ints, backward: Ints) -> "Links":
        """The intersection of two directions' links, grown with links from their union."""
        result = cls(source, target)
        grow(source.starts, target.starts, forward, backward, result.starts, result.cells)
        return result

    def grid(self, pair: int) -> Array:
        """The grid of one pair."""
        return self.cells[self.starts[pair] : self.starts[pair + 1]].reshape(
            len(self.source[pair]), -1
        )

    @cached_property
    def ends(self) -> tuple[Array, Array]:
        """The two ends of every link, as indices into all source and all target letters."""
        cells = np.flatnonzero(self.cells)
        pair = np.searchsorted(self.starts, cells, side="right") - 1
        row, column = np.divmod(cells - self.starts[pair], self.target.lengths[pair])
        return self.source.starts[pair] + row, self.target.starts[pair] + column


@dataclass(frozen=True)
class Aligner:
    """An HMM for each direction."""

    source_given_target: Hmm
    target_given_source: Hmm
    with_classes: bool

    @classmethod
    def train(cls, source: Side, target: Side, work: Work) -> "Aligner":
        """Train both directions."""
        forward, backward = work.together(
            [
                lambda: train_hmm(source, target, work, "Aligning source to target"),
                lambda: train_hmm(target, source, work, "Aligning target to source"),
            ]
        )
        return cls(forward, backward, source.class_count > 1)

    def align(self, source: Side, target: Side, work: Work) -> tuple[Links, Array]:
        """The symmetrised links, and for each pair the share of links that both directions make."""
        forward = self.source_given_target.best_links(source, target, work)
        backward = self.target_given_source.best_links(target, source, work)
        owners = source.letters.owners
        position = np.arange(len(forward)) - source.letters.starts[owners]
        returned = backward[target.letters.starts[owners] + forward.clip(0)]
        both = np.bincount(owners, (forward >= 0) & (returned == position))
        either = np.bincount(owners, forward >= 0)
        either += np.bincount(target.letters.owners, backward >= 0) - both
        return Links.grown(source.letters, target.letters, forward, backward), both / either.clip(1)

    def link(
        self, pairs: Sequence[tuple[str, str]], source: Alphabet, target: Alphabet, work: Work
    ) -> Links:
        """The links of pairs of words, none of them empty."""
        sources = Side.of(source, [pair[0] for pair in pairs], self.with_classes)
        targets = Side.of(target, [pair[1] for pair in pairs], self.with_classes)
        return self.align(sources, targets, work)[0]
