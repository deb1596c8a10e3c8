"""Japanese."""

from collections.abc import Sequence

from onoma.languages.language import Language
from onoma.writing.kana import KANA


class Japanese(Language):
    code = "ja"
    name = "Japanese"
    script = KANA
    separator = "・"
    hyphen = "＝"
    keeps_initials = True
    titles_follow = True

    def numerals(self, value: int) -> Sequence[str]:
        return [f"{value}世"]


LANGUAGE = Japanese()
