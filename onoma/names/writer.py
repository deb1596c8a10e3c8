"""A name written from its parts: composed, joined and capitalised as a reader expects."""

import re
from collections.abc import Sequence
from functools import cache

from onoma.languages.language import NO_MATCH, Language
from onoma.names.grammar import roman
from onoma.names.parts import Name
from onoma.names.style import Style
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import CharacterMap, base_letters, compose
from onoma.writing.registry import script_of


def _ascii_character(character: str) -> str:
    script = script_of(character)
    return character if script and not script.international else ascii_form(character)


_ASCII = CharacterMap(_ascii_character)


def in_ascii(text: str) -> str:
    """Text with no accents or special letters. Other scripts stay, as they have no one form."""
    return text if text.isascii() else _ASCII.of(text)


@cache
def _particle_patterns(language: Language) -> tuple[re.Pattern[str], re.Pattern[str]]:
    """Of words such as Van, and of articles such as Al-."""
    inner = "|".join(re.escape(word.title()) for word in language.words.particles) or NO_MATCH
    markers = [mark for mark in language.script.initial_markers if mark.endswith("-")]
    articles = "|".join(re.escape(mark.title()) for mark in markers) or NO_MATCH
    return re.compile(rf" (?=\S+ )(?:{inner})(?= \w)"), re.compile(rf"(?<![\w-])(?:{articles})")


def _lower(match: re.Match[str]) -> str:
    return match[0].lower()


class NameWriter:
    """Writes in one language, in the style of one list."""

    def __init__(self, language: Language, style: Style) -> None:
        self.language = language
        self.script = language.script
        self._style = style
        self.separator = language.separator if style.separator is None else style.separator
        self.hyphen = language.hyphen if style.hyphen is None else style.hyphen
        self.affixes = {**language.affixes, **style.affixes}
        self._particles, self._articles = _particle_patterns(language)
        self._inner_capital = re.compile(rf"(?<=\w\w['’·])\w|(?<=[^\W{language.elided}]['’])\w")

    def with_particles(self, text: str) -> str:
        """Lower-case "van" and "bin" between the words of a name, and "al-" anywhere."""
        if "-" in text:
            text = self._articles.sub(_lower, text)
        return self._particles.sub(_lower, text)

    def _with_marks(self, word: str) -> str:
        if self.language.separator != " ":
            word = word.replace("·", self.separator).replace("-", self.hyphen)
        return self.with_particles(self._inner_capital.sub(_lower, word))

    def words(self, words: Sequence[str]) -> list[str]:
        """Words in a model's letters, composed and capitalised as names."""
        text = compose("\n".join(words))
        if self._style.capitals:
            if self._style.dotted_i:
                text = re.sub(r"(?<![^\W\d_])i", "İ", text)
            text = self.script.capitalised(text)
        return (
            [w if w.isalpha() else self._with_marks(w) for w in text.split("\n")] if words else []
        )

    def initial(self, letter: str) -> str | None:
        """How a source letter is written as an initial, if the list has shown it."""
        initials = self._style.initials
        letters = initials.get(letter) or initials.get(base_letters(letter[0]))
        return self.words([self.script.as_initial(letters)])[0] if letters else None

    def numbered(self, name: str, value: int) -> str:
        """`name` with its regnal number."""
        own = self.language.numeral_after(name, value)
        return name + (own or f" {roman(value)}")

    def titled(self, name: str, english: str) -> str:
        """`name` with its title, which stays in English if the language has no form for it."""
        titles = self.language.words.titles
        own = next((title for title, meaning in titles.items() if meaning == english), None)
        if not own:
            return f"{english} {name}"
        return name + own if self.language.titles_follow else f"{own} {name}"

    def dressed(self, text: str, name: Name) -> str:
        """A spelling of the parts of `name`, with its regnal number and its title."""
        if name.numeral:
            text = self.numbered(text, name.numeral)
        return self.titled(text, name.title) if name.title else text
