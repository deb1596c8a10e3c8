"""Japanese."""

import re
from collections.abc import Sequence
from functools import cached_property

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes import kana
from onoma.languages.schemes.scheme import Scheme
from onoma.toolkit_wrappers import chinese_variants
from onoma.writing.characters import CharacterMap
from onoma.writing.han import HAN, is_only_japanese
from onoma.writing.kana import KANA
from onoma.writing.normalise import plain


class Japanese(Language):
    code = "ja"
    name = "Japanese"
    script = KANA
    other_scripts = (HAN,)
    prior_odds = -3.0  # the fewest Chinese and Japanese training names then go the wrong way
    example = "なんば ゆうこ"
    schemes = {
        "passport": Scheme("Ministry of Foreign Affairs", 2008, kana.PASSPORT),
        "hepburn": Scheme("Modified Hepburn", 1954, kana.HEPBURN),
        "kunrei": Scheme("Cabinet Notification 1", 1954, kana.KUNREI),
        "bgn": Scheme("BGN/PCGN, which adopts modified Hepburn", 2017, kana.HEPBURN),
        "ala-lc": Scheme("ALA-LC, which adopts modified Hepburn", 2012, kana.HEPBURN),
        "iso": Scheme("ISO 3602", 1989, kana.KUNREI),
    }
    scheme_note = "Kanji have no one reading, so give a name in kana."
    in_use = (Romanisation(kana.UNMARKED, 0.85), Romanisation(kana.AS_TYPED, 0.15))
    separator = "・"
    hyphen = "＝"
    keeps_initials = True
    titles_follow = True
    runs_words_together = True

    def may_write(self, text: str) -> bool:
        # Japan's character set has no simplified Chinese, and its foreigners are in katakana.
        kanji = "".join(filter(HAN.owns, self._todays_forms.of(text)))
        if any(map(KANA.owns, text)) or any(map(is_only_japanese, text)):
            return True
        return "·" not in plain(text) and len(kanji.encode("cp932", "ignore")) >= 2 * len(kanji)

    @cached_property
    def _todays_forms(self) -> CharacterMap:
        old = self.words.old_forms
        return CharacterMap(lambda letter: old.get(letter) or chinese_variants.japanese(letter))

    @staticmethod
    def from_chinese(text: str) -> str:
        """A Japanese name that Chinese text has in its simplified characters."""
        return "".join(
            c if c.encode("cp932", "ignore") else chinese_variants.traditional(c) for c in text
        )

    def standard_word(self, word: str) -> str:
        """A plain word with today's kanji, 々 written out, and its kana as katakana."""
        word = re.sub("(.)々", r"\1\1", self._todays_forms.of(word))
        return "".join(map(KANA.folded, word))

    def numerals(self, value: int) -> Sequence[str]:
        return [f"{value}世"]


LANGUAGE = JAPANESE = Japanese()
