"""The weights of a score. `scripts/fit_matching.py` fits them and writes `weights.toml`.

A pair of names is weighed against each rival: a stranger, a relative, and a near namesake. Each
rival has a linear sum of its own, which is the log odds against it with its share of all wrong
pairs taken in. The score is against the mixture, so the rival that fits best decides.
"""

import math
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import numpy as np

from onoma.base.sequences import Array

FILE = Path(__file__).with_suffix(".toml")
STRANGER = "stranger"
WORD_FEATURES = (
    "agreement very_low low middle high very_high fit fit_per_letter rarity spelt same_script "
    "edit second_edit third_edit consonant_edit edit_share poor_fit unspelt "
    "same_native like_native other_native nickname short_form same_meaning"
).split()

# A row of `WORD_FEATURES`, the name of a feature, or a name with its amount.
Cause = Array | str | tuple[str, float]


class Weights:
    """Those of one kind of name, from a table for each rival."""

    def __init__(self, tables: Mapping[str, Mapping[str, float]]) -> None:
        self.tables = tables
        self.named = tables[STRANGER]
        self.words = np.array([self.named.get(name, 0.0) for name in WORD_FEATURES])
        self.rivals = [rival for rival in tables if rival != STRANGER]
        self._rival_words = [
            np.array([tables[rival].get(name, 0.0) for name in WORD_FEATURES])
            for rival in self.rivals
        ]

    @staticmethod
    def _sum(causes: Iterable[Cause], table: Mapping[str, float], words: Array) -> float:
        found = 0.0
        for cause in causes:
            if isinstance(cause, str):
                found += table.get(cause, 0.0)
            elif isinstance(cause, tuple):
                found += table.get(cause[0], 0.0) * cause[1]
            else:
                found += float(cause.dot(words))
        return found

    def value(self, causes: Iterable[Cause]) -> float:
        """Against a stranger."""
        return self._sum(causes, self.named, self.words)

    def against_all(self, stranger: float, causes: Sequence[Cause]) -> tuple[float, str]:
        """The log odds against the mixture, and the rival that fits best."""
        odds = {STRANGER: stranger}
        for rival, words in zip(self.rivals, self._rival_words, strict=True):
            odds[rival] = self._sum(causes, self.tables[rival], words)
        best = min(odds, key=odds.__getitem__)
        rest = sum([math.exp(odds[best] - own) for own in odds.values()])
        return odds[best] - math.log(rest), best


_TABLES = tomllib.loads(FILE.read_text(encoding="utf-8"))
OF_PEOPLE = Weights(_TABLES["person"])
OF_ORGANISATIONS = Weights(_TABLES["organisation"])
