"""Tuning the weights by which the sources of whole names compete."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from onoma.base.sequences import offsets
from onoma.decoder.pool import Pool
from onoma.decoder.tuning import tune_weights
from onoma.spelling.names import NameSpeller
from onoma.spelling.options import PERSON
from onoma.spelling.sources.offers import Offer, Standing
from onoma.training.listed_pairs import ListedPair
from onoma.writing.normalise import loose_form

_UNTUNED = "untuned"  # the part of a score that no source's weight accounts for


def _dev_names(dev: Sequence[ListedPair]) -> Iterator[tuple[str, str]]:
    """The whole names, and the words of people's, which must not turn into towns."""
    for pair in dev:
        yield pair.pair.source, pair.listed
        if pair.pair.kind == PERSON and len(pair.links) > 1:
            for link in pair.links:
                typed = " ".join(word.typed for word in pair.words[link.sources])
                yield typed, pair.surface(link.targets)


def _rows(
    offers: Sequence[Offer], weights: Mapping[str, float]
) -> Iterator[tuple[str, list[float]]]:
    for offer in offers:
        ranking = offer.ranking
        for rank, (text, score) in enumerate(zip(ranking.texts, ranking.scores, strict=True)):
            features = ranking.features(rank)
            values = [features.get(name, 0.0) for name in weights]
            yield loose_form(text), [score - float(np.dot(values, list(weights.values()))), *values]


def tune_sources(speller: NameSpeller, dev: Sequence[ListedPair]) -> dict[str, float]:
    """The weights of all the speller's sources, from the dev names that several compete for."""
    references: dict[str, set[str]] = defaultdict(set)
    for source, target in _dev_names(dev):
        references[source].add(loose_form(target))
    start = {name: weight for source in speller.sources for name, weight in source.weights.items()}
    batch = speller.offered(speller.read(list(references))[0], 10)
    rows = []
    right = []
    for offers, spellings in zip(batch.offers, references.values(), strict=True):
        rivals = [offer for offer in offers if offer.standing is Standing.RIVAL]
        if len(rivals) > 1:
            rows.append(list(_rows(rivals, start)))
            right.append(spellings)
    if not rows:
        return start
    names = (_UNTUNED, *start)
    texts = [text for some in rows for text, _ in some]
    table = np.array([values for some in rows for _, values in some])
    pool = Pool(offsets(map(len, rows)), texts, names, table)
    weights = tune_weights(pool, right, {_UNTUNED: 1.0, **start}, names, fixed=[_UNTUNED])
    return {name: weights[name] for name in start}
