"""The log odds that two names are one, from their parts (after Fellegi and Sunter 1969).

Each agreement, conflict and missing part adds its own weight.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array
from onoma.matching.comparing import UNSPELT, Likeness
from onoma.matching.parts import Parts, Role, Unit

LEAST_RATIO = -6.0  # two words that are less alike conflict
_KNOTS = (LEAST_RATIO, -2.0, 2.0, 6.0, 10.0, 16.0)
# `scripts/fit_matching.py` gives these two tables.
WORD_WEIGHTS = {
    "agreement": -2.61,
    "very_low": 0.0,
    "low": 0.62,
    "middle": 0.34,
    "high": 0.43,
    "very_high": 0.49,
    "fit": 0.07,
    "fit_per_letter": 0.0,
    "rarity": 0.12,
    "spelt": 0.2,
    "same_script": -0.48,
}
NAME_WEIGHTS = {
    "base": 5.11,
    "initial": 0.19,
    "joined": -2.53,
    "conflict": -3.53,
    "initial_conflict": -2.07,
    "missing": -1.23,
    "missing_first": -1.68,
    "missing_last": -2.68,
    "missing_initial": -0.66,
    "any_missing": -2.71,
    "particle": 0.0,
    "patronymic_agrees": -3.28,
    "missing_patronymic": -1.25,
    "further_agrees": -1.21,
    "any_conflict": -4.09,
    "one_word": -2.62,
    "rotated": -1.84,
    "shuffled": -0.92,
}
# The lists of people have too few numbers to fit these.
NUMBER_WEIGHTS = {"number": 3.0, "number_conflict": -15.0, "missing_number": -3.0}
_WEIGHTS = NAME_WEIGHTS | NUMBER_WEIGHTS
_CONFLICTS = {
    "number_conflict": (Role.NUMBER,),
    "conflict": (Role.WORD,),
    "initial_conflict": (Role.WORD, Role.INITIAL),
}
_MISSING = {
    Role.INITIAL: "missing_initial",
    Role.NUMBER: "missing_number",
    Role.PARTICLE: "particle",
}


def word_features(likeness: Likeness, same_script: bool) -> Array:
    """Pairs by `WORD_WEIGHTS`. However alike two words are, a common one says little."""
    ratio, fit, rarity, length, spelt = likeness
    evidence = np.minimum(ratio, rarity + 2 + fit / 2)
    pieces = [(evidence - low).clip(0, high - low) for low, high in pairwise(_KNOTS)]
    ones, fit = np.ones(len(ratio)), fit.clip(-25)
    per_letter = (fit / length.clip(1)).clip(-4)
    return np.column_stack(
        [
            ones,
            *pieces,
            fit,
            per_letter,
            rarity * (evidence > 0),
            spelt - UNSPELT,
            ones * same_script,
        ]
    )


class Link(NamedTuple):
    """Two units that may agree. `cause` is a row of `WORD_WEIGHTS`, or the name of a weight."""

    value: float
    query: Unit
    known: Unit
    cause: Array | str


class Share(NamedTuple):
    """What some parts of each name add to the score, for `causes` as in `Link`."""

    value: float
    query: Sequence[int]
    known: Sequence[int]
    causes: Sequence[Array | str]


def named_link(cause: str, query: Unit, known: Unit) -> Link:
    """A link whose value is one weight."""
    return Link(_WEIGHTS[cause], query, known, cause)


def _share(query: Sequence[int], known: Sequence[int], *causes: str) -> Share:
    return Share(sum([_WEIGHTS[cause] for cause in causes]), query, known, causes)


def _disjoint(links: Sequence[Link]) -> list[Link]:
    """The best first, each if its parts are still free."""
    chosen, query, known = [], 0, 0
    for link in links:
        first, second = link.query, link.known
        own, other = (1 << first.end) - (1 << first.first), (1 << second.end) - (1 << second.first)
        if not (own & query or other & known):
            chosen.append(link)
            query, known = query | own, known | other
    return chosen


def _left_over(query: Parts, known: Parts, links: Sequence[Link]) -> list[Share]:
    """A part conflicts with one that is left on the other side, and else it is missing."""
    left = [list(range(len(query))), list(range(len(known)))]
    for link in links:
        for free, unit in zip(left, link[1:3], strict=True):
            for at in range(unit.first, unit.end):
                free.remove(at)
    shares = []
    for cause, roles in _CONFLICTS.items():
        if not all(left):
            break
        firsts = [at for at in left[0] if query[at].role in roles]
        seconds = [at for at in left[1] if known[at].role in roles]
        for first, second in zip(firsts, seconds, strict=False):
            shares.append(_share([first], [second], cause))
            left[0].remove(first)
            left[1].remove(second)
    for side, parts in enumerate((query, known)):
        for at in left[side]:
            edge = (
                "missing_first" if not at else "missing_last" if at == len(parts) - 1 else "missing"
            )
            usual = "missing_patronymic" if parts[at].patronymic else edge
            cause = _MISSING.get(parts[at].role, usual)
            shares.append(_share([], [at], cause) if side else _share([at], [], cause))
    return shares


def _explained(query: Parts, known: Parts, links: list[Link]) -> list[Share]:
    links.sort(key=lambda link: link.query.first)
    shares, agreeing = [], 0
    for value, first, second, cause in links:
        causes = [cause, *["joined"] * (first.forced or second.forced)]
        own, other = query[first.end - 1], known[second.end - 1]
        if Role.PARTICLE is own.role is other.role:
            value, causes = _WEIGHTS["particle"], ["particle"]
        else:
            agreeing += 1
            if query[first.first].patronymic and known[second.first].patronymic:
                value += _WEIGHTS["patronymic_agrees"]
                causes.append("patronymic_agrees")
        shares.append(
            Share(value, range(first.first, first.end), range(second.first, second.end), causes)
        )
    left = _left_over(query, known, links)
    whole, places = ["base"], [link.known.first for link in links]
    if falls := sum([later < earlier for earlier, later in pairwise(places)]):
        whole.append("rotated" if falls == 1 and places[-1] < places[0] else "shuffled")
    # The parts of a name are not independent: a family shares most of them.
    whole += ["further_agrees"] * (agreeing - 2)
    if faults := {str(share.causes[0]) for share in left} - {"particle"}:
        whole.append("any_conflict" if faults & _CONFLICTS.keys() else "any_missing")
    if all(sum([part.role is not Role.PARTICLE for part in parts]) < 2 for parts in (query, known)):
        whole.append("one_word")
    return [*shares, *left, _share([], [], *whole)]


def total(shares: Sequence[Share]) -> float:
    """The score."""
    return sum([share.value for share in shares])


def rough_total(links: Sequence[Link]) -> float:
    """What the best links gain over conflicts. It is much cheaper than `aligned`."""
    best = _disjoint(sorted(links, key=lambda link: -link.value))
    return sum([link.value - _WEIGHTS["conflict"] for link in best])


def _best_aligned(query: Parts, known: Parts, links: Sequence[Link]) -> list[Share]:
    """The better of two greedy choices of links: among all, and among those of single parts."""
    worth = sorted(links, key=lambda link: -link.value)
    singles = [k for k in worth if k.query.end - k.query.first == 1 == k.known.end - k.known.first]
    best = _explained(query, known, _disjoint(singles))
    if len(singles) == len(worth):
        return best
    # A join is worth its own value, and the parts that it saves from being missing.
    worth.sort(
        key=lambda k: (
            -k.value
            + _WEIGHTS["missing"] * (k.query.end - k.query.first + k.known.end - k.known.first)
        )
    )
    return max(best, _explained(query, known, _disjoint(worth)), key=total)


def aligned(query: Parts, known: Parts, links: Sequence[Link], log_odds: float = 0) -> list[Share]:
    """The shares of a score. The last is for the whole name, with the `log_odds` of its reading."""
    *shares, whole = _best_aligned(query, known, links)
    return [*shares, whole._replace(value=whole.value + log_odds)]
