"""Urdu."""

from onoma.languages.arabic import ArabicNaming
from onoma.languages.language import Corpora
from onoma.languages.schemes.scheme import Scheme, published


class Urdu(ArabicNaming):
    code = "ur"
    name = "Urdu"
    example = "اَحْمَد خَان"
    corpora = Corpora(read_only=("ur-folded",), own_pairs=("unicef", "aksharantar"))
    prior_odds = -2.0
    signs = {
        "[ٹڈڑںےہھ]": 16.0,
        "[پچژگ]": 6.0,
        "[یک]": 8.0,
        "[ةأإى]": -8.0,
        "\u200c": -4.0,
        "ي": -3.0,
        "ك": -1.5,
    }
    schemes = {
        "bgn": Scheme("BGN/PCGN", 2007, published("bgnpcgn-urd-Arab-Latn-2007")),
        "un": Scheme("United Nations", 1972, published("un-urd-Arab-Latn-1972")),
    }


LANGUAGE = Urdu()
