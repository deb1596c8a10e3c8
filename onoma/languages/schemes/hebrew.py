"""The Academy of the Hebrew Language's simple rules of 2006, which the UN and BGN/PCGN adopted."""

import re
import unicodedata
from collections.abc import Sequence

_SHVA, _DAGESH, _SIN_DOT, _HOLAM, _GERESH = "\u05b0\u05bc\u05c2\u05b9'"
_PATAH = "\u05b7"
_VOWELS = dict(
    zip(
        "\u05b1\u05b2\u05b3\u05b4\u05b5\u05b6\u05b7\u05b8\u05b9\u05ba\u05bb\u05c7",
        "eaoieeaaoouo",
        strict=True,
    )
)
_CONSONANTS = dict(
    zip(
        "אבגדהוזחטיכךלמםנןסעפףצץקרשת",
        "' v g d h v z ẖ t y kh kh l m m n n s ' f f ts ts k r sh t".split(),
        strict=True,
    )
)
_HARD = {"ב": "b", "כ": "k", "ך": "k", "פ": "p", "ף": "p"}
_WITH_GERESH = {"ג": "j", "ז": "zh", "צ": "ch", "ץ": "ch"}
_LETTER = re.compile("([א-ת])([\u0591-\u05c7']*)|(.)")
_SOUNDED_SHVA = "ילמנר"  # at a word's start, a shva is heard after these, and before a guttural
_GUTTURALS = "אהע"


def _consonant(letter: str, marks: str) -> str:
    if _GERESH in marks and letter in _WITH_GERESH:
        return _WITH_GERESH[letter]
    if _DAGESH in marks and letter in _HARD:
        return _HARD[letter]
    return "s" if _SIN_DOT in marks else _CONSONANTS[letter]


def _word(word: str) -> str:
    letters = _LETTER.findall(unicodedata.normalize("NFD", word))
    written = ""
    for at, (letter, marks, other) in enumerate(letters):
        if other:
            written += other
            continue
        vowel = next((_VOWELS[mark] for mark in marks if mark in _VOWELS), "")
        after_vowel = written.endswith(tuple("aeiou"))
        is_last = at == len(letters) - 1
        following = "" if is_last else letters[at + 1][0]
        carries_vowel = following == "ו" and letters[at + 1][1] in (_HOLAM, _DAGESH)
        if letter == "ו" and marks in (_HOLAM, _DAGESH) and not after_vowel:
            written += "o" if marks == _HOLAM else "u"
            continue
        is_bare = not marks and not carries_vowel
        if is_bare and (
            letter == "י" and written.endswith(("i", "e")) or letter == "ה" and is_last
        ):
            continue
        consonant = _consonant(letter, marks)
        if is_last and vowel == "a" and _PATAH in marks and letter in "חעה" and after_vowel:
            written += "'a" + consonant.strip("'")  # this vowel is said before its letter
            continue
        if consonant == "'" and (not at or not (vowel or carries_vowel)):
            consonant = ""
        if _SHVA in marks and not at and (letter in _SOUNDED_SHVA or following in _GUTTURALS):
            vowel = "e"
        written += consonant + vowel
    return written


def academy(words: Sequence[str]) -> list[str]:
    """Of pointed words. A qamats is read as a, unless it is typed as qamats qatan."""
    return list(map(_word, words))
