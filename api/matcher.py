"""Record matching across scripts."""

from collections.abc import Iterable
from dataclasses import dataclass

from onoma.base.errors import InputError
from onoma.matching.index import NameIndex
from onoma.transliterator import Transliterator
from onoma.writing.reading import check_names
from onoma.writing.registry import main_script


@dataclass(frozen=True)
class Match:
    """A known name, its place in the list from 0, and the score of `Transliterator.score`."""

    name: str
    index: int
    score: float


class Matcher:
    """Known names in either of a model's scripts, indexed for queries in the other."""

    def __init__(self, model: Transliterator, names: Iterable[str]) -> None:
        self._model, self._names, scorer = model, list(names), model._pair_scorer
        check_names(self._names)
        scripts = [scorer.model.names.script, scorer.model.spellings.script]
        script = main_script(self._names)
        if script not in scripts:
            raise InputError(f"the known names must be in {scripts[0].name} or {scripts[1].name}")
        # With one script on both sides, the known names are the model's targets.
        spellings = script is scripts[1] and (
            script is not scripts[0] or scorer.model.names_are_source
        )
        self._index = NameIndex(scorer, self._names, spellings)
        self._query_script = scripts[not spellings]

    def __reduce__(self) -> tuple[type, tuple[Transliterator, list[str]]]:
        return Matcher, (self._model, self._names)

    def match(self, name: str, n: int = 10) -> list[Match]:
        """The `n` known names that fit `name` best; none unless it is in the other script."""
        check_names([name])
        if n < 1:
            raise InputError(f"the number of matches must be at least 1, not {n}")
        places, scores = self._index.best(name, n)
        return [
            Match(self._names[k], k, score)
            for k, score in zip(places.tolist(), scores.tolist(), strict=True)
        ]
