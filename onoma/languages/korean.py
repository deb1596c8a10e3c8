"""Korean."""

import unicodedata
from collections.abc import Sequence

from onoma.languages.language import SyllabicLanguage
from onoma.writing.hangul import HANGUL, LEADING, TRAILING, VOWELS

# The Revised Romanisation, in the order of the jamo.
_LEADING = "g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h".split(",")
_VOWELS = "a ae ya yae eo e yeo ye o wa wae oe yo u wo we wi yu eu ui i".split()
_TRAILING = "k k k n n n t l k m l l l p l m p p t t ng t t k t p t".split()
_REVISED = {
    **dict(zip(LEADING, _LEADING, strict=False)),
    **dict(zip(VOWELS[1:], _VOWELS, strict=False)),
    **dict(zip(TRAILING, _TRAILING, strict=False)),
}
# What the romanisations in use write for the same sounds.
_ALIKE = "ch=j sh=s k=g t=d p=b r=l oo=u ee=i eo=u ou=u eu=u w=u y=i ŏ=u ŭ=u".split()


def _roughly(latin: str) -> str:
    for rule in _ALIKE:
        written, sound = rule.split("=")
        latin = latin.replace(written, sound)
    return latin


class Korean(SyllabicLanguage):
    code = "ko"
    name = "Korean"
    script = HANGUL
    keeps_initials = True
    titles_follow = True
    given_name_joint = "-"
    free_romanisation = True

    def numerals(self, value: int) -> Sequence[str]:
        return [f"{value}세"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        jamo = unicodedata.normalize("NFD", letter)
        if not _REVISED.keys() >= set(jamo):
            return []
        return ["".join(_REVISED[one] for one in jamo)]

    def romanisation_fit(self, letter: str, latin: str, as_surname: bool = False) -> float:
        from rapidfuzz.distance import Indel

        standard = "".join(form for syllable in letter for form in self.romanisations(syllable))
        return Indel.normalized_similarity(_roughly(standard), _roughly(latin))


LANGUAGE = Korean()
