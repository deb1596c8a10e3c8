"""Devanagari, Bengali and Tamil, which Unicode lays out alike."""

from onoma.writing.characters import span
from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, Script

_AFTER_CONSONANT, _AFTER_NUKTA, _AFTER_VOWEL, _AFTER_VIRAMA = range(OWN_STATES, OWN_STATES + 4)


class Indic(Script):
    """`first` is the first code point of the script's block."""

    state_count = OWN_STATES + 4
    optional_rules = True

    def __init__(self, name: str, first: int) -> None:
        super().__init__(name)
        self.unicode_prefixes = (name.upper(),)
        self._nasals = span(first + 0x01, first + 0x03)
        self._full_vowels = span(first + 0x04, first + 0x14)
        self._consonants = span(first + 0x15, first + 0x39)
        self._signs = span(first + 0x3E, first + 0x4C)
        self._nukta = chr(first + 0x3C)
        self._virama = chr(first + 0x4D)
        self.vowels = self._full_vowels + self._signs
        self.soundless = self._nukta + self._virama

    def next_state(self, state: int, symbol: str) -> int:
        bare = state in (_AFTER_CONSONANT, _AFTER_NUKTA)
        if symbol in self._consonants:
            return _AFTER_CONSONANT
        if symbol in self._full_vowels:
            return FORBIDDEN if state == _AFTER_VIRAMA else _AFTER_VOWEL
        if symbol == self._nukta:
            return _AFTER_NUKTA if state == _AFTER_CONSONANT else FORBIDDEN
        if symbol == self._virama:
            return _AFTER_VIRAMA if bare else FORBIDDEN
        if symbol in self._signs:
            return _AFTER_VOWEL if bare else FORBIDDEN
        if symbol in self._nasals:
            return COMPLETE if bare or state == _AFTER_VOWEL else FORBIDDEN
        return super().next_state(state, symbol)


class Bengali(Indic):
    def next_state(self, state: int, symbol: str) -> int:
        if symbol == "অ":  # অ্যা writes the a of "Adam", so this vowel takes a virama
            return _AFTER_CONSONANT
        return super().next_state(state, symbol)


class Tamil(Indic):
    def next_state(self, state: int, symbol: str) -> int:
        if symbol == "ஃ":  # it stands before ப to write f
            return COMPLETE
        return super().next_state(state, symbol)


DEVANAGARI = Indic("Devanagari", 0x900)
BENGALI = Bengali("Bengali", 0x980)
TAMIL = Tamil("Tamil", 0xB80)
