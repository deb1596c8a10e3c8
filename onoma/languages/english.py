"""English, which stands for any name in Latin letters."""

import re

from onoma.languages.language import ARTICLE, SERVANT, Language
from onoma.writing.latin import LATIN

_ARTICLE_SOUND = re.compile(r".{0,2}l|[aeiu](.)\1")  # Albakr, Essebsi


class English(Language):
    code = "en"
    name = "English"
    script = LATIN
    elided = "ODL"
    contraction = r"(?i:(?<=n)'t|'(?:re|ve|ll|m|d)|(?:(?<=\bit)|(?<=\bhe)|(?<=\bshe)|(?<=hat))'s)"
    possessive = "'s"
    affixes = {ARTICLE: "al-", SERVANT: "Abdul "}
    # The article's l may become the "sun letter" that follows it. Abdullah is one word.
    affix_pattern = (
        r"(?i:(?P<servant>'?abd[aeiou]?[ -]?(?:[aeiou]?l[ -]?(?!l?ah?\b|la[hye])"
        r"|[aeiou](?P<doubled>sh|[dnrstz])[ -]?(?=(?P=doubled))))(?=[\w']{3})"
        r"|(?P<article>[aeu]l[- ](?=[\w']\w)|[aeu](?P<sun>[dst]h|[dnrstz])-(?=(?P=sun))))"
    )

    def sounds_article(self, word: str) -> bool:
        return bool(_ARTICLE_SOUND.match(word))


LANGUAGE = ENGLISH = English()
