"""Known places as candidates for a whole name, with the features that weigh them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.languages.registry import language_in, languages_of
from onoma.spelling.engine import Engine
from onoma.spelling.options import PERSON
from onoma.spelling.ranking import NOTHING, Features, Ranking
from onoma.spelling.sources.offers import Batch, Offer, Source
from onoma.spelling.word_orders import place_chance, shape_chances
from onoma.stores import place_index
from onoma.stores.place_index import Place, without_ending
from onoma.writing.lines import Lines
from onoma.writing.normalise import (
    as_listed,
    loose_form,
    outline,
    plain,
    standard_form,
    target_form,
)

_TOWN = 10_000
_MOST_PLACES = 5
_COMPARED = 4  # spellings by sound that a place's name is compared with


class Listed(NamedTuple):
    """One name of a place. `cut` says that a word such as "city" was taken from it."""

    text: str
    official: bool
    population: int
    cut: bool = False


class KnownPlaces(Source):
    """The places that a name may be, for a model between English and one other language."""

    first_weights = {
        "known_place": 1.0,
        "official_place": 5.0,
        "place_population": 0.3,
        "place_likeness": 5.0,
        "place_agrees": 1.0,
        "place_count": 0.1,
        "place_chance": 0.7,
        "place_language": 0.3,
        "place_ending": -0.5,
        "name_word": -0.2,
    }

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        code = engine.names.places or ""
        self._language = language_in(engine.target, code)
        self._letters = {*engine.target_letters, *" -"}
        self._indexes = place_index.cities(), place_index.official_names(code)

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return bool(engine.names.places) and engine.options.kind != PERSON

    def _is_writable(self, name: str) -> bool:
        script = self.engine.target
        return script.owns(name) and (script.logographic or self._letters >= set(target_form(name)))

    def _names(self, place: Place) -> Iterator[Listed]:
        official = not place.population
        if self.engine.target.international:
            yield Listed(plain(place.name), official, place.population)
            return
        for other in place.others:
            name = standard_form(as_listed(other))
            if official or self._is_writable(name):
                short = without_ending(name)
                yield Listed(short, official, place.population, short != name)

    def _find(self, names: Sequence[str]) -> dict[int, list[Listed]]:
        """The known spellings of each name that has any, by its position."""
        keys = [outline(without_ending(name)) for name in names]
        found: dict[int, list[Listed]] = {}
        for index in self._indexes:
            for at, places in index.find(keys).items():
                largest = sorted(places, key=lambda place: -place.population)[:_MOST_PLACES]
                if listed := [name for place in largest for name in self._names(place)]:
                    found.setdefault(at, []).extend(listed)
        return found

    def _language_odds(self, texts: Sequence[str]) -> list[float]:
        """0 if the letters suit no other language of the script better, and else less."""
        lines = Lines(texts)
        best = np.max([one.odds(lines) for one in languages_of(self.engine.target)], axis=0)
        own = self._language.odds(lines)
        return list(np.subtract(own, best, out=np.zeros(len(own)), where=own != best).tolist())

    def _of_texts(self, texts: Sequence[str]) -> dict[str, Features]:
        """The features that a place's name has, whatever it was found for."""
        index = self.engine.counts.index
        counts = index.of_texts(texts).tolist() if index else [0.0] * len(texts)
        return {
            text: {"place_count": count, "place_language": odds}
            for text, count, odds in zip(texts, counts, self._language_odds(texts), strict=True)
        }

    def _candidates(
        self,
        listed: Sequence[Listed],
        spelt: Ranking,
        of_name: Features,
        of_texts: Mapping[str, Features],
    ) -> list[tuple[str, Features]]:
        from rapidfuzz.distance import Indel

        by_sound = list(map(loose_form, spelt.texts[:10]))
        candidates: list[tuple[str, Features]] = []
        for text in dict.fromkeys(name.text for name in listed):
            same = [name for name in listed if name.text == text]
            key = loose_form(text)
            likeness = (Indel.normalized_similarity(key, other) for other in by_sound[:_COMPARED])
            population = max(name.population or _TOWN for name in same)
            features = {
                "known_place": 1.0,
                "official_place": float(any(name.official for name in same)),
                "place_population": math.log(population / _TOWN),
                "place_likeness": max(likeness, default=1.0) - 1,
                "place_agrees": float(key in by_sound),
                **of_texts[text],
                "place_ending": float(all(name.cut for name in same)),
            }
            candidates.append((text, {**features, **of_name}))
        return candidates

    def offers(self, batch: Batch) -> dict[int, Offer]:
        engine = self.engine
        listed = self._find([name.text for name in batch.names])
        if not listed:
            return {}
        spelt = [batch.by_sound.get(at, NOTHING) for at in listed]
        shapes = shape_chances(engine, [batch.names[at].parts for at in listed]).tolist()
        of_texts = self._of_texts([name.text for some in listed.values() for name in some])
        as_names = [0.0] * len(listed)
        if engine.counts.prior:
            as_names = engine.counts.prior.of_texts(["".join(r.texts[:1]) for r in spelt]).tolist()
        found = {}
        for at, ranking, chances, as_name in zip(listed, spelt, shapes, as_names, strict=True):
            of_name = {"place_chance": place_chance(engine, chances), "name_word": as_name}
            found[at] = Offer(
                self.weighed(self._candidates(listed[at], ranking, of_name, of_texts))
            )
        return found
