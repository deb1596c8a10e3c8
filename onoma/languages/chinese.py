"""Chinese, read in Mandarin."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cache

from onoma.languages.language import SyllabicLanguage
from onoma.languages.schemes.chinese import cantonese, wade_giles
from onoma.languages.schemes.scheme import Converter, Scheme
from onoma.toolkit_wrappers import pinyin
from onoma.toolkit_wrappers.chinese_variants import to_traditional
from onoma.writing.characters import pattern
from onoma.writing.han import HAN, is_only_japanese
from onoma.writing.normalise import standard_form

_TENS = ["", "十", "二十"]
_DIGITS = ["", *"一二三四五六七八九"]
_LIKE_PINYIN = re.compile("(?:(?:[zcs]h|[b-df-hj-np-tw-z])?[aeiou]{1,3}(?:ng|n|r)?['-]?){1,4}")
_NOT_CHINESE = "[ぁ-ゖァ-ヺ々가-힣]"
_SYLLABLE = "[^aeiou]*[aeiou]+(?:ng(?![aeiou])|n(?![aeiou]))?"
_PLACE, _FAMILY, _GIVEN = "place", "family", "given"


def _run_together(syllables: Sequence[str]) -> str:
    """An apostrophe stands before a later syllable that starts with a, e or o."""
    later = ("'" + one if one[0] in "aeo" else one for one in syllables[1:])
    return "".join([*syllables[:1], *later])


def _in_passport(syllables: Sequence[str]) -> str:
    """GB/T 28039, section 6.2: ü is yu, and üe is ue."""
    return "".join(one.replace("üe", "ue").replace("ü", "yu") for one in syllables)


def _in_wade_giles(syllables: Sequence[str]) -> str:
    return "-".join(wade_giles(syllables))


@cache
def _cantonese_syllable(letter: str) -> str:
    return cantonese([letter])[0]


def _in_cantonese(words: Sequence[str]) -> list[str]:
    return [" ".join(map(_cantonese_syllable, word)) for word in words]


class Chinese(SyllabicLanguage):
    code = "zh"
    name = "Chinese"
    script = HAN
    example = "呂淑芬"
    separator = "·"
    keeps_initials = True
    titles_follow = True
    runs_words_together = True
    regional_schemes = ("wade-giles", "cantonese")

    def may_write(self, text: str) -> bool:
        return not pattern(_NOT_CHINESE).search(text) and not any(map(is_only_japanese, text))

    def regional_odds(self, text: str) -> float:
        # Taiwan and Hong Kong write traditional characters.
        if standard_form(text) != text:
            return -1.5
        return -4.0 if to_traditional(text) == text else -math.inf

    def as_counted(self, word: str) -> str:
        return standard_form(word)

    def numerals(self, value: int) -> Sequence[str]:
        number = _TENS[value // 10] + _DIGITS[value % 10]
        if value > 10:
            return [number + "世", number]
        return [number + "世"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        readings = list(pinyin.readings(letter))
        if letter in self.words.given_readings:
            readings.insert(0, self.words.given_readings[letter])
        if as_surname and letter in self.words.surname_readings:
            readings.insert(0, self.words.surname_readings[letter])
        return [reading.replace("v", "ü") for reading in readings]

    def place_name(self, word: str) -> str | None:
        if not pinyin.read_phrase(word):
            return None
        return _run_together(self._syllables(word, _PLACE))

    def _syllables(self, word: str, role: str) -> list[str]:
        """A character with no reading stays as it is."""
        standard = standard_form(word)
        if role == _FAMILY and standard in self.words.surname_readings:
            reading = self.words.surname_readings[standard]
            return re.findall(_SYLLABLE, reading) if len(word) > 1 else [reading]
        if role == _PLACE and (phrase := pinyin.read_phrase(standard)):
            return [reading.replace("v", "ü") for reading in phrase]
        readings = map(self.romanisations, standard)
        return [next(iter(some), letter) for some, letter in zip(readings, word, strict=True)]

    def _scheme(self, authority: str, year: int, write: Callable[[list[str]], str]) -> Scheme:
        def converter(role: str) -> Converter:
            return lambda words: [write(self._syllables(word, role)) for word in words]

        return Scheme(authority, year, converter(_PLACE), converter(_FAMILY), converter(_GIVEN))

    def _cantonese_surnames(self, words: Sequence[str]) -> list[str]:
        custom = self.words.cantonese_surnames
        return [custom.get(text, text) for text in _in_cantonese(words)]

    def __init__(self) -> None:
        self.schemes = {
            "passport": replace(self._scheme("GB/T 28039", 2011, _in_passport), for_people=True),
            "pinyin": self._scheme("GB/T 28039", 2011, _run_together),
            "wade-giles": self._scheme("Wade-Giles", 1912, _in_wade_giles),
            "cantonese": Scheme(
                "Hong Kong Government", 1960, _in_cantonese, self._cantonese_surnames, _in_cantonese
            ),
            "bgn": self._scheme("BGN/PCGN, which adopts pinyin", 1979, _run_together),
            "ala-lc": self._scheme("ALA-LC, which adopts pinyin", 2011, _run_together),
            "iso": self._scheme("ISO 7098", 2015, _run_together),
            "un": self._scheme("United Nations, which adopts pinyin", 1977, _run_together),
        }

    def _romanised_ends(self, latin: str, text: str, at: int) -> set[int]:
        latin = latin.lstrip("'-")
        if not latin:
            return {at}
        if at >= len(text):
            return set()
        forms = self.romanisations(text[at], as_surname=True)
        fitting = {len(form) for form in forms if latin.startswith(form.replace("ü", "u"))}
        return {end for size in fitting for end in self._romanised_ends(latin[size:], text, at + 1)}

    def romanised_spans(self, latin: str, text: str) -> list[tuple[int, int]]:
        if not _LIKE_PINYIN.fullmatch(latin):
            return []
        starts = range(len(text))
        return [(at, end) for at in starts for end in sorted(self._romanised_ends(latin, text, at))]


LANGUAGE = CHINESE = Chinese()
