"""Simplified and traditional characters, from OpenCC.

Conversion goes a character at a time: names are not in OpenCC's phrase lists, and a phrase
that happens to match inside a name would change it.
"""

from functools import cache
from typing import Any

_COMMON_BIG5 = range(0xA440, 0xC67F)


@cache
def _converter(configuration: str) -> Any:
    import opencc

    return opencc.OpenCC(configuration)


@cache
def simplified(character: str) -> str:
    """The simplified form of one character."""
    # 乾 and 於 are simplified characters too; names keep them, and are not 干 and 于.
    if character.encode("gb2312", "ignore"):
        return character
    # A few characters take two steps, and normalising twice must change nothing.
    for _ in range(2):
        converted = str(_converter("t2s").convert(character))
        character = converted if len(converted) == 1 else character
        if character.encode("gb2312", "ignore"):
            break
    return character


@cache
def traditional(character: str) -> str:
    """The traditional form of one character, as a name uses it."""
    # 里, 范 and 托 are traditional characters too; names keep them, not 裡, 範 and 託.
    if int.from_bytes(character.encode("big5", "ignore")) in _COMMON_BIG5:
        return character
    converted = str(_converter("s2tw").convert(character))
    return converted if simplified(converted) == character else character


def to_traditional(text: str) -> str:
    """Simplified Chinese as traditional."""
    return "".join(map(traditional, text))


@cache
def japanese(character: str) -> str:
    """Today's Japanese form of a traditional character."""
    if not "\u3400" <= character <= "\u9fff":
        return character
    converted = str(_converter("t2jp").convert(character))
    return converted if len(converted) == 1 else character
