"""The compiled reading of spellings, against the plain one that built the prior."""

from itertools import pairwise

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from onoma.base.hashed import hash_keys
from onoma.stores._name_words import line_sums, mean_vectors
from onoma.stores.name_affinity import SLOTS, WIDTH, word_slots, word_vectors
from onoma.stores.name_prior import shared_prior

TABLE = np.random.default_rng(0).integers(-127, 127, (SLOTS, WIDTH), np.int8)
WORDS = st.sampled_from("Jürgen al Al-Masri El O'Neill Li-na J. Ivan Łoś x".split())


@given(st.lists(st.lists(WORDS, max_size=4).map(" ".join), min_size=1, max_size=5))
def test_words_pairs_roles_and_vectors(texts):
    prior = shared_prior()
    split = [key.split() for key in prior.keys(texts)]
    distinct = list(dict.fromkeys(word for words in split for word in words))
    found = prior.words_of(texts)
    assert found.owners.tolist() == [at for at, words in enumerate(split) for _ in words]
    assert found.ids.tolist() == [distinct.index(word) for words in split for word in words]
    pairs = hash_keys([" ".join(pair) for words in split for pair in pairwise(words)])
    assert found.pair_hashes[1:][np.diff(found.owners) == 0].tolist() == pairs.tolist()
    if distinct:
        assert prior.roles_of(found).tolist() == prior.role_uses(distinct).tolist()
        expected = word_vectors(TABLE, word_slots(distinct))
        assert mean_vectors(TABLE, found.codes, found.starts) == pytest.approx(expected)


def test_sums_over_neighbours_worked_on_paper():
    lines, ids = np.array([[0, 0, 0, 1, 3, 3], [0, 1, 0, 1, 1, 1]], np.int32)
    listed = np.array([9, 9, 0, 9, 9, 9], np.float32)
    vectors = np.array([[1, 2], [3, 4]], np.float32)
    roles = np.array([[1.0, 10.0], [100.0, 1000.0]])
    sums = line_sums(lines, ids, listed, vectors, roles, 4)
    assert sums.tolist() == [[1, 22, 111, 2], [0, 0, 0, 0], [0, 0, 0, 0], [1, 25, 1010, 1]]
