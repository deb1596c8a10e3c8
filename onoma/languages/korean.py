"""Korean."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace

from onoma.languages.language import SyllabicLanguage
from onoma.languages.schemes import hangul
from onoma.languages.schemes.scheme import Scheme, published
from onoma.writing.han import HAN
from onoma.writing.hangul import HANGUL

# What the romanisations in use write for the same sounds.
_ALIKE = "ch=j sh=s k=g t=d p=b r=l oo=u ee=i eo=u ou=u eu=u w=u y=i ŏ=u ŭ=u".split()
_PINYIN = re.compile("(?:[zcs]h|[b-df-hj-np-tw-z])[iu]?(?:[aeio]ng|[aeiu]n|[ae]i|ao|ou|[aeiu])")


def _roughly(latin: str) -> str:
    for rule in _ALIKE:
        written, sound = rule.split("=")
        latin = latin.replace(written, sound)
    return latin


_REVISED = Scheme(
    "Revised Romanisation", 2000, hangul.as_place, hangul.BY_SYLLABLE, hangul.BY_SYLLABLE
)
_MCCUNE = published("var-kor-Hang-Latn-mr-1939")
_ALA_LC = published("alalc-kor-Hang-Latn-1997")
_ISO = published("iso-kor-Hang-Latn-1996-method2")


class Korean(SyllabicLanguage):
    code = "ko"
    name = "Korean"
    script = HANGUL
    other_scripts = (HAN,)
    example = "한복남"
    schemes = {
        "passport": replace(_REVISED, for_people=True),
        "revised": _REVISED,
        "mccune": Scheme("McCune-Reischauer", 1939, _MCCUNE, _MCCUNE, _MCCUNE),
        "bgn": replace(_REVISED, authority="BGN/PCGN, which adopts the Revised", year=2011),
        "ala-lc": Scheme("ALA-LC", 1997, _ALA_LC, _ALA_LC, _ALA_LC),
        "iso": Scheme("ISO/TR 11941, method 2", 1996, _ISO, _ISO, _ISO),
    }
    keeps_initials = True
    titles_follow = True
    runs_words_together = True
    given_name_joint = "-"
    free_romanisation = True

    def may_write(self, text: str) -> bool:
        # Nothing in a name's hanja tells it from Chinese, so only Hangul or the user says so.
        return any(map(HANGUL.owns, text))

    def numerals(self, value: int) -> Sequence[str]:
        return [f"{value}세"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        jamo = unicodedata.normalize("NFD", letter)
        if not hangul.JAMO.keys() >= set(jamo):
            return []
        return ["".join(hangul.JAMO[one] for one in jamo)]

    def rough_syllable(self, latin: str) -> str:
        latin = re.sub("ck|c(?!h)", "k", re.sub("(?<=[aeiouw])h", "", latin))
        return re.sub(r"(.)\1", r"\1", _roughly(latin))

    def is_foreign_form(self, letter: str, latin: str) -> bool:
        # 천 is Chen in the name of a Chinese, and Cheon or Chun in that of a Korean.
        if not _PINYIN.fullmatch(latin):
            return False
        own = map(self.rough_syllable, self.romanisations(letter))
        return self.rough_syllable(latin) not in own

    def place_name(self, word: str) -> str | None:
        # A road's address has a hyphen here, though older names, such as Toegyero, have none.
        return hangul.as_place([re.sub("(?<=.[^대])로$", "-로", word)])[0]

    def romanisation_fit(self, letter: str, latin: str, as_surname: bool = False) -> float:
        from rapidfuzz.distance import Indel

        standard = "".join(form for syllable in letter for form in self.romanisations(syllable))
        return Indel.normalized_similarity(_roughly(standard), _roughly(latin))


LANGUAGE = KOREAN = Korean()
