"""Which language a name is in, where several share its script."""

import math
from collections.abc import Sequence
from itertools import chain, compress

import numpy as np

from onoma.base.sequences import Array, numbered
from onoma.languages.english import ENGLISH
from onoma.languages.japanese import JAPANESE
from onoma.languages.language import ARTICLE, Language
from onoma.languages.registry import all_languages, language_in, languages_using
from onoma.names.any_script import read_any
from onoma.names.legal_forms import languages_of_forms, may_have_legal_form, read_organisation
from onoma.names.syllabic import short_words
from onoma.spelling.name_model import name_model
from onoma.spelling.one_word.source_words import Stems
from onoma.spelling.own import kanji
from onoma.spelling.own.kanji import KANJI, KanjiModel
from onoma.spelling.own.own_model import ORIGIN, Origin
from onoma.stores.model_file import ModelFile, bundled_languages
from onoma.writing.lines import Lines
from onoma.writing.normalise import source_form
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
        language = language_in(script)
        split = [language.words_in(source_form(text)) for text in texts]
        words, self._ids = numbered(list(chain.from_iterable(split)))
        self._owners = np.repeat(np.arange(len(texts)), list(map(len, split)))
        self._texts = len(texts)
        self._stems = Stems(words)
        marked = list(map(language.with_article_marked, words)) if language.fused_article else []
        self._with_article = [at for at, word in enumerate(marked) if word.startswith(ARTICLE)]
        self._marked = Stems([marked[at] for at in self._with_article])

    def fits(self, origin: Origin, foreign_odds: float) -> Array:
        """The log probability of each text, as an own name or as a foreign one."""
        logs = origin.log_probs(self._stems)
        if rows := self._with_article:
            logs[:, rows] = np.maximum(logs[:, rows], origin.log_probs(self._marked))
        own, foreign = (np.bincount(self._owners, row[self._ids], self._texts) for row in logs)
        fits: Array = np.logaddexp(own, foreign + foreign_odds)
        return fits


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
    language: Language, texts: Sequence[str], wanted: Array, script: Script, words: _Words
) -> Array | list[float]:
    """The log probability of each wanted text among a language's names."""
    file = ModelFile.bundled(f"{language.code}-{ENGLISH.code}")
    if script is not language.script:
        if KANJI not in file.part_names:  # hanja, which only the Hangul beside them can suggest
            return [0.0] * len(wanted)
        return [_in_kanji(file.part(KANJI, KanjiModel), texts[at]) for at in wanted]
    if ORIGIN in file.part_names:
        return words.fits(file.part(ORIGIN, Origin), language.foreign_odds).take(wanted)
    return [_by_syllables_or_foreign(file, texts[at]) for at in wanted]


def _is_doubtful(odds: Array) -> Array:
    doubtful: Array = np.isfinite(odds).sum(axis=1) > 1
    return doubtful


def _keep_to_legal_forms(texts: Sequence[str], languages: Sequence[Language], odds: Array) -> None:
    """Where some of the open languages have a name's legal form, rule out the others."""
    for at in np.flatnonzero(_is_doubtful(odds)).tolist():
        if may_have_legal_form(texts[at]):
            allowed = list(compress(languages, np.isfinite(odds[at])))
            if own := languages_of_forms(read_organisation(texts[at]), allowed):
                odds[at, [language not in own for language in languages]] = -np.inf


class Identifier:
    """Decides each name alone. `given` is the language that the user named, if any."""

    def __init__(self, given: Language | None = None) -> None:
        self._given = given
        self._modelled = modelled_languages()

    def is_given(self, script: Script) -> bool:
        """Whether the user has named a language of this script."""
        return self._given in languages_using(script)

    def _possible(self, script: Script) -> list[Language]:
        languages = [one for one in languages_using(script) if one.code in self._modelled]
        return [self._given] if self._given in languages else languages

    def _by_letters(self, texts: Sequence[str], script: Script) -> Array:
        """Texts by `_possible` languages: log odds, or minus infinity if it is ruled out."""
        languages = self._possible(script)
        if len(languages) < 2:
            return np.zeros((len(texts), len(languages)))
        lines = Lines(texts)
        odds = np.column_stack([language.odds(lines) for language in languages])
        return np.where(odds > odds.max(axis=1, keepdims=True) - _SURE, odds, -np.inf)

    def _by_models(self, texts: Sequence[str], script: Script) -> Array:
        """The same, once the models have judged what the letters leave open."""
        languages = self._possible(script)
        odds = self._by_letters(texts, script)
        _keep_to_legal_forms(texts, languages, odds)
        rows = np.flatnonzero(_is_doubtful(odds))
        if not len(rows):
            return odds
        doubtful = [texts[at] for at in rows.tolist()]
        words = _Words(doubtful, script)
        for language, column in zip(languages, odds.T, strict=True):
            wanted = np.flatnonzero(np.isfinite(column[rows]))
            if len(wanted):
                fits = _fits(language, doubtful, wanted, script, words)
                column[rows[wanted]] += np.add(fits, language.prior_odds)
        return odds

    def _named(self, odds: Array, script: Script) -> list[dict[Language, float]]:
        languages = self._possible(script)
        return [
            {language: own for language, own in zip(languages, row, strict=True) if own > -math.inf}
            for row in odds.tolist()
        ]

    def left_open(self, texts: Sequence[str], script: Script) -> list[list[Language]]:
        """For each text, the languages that its letters allow."""
        return list(map(list, self._named(self._by_letters(texts, script), script)))

    def odds(self, texts: Sequence[str], script: Script) -> list[dict[Language, float]]:
        """For each text, the log chance of each language that it may be in, up to a constant."""
        return self._named(self._by_models(texts, script), script)

    def languages(self, texts: Sequence[str], script: Script) -> list[Language | None]:
        """The language in which to read each text's letters of `script`, if any has a model."""
        choices = [None, *self._possible(script)]
        # The first column wins only where all are ruled out.
        odds = np.insert(self._by_models(texts, script), 0, -np.inf, axis=1)
        return [choices[column] for column in odds.argmax(axis=1).tolist()]
