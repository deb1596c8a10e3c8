"""The candidates of a batch of words, as arrays."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, offsets
from onoma.decoder._kernel import log_sums, ranked_rows, weighted_sums

_LARGEST_WEIGHT = 1e9


@holder
class Pool:
    """Rows `starts[k]:starts[k + 1]` are the distinct spellings of word k."""

    starts: Ints
    texts: list[str]
    names: tuple[str, ...]
    features: Floats  # candidates by `names`

    @property
    def owners(self) -> Array:
        """For each row, its word."""
        return np.repeat(np.arange(len(self.starts) - 1), np.diff(self.starts))

    def with_features(self, columns: Mapping[str, Array]) -> "Pool":
        """This pool with more features."""
        more = np.array(list(columns.values()), self.features.dtype)
        features = np.hstack([self.features, more.reshape(len(columns), len(self.texts)).T])
        return replace(self, names=(*self.names, *columns), features=features)

    def scores(self, weights: Mapping[str, float]) -> Floats:
        """The weighted sum of each row."""
        return weighted_sums(self.features, weight_vector(self.names, weights))

    def ranking(self, scores: Floats) -> Array:
        """The rows, still grouped by word, with each word's best first."""
        return ranked_rows(self.starts, np.asarray(scores, float))

    def best_texts(self, weights: Mapping[str, float]) -> list[str]:
        """Each word's best spelling, or an empty string if it has none."""
        order, starts = self.ranking(self.scores(weights)), self.starts.tolist()
        return [self.texts[order[a]] if a < b else "" for a, b in pairwise(starts)]

    def log_totals(self, scores: Floats) -> Floats:
        """For each word, the log of the sum of its exponentiated scores."""
        return log_sums(self.starts, np.asarray(scores, float))


def joined_pools(pools: Sequence[Pool]) -> Pool:
    """The words of several pools in one."""
    starts = offsets(np.concatenate([np.diff(pool.starts) for pool in pools]))
    texts = [text for pool in pools for text in pool.texts]
    return Pool(starts, texts, pools[0].names, np.vstack([pool.features for pool in pools]))


def weight_vector(names: Sequence[str], weights: Mapping[str, float]) -> Floats:
    """`weights` in the order of `names`."""
    return np.array([weights[name] for name in names], float)


def check_weights(names: Sequence[str], weights: Mapping[str, float]) -> None:
    """Raise ValueError unless the weights are small enough for sums in float32."""
    if not (np.abs(weight_vector(names, weights)) < _LARGEST_WEIGHT).all():
        raise ValueError("a weight is too large")
