"""The forms of a text: as a model reads it, as it writes it, and as it is counted or looked up."""

import unicodedata

from onoma.writing.characters import CharacterMap, base_letters, compose, replacing_letters
from onoma.writing.registry import SCRIPTS, script_of
from onoma.writing.script import Script

_SAME_MARK = {
    **dict.fromkeys("’‘‛`´ʼʻʾʿʹ′׳΄\u0374", "'"),
    **dict.fromkeys("“”„״", '"'),
    **dict.fromkeys("‐‑‒–—―−־", "-"),
    **dict.fromkeys("·•‧・･∙⋅", "·"),
    **dict.fromkeys("゠＝", "="),
    "ـ": "",
}
_JOINERS = "\u200c\u200d"
_KANA_VOICING = "\u3099\u309a"
_SHAPES = ("<wide>", "<narrow>", "<isolated>", "<initial>", "<medial>", "<final>")
_COUNTED_ALIKE = replacing_letters({"ı": "i", "ş": "ș", "ţ": "ț"})
_WITH_COMPOUNDS = [s for s in SCRIPTS if type(s).joined_compounds is not Script.joined_compounds]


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


def _listed_character(character: str) -> str:
    if character in _JOINERS:
        return character
    shaped = (
        unicodedata.decomposition(character).startswith(_SHAPES) or "\ufb00" <= character < "\ufb07"
    )
    if (
        (shaped and character != "＝")
        or unicodedata.category(character)[0] in "CZ"
        or character == "ـ"
    ):
        return _plain_character(character)
    return "" if "\ufe00" <= character <= "\ufe0f" else character


def _outline_character(character: str) -> str:
    script = script_of(character)
    if not script:
        return character if character.isdecimal() or character in _KANA_VOICING else ""
    if (
        script.is_pointing(character)
        and not character.isalpha()
        or character in "\u0653\u0654\u0655ـ"
    ):
        return ""
    letters = (script.informal.get(letter, letter) for letter in script.folded(character))
    return "".join(map(base_letters, letters)) if script.international else "".join(letters)


def _loose_character(character: str) -> str:
    letters = bare_form(character) or character.replace("\u200c", " ")
    if letters in "·=-":
        return " "
    script = script_of(character)
    return (
        "".join(map(base_letters, letters))
        if script and script.international
        else letters.strip("'")
    )


def _as_jamo(character: str) -> str:
    return unicodedata.normalize("NFD", character) if "가" <= character <= "힣" else character


_JAMO = CharacterMap(_as_jamo)
_LOOSE = CharacterMap(_loose_character)
_LISTED = CharacterMap(_listed_character)
_OUTLINE = CharacterMap(_outline_character)
_PLAIN = CharacterMap(_plain_character)
_FOLDED = CharacterMap(_folded_character)
_STANDARD = CharacterMap(_standard_character)


def plain(text: str) -> str:
    """Remove the differences that come from typing and saving. Case and spelling stay."""
    return " ".join(compose(_PLAIN.of(text)).split())


def _letters(text: str) -> str:
    if text.isascii():
        return text
    return _JAMO.of(compose(text.replace("i\u0307", "i")))


def fold(text: str) -> str:
    """Plain text as the letters that a model reads: no case, one form of each, Hangul as jamo."""
    return _letters(_FOLDED.of(text))


def join_compounds(text: str) -> str:
    """`text` with no space inside a word that may be written with one, such as عبد الله."""
    if " " in text and not text.isascii():
        for script in _WITH_COMPOUNDS:
            text = script.joined_compounds(text)
    return text


def source_form(text: str) -> str:
    """Any text as the letters that a model reads. Two names are the same if this is."""
    return fold(join_compounds(plain(text)))


def bare_form(text: str) -> str:
    """Plain text in lower case. Unlike `source_form`, it keeps ß and ی."""
    return _letters(_STANDARD.of(plain(text).lower()))


def standard_form(text: str) -> str:
    """`text` with one form of each letter that has regional forms."""
    return _STANDARD.of(text)


def loose_form(text: str) -> str:
    """Spellings with one loose form differ only in case, Latin accents and kinds of joint."""
    return _LOOSE.of(text)


def as_listed(text: str) -> str:
    """A spelling with all that its writer chose, less what typesetting and saving added."""
    return " ".join(compose(_LISTED.of(text)).split())


def target_form(text: str, dotted_i: bool = False) -> str:
    """A spelling as the letters that a model writes. With `dotted_i`, I is the capital of ı."""
    text = as_listed(text)
    return _letters((text.replace("I", "ı") if dotted_i else text).lower())


def count_key(text: str) -> str:
    """The form in which a word is counted: folded at least as far as wordfreq does any language."""
    if text.isascii() and text.isalpha():
        return text.lower()
    return _COUNTED_ALIKE.of(_letters(_STANDARD.of(plain(text).casefold())))


def outline(text: str) -> str:
    """The letters and digits of a name, with no accents or informal differences: a loose key."""
    if text.isascii() and text.isalpha():
        return text.lower()
    return _OUTLINE.of(unicodedata.normalize("NFKD", text))
