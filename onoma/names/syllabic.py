"""The ways to read a name as a Chinese or Korean surname and given name."""

from collections.abc import Sequence
from typing import NamedTuple

from onoma.languages.language import Language, SyllabicLanguage
from onoma.names.parts import Name, is_words_only
from onoma.writing.characters import compose
from onoma.writing.normalise import standard_form

LONGEST_GIVEN = 2
_LONGEST_SURNAME = 2
_MOST_WORDS = 3
# Log odds, chosen on the Chinese and Korean dev names.
_SURNAME_LAST = -3.0
_SPACED = -1.0
_TWO_SURNAMES = -4.0


class FamilyAndGiven(NamedTuple):
    """`given` has the words of the given name: one in the native script, or one or two in Latin."""

    family: str
    given: Sequence[str]
    log_odds: float = 0.0
    second_family: str = ""  # a husband's surname may stand before a woman's own

    @property
    def families(self) -> list[str]:
        """One surname, or two."""
        return [self.family, self.second_family] if self.second_family else [self.family]


def short_words(name: Name) -> list[str]:
    """The words of a name that may be an own name, with the family name's side of a comma first."""
    sides = name.around_comma() or [name.parts]
    if name.dotted or not all(parts and is_words_only(parts) for parts in sides):
        return []
    words = [part.text for parts in sides for part in parts[::2]]
    return words if len(words) <= _MOST_WORDS else []


def is_surname(name: Name, language: Language) -> bool:
    """Whether its one word is a surname that the language lists."""
    return len(name.parts) == 1 and standard_form(name.parts[0].typed) in language.words.surnames


def native_cuts(words: Sequence[str]) -> list[FamilyAndGiven]:
    """Of normalised words in the language's own script."""
    words = list(map(compose, words))
    if len(words) == 2:
        found = [FamilyAndGiven(words[0], words[1:], _SPACED)]
    elif len(words) == 1:
        sizes = range(1, _LONGEST_SURNAME + 1)
        found = [FamilyAndGiven(words[0][:size], [words[0][size:]]) for size in sizes]
        if len(words[0]) == 2 + LONGEST_GIVEN:
            found.append(FamilyAndGiven(words[0][0], [words[0][2:]], _TWO_SURNAMES, words[0][1]))
    else:
        found = []
    return [cut for cut in found if 0 < len(cut.given[0]) <= LONGEST_GIVEN]


def likeliest_cut(word: str, language: SyllabicLanguage) -> FamilyAndGiven | None:
    """By the language's list of surnames alone, for a caller that has no model."""
    cuts = sorted(native_cuts([word]), key=lambda cut: -len(cut.family))
    for cut in cuts:
        if all(standard_form(family) in language.words.surnames for family in cut.families):
            return cut
    return None


def official_cut(
    words: Sequence[str], language: SyllabicLanguage, is_person: bool
) -> FamilyAndGiven | None:
    """The cut that a scheme writes; None for a name that is not a person's.

    Unless it is known to be one, it must start with a listed surname and have a full length, as
    too many places start with one: 부산, 黄河.
    """
    if len(words) != 1:
        cut = next(iter(native_cuts(words)), None)
        is_listed = cut and standard_form(cut.family) in language.words.surnames
        return cut if is_person or is_listed else None
    cut = likeliest_cut(words[0], language)
    if is_person:
        return cut or next(iter(native_cuts(words)), None)
    if language.place_name(words[0]) and len(words[0]) <= LONGEST_GIVEN:
        return None
    return cut


def latin_cuts(words: Sequence[str], may_be_last: bool = True) -> list[FamilyAndGiven]:
    """Of Latin words, with the family name first, and then last if it may be."""
    if len(words) < 2:
        return []
    first = FamilyAndGiven(words[0], words[1:])
    if not may_be_last:
        return [first]
    return [first, FamilyAndGiven(words[-1], words[:-1], _SURNAME_LAST)]
