"""The Latin alphabet."""

import re
from collections.abc import Mapping, Sequence

from onoma.writing.characters import base_letters
from onoma.writing.script import Script

_SAME_SOUND = dict(
    rule.split("=")
    for rule in (
        "tsch=c sch=S tch=c dzh=j ch=c sh=S zh=j dj=j kh=h gh=g ph=f th=t dh=d ck=k ce=se ci=si "
        "c=k q=k x=ks tz=ts w=v ou=u oo=u ee=i y=i ff=v"
    ).split()
)
_CONFUSED = re.compile("|".join(_SAME_SOUND))
_AFTER_MC = re.compile("Mc[a-z]")


class Latin(Script):
    unicode_prefixes = ("LATIN",)
    has_capitals = True
    code_pages = (["cp1252"], ["cp1250", "cp1254"])
    international = True
    vowels = "aeiouæøœıə"
    either = "yw"
    initial_markers = ("al-", "el-", "al ", "el ", "ad-", "an-", "ar-", "as-", "ash-", "az-")
    final_markers = ("-ul", "-al", "-e")

    def folded(self, letter: str) -> str:
        return letter.casefold().replace("ı", "i")  # as Turkish I is in lower case

    def sound(self, letter: str) -> str:
        return base_letters(letter)

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        return base_letters(letter)

    def roughly(self, word: str) -> str:
        return _CONFUSED.sub(lambda match: _SAME_SOUND[match[0]], word)

    def capitalised(self, text: str) -> str:
        return _AFTER_MC.sub(lambda match: "Mc" + match[0][2].upper(), text.title())


LATIN = Latin()
