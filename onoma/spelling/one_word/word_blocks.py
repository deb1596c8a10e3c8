"""Blocks of a word, a few words or a whole name: the usual spellings that letters do not give."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats
from onoma.spelling.options import ANY_KIND, KINDS
from onoma.spelling.ranking import Ranking, with_shares

_KINDS = (ANY_KIND, *KINDS)


class Block(NamedTuple):
    """A spelling, and the share of its source's uses that get it."""

    text: str
    share: float
    kind: str = ANY_KIND


def _packed(texts: Sequence[str]) -> Array:
    return np.frombuffer("".join(f"{text}\n" for text in texts).encode(errors="replace"), np.uint8)


def _unpacked(data: Array) -> list[str]:
    return data.tobytes().decode().split("\n")[:-1]


@holder
class WordBlocks:
    """Rows in the order of their sources. Texts are lines of UTF-8; a repeated source is blank."""

    sources: Array
    targets: Array
    shares: Floats
    kinds: Array

    @classmethod
    def of(cls, blocks: Mapping[str, Sequence[Block]]) -> "WordBlocks":
        """Pack the blocks of each source."""
        rows = [(key * (k == 0), b) for key in sorted(blocks) for k, b in enumerate(blocks[key])]
        return cls(
            _packed([key for key, _ in rows]),
            _packed([block.text for _, block in rows]),
            np.array([block.share for _, block in rows], np.float32),
            np.array([_KINDS.index(block.kind) for _, block in rows], np.uint8),
        )

    @cached_property
    def rows(self) -> dict[str, int]:
        """The first row of each source."""
        rows = dict(zip(self._sources, range(len(self.shares)), strict=True))
        rows.pop("", None)
        valid = ((self.shares > 0) & (self.shares <= 1) & (self.kinds < len(_KINDS))).all()
        if not valid or len(self._targets) != len(self.shares):
            raise ValueError("the table of word blocks is malformed")
        return rows

    @cached_property
    def phrase_starts(self) -> set[str]:
        """The first words of the sources that have several."""
        return {source.partition(" ")[0] for source in self.rows if " " in source}

    @cached_property
    def _sources(self) -> list[str]:
        return _unpacked(self.sources)

    @cached_property
    def _targets(self) -> list[str]:
        return _unpacked(self.targets)

    def pairs(self) -> Iterator[tuple[str, str]]:
        """The source and the spelling of every block."""
        sources: Iterator[str] = accumulate(self._sources, lambda earlier, own: own or earlier)
        return zip(sources, self._targets, strict=True)

    def get(self, source: str, kind: str = ANY_KIND) -> list[Block]:
        """The blocks of a source that suit a name of this kind."""
        if (first := self.rows.get(source)) is None:
            return []
        end = first + 1
        while end < len(self._sources) and not self._sources[end]:
            end += 1
        blocks = [
            Block(self._targets[row], self.shares.item(row), _KINDS[self.kinds.item(row)])
            for row in range(first, end)
        ]
        return [block for block in blocks if kind == ANY_KIND or block.kind in (kind, ANY_KIND)]


def as_ranking(blocks: Sequence[Block], feature: str) -> Ranking:
    """The blocks, with the logs of their shares."""
    shares = [block.share for block in blocks]
    texts = [block.text for block in blocks]
    return Ranking(texts, list(map(math.log, shares)), lambda rank: {feature: shares[rank]})


def with_blocks(ranking: Ranking, blocks: Sequence[Block], feature: str) -> Ranking:
    """The blocks take their shares, and the ranking what is left."""
    return with_shares(ranking, as_ranking(blocks, feature)) if blocks else ranking
