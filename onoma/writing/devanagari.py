"""Devanagari, for Hindi."""

from onoma.writing.characters import span
from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, Script

_CONSONANTS, _VOWELS, _SIGNS = span(0x915, 0x939), span(0x904, 0x914), span(0x93E, 0x94C)
_NASALS, _NUKTA, _VIRAMA = span(0x901, 0x903), "\u093c", "\u094d"
_AFTER_CONSONANT, _AFTER_NUKTA, _AFTER_VOWEL, _AFTER_VIRAMA = range(OWN_STATES, OWN_STATES + 4)


class Devanagari(Script):
    unicode_prefixes = ("DEVANAGARI",)
    vowels = _VOWELS + _SIGNS
    soundless = _NUKTA + _VIRAMA
    state_count = OWN_STATES + 4
    optional_rules = True

    def next_state(self, state: int, symbol: str) -> int:
        bare = state in (_AFTER_CONSONANT, _AFTER_NUKTA)
        if symbol in _CONSONANTS:
            return _AFTER_CONSONANT
        if symbol in _VOWELS:
            return FORBIDDEN if state == _AFTER_VIRAMA else _AFTER_VOWEL
        if symbol == _NUKTA:
            return _AFTER_NUKTA if state == _AFTER_CONSONANT else FORBIDDEN
        if symbol in _SIGNS + _VIRAMA:
            return FORBIDDEN if not bare else _AFTER_VIRAMA if symbol == _VIRAMA else _AFTER_VOWEL
        if symbol in _NASALS:
            return COMPLETE if bare or state == _AFTER_VOWEL else FORBIDDEN
        return super().next_state(state, symbol)


DEVANAGARI = Devanagari()
