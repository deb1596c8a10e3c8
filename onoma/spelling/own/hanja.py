"""Korean names in Chinese characters, put into Hangul."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from functools import cached_property

from onoma.base.holders import holder
from onoma.spelling.own.own_names import GIVEN, SURNAME, OwnNames
from onoma.writing.characters import pattern
from onoma.writing.normalise import plain, standard_form

HANJA = "hanja"  # the name of the part
_WORD = "[\u3400-\u9fff\U00020000-\U0003ffff]+"
_LATER_READING = -1.5  # a log, for each place down a character's list of readings
_LONGEST_PERSON = 4
# Korean spelling, articles 10 to 12: a first ㄹ or ㄴ is silent before i or y, and ㄹ is else ㄴ.
_SILENT_START = re.compile("^[\u1102\u1105](?=[\u1163\u1164\u1167\u1168\u116d\u1172\u1175])")


def at_word_start(syllable: str) -> str:
    """리 is 이, and 로 is 노."""
    jamo = _SILENT_START.sub("\u110b", unicodedata.normalize("NFD", syllable))
    return unicodedata.normalize("NFC", re.sub("^\u1105", "\u1102", jamo))


@holder
class Hanja:
    """`readings` has each character's syllables, the usual one first."""

    characters: str
    readings: list[str]

    @classmethod
    def of(cls, listed: Mapping[str, Sequence[str]]) -> "Hanja":
        """A reading that the rule for a word's start gives is left to that rule."""
        readings = []
        for syllables in listed.values():
            derived = {at_word_start(one) for one in syllables if at_word_start(one) != one}
            readings.append("".join(one for one in syllables if one not in derived))
        return cls("".join(listed), readings)

    @cached_property
    def _readings(self) -> dict[str, str]:
        exact = dict(zip(self.characters, self.readings, strict=True))
        return {standard_form(character): some for character, some in exact.items()} | exact

    def _syllable(self, character: str, role: int, first: bool, own: OwnNames) -> str:
        readings = self._readings.get(character) or self._readings.get(standard_form(character), "")
        choices = [at_word_start(one) if first else one for one in readings]
        scores = [own.log_share(role, one) + _LATER_READING * k for k, one in enumerate(choices)]
        return choices[scores.index(max(scores))] if choices else character

    def _word(self, word: str, has_surname: bool, own: OwnNames) -> str:
        syllables = []
        for at, character in enumerate(word):
            role = SURNAME if has_surname and not at else GIVEN
            # A given name is a word of its own.
            first = not at or (has_surname and at == 1 and len(word) > 2)
            syllables.append(self._syllable(character, role, first, own))
        return "".join(syllables)

    def in_hangul(self, name: str, own: OwnNames) -> str:
        """Of a character's readings, the one that names use most in its place: 金 is 김 or 금."""

        def written(word: re.Match[str]) -> str:
            return self._word(word[0], not word.start() and len(word[0]) <= _LONGEST_PERSON, own)

        text, count = pattern(_WORD).subn(written, plain(name))
        return text if count else name
