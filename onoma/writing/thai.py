"""The Thai script."""

from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, Script

_LEADING, _STACKED, _FOLLOWING, _TONES, _SILENCERS = "เแโใไ", "ัิีึืุู็ํ", "ะาำ", "่้๊๋", "์ฺ"
_AFTER_CONSONANT, _AFTER_LEADING, _AFTER_STACKED, _AFTER_TONE, _AFTER_AA = range(
    OWN_STATES, OWN_STATES + 5
)


class Thai(Script):
    unicode_prefixes = ("THAI",)
    code_pages = ((), ["cp874"])
    vowels = _LEADING + _STACKED + _FOLLOWING
    either = "อวย"
    soundless = _TONES + _SILENCERS
    spaced = False
    state_count = OWN_STATES + 5
    optional_rules = True

    def next_state(self, state: int, symbol: str) -> int:
        if "ก" <= symbol <= "ฮ":
            return _AFTER_CONSONANT
        if state == _AFTER_LEADING:
            return FORBIDDEN
        if symbol in _LEADING:
            return _AFTER_LEADING
        if symbol in _STACKED:
            return _AFTER_STACKED if state == _AFTER_CONSONANT else FORBIDDEN
        if symbol in _TONES + _SILENCERS:
            following = _AFTER_TONE if symbol in _TONES else COMPLETE
            return following if state in (_AFTER_CONSONANT, _AFTER_STACKED) else FORBIDDEN
        if symbol in _FOLLOWING:
            legal = state in (_AFTER_CONSONANT, _AFTER_TONE) or (state, symbol) == (_AFTER_AA, "ะ")
            return FORBIDDEN if not legal else _AFTER_AA if symbol == "า" else COMPLETE
        return super().next_state(state, symbol)

    def may_end(self, state: int) -> bool:
        return state != _AFTER_LEADING and super().may_end(state)


THAI = Thai()
