"""A Japanese name in kanji: cut into family and given name, and each read."""

import math
from collections.abc import Mapping, Sequence
from functools import lru_cache

from onoma.languages.japanese import JAPANESE
from onoma.names.parts import Name, Part
from onoma.spelling.assembling import Assembler
from onoma.spelling.engine import Engine
from onoma.spelling.options import PERSON, PLACE
from onoma.spelling.own.kanji import FAMILY, GIVEN, KANJI, KanjiModel, cuts
from onoma.spelling.ranking import Features, Ranking, joined, mixture, product, with_shares
from onoma.spelling.sources.offers import Batch, Offer, Source
from onoma.spelling.word_orders import Order
from onoma.stores.name_prior import NamePrior
from onoma.writing.han import HAN

_MOST_READINGS = 12
_REMEMBERED = 2**14
_OVER_PLACE_PER_LOG, _MOST_OVER_PLACE = 2.0, 5.0  # log odds, by the log uses of a name
_FIXED_SHARE = 0.95
_WITH_UNIT = -2.0  # log odds of a place with a unit, against a family name alone
_GIVEN_FIRST = -4.0  # log odds of the Western order, in a name with a space


def has_kanji(part: Part) -> bool:
    """Whether it is a word with any."""
    return part.is_word and any(map(HAN.owns, part.text))


