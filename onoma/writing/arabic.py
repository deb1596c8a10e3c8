"""The Arabic script, for Arabic, Persian and Urdu."""

import re
from collections.abc import Mapping, Sequence

from onoma.writing.script import ARTICLE, SERVANT, Prefix, Script, stacked

# What Persian and Urdu keyboards give for the plain letters.
_SAME_LETTER = {"ی": "ي", "ک": "ك", "ہ": "ه", "ھ": "ه", "ە": "ه", "ٱ": "ا"}
_HAMZA_AND_MADDA = "\u0653\u0654\u0655"
_SPACED_ABD = re.compile(r"(?<!\S)([وفبلك]{0,2}عبد) (?=ال)")

_ORDINALS = "الأول الثاني الثالث الرابع الخامس السادس السابع الثامن التاسع العاشر".split()
_PERSIAN_ORDINALS = (
    "اول دوم سوم چهارم پنجم ششم هفتم هشتم نهم دهم یازدهم دوازدهم سیزدهم چهاردهم پانزدهم شانزدهم "
    "هفدهم هجدهم نوزدهم بیستم"
).split()
_FEMININE_ENDINGS = ("ة", "ا", "ث", "ى")
# Log odds for Persian. Some Persian is typed on Arabic keyboards, so ي and ك do not settle it.
_PERSIAN_ODDS = {
    **dict.fromkeys("پچژگ\u200c", 6.0),
    **dict.fromkeys("یک", 8.0),
    **dict.fromkeys("ةأإى", -8.0),
    "ي": -3.0,
    "ك": -1.5,
}


def _arabic_ordinals(value: int) -> list[str]:
    """The masculine and the feminine."""
    tens, unit = divmod(value - 1, 10)
    if value == 20:
        return ["العشرون"] * 2
    first = "الحادي" if tens and not unit else _ORDINALS[unit]
    feminine = "الأولى" if value == 1 else first + "ة"
    return [first + ("", " عشر", " والعشرون")[tens], feminine + ("", " عشرة", " والعشرون")[tens]]


class Arabic(Script):
    unicode_prefixes = ("ARABIC",)
    language = "ar"
    code_pages = (["cp1256"],)
    vowels = "اآأإىٱ"
    either = "ويیعءئؤ"
    initial_markers = ("وال", "بال", "ال")
    final_markers = ("ة",)
    prefixes = stacked(
        [Prefix("و", "and", 0.08), Prefix("ف", "so", 0.001)],
        [Prefix("ب", "by", 0.015), Prefix("ل", "to", 0.03), Prefix("ك", "like", 0.001)],
    )
    article = ("ال", "al-")
    titles = {
        "السيد": "Mr.",
        "السيدة": "Mrs.",
        "الآنسة": "Miss",
        "الدكتور": "Dr.",
        "الدكتورة": "Dr.",
    }
    titles |= {"البروفيسور": "Prof.", "آقای": "Mr.", "خانم": "Mrs.", "دکتر": "Dr.", "سانت": "St."}
    honorifics = frozenset(
        "بن بنت ابن ال آل ولد شيخ الشيخ حاج الحاج حاجي ملا مولوي الملك الأمير".split()
    )
    bound_words = ("الدين", "الله", "زاده")
    informal = {"ى": "ي", "ة": "ه", "أ": "ا", "إ": "ا", "آ": "ا", "ۀ": "ه"}
    neighbours = {"ے": "ي", "ۓ": "ي", "ۀ": "ه", "ۃ": "ة", "چ": "تش", "ژ": "ج"}
    affixes = {ARTICLE: "ال", SERVANT: "عبد ال"}
    affix_pattern = r"(?P<servant>عبد ?ال)(?!ل[هة]\b)(?=\w{2})"
    fused_article = "ال"

    def language_odds(self, text: str) -> Mapping[str, float]:
        return {"ar": 0.0, "fa": sum(_PERSIAN_ODDS.get(letter, 0.0) for letter in set(text))}

    def numerals(self, value: int, language: str | None) -> Sequence[str]:
        persian = _PERSIAN_ORDINALS[value - 1 : value] + ["یکم"] * (value == 1)
        return persian if language == "fa" else _arabic_ordinals(value)

    def numeral_after(self, name: str, value: int, language: str | None) -> str | None:
        if language != "fa" and name.endswith(_FEMININE_ENDINGS):
            return " " + _arabic_ordinals(value)[1]
        return super().numeral_after(name, value, language)

    def is_pointing(self, mark: str) -> bool:
        return mark not in _HAMZA_AND_MADDA  # which are composed with their letter

    def folded(self, letter: str) -> str:
        return _SAME_LETTER.get(letter, letter)

    def joined_compounds(self, text: str) -> str:
        return _SPACED_ABD.sub(r"\1", text)


ARABIC = Arabic()
