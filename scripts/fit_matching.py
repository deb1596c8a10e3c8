"""Fit the weights of matching/evidence.py on the dev queries, and print them."""

import argparse
import math
import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from matching_tasks import LIST_SIZE, Task, tasks

import onoma
from onoma.base.sequences import Array
from onoma.decoder.tuning import minimise
from onoma.matching.evidence import NAME_WEIGHTS, NUMBER_WEIGHTS, WORD_WEIGHTS, Share, total
from onoma.matching.index import ListIndex, index_arrays
from onoma.matching.list_search import ListSearch
from onoma.matching.name_scorer import NameScorer

_QUERIES, _CANDIDATES, _DRAWN, _VARIANT_SHARE, _PRIOR_STRENGTH = 400, 16, 6, 0.12, 1.0
_WORDS, _IN_ORDER = 100, (" ar", " fa", " he", " el", " ja")
_FAULTS = ("missing", "any_", "joined", "rotated", "shuffled", "further")
_LIKENESS = ("very_low", "low", "middle", "high", "very_high", "fit", "fit_per_letter", "spelt")
_NAMES = [*WORD_WEIGHTS, *NAME_WEIGHTS, *NUMBER_WEIGHTS, "rest"]


def _queries(task: Task) -> Iterator[tuple[str, set[str]]]:
    """Each query; and for some, a variant with an initial, and one in the list's own script."""
    chooser = random.Random(0)
    for query, right in task.right.items():
        yield query, right
        first, _, rest = query.partition(" ")
        if (
            chooser.random() < _VARIANT_SHARE
            and rest
            and "," not in query
            and not task.label.endswith("ko")
        ):
            yield f"{first[0]}. {rest}", right
        if chooser.random() < _VARIANT_SHARE:
            yield onoma.transliterate(query), right


def _features(shares: Sequence[Share]) -> Array:
    row = np.zeros(len(_NAMES))
    for cause in (cause for share in shares for cause in share.causes):
        if isinstance(cause, str):
            row[_NAMES.index(cause)] += 1
        else:
            row[: len(cause)] += cause
    return row


def examples(task: Task, search: ListSearch) -> Iterator[tuple[Array, bool, float]]:
    """An entry's features, whether it is right, and how many entries it stands for.

    Each query has its candidates, its right entries, and a few others drawn by chance.
    """
    names, rights = zip(*_queries(task), strict=True)
    queries, chooser = search.scorer.records(names), random.Random(0)
    places = {name: entry for entry, name in enumerate(task.known)}
    near = [
        {*entries, *map(places.__getitem__, right)}
        for entries, right in zip(search.candidates(queries, _CANDIDATES), rights, strict=True)
    ]
    entries = [sorted({*own, *chooser.sample(range(len(task.known)), _DRAWN)}) for own in near]
    for own, right, scored in zip(near, rights, search.scored(queries, entries), strict=True):
        for _, entry, _, shares in scored:
            weight = 1 if entry in own else len(task.known) / _DRAWN
            yield _features(shares), task.known[entry] in right, weight


def word_examples(task: Task, scorer: NameScorer) -> Iterator[tuple[Array, bool, float]]:
    """The same for lists of given or of family names alone, in which many entries are equal.

    These fit only the weight `one_word`, so the rest of the score is given.
    """
    split = ((re.split("[ ·・]", query), min(right).split()) for query, right in task.right.items())
    twos = [(own, theirs) for own, theirs in split if len(own) == len(theirs) == 2]
    for place in (0, -1) if task.label.endswith(_IN_ORDER) else ():
        uses = Counter(name.split()[place] for name in task.known)
        known, right = list(uses), {own[place]: {theirs[place]} for own, theirs in twos[:_WORDS]}
        search = ListSearch(scorer, ListIndex(index_arrays(known, scorer)))
        queries = scorer.records(list(right))
        scored = search.scored(queries, search.candidates(queries, _CANDIDATES))
        for answers, found in zip(right.values(), scored, strict=True):
            for _, entry, _, shares in found:
                own, row = known[entry] in answers, _features(shares) * np.equal(_NAMES, "one_word")
                row[-1] = total(shares) - row.sum() * NAME_WEIGHTS["one_word"]
                yield row, False, uses[known[entry]] - own
                yield from [(row, True, 1)] * own


def fitted(features: Array, right: Array, counts: Array) -> dict[str, float]:
    """Logistic regression, in which an entry's prior odds are one in the list's size."""
    start = np.array(list((WORD_WEIGHTS | NAME_WEIGHTS | NUMBER_WEIGHTS | {"rest": 1.0}).values()))

    def objective(weights: Array) -> tuple[float, Array]:
        odds = features @ weights - math.log(LIST_SIZE)
        loss = counts @ np.logaddexp(0, odds) - odds[right].sum()
        errors = counts * np.exp(-np.logaddexp(0, -odds)) - right
        penalty = _PRIOR_STRENGTH * weights
        return float(loss + penalty @ weights / 2), errors @ features + penalty

    # A particle counts for nothing, a fault never for a name, and likeness never against it.
    fixed = {**NUMBER_WEIGHTS, "particle": 0.0, "rest": 1.0}
    limits: dict[str, tuple[float | None, float | None]] = {
        **{name: (None, 0.0) for name in _NAMES if name.startswith(_FAULTS)},
        **dict.fromkeys(_LIKENESS, (0.0, None)),
        **{name: (value, value) for name, value in fixed.items()},
    }
    bounds = [limits.get(name, (None, None)) for name in _NAMES]
    return dict(
        zip(_NAMES, minimise(objective, start, bounds, 1000).round(2).tolist(), strict=True)
    )


def main() -> None:
    """The alignments depend on the weights, so put them in and run it again until they settle."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds matching/ and whole/")
    scorer, found = NameScorer(None), list[tuple[Array, bool, float]]()
    for task in tasks(parser.parse_args().data, "dev", _QUERIES):
        found += examples(task, ListSearch(scorer, ListIndex(index_arrays(task.known, scorer))))
        found += word_examples(task, scorer)
    weights = fitted(*map(np.array, zip(*found, strict=True)))
    for table in WORD_WEIGHTS, NAME_WEIGHTS:
        print({name: weights[name] for name in table})


if __name__ == "__main__":
    main()
