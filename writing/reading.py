"""A name as typed, cut into the words to spell and the text to keep."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.base.limits import MAX_NAME_CHARACTERS, MAX_WORD_LETTERS
from onoma.writing.alphabet import Alphabet, default_sound
from onoma.writing.characters import CharacterMap, base_letters, compose
from onoma.writing.normalise import fold, join_compounds, plain, source_form
from onoma.writing.registry import script_of
from onoma.writing.script import Script

# Each character of a name is given one of these kinds, and patterns run over the kinds.
_LETTER, _ACCENT, _APOSTROPHE, _BREAK, _HYPHEN, _DOT, _FOREIGN, _OTHER = "wa' -.fo"
_TOKENS = re.compile(r"(?P<word>'?w[wa]*(?:'w[wa]*)*'?)|(?P<gap> +)|(?P<hyphen>-)|f+|.")


class Word(NamedTuple):
    """Normalised letters to spell, and what stands in their place if the model cannot."""

    letters: str
    typed: str
    initial: bool = False


class Name(NamedTuple):
    """Words and kept text in order, the letters left out, and those of a third script."""

    parts: Sequence[Word | str]
    unknown: str = ""
    foreign: str = ""


def check_names(names: Iterable[object]) -> None:
    """Raise InputError unless all are strings within the limit."""
    for name in names:
        if not isinstance(name, str):
            raise InputError(f"a name must be a string, not {type(name).__name__}")
        if len(name) > MAX_NAME_CHARACTERS:
            raise InputError(f"the name is longer than {MAX_NAME_CHARACTERS:,} characters")


class NameReader:
    """Reads names for a model that knows the `readable` letters, the most useful first."""

    def __init__(self, source: Alphabet, target: Script, readable: Sequence[str]) -> None:
        self._source, self._target = source.script, target
        self._readable = frozenset(readable)
        self._of_sound = {source.sounds[source.ids[letter]]: letter for letter in readable[::-1]}
        self._kinds = CharacterMap(self._kind)
        self._known = CharacterMap(self._nearest_known)
        self._simple = frozenset(c for c in readable if script_of(c) is self._source)

    def _is_third(self, script: Script | None) -> bool:
        """Whether a script is neither the target nor one that any text may hold."""
        return script is not None and script is not self._target and not script.international

    def _kind(self, character: str) -> str:
        script = script_of(character)
        if script is None:
            kinds = {"'": _APOSTROPHE, " ": _BREAK, "·": _BREAK, "-": _HYPHEN, ".": _DOT}
            return _ACCENT if unicodedata.combining(character) else kinds.get(character, _OTHER)
        learnt = self._is_third(script) and fold(character) in self._readable
        return _LETTER if script is self._source or learnt else _FOREIGN

    def _nearest_known(self, letter: str) -> str:
        """The letter, else its base letter, else one of the same sound, else nothing."""
        for form in (letter, base_letters(letter)):
            if self._readable.issuperset(form):
                return form
        return self._of_sound.get(default_sound(letter), "")

    def letters(self, word: str) -> str:
        """A normalised word in letters that the model knows."""
        return word.translate(self._known)

    def simple_word(self, name: str) -> str | None:
        """The name's letters, if it is one ordinary word. Most names need no more than this."""
        if not 1 < len(name) <= MAX_WORD_LETTERS // 3:
            return None
        if self._simple.issuperset(name) and name.isalpha() and compose(name) == name:
            return name
        letters = source_form(name)
        usable = 1 < len(letters) <= MAX_WORD_LETTERS and self._simple.issuperset(letters)
        return letters if usable else None

    def read(self, typed: str) -> Name:
        """Cut any name into parts. Raises InputError if a word is too long."""
        text = join_compounds(plain(typed))
        kinds = text.translate(self._kinds)
        foreign = "".join(
            letter
            for letter, kind in zip(text, kinds, strict=True)
            if kind == _FOREIGN and self._is_third(script_of(letter))
        )
        if _LETTER not in kinds:
            return Name([typed.strip()] if text else [], "", foreign)
        parts: list[Word | str] = []
        unknown, position = "", 0
        while token := _TOKENS.match(kinds, position):
            begin, position = token.span()
            piece, before, after = text[begin:position], kinds[:begin], kinds[position:]
            if token["word"]:
                letters = fold(piece)
                if len(letters) > MAX_WORD_LETTERS:
                    raise InputError(f"a word is longer than {MAX_WORD_LETTERS} letters")
                initial = len(letters) == 1 and self._source.spaced and after[:1] in (_DOT, _BREAK)
                if letters in self._source.suffixes and _LETTER in before:
                    parts.append(letters.title() if letters.endswith("r") else letters.upper())
                elif self._target.article and letters in ("al", "el") and after[:2] == "-w":
                    parts.append(self._target.article[0])
                    position += 1
                elif initial and self._source.international and self._target.keeps_initials:
                    parts.append(letters.upper())
                    if self._target.separator != " " and (mark := re.match(r"\.? *", after)):
                        position += mark.end()
                        parts.append(self._target.separator * (position < len(text)))
                else:
                    unknown += "".join(c for c in letters if c.isalpha() and not self.letters(c))
                    parts.append(Word(letters, piece, initial and after[0] == _DOT))
            elif token["gap"] or token["hyphen"]:
                beside = before[-1:] + after[:1]
                between_words = _LETTER in beside and set(beside) <= set("wa'f")
                joint = self._target.separator if token["gap"] else self._target.hyphen
                parts.append(joint if between_words else piece.replace("·", " "))
            else:
                parts.append(str(int(piece)) if piece.isdecimal() else piece)
        return Name(parts, unknown, foreign)
