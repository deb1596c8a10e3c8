"""Small tools for Unicode characters, which every script's module may use."""

import unicodedata
from collections.abc import Callable
from functools import cache

_UNDECOMPOSED = dict(zip("øłđðħıəþßæœŧ", "o l d d h i e th ss ae oe t".split(), strict=True))


class CharacterMap(dict[int, str]):
    """A table for `str.translate` that fills itself from a function."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        super().__init__()
        self._convert = convert

    def __missing__(self, code: int) -> str:
        self[code] = converted = self._convert(chr(code))
        return converted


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
