"""The Greek alphabet."""

import unicodedata

from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, START, WORD_BREAKS, Script

# A state is the syllables so far, or that the accent has come; and the kind of the last letter.
_MANY_SYLLABLES, _ACCENTED = 2, 3
_VOWEL, _CONSONANT, _SIGMA, _FINAL_SIGMA = _KINDS = range(4)


class Greek(Script):
    unicode_prefixes = ("GREEK",)
    has_capitals = True
    iso_code = "Grek"
    code_pages = (["cp1253"],)
    vowels = "αεηιουω"
    state_count = OWN_STATES + (_ACCENTED + 1) * len(_KINDS)
    optional_rules = True

    def next_state(self, state: int, symbol: str) -> int:
        if symbol in WORD_BREAKS or (state == START and not symbol.isalpha()):
            return super().next_state(state, symbol)
        if not symbol.isalpha():
            return START
        syllables, last = divmod(state - OWN_STATES, len(_KINDS)) if state > COMPLETE else (0, -1)
        marks = unicodedata.normalize("NFD", symbol)
        base = marks[0]
        kind = (
            _VOWEL
            if base in self.vowels
            else {"σ": _SIGMA, "ς": _FINAL_SIGMA}.get(base, _CONSONANT)
        )
        accent = "\u0301" in marks
        if last == _FINAL_SIGMA or (accent and syllables == _ACCENTED):
            return FORBIDDEN
        if accent:
            syllables = _ACCENTED
        elif kind == _VOWEL != last and syllables < _MANY_SYLLABLES:
            syllables += 1
        return OWN_STATES + syllables * len(_KINDS) + kind

    def may_end(self, state: int) -> bool:
        syllables, last = divmod(state - OWN_STATES, len(_KINDS))
        return state > COMPLETE and syllables != _MANY_SYLLABLES and last != _SIGMA

    def as_initial(self, letters: str) -> str:
        bare = unicodedata.normalize("NFD", letters).replace("\u0301", "").replace("ς", "σ")
        return unicodedata.normalize("NFC", bare)


GREEK = Greek()
