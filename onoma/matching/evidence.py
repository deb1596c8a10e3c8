"""The log odds that two names are one, from their parts (after Fellegi and Sunter 1969).

Each agreement, conflict and missing part adds its own weight.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array
from onoma.matching._links import Link, Share, Unit, disjoint, gain_over, total
from onoma.matching.comparing import CONSONANT_FIT, UNSPELT, Bond, Likeness
from onoma.matching.reading.parts import Parts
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


class Verdict(NamedTuple):
    """The `shares` are against a stranger, and the last is for the whole name.

    `score` is against all the rivals, of which `rival` fits best.
    """

    score: float
    shares: list[Share]
    rival: str


def order_causes(links: Sequence[Link]) -> list[str]:
    """For links in the query's order, how the known name's order differs, if it does."""
    places = [link.known.first for link in links]
    if places == sorted(places):
        return []
    falls = sum([later < earlier for earlier, later in pairwise(places)])
    return ["rotated" if falls == 1 and places[-1] < places[0] else "shuffled"]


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
        first, second = link.query, link.known
        causes = [link.cause, *more]
        if first.forced or second.forced:
            causes.append("joined")  # the link's value has it already
        value = link.value + self.weights.value(more) if more else link.value
        return Share(value, range(first.first, first.end), range(second.first, second.end), causes)

    def of_particles(self, link: Link) -> Share:
        """The share of a link between small words, which counts for nothing."""
        share = self.linked(link)
        return Share(0.0, share.query, share.known, ["particle"])

    def rough_total(self, links: list[Link]) -> float:
        """What the best links gain over conflicts. It is much cheaper than `verdict`."""
        return gain_over(links, self.weights.named["conflict"])

    def _aligned(self, query: Parts, known: Parts, links: list[Link]) -> list[Share]:
        """The better of two greedy choices of links: among all, and among those of single parts."""
        singles = [link for link in links if link.size == 2]
        chosen = disjoint(singles)
        # A join is worth its own value, and the parts that it saves from being missing.
        with_joins = disjoint(links, -self.weights.named["missing"])
        if with_joins == chosen:
            return self.explained(query, known, chosen)
        both = (self.explained(query, known, some) for some in (chosen, with_joins))
        return max(both, key=total)

    def verdict(
        self, query: Parts, known: Parts, links: list[Link], log_odds: float = 0
    ) -> Verdict:
        """`log_odds` are those of the two readings."""
        shares = self._aligned(query, known, links)
        causes = [cause for share in shares for cause in share.causes]
        score, rival = self.weights.against_all(total(shares), causes)
        return Verdict(score + log_odds, shares, rival)
