"""The Latin names that a name in Chinese characters may stand for, beside its Mandarin sounds."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from onoma.languages.chinese import CHINESE
from onoma.languages.japanese import JAPANESE
from onoma.languages.korean import KOREAN
from onoma.languages.language import Language
from onoma.names.syllabic import likeliest_cut
from onoma.spelling.options import ORGANISATION, PERSON, Options
from onoma.spelling.routes.identifying import Identifier
from onoma.spelling.routes.routing import Router
from onoma.writing.han import HAN
from onoma.writing.normalise import plain

_MOST_READINGS = 3
_LONGEST_NAME = 7
# Log odds. A list of another country's people writes 山田 in its own characters, so a reading is
# never ruled out by them; and the odds between languages are softened, as they are rough.
_LEAST_ODDS = -3.0
_SOFTENING = 0.3
_KOREAN = -2.0
_REGIONAL = -1.0

Readings = list[tuple[str, float]]


class HanReadings:
    """`given` is the language that the user named, if any. Safe to share between threads."""

    def __init__(self, given: Language | None) -> None:
        self._given = given if given in (CHINESE, JAPANESE, KOREAN) else None
        self._identifier = Identifier(given)
        self._router = Router(Options(kind=PERSON))
        self._companies = Router(Options(kind=ORGANISATION))

    def _spelt(self, language: Language, names: Sequence[str]) -> Iterator[Readings]:
        for answer in (
            self._router.route(language.code).spell(names, _MOST_READINGS) if names else ()
        ):
            texts, scores = answer.ranking.texts[:_MOST_READINGS], answer.ranking.scores
            read = [(text, score - scores[0]) for text, score in zip(texts, scores, strict=False)]
            yield [(text, odds / 2) for text, odds in read if not any(map(HAN.owns, text))]

    def _odds(self, name: str, odds: dict[Language, float]) -> dict[Language, float]:
        """Of the languages that read it otherwise than Mandarin does."""
        if self._given:
            return {self._given: 0.0}
        japanese = _SOFTENING * (odds.get(JAPANESE, -np.inf) - max(odds.values(), default=0))
        found: dict[Language, float] = {}
        is_own = CHINESE in odds and likeliest_cut(name.replace(" ", ""), CHINESE)
        if is_own:
            found |= {CHINESE: _REGIONAL, KOREAN: _KOREAN}
        if japanese > _LEAST_ODDS or not is_own:
            found[JAPANESE] = max(japanese, _LEAST_ODDS)
        return found

    @staticmethod
    def _regional(name: str) -> Readings:
        cut = likeliest_cut(name.replace(" ", ""), CHINESE)
        found = []
        for scheme in map(CHINESE.schemes.__getitem__, CHINESE.regional_schemes) if cut else ():
            assert cut and scheme.family and scheme.given
            found.append((" ".join([*scheme.family(cut.families), *scheme.given(cut.given)]), 0.0))
        passport = CHINESE.schemes["passport"]
        if cut and passport.family and passport.given:
            text = " ".join([*passport.family(cut.families), *passport.given(cut.given)])
            if re.search("[ln]yu", text, re.IGNORECASE):  # only its ü differs from pinyin
                found.append((text, 0.0))
        return found

    def of_company(self, name: str) -> list[str]:
        """A Japanese company's whole name, as `decode` writes it; nothing for any other."""
        if not any(map(HAN.owns, name)) or self._identifier.languages([name], HAN) != [JAPANESE]:
            return []
        return self._companies.route(JAPANESE.code).spell([name], 1)[0].ranking.texts[:1]

    def of(self, names: Sequence[str]) -> list[Readings]:
        """For each name, any such readings with their log odds."""
        found: list[Readings] = [[] for _ in names]
        short = {
            at: text
            for at, name in enumerate(names)
            if not name.isascii() and any(map(HAN.owns, name))
            if len(text := plain(name)) <= _LONGEST_NAME and "·" not in text
        }
        odds = self._identifier.odds(list(short.values()), HAN) if short else []
        chances = {at: self._odds(short[at], own) for at, own in zip(short, odds, strict=True)}
        for language in CHINESE, JAPANESE, KOREAN:
            rows = [at for at, some in chances.items() if language in some]
            texts = [short[at] for at in rows]
            if language is CHINESE:
                read: Iterator[Readings] = map(self._regional, texts)
            elif language is JAPANESE:
                read = self._spelt(language, list(map(JAPANESE.from_chinese, texts)))
            else:
                read = self._spelt(language, texts)
            for at, some in zip(rows, read, strict=True):
                found[at] += [(text, chances[at][language] + log) for text, log in some]
        return found
