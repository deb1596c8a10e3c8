"""Chinese characters, read in Mandarin."""

from collections.abc import Mapping, Sequence

from onoma.toolkit_wrappers import chinese_variants, pinyin
from onoma.writing.characters import pattern
from onoma.writing.script import Script
from onoma.writing.syllables import initial_and_final

_DOT_BETWEEN = r"(?<=[\u3400-\u9fff])\. ?(?=[\u3400-\u9fff])"


def is_only_japanese(character: str) -> bool:
    """Whether only Japan's character set has it, and it is no variant of a Chinese character."""
    if not "\u3400" <= character <= "\u9fff" or not character.encode("cp932", "ignore"):
        return False
    if any(character.encode(page, "ignore") for page in ("gb2312", "cp950")):
        return False
    return chinese_variants.simplified(character) == character


class Han(Script):
    unicode_prefixes = ("CJK", "IDEOGRAPHIC")
    code_pages = (["gb18030", "cp950"],)
    logographic = True
    mixes_with = ("Kana",)
    spaced = False

    def repaired(self, text: str) -> str:
        return pattern(_DOT_BETWEEN).sub("·", text)

    def standard(self, letter: str) -> str:
        return chinese_variants.simplified(letter)

    def sound(self, letter: str) -> str:
        return next(iter(pinyin.readings(letter)), letter)

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        return initial_and_final(readings.get(letter) or self.sound(letter))


HAN = Han()
