"""Korean Hangul. A model reads and writes it as jamo."""

from onoma.writing.characters import span
from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, Script

LEADING = span(0x1100, 0x115F)
VOWELS = span(0x1160, 0x11A7)
TRAILING = span(0x11A8, 0x11FF)
_AFTER_LEADING, _AFTER_VOWEL = OWN_STATES, OWN_STATES + 1


class Hangul(Script):
    unicode_prefixes = ("HANGUL",)
    code_pages = (["cp949"],)
    vowels = VOWELS
    soundless = "\u110b"
    spaced = False
    state_count = OWN_STATES + 2

    def next_state(self, state: int, symbol: str) -> int:
        if state == _AFTER_LEADING or symbol in VOWELS:
            return _AFTER_VOWEL if state == _AFTER_LEADING and symbol in VOWELS else FORBIDDEN
        if symbol in TRAILING:
            return COMPLETE if state == _AFTER_VOWEL else FORBIDDEN
        return _AFTER_LEADING if symbol in LEADING else super().next_state(state, symbol)

    def may_end(self, state: int) -> bool:
        return state in (COMPLETE, _AFTER_VOWEL)


HANGUL = Hangul()
