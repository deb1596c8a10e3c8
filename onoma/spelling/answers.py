"""What spelling gives for one name."""

import operator
from collections.abc import Sequence
from typing import NamedTuple, SupportsIndex

from onoma.base.errors import InputError
from onoma.base.limits import MAX_CANDIDATES
from onoma.spelling.ranking import Ranking

BATCH = 1024


class Answer(NamedTuple):
    """`foreign` holds letters of a script that the model does not read."""

    ranking: Ranking
    features: Sequence[str] = ()  # the names of those that the model has
    warning: str = ""
    foreign: str = ""
    error: str = ""
    passed_through: bool = False
    language: str | None = None  # the code of the one that the name was read in

    def features_of(self, rank: int) -> dict[str, float]:
        """Every feature of one spelling."""
        found = self.ranking.features(rank)
        return {name: found.get(name, 0.0) for name in self.features}

    def detached(self, n: int, with_features: bool) -> "Answer":
        """Its first `n` spellings as plain data, which can be sent to another process."""
        ranking = Ranking(self.ranking.texts[:n], self.ranking.scores[:n])
        if not with_features:
            return Answer(ranking, (), *self[2:])
        rows = list(map(self.features_of, range(len(ranking.texts))))
        return Answer(ranking.changed(features=rows.__getitem__), *self[1:])


def list_size(n: SupportsIndex) -> int:
    """`n` as an int; InputError unless that many candidates may be asked for."""
    if not isinstance(n, SupportsIndex) or not 1 <= operator.index(n) <= MAX_CANDIDATES:
        raise InputError(f"the number of candidates must be from 1 to {MAX_CANDIDATES}, not {n!r}")
    return operator.index(n)
