"""Symbol sequences as flat arrays, the form that the compiled loops read."""

from collections.abc import Iterable, Sequence
from itertools import chain, count
from typing import Any

import numpy as np
from numpy.typing import NDArray

from onoma.base.holders import holder

Ints = NDArray[np.int32]
Floats = NDArray[np.floating[Any]]
Array = NDArray[Any]


def offsets(lengths: Iterable[int] | Array) -> Ints:
    """Where each of a run of sequences starts, and where the last one ends."""
    sizes = lengths if isinstance(lengths, np.ndarray) else np.fromiter(lengths, np.int64)
    return np.concatenate([[0], np.cumsum(sizes, dtype=np.int64)]).astype(np.int32)


def numbered(texts: Sequence[str]) -> tuple[list[str], Array]:
    """The distinct texts in the order of their first use, and the place of each text among them."""
    places = dict(zip(dict.fromkeys(texts), count()))
    return list(places), np.fromiter(map(places.__getitem__, texts), np.intp, len(texts))


@holder
class Sequences:
    """Many sequences of ids: sequence k is `items[starts[k]:starts[k + 1]]`."""

    items: Ints
    starts: Ints

    @classmethod
    def of(cls, rows: Sequence[Sequence[int]]) -> "Sequences":
        """Flatten nested lists."""
        return cls(np.fromiter(chain.from_iterable(rows), np.int32), offsets(map(len, rows)))

    @classmethod
    def singles(cls, items: Array) -> "Sequences":
        """Sequences of one item each."""
        return cls(items.astype(np.int32), np.arange(len(items) + 1, dtype=np.int32))

    @classmethod
    def slices(cls, items: Array, begins: Array, lengths: Array) -> "Sequences":
        """Copies of `items[begin:begin + length]`."""
        starts = offsets(lengths)
        positions = np.repeat(begins - starts[:-1], lengths) + np.arange(starts[-1])
        return cls(items[positions].astype(np.int32), starts)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def __getitem__(self, index: int) -> Ints:
        return self.items[self.starts[index] : self.starts[index + 1]]

    @property
    def lengths(self) -> Ints:
        """The length of each sequence."""
        return np.diff(self.starts)

    @property
    def owners(self) -> Array:
        """For each item, the sequence that it is in."""
        return np.repeat(np.arange(len(self)), self.lengths)

    def take(self, indices: Array) -> "Sequences":
        """The sequences at `indices`, in that order."""
        return Sequences.slices(self.items, self.starts[indices], self.lengths[indices])

    def joined(self, paths: "Sequences") -> "Sequences":
        """For each path of indices, the sequences there end to end."""
        parts = self.take(paths.items)
        return Sequences(parts.items, parts.starts[paths.starts])

    def where(self, kept: Array) -> "Sequences":
        """The same sequences with only the items for which `kept` is true."""
        return Sequences(self.items[kept], offsets(kept)[self.starts])

    def mapped(self, table: Array) -> "Sequences":
        """Each item looked up in `table`."""
        return Sequences(table[self.items].astype(np.int32), self.starts)

    def reversed(self) -> "Sequences":
        """Each sequence from its end to its start."""
        mirror = np.repeat(self.starts[:-1] + self.starts[1:] - 1, self.lengths)
        return Sequences(self.items[mirror - np.arange(len(self.items))], self.starts)

    def rows(self) -> list[list[int]]:
        """The sequences as nested lists."""
        items, starts = self.items.tolist(), self.starts.tolist()
        return [items[a:b] for a, b in zip(starts, starts[1:], strict=False)]

    def distinct(self) -> tuple["Sequences", Ints]:
        """The different sequences in dictionary order, and the place of each sequence there."""
        lengths = self.lengths
        rank = np.zeros(len(self), np.int64)
        radix = int(self.items.max(initial=0)) + 2
        for column in range(int(lengths.max(initial=0))):
            if int(rank.max()) * radix > 2**62:
                rank = np.unique(rank, return_inverse=True)[1]
            present = np.flatnonzero(lengths > column)
            rank *= radix
            rank[present] += self.items[self.starts[present] + column] + 1
        _, first, ids = np.unique(rank, return_index=True, return_inverse=True)
        return self.take(first), ids.astype(np.int32)

    def check(self, size: int) -> None:
        """Raise ValueError unless compiled code can index a table of `size` with these."""
        check_ids(self.items, size)
        check_ids(self.starts, len(self.items) + 1)
        whole = len(self.starts) and self.starts[0] == 0 and self.starts[-1] == len(self.items)
        if not whole or (self.lengths < 0).any():
            raise ValueError("sequence offsets are out of order")


def best_of_each(groups: Array, scores: Array, most: int = 1) -> Array:
    """The rows of each group's `most` highest scores, by group and then best first."""
    order = np.lexsort((-scores, groups))
    rank = np.arange(len(order)) - np.searchsorted(groups[order], groups[order])
    best: Array = order[rank < most]
    return best


def check_ids(ids: Array, size: int, count: int | None = None) -> None:
    """Raise ValueError unless `ids` is a vector of `count` indices into a table of `size`."""
    if ids.dtype != np.int32 or ids.ndim != 1 or count not in (None, len(ids)):
        raise ValueError("an index array has the wrong type or shape")
    if len(ids) and (ids.min() < 0 or ids.max() >= size):
        raise ValueError("an index is out of range")


def checked_floats(values: Array, *shape: int) -> NDArray[np.float32]:
    """`values` as contiguous float32; ValueError unless they are finite and have that shape."""
    floats = np.ascontiguousarray(values, np.float32)
    if floats.shape != shape or not np.isfinite(floats).all():
        raise ValueError("a table of scores has the wrong shape or a value that is not finite")
    return floats
