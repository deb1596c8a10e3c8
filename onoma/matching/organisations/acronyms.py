"""Acronyms, and the words that they stand for."""

from collections.abc import Iterator

from onoma.matching.reading.parts import NamePart, Parts, Role
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.normalise import outline

_SHORTEST, _LONGEST = 2, 8


def _latin(letters: str) -> str:
    return "".join(ascii_form(letter).lower()[:1] for letter in letters)


def as_acronym(part: NamePart) -> str:
    """Its Latin letters, if it is in capitals or spells them out; else blank."""
    letters = ""
    if part.role is Role.WORD and part.typed.isupper():
        letters = _latin(part.forms[-1])
    if part.spelt_out:
        letters = part.meaning
    return letters if _SHORTEST <= len(letters) <= _LONGEST else ""


def _initial(part: NamePart) -> str:
    return _latin(outline(part.typed or part.forms[-1])[:1])


def _end_of_run(letters: str, parts: Parts, at: int) -> int | None:
    """Where the words from `at` end that have these initials. A small word may be passed over."""
    if not letters:
        return at
    if at == len(parts):
        return None
    if _initial(parts[at]) == letters[0]:
        if end := _end_of_run(letters[1:], parts, at + 1):
            return end
    if parts[at].role is Role.PARTICLE:
        return _end_of_run(letters, parts, at + 1)
    return None


def runs_for(letters: str, parts: Parts) -> Iterator[tuple[int, int]]:
    """The start and the end of each run of words that an acronym may stand for."""
    for first, part in enumerate(parts):
        if part.role is Role.WORD and (end := _end_of_run(letters, parts, first)):
            yield first, end


def acronyms_of(parts: Parts) -> set[str]:
    """The likely ones of a whole name, with its legal form and without."""
    bare = "".join(_initial(part) for part in parts if part.role is Role.WORD)
    legal = "".join(_initial(part) for part in parts if part.role is Role.LEGAL_FORM)
    full = "".join(_initial(part) for part in parts if part.role is not Role.LEGAL_FORM)
    if len(bare) < _SHORTEST:
        return set()
    return {letters for letters in (bare, bare + legal, full) if 2 < len(letters) <= _LONGEST}
