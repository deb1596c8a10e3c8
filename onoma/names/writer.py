"""A name written from its parts: composed, joined and capitalised as a reader expects."""

import re
from collections.abc import Sequence
from functools import cache

from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import CharacterMap, base_letters, compose
from onoma.writing.grammar import roman
from onoma.writing.registry import script_of
from onoma.writing.script import Script
from onoma.writing.style import Style


def _ascii_character(character: str) -> str:
    script = script_of(character)
    return character if script and not script.international else ascii_form(character)


_ASCII = CharacterMap(_ascii_character)


def in_ascii(text: str) -> str:
    """Text with no accents or special letters. Other scripts stay, as they have no one form."""
    return text if text.isascii() else text.translate(_ASCII)


@cache
def _particle_pattern(script: Script) -> re.Pattern[str]:
    inner = "|".join(re.escape(word.title()) for word in script.particles) or "(?!)"
    articles = (re.escape(mark.title()) for mark in script.initial_markers if mark.endswith("-"))
    return re.compile(rf"(?<= )(?:{inner})(?= \w)|(?<![\w-])(?:{'|'.join(articles) or '(?!)'})")


def _lower(match: re.Match[str]) -> str:
    return match[0].lower()


class NameWriter:
    """Writes in one script, in the style of one list."""

    def __init__(self, script: Script, style: Style) -> None:
        self.script, self._style = script, style
        self.separator = script.separator if style.separator is None else style.separator
        self.hyphen = script.hyphen if style.hyphen is None else style.hyphen
        self.affixes = {**script.affixes, **style.affixes}
        self._particles = _particle_pattern(script)
        self._inner_capital = re.compile(rf"(?<=\w\w['’·])\w|(?<=[^\W{script.elided}]['’])\w")

    def with_particles(self, text: str) -> str:
        """Lower-case "van" and "bin" between the words of a name, and "al-" anywhere."""
        return self._particles.sub(_lower, text) if " " in text or "-" in text else text

    def _with_marks(self, word: str) -> str:
        if self.script.separator != " ":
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
        own = self.script.numeral_after(name, value, self._style.target_language)
        return name + (own or f" {roman(value)}")

    def titled(self, name: str, english: str) -> str:
        """`name` with its title, which stays in English if the script has no form for it."""
        script = self.script
        forms = [title for title, meaning in script.titles.items() if meaning == english]
        if not forms:
            return f"{english} {name}"
        language = self._style.target_language
        own = max(forms, key=lambda title: script.language_odds(title).get(language or "", 0.0))
        return name + own if script.titles_follow else f"{own} {name}"
