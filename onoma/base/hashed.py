"""Texts as hashes, and counts that are stored under them."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onoma.base._hashing import bucket_starts, encoded_words, find_sorted, hash_words
from onoma.base.holders import holder
from onoma.base.sequences import Array, Ints

_DROPPED_BITS = np.uint64(33)
_LEVELS_PER_NAT = 3
_MIXER = np.uint64(0x9E3779B97F4A7C15)
LEAST_COUNT = 0.02


def code_points(text: str) -> Array:
    """The characters of `text` as numbers."""
    return np.frombuffer(text.encode("utf-32-le", "surrogatepass"), "<u4")


def encoded(keys: Sequence[str]) -> tuple[Array, Ints]:
    """The code points of all `keys`, and where each key starts."""
    try:
        return encoded_words(keys if type(keys) is list else list(keys))
    except TypeError:  # a subclass of str
        return encoded_words(["".join(iter(key)) for key in keys])


def hash_keys(keys: Sequence[str]) -> Array:
    """The 64-bit hash of each key."""
    return hash_words(*encoded(keys))


def pair_hashes(firsts: Array, seconds: Array) -> Array:
    """One hash for each two, in order."""
    mixed: Array = (firsts * _MIXER + seconds) * _MIXER
    return mixed


class HashTable(NamedTuple):
    """Sorted hashes with a value for each, and the `bucket_starts` that make them quick to find."""

    hashes: Array
    values: Array
    buckets: Array

    @classmethod
    def of(cls, hashes: Array, values: Array) -> "HashTable":
        """From hashes that are in order."""
        return cls(hashes, values, bucket_starts(hashes))

    @classmethod
    def among(cls, arrays: Mapping[str, Array]) -> "HashTable":
        """From the arrays of `_asdict`, and any others."""
        return cls(*(arrays[name] for name in cls._fields))

    def places(self, hashes: Array) -> Array:
        """The first place of each hash, or -1."""
        return find_sorted(self.hashes, self.buckets, hashes)

    def get(self, hashes: Array) -> Array:
        """The value of each hash, or 0."""
        if not len(self.values):
            return np.zeros(len(hashes), self.values.dtype)
        places = self.places(hashes)
        found: Array = self.values[places] * (places >= 0)
        return found


def shortened(hashes: Array) -> Array:
    """Hashes with only the bits that `HashedCounts` stores."""
    kept: Array = hashes >> _DROPPED_BITS << _DROPPED_BITS
    return kept


def counts_of_logs(logs: Array) -> Array:
    """From the values of a `HashedCounts.table`."""
    counts = np.zeros(len(logs))
    listed = np.flatnonzero(logs)
    counts[listed] = LEAST_COUNT * np.exp(logs[listed], dtype=float)
    return counts


@holder
class HashedCounts:
    """About three bytes a key: the gaps between sorted 31-bit hashes, and uint8 log counts."""

    gaps: Ints
    levels: Array

    def __post_init__(self) -> None:
        if self.gaps.shape != self.levels.shape or self.gaps.ndim != 1:
            raise ValueError("hashes and counts differ in number")

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "HashedCounts":
        """Keys that share a hash have their counts added."""
        return cls.of_hashed(hash_keys(list(counts)), np.fromiter(counts.values(), float))

    @classmethod
    def of_hashed(cls, keys: Array, counts: Array) -> "HashedCounts":
        """The same from the keys' 64-bit hashes."""
        hashes, ids = np.unique(keys >> _DROPPED_BITS, return_inverse=True)
        totals = np.bincount(ids, counts, len(hashes))
        levels = (_LEVELS_PER_NAT * np.log(totals / LEAST_COUNT)).round().clip(1, 255)
        gaps = np.diff(hashes.astype(np.int64), prepend=0)
        return cls(gaps.astype(np.int32), levels.astype(np.uint8))

    @cached_property
    def table(self) -> HashTable:
        """By shortened hashes, the log of each count over `LEAST_COUNT`, which is above zero."""
        hashes = np.cumsum(self.gaps, dtype=np.int64).astype(np.uint64) << _DROPPED_BITS
        return HashTable.of(hashes, self.levels.astype(np.float32) / _LEVELS_PER_NAT)

    def counts(self, keys: Sequence[str]) -> Array:
        """The count of each key, or 0."""
        return self.counts_of_hashes(hash_keys(keys))

    def counts_of_hashes(self, hashes: Array) -> Array:
        """`counts` of keys that are hashed already."""
        logs = self.table.get(shortened(hashes))
        return counts_of_logs(logs)


def letter_ngrams(keys: Sequence[str], sizes: Collection[int]) -> tuple[Array, Array]:
    """For each n-gram of each key between its end marks: the key's position, and a hash."""
    codes, starts = encoded([f"<{key}>" for key in keys])
    positions = np.repeat(np.arange(len(keys)), np.diff(starts))
    owners, hashes, running = [], [], np.zeros(len(codes), np.uint64)
    for skipped in range(max(sizes)):
        running = (running[: max(len(codes) - skipped, 0)] + codes[skipped:]) * _MIXER
        if skipped + 1 in sizes:
            inside = positions[skipped:] == positions[: len(running)]
            owners.append(positions[skipped:][inside])
            hashes.append(running[inside])
    return np.concatenate(owners), np.concatenate(hashes)
