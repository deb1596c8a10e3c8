"""Japanese kana. Hiragana are read as katakana."""

import re
import unicodedata

from onoma.writing.characters import pattern
from onoma.writing.script import Script

_HIRAGANA = range(0x3041, 0x3097)
_KATAKANA_OFFSET = 0x60
_VOICED = "\u3099"
_DASH = "(?<=[ぁ-ゖァ-ヺ])[-~〜]"
_ITERATION = "([ぁ-ゖァ-ヺ])([ゝゞヽヾ])"
_SPACING_MARK = re.compile(" (?=[\u3099\u309a])")


def _repeated(match: re.Match[str]) -> str:
    return match[1] + unicodedata.normalize("NFD", match[1])[0] + _VOICED * (match[2] in "ゞヾ")


class Kana(Script):
    unicode_prefixes = ("KATAKANA", "HIRAGANA")
    code_pages = (["cp932"], ["euc-jp"])
    mixes_with = ("Han",)
    vowels = "アイウエオァィゥェォー"
    either = "ヤユヨワャュョヮ"
    soundless = "ッ"
    spaced = False
    not_in_names = "[ぁ-ゟ]"
    never_first = "ァィゥェォッャュョヮヵヶーヽヾぁぃぅぇぉっゃゅょゎゕゖゝゞ"

    def repaired(self, text: str) -> str:
        text = unicodedata.normalize("NFC", _SPACING_MARK.sub("", text))
        return unicodedata.normalize(
            "NFC", pattern(_ITERATION).sub(_repeated, pattern(_DASH).sub("ー", text))
        )

    def folded(self, letter: str) -> str:
        return chr(ord(letter) + _KATAKANA_OFFSET) if ord(letter) in _HIRAGANA else letter


KANA = Kana()
