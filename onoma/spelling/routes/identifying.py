"""Which language a name is in, where several share its script."""

import math
from collections.abc import Sequence
from functools import lru_cache, partial

import numpy as np

from onoma.base.sequences import offsets
from onoma.languages.english import ENGLISH
from onoma.languages.japanese import JAPANESE
from onoma.languages.language import Language
from onoma.languages.registry import all_languages, language_in, languages_using
from onoma.names.any_script import read_any
from onoma.names.legal_forms import languages_of_forms, may_have_legal_form, read_organisation
from onoma.names.syllabic import short_words
from onoma.spelling.name_model import name_model
from onoma.spelling.own import kanji
from onoma.spelling.own.kanji import KANJI, KanjiModel
from onoma.spelling.own.own_model import ORIGIN, Origin
from onoma.stores.model_file import ModelFile, bundled_languages
from onoma.writing.normalise import join_compounds, source_form
from onoma.writing.script import Script

_SURE = 10.0  # log odds from the letters alone, beyond which no model is asked
_COMMON_WORD = -8.0  # a log share
_NO_FLOOR = -1e3


def modelled_languages() -> dict[str, Language]:
    """English, and the languages that have a bundled model."""
    return {code: all_languages()[code] for code in (ENGLISH.code, *bundled_languages())}


class _Words:
    """The distinct words of some texts, which every language of a script reads alike."""

    def __init__(self, texts: Sequence[str], script: Script) -> None:
        numbers: dict[str, int] = {}
        split = [join_compounds(text).split() for text in texts]
        self.ids = [numbers.setdefault(word, len(numbers)) for words in split for word in words]
        self.owners = np.repeat(np.arange(len(texts)), list(map(len, split)))
        self.texts = len(texts)
        read = list(map(partial(_as_read, language_in(script)), numbers))
        self.word_of_piece = np.repeat(np.arange(len(read)), list(map(len, read)))
        self.forms = [form for pieces in read for forms in pieces for form in forms]
        self.starts = offsets([len(forms) for pieces in read for forms in pieces])[:-1]
        self.distinct = len(read)

    def fits(self, origin: Origin, foreign_odds: float) -> list[float]:
        """The log probability of each text, as an own name or as a foreign one."""
        if not self.forms:
            return [0.0] * self.texts
        by_piece = np.maximum.reduceat(origin.log_probs(self.forms), self.starts, axis=1)
        by_word = (np.bincount(self.word_of_piece, row, self.distinct) for row in by_piece)
        own, foreign = (np.bincount(self.owners, row[self.ids], self.texts) for row in by_word)
        return list(np.logaddexp(own, foreign + foreign_odds).tolist())


@lru_cache(2**14)
def _as_read(language: Language, word: str) -> list[list[str]]:
    return language.as_read(source_form(word))


def _in_kanji(model: KanjiModel, text: str) -> float:
    if text in JAPANESE.words.readings:
        return _COMMON_WORD
    words = [JAPANESE.standard_word(part.typed) for part in read_any(text).parts if part.is_word]
    if len(words) == 1:
        ways = kanji.cuts(words[0])
    else:
        ways = [[(word, kanji.GIVEN if at else kanji.FAMILY) for at, word in enumerate(words)]]
    return max(map(model.log_prob_of_cut, ways), default=_NO_FLOOR)


def _by_syllables_or_foreign(file: ModelFile, text: str) -> float:
    model, name = name_model(file), read_any(text)
    logs = [float(model.source.log_probs(name.words).sum())] if model.source and name.words else []
    if model.own and (words := short_words(name)):
        logs += [form.log_prob for form in model.own.romanised(words, _NO_FLOOR)]
    return max(logs, default=_NO_FLOOR)


def _fits(
    language: Language, texts: Sequence[str], wanted: Sequence[int], script: Script, words: _Words
) -> list[float]:
    """The log probability of each wanted text among a language's names."""
    file = ModelFile.bundled(f"{language.code}-{ENGLISH.code}")
    if script is not language.script:
        if KANJI not in file.part_names:  # hanja, which only the Hangul beside them can suggest
            return [0.0] * len(wanted)
        return [_in_kanji(file.part(KANJI, KanjiModel), texts[at]) for at in wanted]
    if ORIGIN in file.part_names:
        fits = words.fits(file.part(ORIGIN, Origin), language.foreign_odds)
        return [fits[at] for at in wanted]
    return [_by_syllables_or_foreign(file, texts[at]) for at in wanted]


class Identifier:
    """Decides each name alone. `given` is the language that the user named, if any."""

    def __init__(self, given: Language | None = None) -> None:
        self._given = given
        self._modelled = modelled_languages()

    def is_given(self, script: Script) -> bool:
        """Whether the user has named a language of this script."""
        return self._given in languages_using(script)

    def left_open(self, text: str, script: Script) -> dict[Language, float]:
        """The languages that the text's letters allow, with the log odds that they give each."""
        languages = [one for one in languages_using(script) if one.code in self._modelled]
        if self._given in languages:
            return {self._given: 0.0}
        if len(languages) == 1:
            return {languages[0]: 0.0}
        odds = {language: language.odds(text) for language in languages}
        least = max(odds.values(), default=math.inf) - _SURE
        return {language: own for language, own in odds.items() if own > least}

    def odds(self, texts: Sequence[str], script: Script) -> list[dict[Language, float]]:
        """For each text, the log chance of each language that it may be in, up to a constant."""
        odds = [self.left_open(text, script) for text in texts]
        if all(len(found) < 2 for found in odds):
            return odds
        for at, found in enumerate(odds):
            if len(found) > 1 and may_have_legal_form(texts[at]):
                own = languages_of_forms(read_organisation(texts[at]), list(found))
                odds[at] = {language: found[language] for language in own} or found
        words = _Words(texts, script)
        for language in languages_using(script):
            doubtful = [at for at, found in enumerate(odds) if len(found) > 1 and language in found]
            if doubtful:
                fits = _fits(language, texts, doubtful, script, words)
                for at, fit in zip(doubtful, fits, strict=True):
                    odds[at][language] += fit + language.prior_odds
        return odds

    def languages(self, texts: Sequence[str], script: Script) -> list[Language | None]:
        """The language in which to read each text's letters of `script`, if any has a model."""
        return [
            max(found, key=found.__getitem__, default=None) for found in self.odds(texts, script)
        ]
