"""Whether a spelling accounts for its source: the two should hold about as many consonants."""

from collections.abc import Mapping, Sequence
from functools import cached_property

import numpy as np

from onoma.base._hashing import letter_sums
from onoma.base.hashed import code_points, encoded
from onoma.base.holders import holder
from onoma.base.sequences import Array

UNACCOUNTED = "unaccounted"
_SLACK = 0.6  # a digraph or a silent letter moves the sum by about this much


@holder
class Consonants:
    """How many consonants each letter stands for. A doubled letter counts once."""

    of_letter: dict[str, float]

    @cached_property
    def _by_code(self) -> Array:
        values = np.zeros(max(map(ord, self.of_letter), default=0) + 1)
        values[code_points("".join(self.of_letter))] = list(self.of_letter.values())
        return values

    def counts(self, words: Sequence[str]) -> Array:
        """For each word."""
        return letter_sums(*encoded(words), self._by_code)


@holder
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
