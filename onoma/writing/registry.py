"""The scripts that have a module, and which script a text is in."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache

from onoma.writing.arabic import ARABIC
from onoma.writing.caucasian import ARMENIAN, GEORGIAN
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.greek import GREEK
from onoma.writing.han import HAN
from onoma.writing.hangul import HANGUL
from onoma.writing.hebrew import HEBREW
from onoma.writing.indic import BENGALI, DEVANAGARI, TAMIL
from onoma.writing.kana import KANA
from onoma.writing.latin import LATIN
from onoma.writing.script import Script
from onoma.writing.thai import THAI

SCRIPTS = (
    LATIN,
    ARABIC,
    HEBREW,
    CYRILLIC,
    KANA,
    HANGUL,
    HAN,
    GREEK,
    THAI,
    DEVANAGARI,
    BENGALI,
    TAMIL,
    GEORGIAN,
    ARMENIAN,
)


@cache
def script_named(name: str) -> Script:
    """The script with a module of that name, or a default one."""
    return next((script for script in SCRIPTS if script.name == name), Script(name))


@cache
def script_of(character: str) -> Script | None:
    """The script of a letter or vowel sign; None for digits, punctuation and shared marks."""
    name = unicodedata.name(character, "")
    if unicodedata.category(character)[0] not in "LM" or not name:
        return None
    if name.startswith(("COMBINING", "MODIFIER", "VARIATION")):
        return None
    name = name.removeprefix("FULLWIDTH ").removeprefix("HALFWIDTH ")
    for script in SCRIPTS:
        if name.startswith(script.unicode_prefixes):
            return script
    return script_named(name.split()[0].title())


def main_script(texts: Iterable[str]) -> Script | None:
    """The script of most of the letters in `texts`."""
    letters: Counter[Script] = Counter()
    for character, count in Counter("".join(texts)).items():
        if script := script_of(character):
            letters[script] += count
    return letters.most_common(1)[0][0] if letters else None
