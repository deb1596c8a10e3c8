"""Japanese kana. Hiragana are read as katakana."""

from onoma.writing.script import Script

_HIRAGANA = range(0x3041, 0x3097)
_KATAKANA_OFFSET = 0x60


class Kana(Script):
    unicode_prefixes = ("KATAKANA", "HIRAGANA")
    language = "ja"
    code_pages = (["cp932"], ["euc-jp"])
    mixes_with = ("Han",)
    vowels = "アイウエオァィゥェォー"
    either = "ヤユヨワャュョヮ"
    soundless = "ッ"
    spaced = False
    not_in_names = "[ぁ-ゟ]"
    never_first = "ァィゥェォッャュョヮヵヶーヽヾぁぃぅぇぉっゃゅょゎゕゖゝゞ"
    separator = "・"
    hyphen = "＝"
    keeps_initials = True

    def folded(self, letter: str) -> str:
        return chr(ord(letter) + _KATAKANA_OFFSET) if ord(letter) in _HIRAGANA else letter


KANA = Kana()
