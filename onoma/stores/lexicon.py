"""A language's own names as a prior: hashed log counts, which cannot be read back as a list."""

from collections.abc import Mapping, Sequence

import numpy as np

from onoma.base.hashed import HashedCounts, shortened
from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.stores.count_index import hashes_of
from onoma.stores.name_prior import prefix_table

_SLOTS_PER_WORD = 16


@holder
class Lexicon:
    """Has the look-ups of a `CountIndex`."""

    counts: HashedCounts
    prefixes: Array

    def __post_init__(self) -> None:
        size = len(self.prefixes)
        if self.prefixes.dtype != np.uint8 or self.prefixes.ndim != 1 or size.bit_count() != 1:
            raise ValueError("the table of prefixes is malformed")

    @classmethod
    def of(cls, counts: Mapping[str, float]) -> "Lexicon":
        """From the uses of each word, by `count_key`."""
        slots = 2 ** (_SLOTS_PER_WORD * len(counts)).bit_length()
        return cls(HashedCounts.of(counts), prefix_table(counts, list(counts), slots))

    def of_hashes(self, hashes: Array) -> Array:
        """The log count of each hashed word, above 0; or 0 if it is not listed."""
        return self.counts.table.get(shortened(hashes))

    def of_texts(self, texts: Sequence[str]) -> Array:
        """`of_hashes` for texts."""
        return self.of_hashes(hashes_of(texts))
