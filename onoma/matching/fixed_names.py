"""Spellings that are known and not guessed: a model's blocks and own names, and places."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from onoma.languages.language import ARTICLE, SERVANT
from onoma.languages.registry import language_in
from onoma.spelling.name_model import name_model
from onoma.stores import place_index
from onoma.stores.model_file import ModelFile
from onoma.stores.place_index import Place, without_ending
from onoma.writing.characters import compose
from onoma.writing.normalise import outline

_LEAST_POPULATION = 100_000  # a smaller town's name is as often a person's


def grouped(pairs: Iterable[tuple[str, str]]) -> dict[str, set[str]]:
    """The second texts, by the `outline` of the first."""
    found = defaultdict(set)
    for first, second in pairs:
        found[outline(first)].add(second)
    return dict(found)


class FixedNames:
    """Between Latin and a model's other script, whichever way the model goes."""

    def __init__(self, file: ModelFile) -> None:
        self._file, (source, target) = file, file.scripts
        self._script = target if source.international else source
        self._usable = source.international != target.international
        self._language = name_model(file).places or language_in(self._script).code

    @classmethod
    def of(cls, file: ModelFile) -> "FixedNames":
        """Those of a model, made once."""
        return file.derived(cls, lambda: cls(file))

    @cached_property
    def _pairs(self) -> list[tuple[str, str]]:
        """The blocks, Latin first."""
        model, into_latin = name_model(self._file), self._file.scripts[0] is self._script
        return [
            (target, source) if into_latin else (source, target)
            for source, target in (*model.words.pairs(), *model.names.pairs())
            if not source.startswith((ARTICLE, SERVANT)) and "|" not in source
        ]

    @cached_property
    def _by_latin(self) -> dict[str, set[str]]:
        return grouped(self._pairs)

    @cached_property
    def _by_native(self) -> dict[str, set[str]]:
        return grouped((native, latin) for latin, native in self._pairs)

    def _places(self, keys: Sequence[str]) -> Iterator[tuple[int, Place]]:
        indexes = [place_index.official_names(self._language)] if self._language else []
        for index in (*indexes, place_index.cities()):
            for at, places in index.find(keys).items():
                yield from ((at, p) for p in places if not 0 < p.population < _LEAST_POPULATION)

    def native(self, names: Sequence[str]) -> list[set[str]]:
        """For each Latin name, its known forms in the other script."""
        keys = list(map(outline, names))
        blocks = self._by_latin if self._usable else {}
        found = [set(map(without_ending, blocks.get(key, ()))) for key in keys]
        for at, place in self._places(keys) if self._usable else ():
            found[at].update(map(without_ending, filter(self._script.owns, place.others)))
        return found

    def latin(self, names: Sequence[str]) -> list[dict[str, float]]:
        """For each name in the other script, its known Latin forms with their log chances."""
        if not self._usable:
            return [{} for _ in names]
        keys, own = list(map(outline, names)), name_model(self._file).own
        found = [own.latin_forms(compose(name)) if own else {} for name in names]
        for at, key in enumerate(keys):
            found[at] |= dict.fromkeys(self._by_native.get(key, ()), 0.0)
        for at, place in self._places(keys):
            found[at][place.name] = 0.0
        return found
