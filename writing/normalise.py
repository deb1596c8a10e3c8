"""One normalisation for training, decoding, mining and matching."""

import re
import unicodedata
from collections.abc import Callable
from functools import cache

from onoma.toolkit_wrappers import chinese_variants
from onoma.writing.registry import ARABIC, HAN, HEBREW, Script, script_of


class CharacterMap(dict[int, str]):
    """A table for `str.translate` that fills itself from a function."""

    def __init__(self, convert: Callable[[str], str]) -> None:
        super().__init__()
        self._convert = convert

    def __missing__(self, code: int) -> str:
        self[code] = converted = self._convert(chr(code))
        return converted


_SAME_MARK = {
    **dict.fromkeys("’‘‛`´ʼʻʾʿʹ′׳", "'"),
    **dict.fromkeys("“”„״", '"'),
    **dict.fromkeys("‐‑‒–—―−־゠＝", "-"),
    **dict.fromkeys("·•‧・･∙⋅", "·"),
    "ـ": "",
}
# Letters that Persian and Urdu keyboards, and Turkish case rules, give for the plain ones.
_SAME_LETTER = {"ی": "ي", "ک": "ك", "ہ": "ه", "ھ": "ه", "ە": "ه", "ٱ": "ا", "ı": "i"}
_UNDECOMPOSED = dict(
    zip(
        "øłđðħıəþßæœŧ",
        "o l d d h i e th ss ae oe t".split(),
        strict=True,
    )
)
_HIRAGANA = range(0x3041, 0x3097)
_KATAKANA_OFFSET = 0x60
_SPACED_ABD = re.compile(r"(?<!\S)([وفبلك]{0,2}عبد) (?=ال)")
_SYLLABLES = re.compile("[가-힣]+")


def _plain_character(character: str) -> str:
    if character in _SAME_MARK:
        return _SAME_MARK[character]
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category in ("Cf", "Cc", "Cs") or "\ufe00" <= character <= "\ufe0f":
        return ""
    # Hamza and madda stay, to be composed with their letter.
    pointing = category == "Mn" and character not in "\u0653\u0654\u0655"
    if pointing and script_of(character) in (ARABIC, HEBREW):
        return ""
    expanded = unicodedata.normalize("NFKC", character)
    if expanded == character:
        return character
    if script_of(expanded[-1]) is ARABIC:
        expanded = expanded.lstrip()  # a vowel mark's isolated form expands to a space and the mark
    return "".join(map(_plain_character, expanded))


def _folded_character(character: str) -> str:
    if ord(character) in _HIRAGANA:
        return chr(ord(character) + _KATAKANA_OFFSET)
    if script_of(character) is HAN:
        return chinese_variants.simplified(character)
    return "".join(_SAME_LETTER.get(letter, letter) for letter in character.casefold())


_PLAIN = CharacterMap(_plain_character)
_FOLDED = CharacterMap(_folded_character)
_SIMPLIFIED = CharacterMap(lambda c: chinese_variants.simplified(c) if script_of(c) is HAN else c)
_TRADITIONAL = CharacterMap(lambda c: chinese_variants.traditional(c) if script_of(c) is HAN else c)


def compose(text: str) -> str:
    """Letters as they are written: accents on their letters, jamo in syllables."""
    return unicodedata.normalize("NFC", text)


def plain(text: str) -> str:
    """Remove the differences that come from typing and saving. Case and spelling stay."""
    return " ".join(compose(text.translate(_PLAIN)).split())


def _letters(text: str) -> str:
    if text.isascii():
        return text
    text = compose(text.replace("i\u0307", "i"))
    return _SYLLABLES.sub(lambda match: unicodedata.normalize("NFD", match[0]), text)


def fold(text: str) -> str:
    """Plain text as the letters that a model reads: no case, one form of each, Hangul as jamo."""
    return _letters(text.translate(_FOLDED))


def join_compounds(text: str) -> str:
    """عبد and the divine name after it are one name, written with or without a space."""
    return _SPACED_ABD.sub(r"\1", text) if " " in text else text


def source_form(text: str) -> str:
    """Any text as the letters that a model reads. Two names are the same if this is."""
    return fold(join_compounds(plain(text)))


def target_form(text: str, script: Script) -> str:
    """Any text as the letters that a model writes. Unlike `source_form`, it keeps ß and ی."""
    text = plain(text).lower()
    return _letters(text.translate(_SIMPLIFIED) if script is HAN else text)


def to_traditional(text: str) -> str:
    """Simplified Chinese as traditional."""
    return text.translate(_TRADITIONAL)


@cache
def base_letters(letter: str) -> str:
    """A letter without its accents: e for é, ae for æ, nothing for a bare accent."""
    decomposed = unicodedata.normalize("NFD", letter)
    bare = "".join(c for c in decomposed if not unicodedata.combining(c))
    return _UNDECOMPOSED.get(bare, bare)
