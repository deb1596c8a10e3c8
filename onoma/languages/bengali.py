"""Bengali."""

from onoma.languages.language import Corpora, Language, Romanisation
from onoma.languages.schemes import indic
from onoma.languages.schemes.scheme import Scheme
from onoma.writing.indic import BENGALI

_USUAL = indic.as_people_write(("(?<![rl])(?<=[śsdt])b", "w"), ("^y", "j"), ("ṁ", "ng"))


class Bengali(Language):
    code = "bn"
    name = "Bengali"
    script = BENGALI
    example = "প্রদীপ কুমার"
    corpora = Corpora(own_pairs=("aksharantar",))
    schemes = {"iso": Scheme("ISO 15919", 2001, indic.iso_15919)}
    in_use = (Romanisation(_USUAL, 1.0),)
    follows_rules = False


LANGUAGE = Bengali()
