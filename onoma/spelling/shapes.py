"""Whether a name is a person's or a place's, and how its words are then ordered and joined."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base._hashing import ngram_sums
from onoma.base.hashed import encoded, hash_keys, letter_ngrams
from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, checked_floats, offsets
from onoma.decoder.quantised import Quantised
from onoma.decoder.tuning import minimise

_SLOTS = 2**14
_NGRAM_SIZES = (1, 2, 3, 4)
_LEAST_EXAMPLES = 20
_PRIOR_STRENGTH = 3.0
_ITERATIONS = 50
_LEVELS = 15


@dataclass(frozen=True)
class Shape:
    """`joint` stands between all the words; None keeps the spaces and hyphens as typed."""

    kind: str
    reverse: bool = False
    joint: str | None = None


def _whole_slots(keys: Sequence[str]) -> Array:
    """For each name, those of its outline and of its first and last word."""
    wholes: list[str] = []
    for key in keys:
        words = key.split(" ")
        wholes += f"{len(words) - 1} {key.count('-')}", f"<{words[0]}", words[-1]
    return _slots(hash_keys(wholes)).reshape(-1, 3)


def _slots(hashes: Array) -> Array:
    slots: Array = (hashes >> np.uint64(40)).astype(int) % _SLOTS
    return slots


def _inputs(keys: Sequence[str]) -> tuple[Array, Array]:
    """(name, slot) for each letter n-gram, and for each of `_whole_slots`."""
    owners, hashes = letter_ngrams(keys, _NGRAM_SIZES)
    owners = np.append(owners, np.repeat(np.arange(len(keys)), 3))
    return owners, np.append(_slots(hashes), _whole_slots(keys))


def _log_softmax(scores: Array) -> Array:
    logs: Array = scores - np.logaddexp.reduce(scores, axis=1, keepdims=True)
    return logs


@holder
class Shapes:
    """A logistic regression over hashed letter n-grams. `weights` is shapes by slots."""

    shapes: list[Shape]
    weights: Quantised

    @classmethod
    def of(cls, keys: Sequence[str], shapes: Sequence[Shape]) -> "Shapes | None":
        """Learn the shapes that are common enough; None if all names are written as they come."""
        from scipy.sparse import csr_matrix

        common = [shape for shape, n in Counter(shapes).most_common() if n >= _LEAST_EXAMPLES]
        if len(common) < 2 and all(shape == Shape(shape.kind) for shape in common):
            return None
        rows = [row for row, shape in enumerate(shapes) if shape in common]
        right = np.eye(len(common))[[common.index(shapes[row]) for row in rows]]
        names, slots = _inputs([keys[row] for row in rows])
        order = np.argsort(names, kind="stable")
        entries = np.ones(len(slots)), slots[order], offsets(np.bincount(names))
        inputs = csr_matrix(entries, (len(rows), _SLOTS))
        # Common n-grams take smaller steps, or the search would crawl.
        scales = (np.bincount(slots, minlength=_SLOTS)[:, None] / 20 + _PRIOR_STRENGTH) ** -0.5

        def objective(flat: Array) -> tuple[float, Array]:
            weights = flat.reshape(_SLOTS, -1) * scales
            logs = _log_softmax(inputs @ weights)
            loss = _PRIOR_STRENGTH / 2 * (weights**2).sum() - (logs * right).sum()
            gradient = inputs.T @ (np.exp(logs) - right) + _PRIOR_STRENGTH * weights
            return float(loss), (gradient * scales).ravel()

        best = minimise(objective, np.zeros(_SLOTS * len(common)), iterations=_ITERATIONS)
        return cls(common, Quantised.of((best.reshape(_SLOTS, -1) * scales).T, _LEVELS))

    @cached_property
    def _weights(self) -> Floats:
        return checked_floats(self.weights.values().T, _SLOTS, len(self.shapes))

    def chances(self, keys: Sequence[str]) -> Array:
        """Names by shapes."""
        scores = ngram_sums(self._weights, *encoded(keys))
        scores += self._weights[_whole_slots(keys)].sum(axis=1, dtype=float)
        chances: Array = np.exp(_log_softmax(scores))
        return chances
