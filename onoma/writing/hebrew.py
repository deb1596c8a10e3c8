"""The Hebrew script."""

from onoma.writing.script import (
    COMPLETE,
    FORBIDDEN,
    OWN_STATES,
    WORD_BREAKS,
    Script,
)

_FINAL_FORMS = dict(zip("ךםןףץ", "כמנפצ", strict=True))
_AFTER_FINAL, _AFTER_MEDIAL = OWN_STATES, OWN_STATES + 1


class Hebrew(Script):
    unicode_prefixes = ("HEBREW",)
    has_pointing = True
    iso_code = "Hebr"
    code_pages = (["cp1255"],)
    vowels = "אע"
    either = "ויה"
    initial_markers = ("אל-",)
    state_count = OWN_STATES + 2
    optional_rules = True

    def as_initial(self, letters: str) -> str:
        return "".join(_FINAL_FORMS.get(letter, letter) for letter in letters)

    def next_state(self, state: int, symbol: str) -> int:
        following = super().next_state(state, symbol)
        if following == FORBIDDEN or symbol in WORD_BREAKS:
            return following
        if not symbol.isalpha():  # a point or a geresh belongs to the letter before it
            return state if state == _AFTER_FINAL else following
        if state == _AFTER_FINAL:
            return FORBIDDEN
        return (
            _AFTER_FINAL
            if symbol in _FINAL_FORMS
            else _AFTER_MEDIAL
            if symbol in "מנ"
            else COMPLETE
        )

    def may_end(self, state: int) -> bool:
        return state in (COMPLETE, _AFTER_FINAL)

    def is_pointing(self, mark: str) -> bool:
        return True


HEBREW = Hebrew()
