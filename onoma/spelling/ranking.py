"""Ranked texts. `_ranking.pyx` has the class and its two combinators, `product` and `mixture`."""

import math
from collections.abc import Mapping, Sequence

from onoma.spelling._ranking import NOTHING, Ranking, Table, mixture, product, rankings_of, rescored

__all__ = ["NOTHING", "Ranking", "Table", "mixture", "product", "rankings_of", "rescored"]

Features = Mapping[str, float]

_LEAST_REST = 1e-6


def size_of(ranking: Ranking) -> int:
    """About the bytes that a word's ranking holds, with its rows of features."""
    return 500 + 170 * len(ranking.texts)


def certain(text: str, features: Features | None = None) -> Ranking:
    """A ranking of one text."""
    return Ranking([text], [0.0], (lambda rank: features) if features else None)


def joined(rankings: Sequence[Ranking]) -> Ranking:
    """The rows of several rankings in one, in order, with their scores as they are."""
    rows = [(ranking, rank) for ranking in rankings for rank in range(len(ranking.texts))]
    texts = [ranking.texts[rank] for ranking, rank in rows]
    scores = [ranking.scores[rank] for ranking, rank in rows]
    return Ranking(texts, scores, lambda row: rows[row][0].features(rows[row][1])).best(len(rows))


def with_shares(ranking: Ranking, listed: Ranking) -> Ranking:
    """The texts of `listed` take the shares whose logs they have, and `ranking` what is left."""
    rest = max(1 - sum(map(math.exp, listed.scores)), _LEAST_REST)
    return mixture([(math.log(rest), ranking), (0.0, listed.changed(support=ranking.support))])
