"""Hebrew."""

from collections.abc import Sequence

from onoma.languages.language import Language, Prefix, stacked
from onoma.languages.schemes.hebrew import academy
from onoma.languages.schemes.scheme import Scheme
from onoma.writing.hebrew import HEBREW

_ORDINALS = "הראשון השני השלישי הרביעי החמישי השישי השביעי השמיני התשיעי העשירי".split()
_FEMININE = "הראשונה השנייה השלישית הרביעית".split()


class Hebrew(Language):
    code = "he"
    name = "Hebrew"
    script = HEBREW
    example = "יִצְחָק רַבִּין"
    leading_legal_forms = ("Co.",)
    schemes = {
        "bgn": Scheme("BGN/PCGN, which adopts the Academy's rules", 2018, academy),
        "un": Scheme("United Nations, which adopts the Academy's rules", 2007, academy),
    }
    prefixes = stacked(
        [Prefix("ו", "and", 0.06), Prefix("ש", "that", 0.005)],
        [Prefix("ב", "in", 0.05), Prefix("ל", "to", 0.03), Prefix("מ", "from", 0.01)],
    )

    def numerals(self, value: int) -> Sequence[str]:
        if value > len(_ORDINALS):
            return [f"ה-{value}"]
        return [_ORDINALS[value - 1], *_FEMININE[value - 1 : value]]


LANGUAGE = Hebrew()
