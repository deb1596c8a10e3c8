"""Mandarin readings, from pypinyin."""

from collections import Counter
from functools import cache


@cache
def readings(character: str) -> tuple[str, ...]:
    """Every toneless reading of a character, pypinyin's default first; ü is written v."""
    from pypinyin import Style, pinyin

    found = pinyin(character, style=Style.NORMAL, heteronym=True, errors="ignore")
    return tuple(dict.fromkeys(r for r in found[0] if r.isascii())) if found else ()


@cache
def _uses_in_phrases() -> Counter[tuple[str, str]]:
    from pypinyin.contrib.tone_convert import to_normal
    from pypinyin.phrases_dict import phrases_dict

    toneless = cache(to_normal)
    return Counter(
        (character, toneless(choices[0]))
        for phrase, syllables in phrases_dict.items()
        for character, choices in zip(phrase, syllables, strict=False)
    )


def reading_uses(character: str) -> dict[str, int]:
    """How many words have each reading. The archaic ones, which none has, are left out."""
    uses = {reading: _uses_in_phrases()[character, reading] for reading in readings(character)}
    return {reading: n for k, (reading, n) in enumerate(uses.items()) if n or not k}


def read_word(word: str) -> list[str]:
    """The toneless syllables of a native word, using pypinyin's dictionary of phrases."""
    from pypinyin import lazy_pinyin

    return list(lazy_pinyin(word, errors="ignore"))
