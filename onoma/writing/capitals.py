"""Carrying a word's capitals over to its romanisation, which was made in lower case."""

from collections.abc import Callable, Sequence


def _upper_from(text: str, start: int) -> str:
    """`text` with its first letter from `start` on as a capital."""
    for at in range(start, len(text)):
        if text[at].islower():
            return text[:at] + text[at].upper() + text[at + 1 :]
    return text


def with_capitals_of(typed: str, latin: str, convert: Callable[[Sequence[str]], list[str]]) -> str:
    """ЩЕРБАК gives SHCHERBAK, and Щербак Shcherbak. `convert` finds where an inner capital goes."""
    if typed.isupper() and len(typed) > 1:
        return latin.upper()
    if typed[1:].islower() or len(typed) == 1:
        return _upper_from(latin, 0) if typed[0].isupper() else latin
    starts = [typed[:at].lower() for at, letter in enumerate(typed) if letter.isupper()]
    for start in convert(starts):
        latin = _upper_from(latin, len(start))
    return latin
