"""The Arabic script, for Arabic, Persian and Urdu."""

import re

from onoma.writing.script import Script

# What Persian and Urdu keyboards give for the plain letters.
_SAME_LETTER = {"ی": "ي", "ک": "ك", "ہ": "ه", "ھ": "ه", "ە": "ه", "ٱ": "ا"}
_HAMZA_AND_MADDA = "\u0653\u0654\u0655"
_SPACED_ABD = re.compile(r"(?<!\S)([وفبلك]{0,2}عبد) (?=ال)")


class Arabic(Script):
    unicode_prefixes = ("ARABIC",)
    has_pointing = True
    iso_code = "Arab"
    code_pages = (["cp1256"],)
    vowels = "اآأإىٱ"
    either = "ويیعءئؤ"
    initial_markers = ("وال", "بال", "ال")
    final_markers = ("ة",)
    informal = {"ى": "ي", "ة": "ه", "أ": "ا", "إ": "ا", "آ": "ا", "ۀ": "ه"}
    neighbours = {"ے": "ي", "ۓ": "ي", "ۀ": "ه", "ۃ": "ة", "چ": "تش", "ژ": "ج"}

    def is_pointing(self, mark: str) -> bool:
        return mark not in _HAMZA_AND_MADDA  # which are composed with their letter

    def folded(self, letter: str) -> str:
        return _SAME_LETTER.get(letter, letter)

    def joined_compounds(self, text: str) -> str:
        return _SPACED_ABD.sub(r"\1", text) if "عبد" in text else text


ARABIC = Arabic()
