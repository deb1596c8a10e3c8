"""Chinese, read in Mandarin."""

import math
import re
from collections.abc import Sequence

from onoma.languages.language import SyllabicLanguage
from onoma.toolkit_wrappers import pinyin
from onoma.writing.han import HAN, is_only_japanese

_TENS = ["", "十", "二十"]
_DIGITS = ["", *"一二三四五六七八九"]
_LIKE_PINYIN = re.compile("(?:(?:[zcs]h|[b-df-hj-np-tw-z])?[aeiou]{1,3}(?:ng|n|r)?['-]?){1,4}")
_KANA = re.compile("[ぁ-ゖァ-ヺ々]")


class Chinese(SyllabicLanguage):
    code = "zh"
    name = "Chinese"
    script = HAN
    separator = "·"
    keeps_initials = True
    titles_follow = True

    def odds(self, text: str) -> float:
        if _KANA.search(text) or any(map(is_only_japanese, text)):
            return -math.inf
        return 0.0

    def numerals(self, value: int) -> Sequence[str]:
        number = _TENS[value // 10] + _DIGITS[value % 10]
        if value > 10:
            return [number + "世", number]
        return [number + "世"]

    def romanisations(self, letter: str, as_surname: bool = False) -> Sequence[str]:
        readings = list(pinyin.readings(letter))
        if as_surname and letter in self.words.surname_readings:
            readings.insert(0, self.words.surname_readings[letter])
        return [reading.replace("v", "ü") for reading in readings]

    def romanised_word(self, word: str) -> Sequence[str]:
        return [reading.replace("v", "ü") for reading in pinyin.read_phrase(word)]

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
