"""Scores as the chance of being right, when the right spelling may not be among those found."""

import math
from collections.abc import Mapping
from operator import mul

from onoma.names.parts import Name
from onoma.spelling.ranking import Ranking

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


def signs(name: Name, ranking: Ranking, local: float, listed: bool) -> list[float]:
    """The values of `FIRST_WEIGHTS`. `local` is the chance that the name is an own one."""
    share = min(math.exp(ranking.top), _SURE)
    odds = math.log(share / (1 - share))
    length = math.log(len(ranking.texts[0]) / _USUAL_LETTERS + 0.1)
    return [1.0, odds, float(len(name.words) > 1), length, local * odds, local, float(listed)]


def calibrated(ranking: Ranking, values: list[float], weights: Mapping[str, float]) -> Ranking:
    """The first spelling gets a logistic regression's chance, and the others keep their order."""
    odds: float = sum(map(mul, map(weights.__getitem__, FIRST_WEIGHTS), values))
    chance = 1 / (1 + math.exp(-max(min(odds, 20.0), -20.0)))
    share = min(math.exp(ranking.top), _SURE)
    # What the first loses goes to spellings that were not found; what it gains, the others lose.
    shift = math.log(min(chance / share, (1 - chance) / (1 - share)))
    return ranking.shifted(math.log(chance), shift)
