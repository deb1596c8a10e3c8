"""Fit the weights of matching on the dev pairs, and write onoma/matching/weights.toml.

Which parts are paired depends on the weights, so run it again until they settle.
"""

import argparse
import tomllib
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

import numpy as np
from matching_examples import Group, groups

import onoma
from onoma.base.sequences import Array
from onoma.base.work import batched
from onoma.decoder.tuning import minimise
from onoma.matching import weights
from onoma.matching.evidence import Verdict
from onoma.matching.index import ListIndex, index_arrays
from onoma.matching.name_scorer import NameScorer
from onoma.matching.weights import STRANGER, WORD_FEATURES

START = Path(__file__).with_name("matching_start.toml")
_PULL = 2.0  # of each weight towards its start
Tables = dict[str, dict[str, float]]


class Row(NamedTuple):
    """One pair. `prior` has the log odds of its readings too."""

    is_person: bool
    features: Mapping[str, float]
    is_right: bool
    weight: float
    prior: float


def _features(verdict: Verdict) -> dict[str, float]:
    found: dict[str, float] = {}
    for cause in (cause for share in verdict.shares for cause in share.causes):
        amounts: Iterable[tuple[str, float]]
        if isinstance(cause, str):
            amounts = [(cause, 1.0)]
        elif isinstance(cause, tuple):
            amounts = [cause]
        else:
            amounts = zip(WORD_FEATURES, cause, strict=True)
        for name, amount in amounts:
            found[name] = found.get(name, 0.0) + amount
    return found


def rows_of(group: Group, scorer: NameScorer) -> Iterator[Row]:
    """Each pair, in the readings that score best under the present weights."""
    index = ListIndex(index_arrays(group.listed, scorer.reader))
    scorer.weigh_by(index.uses_of, len(index))
    names = sorted({name for example in group.examples for name in example[:2]})
    records = dict(zip(names, scorer.reader.records(names), strict=True))
    for examples in batched(group.examples, 2000):
        each = [list(scorer.reader.pairs(records[e.query], records[e.known])) for e in examples]
        pairs = [pair for some in each for pair in some]
        verdicts = iter(scorer.verdicts(pairs, scorer.single_links(pairs)))
        for example, some in zip(examples, each, strict=True):
            judged = [(next(verdicts), pair) for pair in some]
            if judged:
                verdict, (query, known) = max(judged, key=lambda both: both[0].score)
                prior = group.prior + query.log_odds + known.log_odds
                yield Row(query.is_person, _features(verdict), *example[2:], prior)


def fitted(rows: list[Row], start: Mapping[str, Mapping[str, list[float]]]) -> Tables:
    """Logistic regression on the score. Each weight has a start, a least and a greatest value."""
    places = [(rival, name) for rival, table in start.items() for name in table]
    first, least, most = np.array([start[rival][name] for rival, name in places], float).T
    values = np.array([[row.features.get(name, 0.0) for _, name in places] for row in rows])
    owners = np.array([[rival == own for own in start] for rival, _ in places])
    right, counts, prior = np.array([row[2:] for row in rows], float).T

    def objective(found: Array) -> tuple[float, Array]:
        against = values @ (owners * found[:, None])
        score = -np.logaddexp.reduce(-against, axis=1)
        odds = score + prior
        loss = counts @ (np.logaddexp(0, odds) - right * odds)
        errors = counts * (np.exp(-np.logaddexp(0, -odds)) - right)
        blame = errors[:, None] * np.exp(score[:, None] - against)
        pull = _PULL * (found - first)
        gradient = (values.T @ blame * owners).sum(axis=1) + pull
        return float(loss + pull @ (found - first) / 2), gradient

    best = minimise(objective, first, list(zip(least, most, strict=True)), 2000).round(2).tolist()
    tables: Tables = {rival: {} for rival in start}
    for (rival, name), value in zip(places, best, strict=True):
        tables[rival][name] = value + 0.0
    return tables


def fit_all(rows: list[Row]) -> dict[str, Tables]:
    """Organisations have few pairs, so they keep most of the weights of people's words."""
    start = tomllib.loads(START.read_text(encoding="utf-8"))
    people = fitted([row for row in rows if row.is_person], start["person"])
    shared = {
        name: [value] * 3 for name, value in people[STRANGER].items() if name in WORD_FEATURES
    }
    start["organisation"][STRANGER] = shared | start["organisation"][STRANGER]
    others = fitted([row for row in rows if not row.is_person], start["organisation"])
    return {"person": people, "organisation": others}


def write(kinds: Mapping[str, Tables]) -> None:
    """As TOML, where the package reads it."""
    lines = ["# Written by scripts/fit_matching.py. weights.py says how they are used."]
    for kind, tables in kinds.items():
        for rival, table in tables.items():
            lines += ["", f"[{kind}.{rival}]", *(f"{name} = {table[name]}" for name in table)]
    weights.FILE.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    """One round."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path, metavar="DATA", help="holds matching/ and whole/")
    data = parser.parse_args().data
    warnings.simplefilter("ignore", onoma.OnomaWarning)
    scorer = NameScorer(None)
    write(fit_all([row for group in groups(data) for row in rows_of(group, scorer)]))


if __name__ == "__main__":
    main()
