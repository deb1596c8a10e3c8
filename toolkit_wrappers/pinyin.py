"""Mandarin readings, from pypinyin."""

from functools import cache


@cache
def readings(character: str) -> tuple[str, ...]:
    """Every toneless reading of a character, pypinyin's default first; ü is written v."""
    from pypinyin import Style, pinyin

    found = pinyin(character, style=Style.NORMAL, heteronym=True, errors="ignore")
    return tuple(dict.fromkeys(r for r in found[0] if r.isascii())) if found else ()


def read_word(word: str) -> list[str]:
    """The toneless syllables of a native word, using pypinyin's dictionary of phrases."""
    from pypinyin import lazy_pinyin

    return list(lazy_pinyin(word, errors="ignore"))
