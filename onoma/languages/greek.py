"""Greek."""

from collections.abc import Sequence

from onoma.languages.language import Language
from onoma.writing.greek import GREEK

_TENS = ["", "Ι", "Κ"]
_UNITS = ["", *"Α Β Γ Δ Ε ΣΤ Ζ Η Θ".split()]


class Greek(Language):
    code = "el"
    name = "Greek"
    script = GREEK
    elided = "Ο"

    def numerals(self, value: int) -> Sequence[str]:
        return [_TENS[value // 10] + _UNITS[value % 10] + "΄"]


LANGUAGE = Greek()
