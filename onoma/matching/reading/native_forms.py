"""The native names that a Latin word may stand for, so that Tsai meets Cai and Lee meets Yi."""

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from itertools import islice, product
from typing import Any

from onoma.base.remembering import memoised
from onoma.languages.language import Language
from onoma.languages.registry import all_languages
from onoma.writing.characters import undoubled

_MOST_FORMS = 48
_FORMS_BYTES = 700
NO_FORMS: frozenset[str] = frozenset()


class Habit:
    """One way that a language is written in Latin letters, from a table of `latin_habits`.

    Each of its `rules` is a pattern and the sounds that it may stand for, and the first that fits
    is used. Only a word in which `sign` is found is read so. A language with few syllables gives
    their `shape`, and its sounds are then those of its standard romanisation.
    """

    def __init__(self, table: Mapping[str, Any], language: Language) -> None:
        self.is_strict = "shape" in table
        self._shape = re.compile(table.get("shape", ".*"))
        self._sign = re.compile(table.get("sign", ""))
        self._rule = re.compile("|".join([*(f"({rule[0]})" for rule in table["rules"]), "."]))
        self._sounds = [rule[1:] for rule in table["rules"]]
        self._plain = dict(pair.split("=") for pair in language.matching.plain_letters.split())

    def forms(self, word: str) -> set[str]:
        """None if the word is not written in this way."""
        if not self._sign.search(word):
            return set()
        choices = []
        for found in self._rule.finditer(word):
            if found.lastindex:
                choices.append(self._sounds[found.lastindex - 1])
            else:
                choices.append([self._plain.get(found[0], found[0])])
        forms = map("".join, islice(product(*choices), _MOST_FORMS))
        if self.is_strict:
            return set(filter(self._shape.fullmatch, forms))
        return set(map(undoubled, forms))


@cache
def _habits() -> dict[str, list[Habit]]:
    return {
        code: [Habit(table, language) for table in language.matching.latin_habits]
        for code, language in all_languages().items()
        if language.matching.latin_habits
    }


@cache
def _codes(strict: bool) -> list[str]:
    return [code for code, habits in _habits().items() if habits[0].is_strict == strict]


def native_forms(word: str, code: str) -> frozenset[str]:
    """Of a lower-case word, in one language."""
    return _native_forms((word, code))


@memoised(_FORMS_BYTES)
def _native_forms(key: tuple[str, str]) -> frozenset[str]:
    word, code = unicodedata.normalize("NFC", key[0]), key[1]
    return frozenset().union(*(habit.forms(word) for habit in _habits()[code])) or NO_FORMS


@memoised(150)
def _origins_of_word(word: str) -> tuple[str, ...]:
    word = unicodedata.normalize("NFC", word)
    return tuple([c for c in _codes(strict=True) if any(h.forms(word) for h in _habits()[c])])


def origins_of(words: Sequence[str]) -> tuple[str, ...]:
    """The languages of few syllables that all these words could be in."""
    codes = _origins_of_word(max(words, key=len))  # the longest word fits fewest
    for word in words if codes else ():
        codes = tuple([code for code in codes if code in _origins_of_word(word)])
    return codes


def standard_forms(words: Sequence[str], origins: Sequence[str]) -> list[str]:
    """The standard romanisations of words that are not standard in any of their `origins`."""
    found: set[str] = set()
    for word in words if origins else ():
        forms = frozenset().union(*(native_forms(word, code) for code in origins))
        if word not in forms:
            found |= forms
    return sorted(found)


def share_a_form(first: str, second: str, codes: Iterable[str]) -> bool:
    """Whether two words can spell one name of any of these languages."""
    return any(native_forms(first, code) & native_forms(second, code) for code in codes)


@memoised(_FORMS_BYTES)
def open_forms(word: str) -> frozenset[str]:
    """In the languages whose habits fit nearly any word, so that a name cannot rule them out."""
    word = unicodedata.normalize("NFC", word)
    habits = (habit for code in _codes(strict=False) for habit in _habits()[code])
    return frozenset().union(*(habit.forms(word) for habit in habits))
