"""Everything that belongs to one writing system, as data."""

import unicodedata
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import NamedTuple


def _span(first: int, last: int) -> str:
    return "".join(map(chr, range(first, last + 1)))


class Prefix(NamedTuple):
    """A word that running text attaches to a name, and a rough share of names that have it."""

    letters: str
    english: str
    share: float


def _prefixes(conjunctions: Sequence[Prefix], prepositions: Sequence[Prefix]) -> tuple[Prefix, ...]:
    both = (
        Prefix(a.letters + b.letters, f"{a.english} {b.english}", a.share * b.share)
        for a, b in product(conjunctions, prepositions)
    )
    return (*conjunctions, *prepositions, *both)


@dataclass(frozen=True, eq=False)
class Script:
    """A writing system. A letter that is in none of the tables is a consonant."""

    name: str
    unicode_prefixes: tuple[str, ...] = ()
    vowels: str = ""
    either: str = ""  # a vowel or a consonant by context: the paper's "noclass"
    soundless: str = ""
    initial_markers: tuple[str, ...] = ()
    final_markers: tuple[str, ...] = ()
    never_first: str = ""
    not_in_names: str = ""  # a pattern for letters that running text does not use in names
    spaced: bool = True  # whether running text has spaces between words
    separator: str = " "  # between the words of a name
    hyphen: str = "-"
    keeps_initials: bool = False  # Latin initials stay Latin, as in J·K·罗琳
    particles: frozenset[str] = frozenset()  # words that stay lower-case inside a name
    suffixes: frozenset[str] = frozenset()  # words after a name that are not spelt by sound
    prefixes: tuple[Prefix, ...] = ()
    article: tuple[str, str] | None = None  # an attached article, and its romanisation
    language: str | None = None  # wordfreq's list of ordinary words
    code_pages: tuple[str, ...] = ()


LEADING_JAMO = _span(0x1100, 0x115F)
VOWEL_JAMO = _span(0x1160, 0x11A7)
TRAILING_JAMO = _span(0x11A8, 0x11FF)

LATIN = Script(
    "Latin",
    ("LATIN",),
    vowels="aeiouæøœıə",
    either="yw",
    initial_markers=("al-", "el-", "al ", "el ", "ad-", "an-", "ar-", "as-", "ash-", "az-"),
    final_markers=("-ul", "-al", "-e"),
    particles=frozenset(
        ("al el bin bint ibn van von der den ter de del della di da do dos du la le y").split()
    ),
    suffixes=frozenset("jr sr ii iii iv vii viii ix xii xiii xiv xv xvi xvii xviii".split()),
    language="en",
    code_pages=("cp1252", "cp1250", "cp1254"),
)
ARABIC = Script(
    "Arabic",
    ("ARABIC",),
    vowels="اآأإىٱ",
    either="ويیعءئؤ",
    initial_markers=("وال", "بال", "ال"),
    final_markers=("ة",),
    prefixes=_prefixes(
        [Prefix("و", "and", 0.08), Prefix("ف", "so", 0.001)],
        [Prefix("ب", "by", 0.015), Prefix("ل", "to", 0.03), Prefix("ك", "like", 0.001)],
    ),
    article=("ال", "al-"),
    language="ar",
    code_pages=("cp1256",),
)
HEBREW = Script(
    "Hebrew",
    ("HEBREW",),
    vowels="אע",
    either="ויה",
    initial_markers=("אל-",),
    prefixes=_prefixes(
        [Prefix("ו", "and", 0.06), Prefix("ש", "that", 0.005)],
        [Prefix("ב", "in", 0.05), Prefix("ל", "to", 0.03), Prefix("מ", "from", 0.01)],
    ),
    language="he",
    code_pages=("cp1255",),
)
CYRILLIC = Script(
    "Cyrillic",
    ("CYRILLIC",),
    vowels="аеёиоуыэюяіїєәөү",
    either="йўј",
    soundless="ьъ",
    initial_markers=("аль-", "эль-"),
    never_first="ьъ",
    particles=frozenset("аль эль бин ибн ван фон дер де ди да дю ла ле".split()),
    language="ru",
    code_pages=("cp1251", "koi8-r"),
)
KANA = Script(
    "Kana",
    ("KATAKANA", "HIRAGANA"),
    vowels="アイウエオァィゥェォー",
    either="ヤユヨワャュョヮ",
    soundless="ッ",
    never_first="ァィゥェォッャュョヮヵヶーヽヾぁぃぅぇぉっゃゅょゎゕゖゝゞ",
    spaced=False,
    not_in_names="[ぁ-ゟ]",
    separator="・",
    hyphen="＝",
    keeps_initials=True,
    language="ja",
    code_pages=("cp932", "euc-jp"),
)
HANGUL = Script(
    "Hangul",
    ("HANGUL",),
    vowels=VOWEL_JAMO,
    soundless="\u110b",
    spaced=False,
    keeps_initials=True,
    language="ko",
    code_pages=("cp949",),
)
HAN = Script(
    "Han",
    ("CJK",),
    spaced=False,
    separator="·",
    keeps_initials=True,
    language="zh",
    code_pages=("gb18030", "cp950"),
)
GREEK = Script("Greek", ("GREEK",), vowels="αεηιουω", language="el", code_pages=("cp1253",))
SCRIPTS = (LATIN, ARABIC, HEBREW, CYRILLIC, KANA, HANGUL, HAN, GREEK)


@cache
def script_named(name: str) -> Script:
    """The script with tables of that name, or a default one."""
    return next((script for script in SCRIPTS if script.name == name), Script(name))


@cache
def script_of(character: str) -> Script | None:
    """The script of a letter or vowel sign; None for digits, punctuation and shared marks."""
    name = unicodedata.name(character, "")
    if unicodedata.category(character)[0] not in "LM" or not name:
        return None
    if name.startswith(("COMBINING", "MODIFIER", "VARIATION")):
        return None
    name = name.removeprefix("FULLWIDTH ").removeprefix("HALFWIDTH ")
    for script in SCRIPTS:
        if name.startswith(script.unicode_prefixes):
            return script
    return script_named(name.split()[0].title())


def main_script(texts: Iterable[str]) -> Script | None:
    """The script of most of the letters in `texts`."""
    letters: Counter[Script] = Counter()
    for character, count in Counter("".join(texts)).items():
        if script := script_of(character):
            letters[script] += count
    return letters.most_common(1)[0][0] if letters else None
