"""Hepburn and Kunrei romanisation of kana."""

from collections.abc import Sequence

from onoma.languages.schemes.scheme import Rules, chained
from onoma.writing.normalise import fold

_ROWS = {
    "": "アイウエオ",
    "k": "カキクケコ",
    "g": "ガギグゲゴ",
    "s": "サシスセソ",
    "z": "ザジズゼゾ",
    "t": "タチツテト",
    "d": "ダヂヅデド",
    "n": "ナニヌネノ",
    "h": "ハヒフヘホ",
    "b": "バビブベボ",
    "p": "パピプペポ",
    "m": "マミムメモ",
    "r": "ラリルレロ",
}
# A capital marks a small kana, the doubling ッ and the syllabic ン, for the rules that follow.
_SYLLABLES = {
    **{
        kana: consonant + vowel
        for consonant, row in _ROWS.items()
        for kana, vowel in zip(row, "aiueo", strict=True)
    },
    **dict(
        zip("ヤユヨワヰヱヲヂヅヴヵヶ", "ya yu yo wa i e o zi zu vu ka ke".split(), strict=True)
    ),
    **dict(zip("ァィゥェォャュョヮッン", "A I U E O YA YU YO WA Q N".split(), strict=True)),
}
_TABLE = str.maketrans(_SYLLABLES)


def _syllables(words: Sequence[str]) -> list[str]:
    return [fold(word).translate(_TABLE) for word in words]


def _unmarked(words: Sequence[str]) -> list[str]:
    return [word.lower() for word in words]


_HEPBURN_CONSONANTS = Rules(
    ("si", "shi"),
    ("zi", "ji"),
    ("ti", "chi"),
    ("tu", "tsu"),
    ("(?<![sc])hu", "fu"),
    ("(sh|ch|j)iY?([AUEO])", r"\1\2"),
)
_SMALL_KANA = Rules(
    ("(?<=[a-z])[ieu](?=Y)", ""),
    ("(?<![b-df-hj-np-tv-z])u(?=[AIEO])", "w"),
    ("(?<=[kg])u(?=[AIEO])", "w"),
    ("(?<![b-df-hj-np-tv-z])i(?=E)", "y"),
    ("(?<=[b-df-hj-np-tv-z])[aiueo](?=[AIUEO]|WA)", ""),
    ("Qch", "tch"),
    ("Q([b-df-hj-np-tv-z])", r"\1\1"),
    ("Q", ""),
    ("N(?=[aiueoy])", "N'"),
)
# A u that starts the next element of a name is no long vowel: Ino-ue, Matsu-ura, Horino-uchi.
_LONG_U = "u(?!e|ra$|[ct]h?i$)"


def _long_vowels(marks: str) -> Rules:
    return Rules(
        (f"o(?:o|{_LONG_U})", "oー"),
        (f"u{_LONG_U}", "uー"),
        *((f"{vowel}ー+", mark) for vowel, mark in zip("aiueo", marks, strict=True)),
    )


_HEPBURN = chained(_syllables, _HEPBURN_CONSONANTS, _SMALL_KANA, _unmarked)
# Modified Hepburn, as in Kenkyusha's dictionary of 1954; BGN/PCGN and ALA-LC follow it.
HEPBURN = chained(_HEPBURN, _long_vowels("āīūēō"))
# Cabinet Notification 1 of 1954, table 1; ISO 3602 follows it.
KUNREI = chained(_syllables, _SMALL_KANA, _unmarked, _long_vowels("âîûêô"))
# The Ministry of Foreign Affairs' Hepburn table: m before b, m and p, no marks, and a final oo.
PASSPORT = chained(
    _HEPBURN, Rules(("n(?=[bmp])", "m"), ("'", ""), ("oo$", "oO")), _long_vowels("aiueo"), _unmarked
)
# What people write: no marks, or each kana as it is typed.
UNMARKED = chained(_HEPBURN, Rules(("'", "")), _long_vowels("aiueo"))
AS_TYPED = chained(_HEPBURN, Rules(("'", ""), ("([aiueo])ー", r"\1\1")))
