"""The Latin alphabet."""

import re
from collections.abc import Mapping, Sequence

from onoma.writing.characters import base_letters
from onoma.writing.script import Script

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
    suffixes = frozenset("jr sr ii iii iv vii viii ix xii xiii xiv xv xvi xvii xviii".split())
    titles = {"mr": "Mr.", "mrs": "Mrs.", "ms": "Ms.", "dr": "Dr.", "prof": "Prof.", "st": "St."}

    def folded(self, letter: str) -> str:
        return letter.casefold().replace("ı", "i")  # as Turkish I is in lower case

    def sound(self, letter: str) -> str:
        return base_letters(letter)

    def sounds(self, letter: str, readings: Mapping[str, str]) -> Sequence[str]:
        return base_letters(letter)

    def capitalised(self, text: str) -> str:
        return _AFTER_MC.sub(lambda match: "Mc" + match[0][2].upper(), text.title())


LATIN = Latin()
