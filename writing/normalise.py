"""One normalisation for training, decoding, mining and matching."""

import re
import unicodedata

from onoma.writing.characters import CharacterMap, compose
from onoma.writing.registry import SCRIPTS, script_of

_SAME_MARK = {
    **dict.fromkeys("’‘‛`´ʼʻʾʿʹ′׳", "'"),
    **dict.fromkeys("“”„״", '"'),
    **dict.fromkeys("‐‑‒–—―−־゠＝", "-"),
    **dict.fromkeys("·•‧・･∙⋅", "·"),
    "ـ": "",
}
_SYLLABLES = re.compile("[가-힣]+")


def _plain_character(character: str) -> str:
    if character in _SAME_MARK:
        return _SAME_MARK[character]
    category = unicodedata.category(character)
    if character.isspace():
        return " "
    if category in ("Cf", "Cc", "Cs") or "\ufe00" <= character <= "\ufe0f":
        return ""
    script = script_of(character)
    if category == "Mn" and script and script.is_pointing(character):
        return ""
    expanded = unicodedata.normalize("NFKC", character)
    if expanded == character:
        return character
    if script_of(expanded[-1]):
        expanded = expanded.lstrip()  # a vowel mark's isolated form expands to a space and the mark
    return "".join(map(_plain_character, expanded))


def _folded_character(character: str) -> str:
    script = script_of(character)
    return script.folded(character) if script else character.casefold()


def _standard_character(character: str) -> str:
    script = script_of(character)
    return script.standard(character) if script else character


_PLAIN = CharacterMap(_plain_character)
_FOLDED = CharacterMap(_folded_character)
_STANDARD = CharacterMap(_standard_character)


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
    """`text` with no space inside a word that may be written with one, such as عبد الله."""
    for script in SCRIPTS if " " in text and not text.isascii() else ():
        text = script.joined_compounds(text)
    return text


def source_form(text: str) -> str:
    """Any text as the letters that a model reads. Two names are the same if this is."""
    return fold(join_compounds(plain(text)))


def target_form(text: str) -> str:
    """Any text as the letters that a model writes. Unlike `source_form`, it keeps ß and ی."""
    return _letters(plain(text).lower().translate(_STANDARD))
