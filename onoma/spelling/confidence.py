"""Scores as the chance of being right, when the right spelling may not be among those found."""

import math
from collections.abc import Mapping, Sequence

import numpy as np

from onoma.base.sequences import Array
from onoma.decoder._kernel import weighted_sums
from onoma.decoder.pool import weight_vector
from onoma.spelling.ranking import Ranking
from onoma.spelling.sources.offers import Batch, Offer

# The names of its sets of weights.
CONFIDENCE = "confidence"
KANJI_CONFIDENCE = "kanji_confidence"
FIRST_WEIGHTS = {
    "base": 0.0,
    "share": 1.0,
    "more_words": 0.0,
    "length": 0.0,
    "local_share": 0.0,
    "local_base": 0.0,
    "listed": 0.0,
}
_SURE = 1 - 1e-4
_USUAL_LETTERS = 10


def _local_share(offers: Sequence[Offer]) -> float:
    """The chance that the name is one of the language's own."""
    if "local" not in offers[0].features:
        return 0.0
    weights = [offer.log_weight for offer in offers if offer.log_weight is not None]
    return 1 / sum([math.exp(min(weight - weights[0], 50)) for weight in weights])


def _is_listed(text: str, offers: Sequence[Offer]) -> bool:
    return any(offer.log_weight is None and text in offer.ranking.texts for offer in offers)


def _first_shares(rankings: Sequence[Ranking]) -> Array:
    shares: Array = np.exp([ranking.top for ranking in rankings]).clip(max=_SURE)
    return shares


def signs(batch: Batch, all_rankings: Sequence[Ranking], rows: Sequence[int]) -> Array:
    """For the names at `rows`, the values of `FIRST_WEIGHTS`."""
    names = [batch.names[at] for at in rows]
    offers = [batch.offers[at] for at in rows]
    rankings = [all_rankings[at] for at in rows]
    firsts = [ranking.texts[0] for ranking in rankings]
    shares = _first_shares(rankings)
    odds = np.log(shares / (1 - shares))
    local = np.array(list(map(_local_share, offers)))
    columns = [
        np.ones(len(names)),
        odds,
        np.array([len(name.words) > 1 for name in names]),
        np.log(np.array(list(map(len, firsts))) / _USUAL_LETTERS + 0.1),
        local * odds,
        local,
        np.array(list(map(_is_listed, firsts, offers))),
    ]
    return np.column_stack(columns)


def calibrated(
    rankings: Sequence[Ranking], values: Array, weights: Mapping[str, float]
) -> list[Ranking]:
    """Each first spelling gets a logistic regression's chance, and the others keep their order."""
    odds = weighted_sums(values, weight_vector(list(FIRST_WEIGHTS), weights))
    chances = 1 / (1 + np.exp(-odds.clip(-20, 20)))
    shares = _first_shares(rankings)
    # What the first loses goes to spellings that were not found; what it gains, the others lose.
    shifts = np.log(np.minimum(chances / shares, (1 - chances) / (1 - shares)))
    return list(map(Ranking.shifted, rankings, np.log(chances).tolist(), shifts.tolist()))
