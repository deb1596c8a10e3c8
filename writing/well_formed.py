"""Which symbol sequences are words of a script, as an automaton for the search."""

import unicodedata

import numpy as np

from onoma.base.sequences import Ints
from onoma.writing.alphabet import Alphabet
from onoma.writing.registry import LEADING_JAMO, TRAILING_JAMO, VOWEL_JAMO

_START, _COMPLETE, _AFTER_LEADING_JAMO, _AFTER_VOWEL_JAMO = range(4)
_FORBIDDEN = -1


def _next_state(state: int, symbol: str, never_first: str) -> int:
    if state == _AFTER_LEADING_JAMO or symbol in VOWEL_JAMO:
        opens_syllable = state == _AFTER_LEADING_JAMO and symbol in VOWEL_JAMO
        return _AFTER_VOWEL_JAMO if opens_syllable else _FORBIDDEN
    if symbol in TRAILING_JAMO:
        return _COMPLETE if state == _AFTER_VOWEL_JAMO else _FORBIDDEN
    if symbol in LEADING_JAMO:
        return _AFTER_LEADING_JAMO
    if symbol in " -·":
        return _FORBIDDEN if state == _START else _START
    if state == _START and (symbol in never_first or unicodedata.category(symbol)[0] == "M"):
        return _FORBIDDEN
    return _COMPLETE


def word_automaton(alphabet: Alphabet) -> Ints:
    """The next state for [state, symbol], or -1. A last column is 0 where a word may end."""
    never_first = alphabet.script.never_first
    return np.array(
        [
            [_next_state(state, symbol, never_first) for symbol in alphabet.symbols]
            + [0 if state in (_COMPLETE, _AFTER_VOWEL_JAMO) else _FORBIDDEN]
            for state in range(4)
        ],
        np.int32,
    )
