"""Korean Hangul. A model reads and writes it as jamo."""

import unicodedata
from collections.abc import Sequence

from onoma.writing.characters import span
from onoma.writing.script import COMPLETE, FORBIDDEN, OWN_STATES, Script

_LEADING = span(0x1100, 0x115F)
_VOWELS = span(0x1160, 0x11A7)
_TRAILING = span(0x11A8, 0x11FF)
_AFTER_LEADING, _AFTER_VOWEL = OWN_STATES, OWN_STATES + 1

# The Revised Romanisation, in the order of the jamo.
_ROMANISED = {
    **dict(zip(_LEADING, "g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h".split(","), strict=False)),
    **dict(
        zip(
            _VOWELS[1:],
            "a ae ya yae eo e yeo ye o wa wae oe yo u wo we wi yu eu ui i".split(),
            strict=False,
        )
    ),
    **dict(
        zip(
            _TRAILING,
            "k k k n n n t l k m l l l p l m p p t t ng t t k t p t".split(),
            strict=False,
        )
    ),
}


# What the romanisations in use write for the same sounds.
_ALIKE = "ch=j sh=s k=g t=d p=b r=l oo=u ee=i eo=u ou=u eu=u w=u y=i ŏ=u ŭ=u".split()


def _roughly(latin: str) -> str:
    for rule in _ALIKE:
        latin = latin.replace(*rule.partition("=")[::2])
    return latin


class Hangul(Script):
    unicode_prefixes = ("HANGUL",)
    language = "ko"
    code_pages = (["cp949"],)
    vowels = _VOWELS
    soundless = "\u110b"
    spaced = False
    state_count = OWN_STATES + 2
    keeps_initials = True
    titles = {" 씨": "Mr.", " 여사": "Mrs.", " 박사": "Dr.", " 교수": "Prof."}
    titles_follow = True
    place_endings = ("특별시", "광역시", " 시", " 군")
    given_name_joint = "-"
    free_romanisation = True
    surnames = ("남궁", "황보", "제갈", "선우", "독고", "사공", "서문")  # lists teach the others

    def numerals(self, value: int, language: str | None) -> Sequence[str]:
        return [f"{value}세"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        jamo = unicodedata.normalize("NFD", letter)
        return ["".join(_ROMANISED[j] for j in jamo)] if _ROMANISED.keys() >= set(jamo) else []

    def romanisation_fit(self, letter: str, latin: str, as_surname: bool = False) -> float:
        from rapidfuzz.distance import Indel

        standard = "".join(form for syllable in letter for form in self.romanisations(syllable))
        return Indel.normalized_similarity(_roughly(standard), _roughly(latin))

    def next_state(self, state: int, symbol: str) -> int:
        if state == _AFTER_LEADING or symbol in _VOWELS:
            return _AFTER_VOWEL if state == _AFTER_LEADING and symbol in _VOWELS else FORBIDDEN
        if symbol in _TRAILING:
            return COMPLETE if state == _AFTER_VOWEL else FORBIDDEN
        return _AFTER_LEADING if symbol in _LEADING else super().next_state(state, symbol)

    def may_end(self, state: int) -> bool:
        return state in (COMPLETE, _AFTER_VOWEL)


HANGUL = Hangul()
