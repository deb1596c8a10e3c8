"""The log odds that two names are one, from their parts (after Fellegi and Sunter 1969).

Each agreement, conflict and missing part adds its own weight.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array
from onoma.matching.comparing import CONSONANT_FIT, UNSPELT, Bond, Likeness
from onoma.matching.reading.parts import Parts, Unit
from onoma.matching.weights import Cause, Weights

LEAST_RATIO = -6.0  # two words that are less alike conflict
_KNOTS = (LEAST_RATIO, -2.0, 2.0, 6.0, 10.0, 16.0)
_USUAL_FIT = -1.0  # a letter, between true spellings in two scripts


def word_features(likeness: Likeness, same_script: bool) -> Array:
    """Pairs by `WORD_FEATURES`. However alike two words are, a common one says little."""
    ratio, fit, rarity, length, spelt, edits, bond = likeness
    evidence = np.minimum(ratio, rarity + 2 + fit / 2)
    fit = fit.clip(-25)
    ones = np.ones(len(ratio))
    across = not same_script
    return np.column_stack(
        [
            ones,
            *((evidence - low).clip(0, high - low) for low, high in pairwise(_KNOTS)),
            fit,
            (fit / length.clip(1)).clip(-4),
            rarity * (evidence > 0),
            spelt - UNSPELT,
            ones * same_script,
            edits.clip(0, 1),
            (edits - 1).clip(0, 1),
            (edits - 2).clip(0, 2),
            (fit <= CONSONANT_FIT) * (edits > 0),
            (edits / length.clip(1)).clip(0, 1),
            (_USUAL_FIT * length - fit).clip(0, 10) * across,
            (spelt <= UNSPELT) * across,
            *(bond == known for known in Bond if known is not Bond.NONE),
        ]
    )


class Link(NamedTuple):
    """Two units that may agree, with the value of its `cause` against a stranger."""

    value: float
    query: Unit
    known: Unit
    cause: Cause


class Share(NamedTuple):
    """What some parts of each name add to the score."""

    value: float
    query: Sequence[int]
    known: Sequence[int]
    causes: Sequence[Cause]


class Verdict(NamedTuple):
    """The `shares` are against a stranger, and the last is for the whole name.

    `score` is against all the rivals, of which `rival` fits best.
    """

    score: float
    shares: list[Share]
    rival: str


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


def total(shares: Sequence[Share]) -> float:
    """The log odds against a stranger."""
    return sum([share.value for share in shares])


def unlinked(query: Parts, known: Parts, links: Sequence[Link]) -> list[list[int]]:
    """The places of the parts that no link has, in each name."""
    left = [list(range(len(query))), list(range(len(known)))]
    for link in links:
        for free, unit in zip(left, (link.query, link.known), strict=True):
            for at in range(unit.first, unit.end):
                free.remove(at)
    return left


def order_causes(links: Sequence[Link]) -> list[str]:
    """For links in the query's order, how the known name's order differs, if it does."""
    places = [link.known.first for link in links]
    falls = sum([later < earlier for earlier, later in pairwise(places)])
    if not falls:
        return []
    return ["rotated" if falls == 1 and places[-1] < places[0] else "shuffled"]


def _size(link: Link) -> int:
    return link.query.end - link.query.first + link.known.end - link.known.first


class Judge:
    """Weighs the evidence for one kind of name."""

    weights: Weights

    def explained(self, query: Parts, known: Parts, links: list[Link]) -> list[Share]:
        """The shares of disjoint links, of the parts that are left, and of the whole."""
        raise NotImplementedError

    def link(self, cause: Cause, query: Unit, known: Unit) -> Link:
        """With the value of its cause."""
        return Link(self.weights.value([cause]), query, known, cause)

    def share(self, query: Sequence[int], known: Sequence[int], *causes: Cause) -> Share:
        """With the value of its causes."""
        return Share(self.weights.value(causes), query, known, causes)

    def linked(self, link: Link, *more: Cause) -> Share:
        """The share of a link, with any further causes."""
        value, first, second, cause = link
        causes = [cause, *more]
        if first.forced or second.forced:
            causes.append("joined")  # the link's value has it already
        places = range(first.first, first.end), range(second.first, second.end)
        return Share(value + self.weights.value(more), *places, causes)

    def rough_total(self, links: Sequence[Link]) -> float:
        """What the best links gain over conflicts. It is much cheaper than `verdict`."""
        best = _disjoint(sorted(links, key=lambda link: -link.value))
        return sum([link.value - self.weights.named["conflict"] for link in best])

    def _aligned(self, query: Parts, known: Parts, links: Sequence[Link]) -> list[Share]:
        """The better of two greedy choices of links: among all, and among those of single parts."""
        worth = sorted(links, key=lambda link: -link.value)
        singles = [link for link in worth if _size(link) == 2]
        best = self.explained(query, known, _disjoint(singles))
        if len(singles) == len(worth):
            return best
        # A join is worth its own value, and the parts that it saves from being missing.
        missing = self.weights.named["missing"]
        worth.sort(key=lambda link: -link.value + missing * _size(link))
        return max(best, self.explained(query, known, _disjoint(worth)), key=total)

    def verdict(
        self, query: Parts, known: Parts, links: Sequence[Link], log_odds: float = 0
    ) -> Verdict:
        """`log_odds` are those of the two readings."""
        shares = self._aligned(query, known, links)
        causes = [cause for share in shares for cause in share.causes]
        score, rival = self.weights.against_all(total(shares), causes)
        return Verdict(score + log_odds, shares, rival)
