"""Official spellings: the one answer that a named scheme gives, with no model and no counts."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from onoma.formats.glossary import glossary_key
from onoma.languages.language import Language, SyllabicLanguage
from onoma.languages.schemes.scheme import Converter, Scheme
from onoma.names.syllabic import official_cut
from onoma.spelling.options import PERSON, PLACE
from onoma.writing.capitals import with_capitals_of
from onoma.writing.characters import CharacterMap
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import as_listed, plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

NO_VOWELS = "this is not the official spelling: the scheme needs vowel marks, which the name lacks"
_REMEMBERED = 100_000
_WORD = re.compile("(w[wm]*(?:'w[wm]*)*)")
# A script with optional vowels is converted a run of words at a time, for its article's sake.
_POINTED_WORDS = re.compile("(w[wm']*(?: w[wm']*)*)")
_DOTS_BETWEEN_WORDS = str.maketrans("・·＝", "  -")
_WORD_START = re.compile(r"(?:^|(?<= ))[^\w ]*\w")


class Piece(NamedTuple):
    """A word as typed, and the rules that write it."""

    typed: str
    rules: Converter


class Written(NamedTuple):
    """`warning` says why the text is not the official spelling, if it is not."""

    text: str
    warning: str = ""


def _capitalised(text: str) -> str:
    return _WORD_START.sub(lambda match: match[0].upper(), text)


class OfficialSpeller:
    """One scheme of one language. `glossary` has fixed words, by `glossary_key`. Safe to share."""

    def __init__(
        self, language: Language, scheme: Scheme, kind: str, glossary: Mapping[str, str]
    ) -> None:
        self._language = language
        self._script = language.script
        self._scheme = scheme
        self._kind = PERSON if scheme.for_people and kind != PLACE else kind
        self._glossary = glossary
        self._pattern = _POINTED_WORDS if self._script.has_pointing else _WORD
        self._classes = CharacterMap(self._class_of)
        self._marks = CharacterMap(self._mark)
        self._remembered: dict[Piece, str] = {}

    def _class_of(self, character: str) -> str:
        if script_of(character) is self._script:
            return "w"
        if unicodedata.category(character) in ("Mn", "Cf"):
            return "m"
        return {"'": "'", " ": " "}.get(plain(f"a{character}a")[1:-1], ".")

    def _mark(self, character: str) -> str:
        """Inside a word: any apostrophe is the plain one, and a mark of stress is nothing."""
        if self._class_of(character) == "'":
            return "'"
        return "" if character in "\u0300\u0301" else character.lower()

    def _as_person(self, text: str) -> list[Piece | str] | None:
        language, scheme = self._language, self._scheme
        if not isinstance(language, SyllabicLanguage) or not scheme.family or not scheme.given:
            return None
        words = re.split("(, ?| )", text)
        if self._kind == PLACE or self._classes.of("".join(words[::2])).strip("w"):
            return None
        cut = official_cut(words[::2], language, self._kind == PERSON)
        if not cut:
            return None
        pieces: list[Piece | str] = []
        for family in cut.families:
            pieces += Piece(family, scheme.family), " "
        if len(words) > 1:
            pieces[-1] = ", " if "," in words[1] else " "
        return [*pieces, Piece(cut.given[0], scheme.given)]

    def _pieces(self, typed: str) -> list[Piece | str]:
        """The words to write, and what stands between them."""
        text = self._script.repaired(without_look_alikes(as_listed(typed)))
        if person := self._as_person(text):
            return person
        pieces: list[Piece | str] = []
        position = 0
        for word in self._pattern.finditer(self._classes.of(text)):
            begin, end = word.span()
            pieces += text[position:begin], Piece(text[begin:end], self._scheme.words)
            position = end
        pieces.append(text[position:])
        if not self._script.spaced:
            return [p.translate(_DOTS_BETWEEN_WORDS) if isinstance(p, str) else p for p in pieces]
        return pieces

    def _new_words(self, pieces: Sequence[Piece]) -> Iterator[tuple[Piece, str]]:
        by_rules: dict[Converter, list[Piece]] = defaultdict(list)
        for piece in pieces:
            by_rules[piece.rules].append(piece)
        for rules, some in by_rules.items():
            letters = [self._marks.of(piece.typed) for piece in some]
            for piece, latin in zip(some, rules(letters), strict=True):
                if self._glossary and (known := self._glossary.get(glossary_key(piece.typed))):
                    yield piece, known
                elif self._script.has_capitals:
                    yield piece, with_capitals_of(piece.typed, latin, rules)
                else:
                    yield piece, _capitalised(latin)

    def _written(self, pieces: Sequence[Piece | str], words: Mapping[Piece, str]) -> Written:
        texts = [piece if isinstance(piece, str) else words[piece] for piece in pieces]
        typed = [piece.typed for piece in pieces if isinstance(piece, Piece)]
        if any(len(word) == 1 for word in typed) and any(w.isupper() and w[1:] for w in typed):
            # An initial of several Latin letters follows the capitals of its neighbours.
            for at, piece in enumerate(pieces):
                if isinstance(piece, Piece) and piece.typed.isupper():
                    texts[at] = texts[at].upper()
        text = "".join(texts)
        if self._script.has_pointing and lacks_vowels(" ".join(typed), self._script):
            return Written(text, NO_VOWELS)
        return Written(text, uncovered(text))

    def spell(self, names: Sequence[str]) -> list[Written]:
        """The scheme's answer for each name."""
        words = self._remembered
        if len(words) > _REMEMBERED:
            words = self._remembered = {}
        cut = list(map(self._pieces, names))
        new = {p: None for pieces in cut for p in pieces if isinstance(p, Piece) and p not in words}
        words.update(self._new_words(list(new)))
        return [self._written(pieces, words) for pieces in cut]


def lacks_vowels(text: str, script: Script) -> bool:
    """Whether any word of several letters has none of its script's optional marks."""
    words = (word for word in text.split() if len(word) > 1 and script.owns(word))
    return any(
        not any(unicodedata.category(c) == "Mn" and script.is_pointing(c) for c in word)
        for word in words
    )


def uncovered(text: str) -> str:
    """A warning of the letters that a romanisation has left, if it has left any."""
    if text.isascii():
        return ""
    left = [c for c in dict.fromkeys(text) if (script := script_of(c)) and not script.international]
    if not left:
        return ""
    return f"the scheme does not cover {', '.join(left)}; kept as typed"