class KanjiNames(Source):
    """No letter model sees such a name, so it never turns into a Western one."""

    first_weights = {
        "kanji_word": 3.0,
        "kanji_characters": 0.5,
        "kanji_listed": 2.0,
        "kanji_uses": 0.8,
        "kanji_latin_uses": 0.3,
        "kanji_role_uses": 0.3,
    }

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._model = engine.file.part(KANJI, KanjiModel)
        self._readings = lru_cache(_REMEMBERED)(self._new_readings)

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return KANJI in engine.file.part_names

    def _new_readings(self, word: str, role: int) -> Ranking:
        readings = self._model.read(word, role)
        latin = [reading.latin for reading in readings]
        in_names = in_role = [0.0] * len(latin)
        if latin and isinstance(prior := self.engine.counts.prior, NamePrior):
            in_names = prior.of_texts(latin).tolist()
            in_role = prior.role_uses(latin)[0 if role == GIVEN else 1].tolist()
        candidates: list[tuple[str, Features]] = []
        for reading, uses, role_uses in zip(readings, in_names, in_role, strict=True):
            features = {
                "kanji_word": 1.0,
                "kanji_characters": reading.by_characters,
                "kanji_listed": float(reading.uses > 0),
                "kanji_uses": math.log1p(reading.uses),
                "kanji_latin_uses": uses,
                "kanji_role_uses": math.log1p(role_uses),
            }
            candidates.append((reading.latin.capitalize(), features))
        return self.weighed(candidates).best(_MOST_READINGS)

    def _as_place(self, word: str) -> Ranking:
        """Most family names come from places, so a place is read as one is."""
        ranking = self._readings(word, FAMILY)
        if word not in JAPANESE.words.readings:
            return ranking
        fixed = Ranking([JAPANESE.words.readings[word]], [math.log(_FIXED_SHARE)])
        return with_shares(mixture([(0.0, ranking)]), fixed)

    def _is_likelier_a_person(self, word: str, stem: str) -> bool:
        as_person = max(map(self._model.log_prob_of_cut, cuts(word)), default=-math.inf)
        return as_person > self._model.log_prob_of_cut([(stem, FAMILY)]) + _WITH_UNIT

    def _with_unit(self, word: str) -> Ranking | None:
        """Kobe-shi, unless the word is more likely a person's name, as some end in 市."""
        stem = JAPANESE.without_unit(word)
        if not stem:
            return None
        kind = self.engine.options.kind
        if kind != PLACE and stem not in JAPANESE.words.readings:
            if kind == PERSON or self._is_likelier_a_person(word, stem):
                return None
        unit = JAPANESE.words.place_units[word.removeprefix(stem)]
        return product([self._as_place(stem), f"-{unit}"], _MOST_READINGS)

    def _undivided(self, word: str, n: int, is_person: bool) -> list[Ranking]:
        """A name with no space, in each of its cuts."""
        if place := self._with_unit(word):
            return [place]
        if not is_person or word in JAPANESE.words.readings:
            return [self._as_place(word)]
        whole = [way for way in cuts(word) if len(way) == 1]
        parted = [way for way in cuts(word) if len(way) == 2]
        size = max(n, _MOST_READINGS)
        alone = joined([self._readings(*way[0]) for way in whole])
        twos = joined(
            [product([self._readings(*a), " ", self._readings(*b)], size) for a, b in parted]
        )
        if alone.texts and twos.texts:
            # The weights were tuned on full names, so the dictionaries say whether this is one.
            chances = [list(map(self._model.log_prob_of_cut, ways)) for ways in (whole, parted)]
            odds = max(chances[0]) - max(chances[1])
            shift = twos.scores[0] - alone.scores[0] + odds
            alone = alone.changed(scores=[score + shift for score in alone.scores])
        return [alone, twos]

    def _odds_over_places(self, name: Name, ranking: Ranking) -> float:
        """田中 is Tanaka before any Chinese town so written, but the rarer name 神戸 is Kobe."""
        if name.text in JAPANESE.words.readings:
            return _MOST_OVER_PLACE
        if not ranking.texts or self.engine.options.kind == PLACE:
            return 0.0
        features = ranking.features(0)
        if features.get("kanji_word") != 1 or JAPANESE.without_unit(name.text):
            return 0.0
        return min(_OVER_PLACE_PER_LOG * features["kanji_uses"], _MOST_OVER_PLACE)

    def _divided(self, name: Name, plain: Mapping[str, Ranking], n: int) -> list[Ranking]:
        """Its first word is the family name, or else its last."""
        found = []
        is_person = self.engine.options.kind != PLACE and not name.is_organisation
        words = [part for part in name.parts if part.is_word]
        for family, odds in (words[0], 0.0), (words[-1], _GIVEN_FIRST):
            rankings = dict(plain)
            for part in filter(has_kanji, words):
                word = JAPANESE.standard_word(part.typed)
                if len(words) == 1:
                    rankings[part.text] = joined(self._undivided(word, n, is_person))
                else:
                    rankings[part.text] = self._readings(word, FAMILY if part is family else GIVEN)
            assembler = Assembler(self.engine, rankings, self.engine.names.words, n)
            whole = assembler.written(Order(0.0, name.parts))
            found.append(whole.changed(scores=[score + odds for score in whole.scores]))
        return found[: len(words)]

    def _plain_words(self, names: Sequence[Name], n: int) -> dict[str, Ranking]:
        """Beside kanji, a word in hiragana is Japanese, and one in katakana may be foreign."""
        parts = [p for name in names for p in name.parts if p.is_spelt and not has_kanji(p)]
        foreign = self.engine.words.rank([p.text for p in parts if p.text == p.typed], n)
        return self.engine.own_words.rank([p.text for p in parts], n) | foreign

    def offers(self, batch: Batch) -> dict[int, Offer]:
        names = {at: name for at, name in enumerate(batch.names) if any(map(has_kanji, name.parts))}
        plain = self._plain_words(list(names.values()), batch.n) if names else {}
        found = {}
        for at, name in names.items():
            ranking = joined(self._divided(name, plain, batch.n))
            texts = [self.engine.writer.dressed(text, name) for text in ranking.texts]
            ranking = ranking.changed(texts=texts)
            batch.settled.add(at)
            batch.unspelt[at] = [part.typed for part in name.parts if has_kanji(part)]
            batch.by_sound[at] = mixture([(0.0, ranking)])
            # Tuning needs the raw scores, which say how well each cut fits.
            if batch.exhaustive:
                found[at] = Offer(ranking)
            else:
                offer = self.whole_offer(batch.by_sound[at], {})
                found[at] = offer._replace(log_weight=self._odds_over_places(name, offer.ranking))
        return found
