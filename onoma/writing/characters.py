"""Small tools for Unicode characters, which every script's module may use."""

import re
import unicodedata
from collections.abc import Mapping
from functools import cache

from onoma.writing._characters import CharacterMap as CharacterMap

_UNDECOMPOSED = dict(zip("øłđðħıəþßæœŧ", "o l d d h i e th ss ae oe t".split(), strict=True))


def span(first: int, last: int) -> str:
    """The characters from one code point to another, both included."""
    return "".join(map(chr, range(first, last + 1)))


def compose(text: str) -> str:
    """Letters as they are written: accents on their letters, jamo in syllables."""
    return unicodedata.normalize("NFC", text)


@cache
def base_letters(letter: str) -> str:
    """A letter without its accents: e for é, ae for æ, nothing for a bare accent."""
    decomposed = unicodedata.normalize("NFD", letter)
    bare = "".join(c for c in decomposed if not unicodedata.combining(c))
    return _UNDECOMPOSED.get(bare, bare)


def replacing_letters(table: Mapping[str, str]) -> CharacterMap:
    """Any character that the table lacks stays."""
    return CharacterMap(lambda character: table.get(character, character))


@cache
def pattern(text: str) -> re.Pattern[str]:
    """Compiled when first used. One with wide ranges of letters would slow every start."""
    return re.compile(text)


undoubled = replacing_letters({}).runs  # a text with no character twice in a row
