"""Devanagari, Bengali and Tamil in Latin letters. Unicode lays the three out alike."""

import re
import unicodedata
from collections.abc import Sequence

from onoma.languages.schemes.scheme import Converter, Rules, chained

_DEVANAGARI = 0x900
_BLOCK = 0x80
_CONSONANTS = dict(
    zip(
        "कखगघङचछजझञटठडढणतथदधनऩपफबभमयरऱलळऴवशषसह",
        (
            "k kh g gh ṅ c ch j jh ñ ṭ ṭh ḍ ḍh ṇ t th d dh n ṉ p ph b bh m y r ṟ l ḷ ḻ v ś ṣ s h"
        ).split(),
        strict=True,
    )
)
_WITH_NUKTA = dict(zip("कखगजडढफय", "q k͟h ġ z ṛ ṛh f ẏ".split(), strict=True))
_VOWEL_SOUNDS = "ā i ī u ū r̥ ê e ē ai ô o ō au".split()
_VOWELS = {"अ": "a", **dict(zip("आइईउऊऋऍऎएऐऑऒओऔ", _VOWEL_SOUNDS, strict=True))}
_SIGNS = {"्": "", **dict(zip("ािीुूृॅॆेैॉॊोौ", _VOWEL_SOUNDS, strict=True))}
_OTHERS = {"ं": "ṁ", "ँ": "m̐", "ः": "ḥ", "ऽ": "’", "ॎ": "t"}  # the last is Bengali's ৎ
_SYLLABLE = re.compile(f"([{''.join(_CONSONANTS)}])(़?)([{''.join(_SIGNS)}]?)|.")


def _as_devanagari(letter: str) -> str:
    if _DEVANAGARI <= ord(letter) < 0xC00:
        return chr(_DEVANAGARI + ord(letter) % _BLOCK)
    return letter.strip("\u200c\u200d")


def _syllable(match: re.Match[str]) -> str:
    consonant, nukta, sign = match.groups()
    if not consonant:
        return _VOWELS.get(match[0]) or _OTHERS.get(match[0]) or match[0]
    sound = _WITH_NUKTA.get(consonant) if nukta else None
    return (sound or _CONSONANTS[consonant]) + _SIGNS.get(sign, "a")


def iso_15919(words: Sequence[str]) -> list[str]:
    """ISO 15919:2001, with the long e and o marked and every inherent a written."""
    composed = (unicodedata.normalize("NFC", word) for word in words)
    return [_SYLLABLE.sub(_syllable, "".join(map(_as_devanagari, word))) for word in composed]


_VOWEL = "(?:ai|au|[aāiīuūeēoōêô])"
_CONSONANT = "(?:[kgcjṭḍtdpbṛ]h?|[ṅñṇnmyrlvśṣshzfqẏ])"
# The inherent a is not said at a word's end, nor between two open syllables.
_AS_SAID = Rules(
    (f"({_VOWEL}ṁ?{_CONSONANT}|[ṅñṇn][gcjṭḍtd]h?|ṣṭ|kṣ|r[ṣśst])a$", r"\1"),
    (f"({_VOWEL}{_CONSONANT})a(?={_CONSONANT}{_VOWEL})", r"\1"),
)
_PLAIN = Rules(
    ("ch", "CH"),
    ("c", "ch"),
    ("CH", "chh"),
    ("r̥", "ri"),
    ("k͟h", "kh"),
    ("(?:ṁ|m̐)(?=[pbm])", "m"),
    ("m̐", "n"),
    ("jñ", "gy"),
    letters="ā=a ī=i ū=u ē=e ō=o ê=e ô=o ṅ=n ñ=n ṭ=t ḍ=d ṇ=n ṉ=n ṟ=r ḷ=l ḻ=zh ś=sh ṣ=sh ṁ=n ḥ=h "
    "ġ=gh ṛ=r ẏ=y ’=",
)


def as_people_write(*patterns: tuple[str, str], drops_vowels: bool = True) -> Converter:
    """With no marks, after a language's own `patterns` over ISO 15919."""
    steps: list[Converter] = [iso_15919, _AS_SAID] if drops_vowels else [iso_15919]
    return chained(*steps, Rules(*patterns), _PLAIN)
