"""How well two neighbouring words suit one name: Jürgen suits Schmidt better than Nakamura.

A word is the mean of the vectors of its hashed letter n-grams, and a pair scores their product.
"""

from collections.abc import Sequence

import numpy as np

from onoma.base.hashed import hash_keys, letter_ngrams
from onoma.base.sequences import Array, Sequences, offsets

SLOTS, WIDTH = 2**16, 16
STEP = 0.1  # of the stored vectors, which are int8
_NGRAM_SIZES = (2, 3, 4)


def word_slots(words: Sequence[str]) -> Sequences:
    """The rows of the table that each word has: its n-grams, and itself."""
    owners, hashes = letter_ngrams(words, _NGRAM_SIZES)
    owners = np.append(owners, np.arange(len(words)))
    slots = (np.append(hashes, hash_keys(words)) >> np.uint64(40)) % np.uint64(SLOTS)
    order = np.argsort(owners, kind="stable")
    return Sequences(slots[order].astype(np.int32), offsets(np.bincount(owners, None, len(words))))


def word_vectors(table: Array, slots: Sequences) -> Array:
    """float32, words by `WIDTH`."""
    sums = np.add.reduceat(table[slots.items], slots.starts[:-1], dtype=np.float32)
    vectors: Array = sums / np.sqrt(slots.lengths, dtype=np.float32)[:, None]
    return vectors
