"""Tuning how the sources of whole names compete, and calibrating the scores that result."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.decoder.pool import Pool
from onoma.decoder.tuning import minimise, tune_weights
from onoma.spelling import confidence
from onoma.spelling.names import NameSpeller
from onoma.spelling.options import PERSON
from onoma.spelling.sources.offers import Offer, Standing, ranked
from onoma.training.listed_pairs import ListedPair
from onoma.writing.normalise import outline

_UNTUNED = "untuned"  # the part of a score that no source's weight accounts for
_MOST_NAMES = 1500  # of each group
_WORD_ALONE = 0.2  # what a word of a person's name counts for, beside a whole name
_MADE_NAME = 0.6  # the same for the names that were made by rule, which are all too easy
_LEAST_TO_CALIBRATE = 150
_PRIOR_STRENGTH = 2.0
_OPTIONAL = re.compile(r"(?i)\b[ae]l[ -](?=\w)|(?<=\babd)[ -]?[aeou]l")


class DevName(NamedTuple):
    """A name to tune on, its right spellings by `_judged`, and how much it counts."""

    typed: str
    right: set[str]
    importance: float
    made: bool = False  # by rule, so any spelling of it as an own person's is right


def _judged(spelling: str) -> str:
    """Spaces, accents and an Arabic article do not make a spelling wrong."""
    return outline(_OPTIONAL.sub("", spelling))


def dev_names(pairs: Sequence[tuple[str, str]], total: float) -> list[DevName]:
    """Some of the sources of `pairs`, whose importance sums to `total`."""
    right: dict[str, set[str]] = {}
    for source, target in pairs:
        right.setdefault(source, set()).add(_judged(target))
    names = list(right)[:: len(right) // _MOST_NAMES + 1]
    return [DevName(name, right[name], total / len(names)) for name in names]


def _whole_names(dev: Sequence[ListedPair], made: bool) -> list[DevName]:
    """Local people count as much as Wikipedia's names, however many there are of each."""
    names = []
    for local in False, True:
        some = [pair for pair in dev if pair.pair.local == local and not pair.pair.by_rule]
        names += dev_names([(pair.pair.source, pair.listed) for pair in some], 1.0)
    if made:
        some = [pair for pair in dev if pair.pair.by_rule]
        found = dev_names([(pair.pair.source, pair.listed) for pair in some], _MADE_NAME)
        names += [name._replace(made=True) for name in found]
    return names


def _words_alone(dev: Sequence[ListedPair]) -> list[DevName]:
    """The words of people's names, which must not turn into towns."""
    people = [pair for pair in dev if pair.pair.kind == PERSON and len(pair.links) > 1]
    names = []
    for local in False, True:
        pairs = [
            (" ".join(word.typed for word in pair.words[link.sources]), pair.surface(link.targets))
            for pair in people
            if pair.pair.local == local
            for link in pair.links
        ]
        names += dev_names(pairs, _WORD_ALONE)
    return names


def _rows(
    offers: Sequence[Offer], weights: Mapping[str, float]
) -> Iterator[tuple[str, list[float]]]:
    for offer in offers:
        ranking = offer.weighted()
        for rank, (text, score) in enumerate(zip(ranking.texts, ranking.scores, strict=True)):
            features = ranking.features(rank)
            values = [features.get(name, 0.0) for name in weights]
            yield _judged(text), [score - float(np.dot(values, list(weights.values()))), *values]


def tune_sources(speller: NameSpeller, dev: Sequence[ListedPair]) -> dict[str, float]:
    """The weights of all the speller's sources, from the dev names that several compete for."""
    start = {name: weight for source in speller.sources for name, weight in source.weights.items()}
    return tuned(speller, _whole_names(dev, made=True) + _words_alone(dev), start, least_rivals=2)


def tuned(
    speller: NameSpeller, names: Sequence[DevName], start: dict[str, float], least_rivals: int
) -> dict[str, float]:
    """The weights in `start`, from the names that have offers from so many sources."""
    batch = speller.offered(speller.read([name.typed for name in names])[0], 10, exhaustive=True)
    rows = []
    contested = []
    for offers, name in zip(batch.offers, names, strict=True):
        rivals = [offer for offer in offers if offer.standing is Standing.RIVAL]
        if len(rivals) >= least_rivals:
            rows.append(list(_rows(rivals, start)))
            if name.made and "own_person" in start:
                column = 1 + list(start).index("own_person")
                name.right.update(text for text, values in rows[-1] if values[column])
            contested.append(name)
    if not rows:
        return start
    features = (_UNTUNED, *start)
    texts = [text for some in rows for text, _ in some]
    table = np.array([values for some in rows for _, values in some])
    weights = tune_weights(
        Pool(offsets(map(len, rows)), texts, features, table),
        [name.right for name in contested],
        {_UNTUNED: 1.0, **start},
        features,
        np.array([name.importance for name in contested]),
        fixed=[_UNTUNED],
    )
    return {name: weights[name] for name in start}


def calibrate(speller: NameSpeller, dev: Sequence[ListedPair]) -> dict[str, float]:
    """A logistic regression on whether each first answer is right; none from too few names."""
    return calibrated(speller, _whole_names(dev, made=False))


def calibrated(speller: NameSpeller, names: Sequence[DevName]) -> dict[str, float]:
    """`calibrate` on these names."""
    batch = speller.offered(speller.read([name.typed for name in names])[0], 1)
    rankings = list(map(ranked, batch.offers))
    rows = [at for at, read in enumerate(batch.names) if read.words and rankings[at].texts]
    if len(rows) < _LEAST_TO_CALIBRATE:
        return {}
    right = np.array([_judged(rankings[at].texts[0]) in names[at].right for at in rows], float)
    times = np.array([names[at].importance for at in rows], float)
    times /= times.mean()
    signs = confidence.signs(batch, rankings, rows)
    first = np.array(list(confidence.FIRST_WEIGHTS.values()))

    def objective(weights: Array) -> tuple[float, Array]:
        odds = signs @ weights
        drift = weights - first
        loss = times @ (np.logaddexp(0, odds) - right * odds) + _PRIOR_STRENGTH / 2 * drift @ drift
        errors = np.exp(-np.logaddexp(0, -odds)) - right
        return float(loss), (times * errors) @ signs + _PRIOR_STRENGTH * drift

    best = minimise(objective, first).round(4).tolist()
    return dict(zip(confidence.FIRST_WEIGHTS, best, strict=True))
