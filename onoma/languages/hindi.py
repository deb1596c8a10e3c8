"""Hindi."""

from collections.abc import Sequence

from onoma.languages.language import Language
from onoma.writing.devanagari import DEVANAGARI

_ORDINALS = "प्रथम द्वितीय तृतीय चतुर्थ पंचम षष्ठम सप्तम अष्टम नवम दशम".split()


class Hindi(Language):
    code = "hi"
    name = "Hindi"
    script = DEVANAGARI

    def numerals(self, value: int) -> Sequence[str]:
        return _ORDINALS[value - 1 : value]


LANGUAGE = Hindi()
