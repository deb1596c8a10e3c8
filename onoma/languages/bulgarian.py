"""Bulgarian."""

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes.cyrillic import ISO_9
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.cyrillic import CYRILLIC, OF_CENTRAL_ASIA

# The Transliteration Act of 2009: the table of article 4, article 5 for a final -ия, and article 6.
_STREAMLINED = Rules(
    ("^българия$", "bulgaria"),
    ("ия$", "ia"),
    letters="а=a б=b в=v г=g д=d е=e ж=zh з=z и=i й=y к=k л=l м=m н=n о=o п=p р=r с=s т=t у=u ф=f "
    "х=h ц=ts ч=ch ш=sh щ=sht ъ=a ь=y ю=yu я=ya",
)
_OLDER = _STREAMLINED.changed(("(?<=.)й", "i"), letters="ъ=u ц=tz ю=iu я=ia ь=i")


class Bulgarian(Language):
    code = "bg"
    name = "Bulgarian"
    script = CYRILLIC
    example = "Петър Цветков"
    leading_legal_forms = ("IE",)
    elided = "ОДЛ"
    surname_ending = "(?:[ое]ва?|[шчнв]ск[иа])$"
    prior_odds = -3.0
    signs = {
        "ъ(?![еёюя])": 12.0,
        f"ь(?!о)|[ыэёіїєґјљњђћџ{OF_CENTRAL_ASIA}]": -24.0,
        # Tuned on the dev names: its model has seen far fewer such people than Russian's has.
        r"^\w+ \w+[ое]ва?$": 7.5,
        r"^\w+ \w+ск[иа]$|ьо\b": 4.0,
        r"(\w)\1": -6.0,
    }
    schemes = {
        "passport": Scheme("Transliteration Act", 2009, _STREAMLINED),
        "bgn": Scheme("BGN/PCGN, which adopts the Act", 2013, _STREAMLINED),
        "ala-lc": Scheme("ALA-LC", 1997, published("alalc-bul-Cyrl-Latn-1997")),
        "iso": Scheme("ISO 9", 1995, ISO_9),
        "un": Scheme("United Nations, which adopts the Act", 2012, _STREAMLINED),
    }
    in_use = (Romanisation(_STREAMLINED, 0.85), Romanisation(_OLDER, 0.15))


LANGUAGE = Bulgarian()
