"""Serbian."""

from onoma.languages.language import Corpora, Language, Romanisation
from onoma.languages.schemes.cyrillic import ISO_9
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.cyrillic import CYRILLIC, OF_CENTRAL_ASIA

# Serbian's own Latin alphabet, which its passports print.
_LATIN = Rules(
    letters="а=a б=b в=v г=g д=d ђ=đ е=e ж=ž з=z и=i ј=j к=k л=l љ=lj м=m н=n њ=nj о=o п=p р=r с=s "
    "т=t ћ=ć у=u ф=f х=h ц=c ч=č џ=dž ш=š"
)


class Serbian(Language):
    code = "sr"
    name = "Serbian"
    script = CYRILLIC
    example = "Ђорђе Љубичић"
    leading_legal_forms = ("SE",)
    elided = "ОДЛ"
    corpora = Corpora(own_pairs=("faker",))
    surname_ending = "ић$"
    prior_odds = -3.5
    foreign_odds = -1.0
    signs = {"[јљњђћџ]": 12.0, "[ое]ва?$": -2.0, f"[йщъыьэюяёіїєґ{OF_CENTRAL_ASIA}]": -24.0}
    schemes = {
        "passport": Scheme("Serbian Latin alphabet", 2006, _LATIN),
        "bgn": Scheme("BGN/PCGN", 2005, _LATIN),
        "ala-lc": Scheme("ALA-LC", 2013, published("alalc-srp-Cyrl-Latn-2013")),
        "iso": Scheme("ISO 9", 1995, ISO_9),
        "un": Scheme("United Nations", 1977, _LATIN),
    }
    in_use = (Romanisation(_LATIN, 0.85), Romanisation(_LATIN.changed(letters="ђ=dj"), 0.15))


LANGUAGE = Serbian()
