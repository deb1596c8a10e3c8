"""The interface of a source of whole-name candidates, and the one ranking that follows them."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from onoma.decoder.pool import check_weights
from onoma.names.parts import Name
from onoma.spelling.engine import GLOSSARY, Engine
from onoma.spelling.name_model import PART
from onoma.spelling.ranking import Features, Ranking, mixture, with_shares
from onoma.spelling.word_orders import Order
from onoma.writing.normalise import loose_form

_RULED_OUT = -30.0  # a log; such a spelling is still listed, after the others


class Standing(Enum):
    """How an offer is set against the others for its name."""

    RIVAL = auto()  # its scores compete
    REQUIRED = auto()  # the user asked for this reading, so rivals count only where they agree
    SHARES = auto()  # its scores are the logs of fixed shares, and the rivals divide the rest
    FIXED = auto()  # it holds a word of the glossary, so only such offers compete
    FINAL = auto()  # it alone counts


_RIVAL = Standing.RIVAL  # looking up a member of an Enum is slow


class Offer(NamedTuple):
    """One source's candidates for one name.

    Where the ranking is one of probabilities already, `log_weight` sets it against its rivals,
    and `features` are what that came from.
    """

    ranking: Ranking
    standing: Standing = Standing.RIVAL
    log_weight: float | None = None
    features: Features = {}

    def with_features(self) -> Ranking:
        """The ranking with the offer's features in each row."""
        if not self.features:
            return self.ranking
        own = self.ranking.features
        more = self.features
        return self.ranking.changed(features=lambda rank: {**own(rank), **more})

    def weighted(self) -> Ranking:
        """The same, with the offer's weight in each score."""
        if self.log_weight is None:
            return self.ranking
        raised = [score + self.log_weight for score in self.ranking.scores]
        return self.with_features().changed(scores=raised)


@dataclass
class Batch:
    """Names to spell, and what the sources so far have found for each."""

    names: Sequence[Name]
    n: int
    exhaustive: bool = False  # no source saves itself work, as tuning must see every candidate
    offers: list[list[Offer]] = field(init=False)
    orders: dict[int, list[list[Order]]] = field(default_factory=dict)  # of each reading
    by_sound: dict[int, Ranking] = field(default_factory=dict)
    unspelt: dict[int, Sequence[str]] = field(default_factory=dict)  # words kept as typed
    settled: set[int] = field(default_factory=set)  # names that need no other spelling by sound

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

    def whole_offer(
        self, ranking: Ranking, features: Features, standing: Standing | None = None
    ) -> Offer:
        """Probabilities, with `features` that are the same for them all."""
        # A word that the user has fixed must not lose to a place or a block.
        if self.engine.glossary and GLOSSARY in ranking.features(0):
            standing = Standing.FIXED
        weight = 0.0
        for name in features:
            weight += self.weights[name] * features[name]
        return Offer(ranking, standing or _RIVAL, weight, features)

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
    return ranking.changed(scores=scores)


def _with_standing(offers: Sequence[Offer], standing: Standing) -> list[Ranking]:
    return [offer.weighted() for offer in offers if offer.standing is standing]


def ranked(offers: Sequence[Offer]) -> Ranking:
    """All that is offered for one name, best first, with probabilities that sum to one."""
    if len(offers) == 1 and offers[0].log_weight is not None:
        return offers[0].with_features()
    if all(offer.standing is _RIVAL for offer in offers):
        return mixture([(offer.log_weight or 0.0, offer.with_features()) for offer in offers])
    for standing in Standing.FINAL, Standing.FIXED:
        if only := _with_standing(offers, standing):
            return mixture([(0.0, ranking) for ranking in only])
    rivals = _with_standing(offers, Standing.RIVAL)
    if required := _with_standing(offers, Standing.REQUIRED):
        wanted = {loose_form(text) for ranking in required for text in ranking.texts}
        rivals = [*required, *(_agreeing_first(ranking, wanted) for ranking in rivals)]
    whole = mixture([(0.0, ranking) for ranking in rivals])
    for listed in _with_standing(offers, Standing.SHARES):
        whole = with_shares(whole, listed)
    return whole
