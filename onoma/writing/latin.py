"""The Latin alphabet."""

import re
from collections.abc import Mapping, Sequence

from onoma.writing.characters import base_letters
from onoma.writing.script import ARTICLE, SERVANT, Script

_ARTICLE_SOUND = re.compile(r".{0,2}l|[aeiu](.)\1")  # Albakr, Essebsi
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
    language = "en"
    code_pages = (["cp1252"], ["cp1250", "cp1254"])
    international = True
    vowels = "aeiouæøœıə"
    either = "yw"
    initial_markers = ("al-", "el-", "al ", "el ", "ad-", "an-", "ar-", "as-", "ash-", "az-")
    final_markers = ("-ul", "-al", "-e")
    particles = frozenset(
        "al el bin bint ibn van von der den ter de del della di da do dos du la le y".split()
    )
    suffixes = frozenset(["jr", "sr"])
    honorifics = frozenset(
        "sir lord lady rev hon gen general col colonel maj major capt captain lt brig sheikh "
        "shaikh haji hajji mullah maulavi maulvi ayatollah president prince king queen emperor "
        "ben ul ud ould binti of the and jr sr".split()
    )
    bound_words = ("eddin", "eddine", "uddin", "eldin", "allah", "ullah", "zadeh")
    patronymic_endings = ("vich", "vna", "ichna", "yich", "vych", "vitch")
    elided = "ODL"
    contraction = r"(?i:(?<=n)'t|'(?:re|ve|ll|m|d)|(?:(?<=\bit)|(?<=\bhe)|(?<=\bshe)|(?<=hat))'s)"
    possessive = "'s"
    titles = {
        **{title: title for title in ("Mr.", "Mrs.", "Ms.", "Dr.", "Prof.", "St.")},
        **{title: f"{title}." for title in ("Mr", "Mrs", "Ms", "Dr", "Prof", "St")},
        "Miss": "Miss",
        "Professor": "Prof.",
        "Doctor": "Dr.",
    }
    affixes = {ARTICLE: "al-", SERVANT: "Abdul "}
    # The article's l may become the "sun letter" that follows it. Abdullah is one word.
    affix_pattern = (
        r"(?i:(?P<servant>'?abd[aeiou]?[ -]?(?:[aeiou]?l[ -]?(?!l?ah?\b|la[hye])"
        r"|[aeiou](?P<doubled>sh|[dnrstz])[ -]?(?=(?P=doubled))))(?=[\w']{3})"
        r"|(?P<article>[aeu]l[- ](?=[\w']\w)|[aeu](?P<sun>[dst]h|[dnrstz])-(?=(?P=sun))))"
    )

    def sounds_article(self, word: str) -> bool:
        return bool(_ARTICLE_SOUND.match(word))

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
