"""Arabic, and the grammar of Arabic names, which Persian and Urdu share."""

from collections.abc import Sequence

from onoma.languages.language import (
    ARTICLE,
    SERVANT,
    Corpora,
    Language,
    Prefix,
    stacked,
)
from onoma.languages.schemes.scheme import Scheme, published
from onoma.writing.arabic import ARABIC

_ORDINALS = "الأول الثاني الثالث الرابع الخامس السادس السابع الثامن التاسع العاشر".split()
_FEMININE_ENDINGS = ("ة", "ا", "ث", "ى")


class ArabicNaming(Language):
    """A language whose names have the article and the compounds of عبد."""

    script = ARABIC
    affixes = {ARTICLE: "ال", SERVANT: "عبد ال"}
    affix_pattern = r"(?P<servant>عبد ?ال)(?!ل[هة]\b)(?=\w{2})"
    fused_article = "ال"


class Arabic(ArabicNaming):
    code = "ar"
    name = "Arabic"
    example = "مُحَمَّد صَالِح"
    leading_legal_forms = ("Co.",)
    schemes = {
        "bgn": Scheme("BGN/PCGN", 1956, published("bgnpcgn-ara-Arab-Latn-1956")),
        "ala-lc": Scheme("ALA-LC", 1997, published("alalc-ara-Arab-Latn-1997")),
        "iso": Scheme("ISO 233-2", 1993, published("iso-ara-Arab-Latn-233-2-1993")),
        "un": Scheme("United Nations", 2017, published("un-ara-Arab-Latn-2017")),
    }
    corpora = Corpora(read_only=("ar-folded",), own_pairs=("unicef", "algeria"))
    prefixes = stacked(
        [Prefix("و", "and", 0.08), Prefix("ف", "so", 0.001)],
        [Prefix("ب", "by", 0.015), Prefix("ل", "to", 0.03), Prefix("ك", "like", 0.001)],
    )
    article = ("ال", "al-")

    def numerals(self, value: int) -> Sequence[str]:
        """The masculine and the feminine."""
        if value == 1:
            return [_ORDINALS[0], "الأولى"]
        if value <= 10:
            return [_ORDINALS[value - 1], _ORDINALS[value - 1] + "ة"]
        if value == 20:
            return ["العشرون", "العشرون"]
        unit = "الحادي" if value % 10 == 1 else _ORDINALS[value % 10 - 1]
        if value < 20:
            return [f"{unit} عشر", f"{unit}ة عشرة"]
        return [f"{unit} والعشرون", f"{unit}ة والعشرون"]

    def numeral_after(self, name: str, value: int) -> str | None:
        masculine, feminine = self.numerals(value)
        if name.endswith(_FEMININE_ENDINGS):
            return " " + feminine
        return " " + masculine


LANGUAGE = Arabic()
