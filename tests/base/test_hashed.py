"""The compiled look-ups and sums, against plain ones."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onoma.base._hashing import ngram_sums
from onoma.base.hashed import HashTable, encoded, letter_ngrams

# The ends of the range, and hashes that crowd one bucket.
HASHES = st.one_of(st.integers(0, 2**64 - 1), st.integers(0, 9), st.integers(2**64 - 9, 2**64 - 1))


@given(st.lists(HASHES, max_size=40), st.lists(HASHES, max_size=40))
def test_a_hash_table_finds_the_first_of_each_hash(keys, others):
    keys.sort()
    table = HashTable.of(np.array(keys, np.uint64), np.arange(1, len(keys) + 1))
    wanted = keys + others
    places = [keys.index(key) if key in keys else -1 for key in wanted]
    assert table.places(np.array(wanted, np.uint64)).tolist() == places
    assert table.get(np.array(wanted, np.uint64)).tolist() == [place + 1 for place in places]


@given(st.lists(st.text("abя 山", max_size=7), min_size=1, max_size=5))
def test_sums_over_letter_ngrams(words):
    table = np.random.default_rng(0).random((64, 3), np.float32)
    expected = np.zeros((len(words), 3))
    for owner, code in zip(*letter_ngrams(words, (1, 2, 3, 4)), strict=True):
        expected[owner] += table[(int(code) >> 40) % 64]
    assert ngram_sums(table, *encoded(words)) == pytest.approx(expected)
