"""Tamil."""

from onoma.languages.language import Corpora, Language, Romanisation
from onoma.languages.schemes import indic
from onoma.languages.schemes.scheme import Scheme
from onoma.writing.indic import TAMIL

# A stop is voiced after a nasal and between vowels.
_USUAL = indic.as_people_write(
    ("ṅk", "ng"),
    ("ñc", "nj"),
    ("(?<=ṇ)ṭ|(?<=[aāiīuūeēoō])ṭ(?!ṭ|$)", "d"),
    ("mp", "mb"),
    ("cc", "C"),
    ("c", "s"),
    ("C", "c"),
    ("tt?", "th"),
    ("ī", "ee"),
    drops_vowels=False,
)


class Tamil(Language):
    code = "ta"
    name = "Tamil"
    script = TAMIL
    example = "இளங்கோ"
    corpora = Corpora(own_pairs=("tamil-names", "aksharantar"))
    schemes = {"iso": Scheme("ISO 15919", 2001, indic.iso_15919)}
    in_use = (Romanisation(_USUAL, 1.0),)
    follows_rules = False


LANGUAGE = Tamil()
