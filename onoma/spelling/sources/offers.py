"""The interface of a source of whole-name candidates, and the one ranking that follows them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from onoma.decoder.pool import check_weights
from onoma.names.parts import Name
from onoma.spelling.engine import Engine
from onoma.spelling.name_model import PART
from onoma.spelling.ranking import Features, Ranking, mixture, with_shares
from onoma.writing.normalise import loose_form

_RULED_OUT = -30.0  # a log; such a spelling is still listed, after the others


class Standing(Enum):
    """How an offer is set against the others for its name."""

    RIVAL = auto()  # its scores compete
    REQUIRED = auto()  # the user asked for this reading, so rivals count only where they agree
    SHARES = auto()  # its scores are the logs of fixed shares, and the rivals divide the rest
    FINAL = auto()  # it alone counts; of several, the last


class Offer(NamedTuple):
    """One source's candidates for one name. They may be `is_ranked` probabilities already."""

    ranking: Ranking
    standing: Standing = Standing.RIVAL
    is_ranked: bool = False


@dataclass
class Batch:
    """Names to spell, and what the sources so far have found for each."""

    names: Sequence[Name]
    n: int
    offers: list[list[Offer]] = field(init=False)
    by_sound: dict[int, Ranking] = field(default_factory=dict)
    unspelt: set[str] = field(default_factory=set)  # words for which there is no spelling

    def __post_init__(self) -> None:
        self.offers = [[] for _ in self.names]


class Source:
    """A subclass is listed in `spelling/names.py`. Training tunes its `first_weights`."""

    first_weights: Mapping[str, float] = {}
    other_features: Sequence[str] = ()  # which it reports, and does not weigh

    def __init__(self, engine: Engine) -> None:
        self.engine = engine
        tuned = engine.file.manifest.weights.get(PART, {})
        self.weights = {name: tuned.get(name, first) for name, first in self.first_weights.items()}
        check_weights(list(self.weights), self.weights)

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        """Whether the model and the options have any use for this source."""
        return True

    def offers(self, batch: Batch) -> dict[int, Offer]:
        """For the names that it has any candidate for, by their positions."""
        raise NotImplementedError

    def weighed(self, candidates: Sequence[tuple[str, Features]]) -> Ranking:
        """Each text with the weighted sum of its features as its score."""
        scores = [
            math.fsum(self.weights[name] * value for name, value in features.items())
            for _, features in candidates
        ]
        return Ranking([text for text, _ in candidates], scores, lambda rank: candidates[rank][1])


def _agreeing_first(ranking: Ranking, wanted: set[str]) -> Ranking:
    scores = [
        score if loose_form(text) in wanted else score + _RULED_OUT
        for text, score in zip(ranking.texts, ranking.scores, strict=True)
    ]
    return ranking._replace(scores=scores)


def ranked(offers: Sequence[Offer]) -> Ranking:
    """All that is offered for one name, best first, with probabilities that sum to one."""
    by_standing: dict[Standing, list[Ranking]] = {standing: [] for standing in Standing}
    for offer in offers:
        by_standing[offer.standing].append(offer.ranking)
    if final := by_standing[Standing.FINAL]:
        return final[-1]
    rivals = by_standing[Standing.RIVAL]
    if required := by_standing[Standing.REQUIRED]:
        wanted = {loose_form(text) for ranking in required for text in ranking.texts}
        rivals = [*(_agreeing_first(ranking, wanted) for ranking in rivals), *required]
    if len(rivals) == 1 and offers[0].is_ranked:
        whole = rivals[0]
    else:
        whole = mixture([(0.0, ranking) for ranking in rivals])
    for listed in by_standing[Standing.SHARES]:
        whole = with_shares(whole, listed)
    return whole
