"""Hindi."""

from collections.abc import Sequence

from onoma.languages.language import Corpora, Language, Romanisation
from onoma.languages.schemes import indic
from onoma.languages.schemes.scheme import Rules, Scheme, chained, published
from onoma.writing.indic import DEVANAGARI

_ORDINALS = "प्रथम द्वितीय तृतीय चतुर्थ पंचम षष्ठम सप्तम अष्टम नवम दशम".split()
# Where the ALA-LC table differs from ISO 15919. A nasal takes the class of the next consonant.
_ALA_LC = Rules(
    ("ṁ(?=[kg])", "ṅ"),
    ("ṁ(?=[cj])", "ñ"),
    ("ṁ(?=[ṭḍ])", "ṇ"),
    ("ṁ(?=[tdn])", "n"),
    ("ṁ(?=[pbm])", "m"),
    letters="ē=e ō=o ṁ=ṃ ṣ=sh",
)


class Hindi(Language):
    code = "hi"
    name = "Hindi"
    script = DEVANAGARI
    example = "मुकेश जैन"
    corpora = Corpora(own_pairs=("cmu", "aksharantar"))
    schemes = {
        "ala-lc": Scheme("ALA-LC", 2011, chained(indic.iso_15919, _ALA_LC)),
        "iso": Scheme("ISO 15919", 2001, indic.iso_15919),
        "un": Scheme("United Nations", 2016, published("un-hin-Deva-Latn-2016")),
    }
    in_use = (Romanisation(indic.as_people_write(), 1.0),)
    follows_rules = False

    def numerals(self, value: int) -> Sequence[str]:
        return _ORDINALS[value - 1 : value]


LANGUAGE = Hindi()
