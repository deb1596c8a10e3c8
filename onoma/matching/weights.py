"""The weights of a score. `scripts/fit_matching.py` fits them and writes `weights.toml`.

A pair of names is weighed against each rival: a stranger, a relative, and a near namesake. Each
rival has a linear sum of its own, which is the log odds against it with its share of all wrong
pairs taken in. The score is against the mixture, so the rival that fits best decides.
"""

import math
import tomllib
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from onoma.matching._links import weighed

FILE = Path(__file__).with_suffix(".toml")
STRANGER = "stranger"
WORD_FEATURES = (
    "agreement very_low low middle high very_high fit fit_per_letter rarity spelt same_script "
    "edit second_edit third_edit consonant_edit edit_share poor_fit unspelt "
    "same_native like_native other_native nickname short_form same_meaning"
).split()

# A row of `WORD_FEATURES`, the name of a feature, or a name with its amount.
Cause = list[float] | str | tuple[str, float]


class Weights:
    """Those of one kind of name, from a table for each rival."""

    def __init__(self, tables: Mapping[str, dict[str, float]]) -> None:
        self.tables = tables
        self.named = tables[STRANGER]
        self._of_words = {
            rival: [table.get(name, 0.0) for name in WORD_FEATURES]
            for rival, table in tables.items()
        }
        self.words = self._of_words[STRANGER]

    def value(self, causes: Iterable[Cause]) -> float:
        """Against a stranger."""
        return weighed(causes, self.named, self.words)

    def against_all(self, stranger: float, causes: Sequence[Cause]) -> tuple[float, str]:
        """The log odds against the mixture, and the rival that fits best."""
        least, best, odds = stranger, STRANGER, [stranger]
        for rival, table in self.tables.items():
            if rival != STRANGER:
                odds.append(weighed(causes, table, self._of_words[rival]))
                if odds[-1] < least:
                    least, best = odds[-1], rival
        return least - math.log(sum([math.exp(least - own) for own in odds])), best


_TABLES = tomllib.loads(FILE.read_text(encoding="utf-8"))
OF_PEOPLE = Weights(_TABLES["person"])
OF_ORGANISATIONS = Weights(_TABLES["organisation"])
