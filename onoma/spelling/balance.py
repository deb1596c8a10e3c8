"""Whether a spelling accounts for its source: the two should hold about as many consonants."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base.hashed import code_points, encoded
from onoma.base.sequences import Array

UNACCOUNTED = "unaccounted"
_SLACK = 0.6  # a digraph or a silent letter moves the sum by about this much


@dataclass(frozen=True)
class Consonants:
    """How many consonants each letter stands for. A doubled letter counts once."""

    of_letter: dict[str, float]

    @cached_property
    def _table(self) -> tuple[Array, Array]:
        letters = sorted(self.of_letter)
        codes = np.append(code_points("".join(letters)), 2**31)
        return codes, np.array([*(self.of_letter[letter] for letter in letters), 0.0])

    def counts(self, words: Sequence[str]) -> Array:
        """For each word."""
        known, values = self._table
        codes, starts = encoded(words)
        owners = np.repeat(np.arange(len(words)), np.diff(starts))
        ids = np.searchsorted(known, codes)
        counted = known[ids] == codes
        counted[1:] &= (codes[1:] != codes[:-1]) | (owners[1:] != owners[:-1])
        return np.bincount(owners, values[ids] * counted, len(words))


@dataclass(frozen=True)
class Balance:
    """The consonants of a model's two sides."""

    source: Consonants
    target: Consonants

    @classmethod
    def of(cls, source: Mapping[str, float], target: Mapping[str, float]) -> "Balance":
        """From each side's letters."""
        return cls(Consonants(dict(source)), Consonants(dict(target)))

    def unaccounted(self, words: Sequence[str], spellings: Sequence[str], owners: Array) -> Array:
        """How many consonants spelling k adds to the word `owners[k]`, or drops from it."""
        gaps = self.source.counts(words)[owners] - self.target.counts(spellings)
        beyond: Array = (np.abs(gaps) - _SLACK).clip(0)
        return beyond
