"""The words and patterns by which a name is cut up, for all the languages of one script."""

import re
from collections.abc import Iterable
from functools import cache, cached_property

from onoma.languages.language import LARGEST_NUMERAL, NO_MATCH
from onoma.languages.registry import languages_of
from onoma.writing.normalise import fold, outline, plain
from onoma.writing.script import FORBIDDEN, START, Script

_UNITS = ["", *"I II III IV V VI VII VIII IX".split()]
_VALUES = range(1, LARGEST_NUMERAL + 1)


def roman(value: int) -> str:
    """A regnal number in Roman numerals."""
    return "X" * (value // 10) + _UNITS[value % 10]


ROMAN_VALUES = {roman(value).lower(): value for value in _VALUES}


class Grammar:
    """A list seldom keeps to one language, so a title of any that shares the script is read."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._languages = languages_of(script)
        lists = [language.words for language in self._languages]
        self._typed_titles = {
            title: english for words in lists[::-1] for title, english in words.titles.items()
        }
        self._titles = {outline(title): english for title, english in self._typed_titles.items()}
        self._numerals = {
            plain(form): value
            for language in self._languages
            for value in _VALUES
            for form in language.numerals(value)
        }
        self._values = {outline(form): value for form, value in self._numerals.items()}
        self.particles = {word for words in lists for word in words.particles}
        self._optional = {
            outline(word)
            for words in lists
            for word in (*words.particles, *words.honorifics, *words.links)
        }
        self.suffixes = {word for words in lists for word in words.suffixes}
        self.abbreviations = {
            fold(short): full for words in lists for short, full in words.abbreviations.items()
        }
        self.letter_names = {
            fold(name): letter for words in lists for letter, name in words.letter_names.items()
        }
        self.bound_words = {word for words in lists for word in words.bound_words}
        self.patronymic_endings = tuple(end for words in lists for end in words.patronymic_endings)

    def _any_of(self, forms: Iterable[str]) -> str:
        def either(letter: str) -> str:
            informal = self._script.informal.get(letter)
            return f"[{letter}{informal}]" if informal else re.escape(letter)

        longest_first = sorted(forms, key=len, reverse=True)
        return "|".join("".join(map(either, form)) for form in longest_first) or NO_MATCH

    @cached_property
    def _title(self) -> re.Pattern[str]:
        titles = self._any_of(self._typed_titles)
        if self._languages[0].titles_follow:
            return re.compile(rf"(?<=\S) ??({titles})$", re.IGNORECASE)
        if self._languages[0].titles_attach:
            return re.compile(rf"^({titles}) ?(?=[^\W\d]\S\S)")
        return re.compile(rf"^({titles})(?: |(?<=\.))(?=\w)", re.IGNORECASE)

    @cached_property
    def _last_numeral(self) -> re.Pattern[str]:
        gap = " " if self._script.spaced else " ?"
        return re.compile(rf"(?<=\S[^\s\d]){gap}({self._any_of(self._numerals)})$")

    @cached_property
    def inner_numeral(self) -> re.Pattern[str]:
        """Finds a regnal number that stands between two words."""
        return re.compile(rf"(?<=\w )({self._any_of(self._numerals)})(?= )")

    def value_of(self, numeral: str) -> int:
        """Of a text that a pattern of numerals has found."""
        return self._values[outline(numeral)]

    def title_of(self, word: str) -> str:
        """The English form of a title; blank for any other word."""
        return self._titles.get(outline(word), "")

    def is_particle(self, word: str) -> bool:
        """Whether a record may have or lack this word."""
        return outline(word) in self._optional

    def without_title(self, text: str) -> tuple[str, str]:
        """A name's title in English, and the rest."""
        match = self._title.search(text)
        title = self.title_of(match[1]) if match else ""
        if not match or not title:
            return "", text
        rest = (text[: match.start()] + text[match.end() :]).strip()
        if self._script.next_state(START, fold(rest[0])[:1] or " ") == FORBIDDEN:
            return "", text  # the title's letters were the start of a longer word
        return title, rest

    def without_numeral(self, text: str) -> tuple[str, int]:
        """A name without the regnal number that ends it in its own script, and that number or 0."""
        match = self._last_numeral.search(text) if self._numerals else None
        if not match:
            return text, 0
        return text[: match.start()], self.value_of(match[1])


@cache
def grammar_of(script: Script) -> Grammar:
    """The grammar of a script, made once."""
    return Grammar(script)
