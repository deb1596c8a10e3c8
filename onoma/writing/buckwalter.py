"""Buckwalter's ASCII for Arabic."""

from onoma.base.errors import InputError
from onoma.writing.arabic import ARABIC
from onoma.writing.latin import LATIN
from onoma.writing.script import Script

BUCKWALTER_SCRIPT = LATIN
_IN_UNICODE_ORDER = {
    0x0621: "'|>&<}AbptvjHxd*rzs$SDTZEg",
    0x0640: "_fqklmnhwYyFNKaui~o",
    0x0670: "`{",
}
# Loan letters, the letters of the XML-safe variant, and the X of Zhao et al., Table 1.
_OTHERS = dict(zip("PJVGIOWX", "پچڤگإأؤش", strict=True))
_ARABIC = {
    symbol: chr(first + k)
    for first, symbols in _IN_UNICODE_ORDER.items()
    for k, symbol in enumerate(symbols)
} | _OTHERS
_TABLE = str.maketrans(_ARABIC)


def check_buckwalter(wanted: bool, source: Script) -> None:
    """Raise InputError if Buckwalter input is `wanted` for a model of another script."""
    if wanted and source is not ARABIC:
        raise InputError("Buckwalter input needs a model that reads Arabic")


def to_arabic(text: str) -> str:
    """Buckwalter text in Arabic letters. Other characters stay."""
    return text.translate(_TABLE)
