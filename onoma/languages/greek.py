"""Greek."""

from collections.abc import Sequence

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.greek import GREEK

_TENS = ["", "Ι", "Κ"]
_UNITS = ["", *"Α Β Γ Δ Ε ΣΤ Ζ Η Θ".split()]

# ELOT 743, type 2. An accent on a first vowel, or a diaeresis on a second, parts the two.
_ELOT = Rules(
    ("([αεη])υ\u0301?(?=[θκξπστφχψς]|$)", r"\1f"),
    ("([αεη])υ(?!\u0308)", r"\1v"),
    ("ου(?!\u0308)", "ou"),
    ("γ(?=[γξχ])", "n"),
    ("^μπ|μπ$", "b"),
    ("[\u0300-\u036f]", ""),
    letters="α=a β=v γ=g δ=d ε=e ζ=z η=i θ=th ι=i κ=k λ=l μ=m ν=n ξ=x ο=o π=p ρ=r σ=s ς=s τ=t υ=y "
    "φ=f χ=ch ψ=ps ω=o",
    decomposed=True,
)
_BY_EAR = _ELOT.changed(
    ("^ντ", "d"),
    ("^γκ", "g"),
    ("γ[γκ]", "g"),
    ("μπ", "b"),
    ("^γι(?=[αο])", "yi"),
    ("ει(?!\u0308)", "i"),
    letters="χ=h",
)


class Greek(Language):
    code = "el"
    name = "Greek"
    script = GREEK
    example = "Ευτυχία Παπαδοπούλου"
    leading_legal_forms = ("Co.",)
    schemes = {
        "passport": Scheme("ELOT 743, with no accents", 2001, _ELOT),
        "bgn": Scheme("BGN/PCGN", 1996, published("bgnpcgn-ell-Grek-Latn-1996")),
        "ala-lc": Scheme("ALA-LC", 2010, published("alalc-ell-Grek-Latn-2010")),
        "iso": Scheme("ISO 843, type 1", 1997, published("iso-ell-Grek-Latn-843-1997-t1")),
        "un": Scheme("United Nations", 1987, published("un-ell-Grek-Latn-1987-ts")),
    }
    in_use = (Romanisation(_ELOT, 0.75), Romanisation(_BY_EAR, 0.25))
    elided = "Ο"

    def derived_words(self, word: str, is_given: bool) -> list[str]:
        """A woman's surname is the genitive of a man's, whose accent may move."""
        if is_given:
            return []
        for masculine, feminine in ("όπουλος", "οπούλου"), ("ος", "ου"), ("ός", "ού"), ("ς", ""):
            if word.endswith(masculine):
                return [word.removesuffix(masculine) + feminine]
        return []

    def numerals(self, value: int) -> Sequence[str]:
        return [_TENS[value // 10] + _UNITS[value % 10] + "΄"]


LANGUAGE = Greek()
