"""Toneless pinyin syllables as initials and finals."""

import re
from functools import cache

_INITIAL = re.compile("(?:[zcs]h|[bpmfdtnlgkhjqxrzcsyw])(?=[aeiouv])|")
_FINAL = re.compile("([iuv](?=[aeiou]))?(.+?)(ng|n)?")


@cache
def initial_and_final(syllable: str) -> tuple[str, ...]:
    """("zh", "-ang"). A final starts with a hyphen, or with an apostrophe if it has no initial."""
    match = _INITIAL.match(syllable)
    initial = match[0] if match else ""
    return (initial, "-" + syllable[len(initial) :]) if initial else ("'" + syllable,)


@cache
def basic_symbols(syllable: str) -> tuple[str, ...]:
    """("x", "-i", "-a", "-ng"): a compound final is split into glide, vowel and nasal."""
    *initial, final = initial_and_final(syllable)
    match = _FINAL.fullmatch(final[1:])
    first, *rest = filter(None, match.groups()) if match else [""]
    return (*initial, final[0] + first, *("-" + part for part in rest))


def is_final(symbol: str) -> bool:
    """Whether a symbol from either function above is a final."""
    return symbol[0] in "-'"
