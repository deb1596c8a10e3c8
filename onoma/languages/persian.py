"""Persian, of Iran and Afghanistan."""

from collections.abc import Sequence

from onoma.languages.arabic import ArabicNaming
from onoma.languages.language import Corpora
from onoma.languages.schemes.scheme import Scheme, published

_ORDINALS = (
    "اول دوم سوم چهارم پنجم ششم هفتم هشتم نهم دهم یازدهم دوازدهم سیزدهم چهاردهم پانزدهم شانزدهم "
    "هفدهم هجدهم نوزدهم بیستم"
).split()

_BGN = published("bgnpcgn-per-Arab-Latn-1958")


class Persian(ArabicNaming):
    code = "fa"
    name = "Persian"
    example = "پَروِیز کَرِیمِی"
    leading_legal_forms = ("Co.",)
    schemes = {
        "bgn": Scheme("BGN/PCGN", 1958, _BGN),
        "ala-lc": Scheme("ALA-LC", 1997, published("alalc-fas-Arab-Latn-1997")),
        "iso": Scheme("ISO 233-3", 1999, published("iso-prs-Arab-Latn-233-3-1999")),
        "un": Scheme("United Nations, as BGN/PCGN 1958", 1967, _BGN),
    }
    corpora = Corpora(read_only=("fa-folded",), own_pairs=("unicef",))
    prior_odds = -1.5
    # Some Persian is typed on Arabic keyboards, so ي and ك do not settle it.
    signs = {"[پچژگ\u200c]": 6.0, "[یک]": 8.0, "[ةأإى]": -8.0, "ي": -3.0, "ك": -1.5}

    def numerals(self, value: int) -> Sequence[str]:
        if value == 1:
            return [_ORDINALS[0], "یکم"]
        return _ORDINALS[value - 1 : value]


LANGUAGE = Persian()
