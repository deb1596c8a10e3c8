"""Chinese characters, read in Mandarin."""

from collections.abc import Mapping, Sequence

from onoma.toolkit_wrappers import chinese_variants, pinyin
from onoma.writing.script import Script
from onoma.writing.syllables import initial_and_final


class Han(Script):
    unicode_prefixes = ("CJK",)
    language = "zh"
    code_pages = (["gb18030", "cp950"],)
    logographic = True
    mixes_with = ("Kana",)
    spaced = False
    separator = "·"
    keeps_initials = True

    def standard(self, letter: str) -> str:
        return chinese_variants.simplified(letter)

    def sound(self, letter: str) -> str:
        return next(iter(pinyin.readings(letter)), letter)

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        return initial_and_final(readings.get(letter) or self.sound(letter))


HAN = Han()
