"""Known places as candidates for a whole name, with the features that weigh them."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from onoma.formats import place_index
from onoma.formats.place_index import Place, without_ending
from onoma.spelling.counts import Counts
from onoma.spelling.ranking import Features, Ranking
from onoma.writing.alphabet import Alphabet
from onoma.writing.normalise import (
    as_listed,
    loose_form,
    outline,
    plain,
    standard_form,
    target_form,
)

FIRST_WEIGHTS = {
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
_TOWN = 10_000
_MOST_PLACES = 5
_COMPARED = 4


class Listed(NamedTuple):
    """One name of a place. `cut` says that a word such as "city" was taken from it."""

    text: str
    official: bool
    population: int
    cut: bool = False


class KnownPlaces:
    """The places that a name may be, for a model between `language` and English."""

    def __init__(self, language: str, target: Alphabet, counts: Counts) -> None:
        self._language, self._target, self._counts = language, target, counts
        self._letters = {*target.symbols, *" -"}
        self._indexes = place_index.cities(), place_index.official_names(language)

    def _names(self, place: Place) -> Iterator[Listed]:
        script, official = self._target.script, not place.population
        if script.international:
            yield Listed(plain(place.name), official, place.population)
            return
        for other in place.others:
            name = standard_form(as_listed(other))
            own = script.owns(name) and (
                script.logographic or self._letters >= set(target_form(name))
            )
            if official or own:
                short = without_ending(name)
                yield Listed(short, official, place.population, short != name)

    def find(self, names: Sequence[str]) -> dict[int, list[Listed]]:
        """The known spellings of each name that has any, by its position."""
        keys = [outline(without_ending(name)) for name in names]
        found: dict[int, list[Listed]] = {}
        for index in self._indexes:
            for at, places in index.find(keys).items():
                largest = sorted(places, key=lambda place: -place.population)[:_MOST_PLACES]
                if listed := [name for place in largest for name in self._names(place)]:
                    found.setdefault(at, []).extend(listed)
        return found

    def offers(
        self, listed: Sequence[Sequence[Listed]], spelt: Sequence[Ranking], chances: Sequence[float]
    ) -> list[list[tuple[str, Features]]]:
        """For each of some names, given its spellings by sound and the log chance of a place."""
        index, prior = self._counts.index, self._counts.prior
        texts = [name.text for some in listed for name in some]
        logs = index.of_texts(texts).tolist() if index else [0.0] * len(texts)
        frequencies = dict(zip(texts, logs, strict=True))
        firsts = ["".join(ranking.texts[:1]) for ranking in spelt]
        as_names = prior.of_texts(firsts).tolist() if prior else [0.0] * len(firsts)
        return [
            list(self._offers(frequencies, *row))
            for row in zip(listed, spelt, chances, as_names, strict=True)
        ]

    def _offers(
        self,
        frequencies: Mapping[str, float],
        listed: Sequence[Listed],
        spelt: Ranking,
        chance: float,
        as_name: float,
    ) -> Iterator[tuple[str, Features]]:
        from rapidfuzz.distance import Indel

        by_sound = list(map(loose_form, spelt.texts[:10]))
        for text in {name.text: None for name in listed}:
            same, key = [name for name in listed if name.text == text], loose_form(text)
            likeness = (Indel.normalized_similarity(key, other) for other in by_sound[:_COMPARED])
            odds = self._target.script.language_odds(text)
            language = odds.get(self._language, max(odds.values(), default=0)) - max(
                odds.values(), default=0
            )
            values = (
                1.0,
                float(any(name.official for name in same)),
                math.log(max(name.population or _TOWN for name in same) / _TOWN),
                max(likeness, default=1.0) - 1,
                float(key in by_sound),
                frequencies[text],
                chance,
                language,
                float(all(name.cut for name in same)),
                as_name,
            )
            yield text, dict(zip(FIRST_WEIGHTS, values, strict=True))
