"""The Revised Romanisation of Korean (Ministry of Culture and Tourism, Notice 2000-8)."""

import re
import unicodedata
from collections.abc import Sequence

from onoma.languages.schemes.scheme import Rules
from onoma.writing.hangul import LEADING, TRAILING, VOWELS

# In the order of the jamo.
_LEADING = "g,kk,n,d,tt,r,m,b,pp,s,ss,,j,jj,ch,k,t,p,h".split(",")
_VOWELS = "a ae ya yae eo e yeo ye o wa wae oe yo u wo we wi yu eu ui i".split()
_TRAILING = "k k k n n n t l k m l l l p l m p p t t ng t t k t p t".split()
# Before a vowel, a last consonant starts the next syllable.
_LINKED = "g kk ks n nj n d r lg lm lb ls lt lp r m b ps s ss ng j ch k t p ".split(" ")
JAMO = {
    **dict(zip(LEADING, _LEADING, strict=False)),
    **dict(zip(VOWELS[1:], _VOWELS, strict=False)),
    **dict(zip(TRAILING, _TRAILING, strict=False)),
}
_LETTERS = " ".join(f"{jamo}={latin}" for jamo, latin in JAMO.items())


def _ending_in(sound: str) -> str:
    return "[" + "".join(jamo for jamo in TRAILING if JAMO.get(jamo) == sound) + "]"


_SILENT, _N, _R, _M, _G, _D, _J, _H = "\u110b\u1102\u1105\u1106\u1100\u1103\u110c\u1112"
_LAST_D, _LAST_T, _LAST_H, _I = "\u11ae\u11c0\u11c2\u1175"
_NASAL = f"(?=[{_N}{_M}{_R}])"

# Chapter 3, section 4: a person's name takes no sound changes between its syllables.
BY_SYLLABLE = Rules((f"(?<={_ending_in('l')}){_R}", "l"), letters=_LETTERS, decomposed=True)
# Chapter 3, section 1: other words are written as they sound.
_BY_SOUND = Rules(
    (f"{_LAST_D}{_SILENT}(?={_I})", "j"),
    (f"(?:{_LAST_T}{_SILENT}|{_LAST_D}{_H})(?={_I})", "ch"),
    *((_LAST_H + plain, aspirated) for plain, aspirated in ((_G, "k"), (_D, "t"), (_J, "ch"))),
    *((jamo + _SILENT, latin) for jamo, latin in zip(TRAILING, _LINKED, strict=False)),
    (f"{_ending_in('l')}[{_N}{_R}]|{_ending_in('n')}{_R}", "ll"),
    (_ending_in("k") + _NASAL, "ng"),
    (_ending_in("t") + _NASAL, "n"),
    (_ending_in("p") + _NASAL, "m"),
    (f"(?:(?<=[gnm])|(?<=[{TRAILING}])){_R}", "n"),
    letters=_LETTERS,
    decomposed=True,
)
# Section 5: a hyphen, and no sound change, before a unit of government or a kind of road. 도 also
# means an island, which has none; 리 and 로 end as many plain names, such as 왕십리 and 종로.
_UNIT = re.compile(
    "(?<=..)(?:대로|길|시|군|구|읍|면|동)$|(?:(?<=[남북])|(?<=경기|강원|제주|충청|전라|경상|황해|평안|함경))도$"
)


def as_place(words: Sequence[str]) -> list[str]:
    """Place names, and any other words that are not a person's name."""
    composed = (unicodedata.normalize("NFC", word) for word in words)
    return _BY_SOUND([_UNIT.sub(r"-\g<0>", word) for word in composed])
