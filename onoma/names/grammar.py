"""Titles and regnal numbers, which are translated and never sounded out."""

import re
from functools import cache, cached_property

from onoma.writing.normalise import outline, plain
from onoma.writing.script import LARGEST_NUMERAL, Script

_UNITS = ["", *"I II III IV V VI VII VIII IX".split()]
_VALUES = range(1, LARGEST_NUMERAL + 1)


def roman(value: int) -> str:
    """A regnal number in Roman numerals."""
    return "X" * (value // 10) + _UNITS[value % 10]


ROMAN_VALUES = {roman(value).lower(): value for value in _VALUES}


class Grammar:
    """One script's titles and numbers, as patterns over plain text."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._titles = {outline(title): english for title, english in script.titles.items()}
        numerals = {
            plain(form): value
            for language in script.language_odds("")
            for value in _VALUES
            for form in script.numerals(value, language)
        }
        self._values = {outline(form): value for form, value in numerals.items()}
        titles = self._any_of(list(script.titles))
        gap = " " if script.spaced else " ?"
        self._title = re.compile(
            rf"(?<=\S)({titles})$" if script.titles_follow else rf"^({titles})(?: |(?<=\.))(?=\w)",
            re.IGNORECASE,
        )
        self._numerals = self._any_of(sorted(numerals, key=len, reverse=True))
        self._numeral = re.compile(rf"(?<=\S[^\s\d]){gap}({self._numerals})$")

    @cached_property
    def _inner_numeral(self) -> re.Pattern[str]:
        return re.compile(rf"(?<=\w )({self._numerals})(?= )")

    def _any_of(self, forms: list[str]) -> str:
        def either(letter: str) -> str:
            plain_form = self._script.informal.get(letter)
            return f"[{letter}{plain_form}]" if plain_form else re.escape(letter)

        return "|".join("".join(map(either, form)) for form in forms) or "(?!)"

    def numeral_at(self, text: str, position: int) -> tuple[int, int] | None:
        """The value and the end of a regnal number that stands between two words."""
        match = self._inner_numeral.match(text, position)
        return (self._values[outline(match[1])], match.end()) if match else None

    def stripped(self, text: str) -> tuple[str, str, int]:
        """A name's title in English, the name itself, and its regnal number or 0."""
        title, value = "", 0
        if match := self._title.search(text):
            title = self._titles.get(outline(match[1]), "")
            text = (text[: match.start()] + text[match.end() :]).strip() if title else text
        if match := self._numeral.search(text):
            value, text = self._values[outline(match[1])], text[: match.start()]
        return title, text, value


@cache
def grammar_of(script: Script) -> Grammar:
    """The grammar of a script, made once."""
    return Grammar(script)
