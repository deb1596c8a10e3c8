"""Persian, of Iran and Afghanistan."""

from collections.abc import Sequence

from onoma.languages.arabic import ArabicNaming
from onoma.languages.language import Corpora

_ORDINALS = (
    "اول دوم سوم چهارم پنجم ششم هفتم هشتم نهم دهم یازدهم دوازدهم سیزدهم چهاردهم پانزدهم شانزدهم "
    "هفدهم هجدهم نوزدهم بیستم"
).split()


class Persian(ArabicNaming):
    code = "fa"
    name = "Persian"
    # A low weight, or Persian names would get Urdu spellings.
    corpora = Corpora(read_only={"fa-folded": 1.0, "ur-folded": 0.2})
    prior_odds = -1.5
    # Some Persian is typed on Arabic keyboards, so ي and ك do not settle it.
    letter_odds = {
        **dict.fromkeys("پچژگ\u200c", 6.0),
        **dict.fromkeys("یک", 8.0),
        **dict.fromkeys("ةأإى", -8.0),
        "ي": -3.0,
        "ك": -1.5,
    }

    def numerals(self, value: int) -> Sequence[str]:
        if value == 1:
            return [_ORDINALS[0], "یکم"]
        return _ORDINALS[value - 1 : value]


LANGUAGE = Persian()
