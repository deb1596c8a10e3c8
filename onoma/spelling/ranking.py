"""Ranked texts, and the two ways to combine them: one after another, and one or another."""

import math
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from onoma.spelling._ranking import best_pairs, summed

Features = Mapping[str, float]

_LEAST_REST = 1e-6


def _no_features(rank: int) -> Features:
    return {}


class Ranking(NamedTuple):
    """Alternatives, best first, with log probabilities.

    `features` gives those of one alternative; they are seldom wanted, so they are found late.
    `support` is how much the counts raised the spellings' summed score.
    """

    texts: list[str]
    scores: list[float]
    features: Callable[[int], Features] = _no_features
    support: float = 0.0

    def best(self, size: int) -> "Ranking":
        """Its `size` highest scores, in order."""
        ranks = sorted(range(len(self.texts)), key=lambda rank: -self.scores[rank])[:size]
        texts = [self.texts[rank] for rank in ranks]
        scores = [self.scores[rank] for rank in ranks]
        return Ranking(texts, scores, lambda rank: self.features(ranks[rank]), self.support)

    def rewritten(self, texts: list[str]) -> "Ranking":
        """The same ranking with other texts. Equal ones become one."""
        ranking = Ranking(texts, self.scores, self.features, self.support)
        return ranking if len(set(texts)) == len(texts) else mixture([(0.0, ranking)])


NOTHING = Ranking([], [])


def size_of(ranking: Ranking) -> int:
    """About the bytes that a word's ranking holds, with its rows of features."""
    return 500 + 200 * len(ranking.texts)


def certain(text: str, features: Features | None = None) -> Ranking:
    """A ranking of one text."""
    return Ranking([text], [0.0], (lambda rank: features) if features else _no_features)


def mixture(parts: Sequence[tuple[float, Ranking]]) -> Ranking:
    """The texts of rankings that have log weights, with probabilities that sum to one.

    A text has the features that each ranking gives it, the earlier rankings' first.
    """
    parts = [part for part in parts if part[1].texts]
    if not parts:
        return NOTHING
    texts, scores = summed(parts)

    def features(rank: int) -> Features:
        found: dict[str, float] = {}
        for _, ranking in parts[::-1]:
            if texts[rank] in ranking.texts:
                found |= ranking.features(ranking.texts.index(texts[rank]))
        return found

    best = max(parts, key=lambda part: part[0] + part[1].scores[0]) if parts[1:] else parts[0]
    return Ranking(texts, scores, features, best[1].support)


def joined(rankings: Sequence[Ranking]) -> Ranking:
    """The rows of several rankings in one, in order, with their scores as they are."""
    rows = [(ranking, rank) for ranking in rankings for rank in range(len(ranking.texts))]
    texts = [ranking.texts[rank] for ranking, rank in rows]
    scores = [ranking.scores[rank] for ranking, rank in rows]
    return Ranking(texts, scores, lambda row: rows[row][0].features(rows[row][1])).best(len(rows))


def with_shares(ranking: Ranking, listed: Ranking) -> Ranking:
    """The texts of `listed` take the shares whose logs they have, and `ranking` what is left."""
    rest = max(1 - sum(map(math.exp, listed.scores)), _LEAST_REST)
    return mixture([(math.log(rest), ranking), (0.0, listed._replace(support=ranking.support))])


def _followed(left: Ranking, joint: str, right: Ranking, size: int) -> Ranking:
    texts, scores, places = best_pairs(*left[:2], joint, *right[:2], size)

    def features(rank: int) -> Features:
        first, second = divmod(places[rank], len(right.texts))
        totals = defaultdict(float, left.features(first))
        for name, value in right.features(second).items():
            totals[name] += value
        return totals

    return Ranking(texts, scores, features, left.support + right.support)


def product(pieces: Sequence[Ranking | str], size: int) -> Ranking:
    """The best `size` ways to write the pieces one after another. Texts may repeat."""
    whole, fixed = None, ""
    for piece in pieces:
        if isinstance(piece, str):
            fixed += piece
            continue
        if whole is None and not fixed:
            whole = piece
        else:
            whole, fixed = _followed(whole or certain(""), fixed, piece, size), ""
    return (
        _followed(whole or certain(""), fixed, certain(""), size) if fixed or not whole else whole
    )
