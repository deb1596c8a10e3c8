"""Two words in Latin letters: spellings of one native name, nicknames and abbreviations."""

import re
from collections.abc import Sequence
from os.path import commonprefix

from onoma.matching.comparing import Bond, SameScript
from onoma.matching.reading.native_forms import open_forms, share_a_form
from onoma.toolkit_wrappers.english_nicknames import related_names
from onoma.writing.latin import LATIN

_SHORTEST_ABBREVIATION = 3
_SHORTEST_STEM = 5
_LONGEST_ENDING = 4
_LONGEST_SYLLABLE = 5
_LOG_CHANCE_OF_NICKNAME = -5.0  # for finding candidates only


class PersonalWords(SameScript):
    """`origins` are the languages of few syllables that both whole names could be in."""

    def __init__(self, origins: Sequence[str] = ()) -> None:
        super().__init__(LATIN)
        self._origins = origins

    def bond(self, query: str, known: str) -> Bond:
        if self._origins and share_a_form(query, known, self._origins):
            return Bond.SAME_NATIVE
        # A name of long words may fit the syllables of Japanese by chance: Benjamin Netanyahu.
        is_open = not self._origins or len(query) > _LONGEST_SYLLABLE
        if is_open and not open_forms(query).isdisjoint(open_forms(known)):
            return Bond.LIKE_NATIVE
        if known in related_names().get(query, ()):
            return Bond.NICKNAME
        return Bond.OTHER_NATIVE if self._origins else Bond.NONE

    def spellings(self, queries: Sequence[str], decode: bool) -> list[dict[str, float]]:
        related = (sorted(related_names().get(query, ())) for query in queries)
        return [dict.fromkeys(names, _LOG_CHANCE_OF_NICKNAME) for names in related]


def is_short_form(short: str, long: str) -> bool:
    """Whether `short` is the start of `long` (Invest), its consonants (Trdg), or its stem."""
    if len(short) < _SHORTEST_ABBREVIATION or short[0] != long[0]:
        return False
    if not re.search("[aeiou]", short[1:]):
        letters = iter(long)
        return len(long) > len(short) + 1 and all(letter in letters for letter in short)
    shared = len(commonprefix([short, long]))
    if shared == len(short):
        return shared >= _SHORTEST_STEM or long == short + "s"
    return shared > _SHORTEST_STEM and len(long) - shared <= _LONGEST_ENDING


class CommercialWords(SameScript):
    """The words of organisations' names."""

    def __init__(self) -> None:
        super().__init__(LATIN)

    def bond(self, query: str, known: str) -> Bond:
        if not open_forms(query).isdisjoint(open_forms(known)):
            return Bond.LIKE_NATIVE
        if is_short_form(*sorted([query, known], key=len)):
            return Bond.SHORT_FORM
        return Bond.NONE
