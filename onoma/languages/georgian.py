"""Georgian."""

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.caucasian import GEORGIAN

# The national system of 2002. Passports leave out its apostrophes.
_PASSPORT = Rules(
    letters="ა=a ბ=b გ=g დ=d ე=e ვ=v ზ=z თ=t ი=i კ=k ლ=l მ=m ნ=n ო=o პ=p ჟ=zh რ=r ს=s ტ=t უ=u ფ=p "
    "ქ=k ღ=gh ყ=q შ=sh ჩ=ch ც=ts ძ=dz წ=ts ჭ=ch ხ=kh ჯ=j ჰ=h"
)
_NATIONAL = _PASSPORT.changed(letters="კ=k’ პ=p’ ტ=t’ ყ=q’ წ=ts’ ჭ=ch’")


class Georgian(Language):
    code = "ka"
    name = "Georgian"
    script = GEORGIAN
    example = "ნინო ბერიძე"
    leading_legal_forms = ("LLC", "JSC", "Co.")
    surname_ending = "(?:შვილი|ძე)$"
    schemes = {
        "passport": Scheme("National system, with no apostrophes", 2002, _PASSPORT),
        "bgn": Scheme("BGN/PCGN, which adopts the national system", 2009, _NATIONAL),
        "ala-lc": Scheme("ALA-LC", 2011, published("alalc-kat-Geor-Latn-2011")),
        "iso": Scheme("ISO 9984", 1996, published("iso-kat-Geor-Latn-9984-1996")),
    }
    in_use = (
        Romanisation(_PASSPORT.changed(letters="ყ=k"), 0.6),
        Romanisation(_PASSPORT, 0.4),
    )


LANGUAGE = Georgian()
