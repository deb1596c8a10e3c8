"""Learn the vectors of `name_affinity`: each word must pick its neighbour out of a batch."""

from collections.abc import Sequence

import numpy as np
from scipy.sparse import csr_matrix

from onoma.base.sequences import Array
from onoma.stores.name_affinity import SLOTS, WIDTH, word_slots, word_vectors

_BATCH, _EPOCHS, _RATE, _DECAY = 512, 4, 0.15, 0.02


def _softmax(scores: Array) -> Array:
    shares: Array = np.exp(scores - scores.max(axis=1, keepdims=True))
    shares /= shares.sum(axis=1, keepdims=True)
    return shares


def train_affinity(pairs: Sequence[tuple[str, str]]) -> Array:
    """Adagrad on pairs of words."""
    random = np.random.default_rng(0)
    ids: dict[str, int] = {}
    coded = np.array([[ids.setdefault(word, len(ids)) for word in pair] for pair in pairs])
    slots = word_slots(list(ids))
    table = random.standard_normal((SLOTS, WIDTH), np.float32) * np.float32(0.01)
    squares, used = np.full(SLOTS, 1e-2, np.float32), np.zeros(SLOTS, bool)
    for _ in range(_EPOCHS):
        for batch in np.array_split(random.permutation(coded), len(coded) // _BATCH + 1):
            own = slots.take(batch.T.ravel())
            firsts, seconds = np.split(word_vectors(table, own), 2)
            scores = firsts @ seconds.T
            errors = (_softmax(scores) + _softmax(scores.T).T) / 2
            errors[np.diag_indices(len(errors))] -= 1
            pulls = np.vstack([errors @ seconds, errors.T @ firsts])
            rows, places = np.unique(own.items, return_inverse=True)
            shares = np.repeat(own.lengths**-0.5, own.lengths).astype(np.float32)
            gradient = csr_matrix((shares, places, own.starts)).T @ pulls + _DECAY * table[rows]
            squares[rows] += (gradient**2).mean(axis=1)
            table[rows] -= _RATE * gradient / np.sqrt(squares[rows])[:, None]
            used[rows] = True
    kept: Array = table * used[:, None]
    return kept
