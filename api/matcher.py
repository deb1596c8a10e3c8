"""Record matching across scripts."""

from collections.abc import Iterable
from dataclasses import dataclass

from onoma.matching.index import KnownNames
from onoma.matching.pair_model import PairScorer
from onoma.pickles import Reduced, restore
from onoma.transliterator import Transliterator, engine_of


@dataclass(frozen=True)
class Match:
    """A known name, its place in the list from 0, and the score of `Transliterator.score`."""

    name: str
    index: int
    score: float


class Matcher:
    """Known names in either of a model's scripts, indexed for queries in the other."""

    def __init__(self, model: Transliterator, names: Iterable[str]) -> None:
        self._model = model
        self._known = KnownNames(PairScorer.of(engine_of(model).file), list(names))

    def __reduce__(self) -> Reduced:
        return restore, ("Matcher", self._model, self._known.names)

    def match(self, name: str, n: int = 10) -> list[Match]:
        """The `n` known names that fit `name` best; none unless it is in the other script."""
        return [Match(self._known.names[k], k, score) for k, score in self._known.best(name, n)]
