"""Ukrainian."""

from onoma.languages.language import Corpora, Language, Romanisation
from onoma.languages.schemes.cyrillic import ISO_9
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.cyrillic import CYRILLIC, OF_CENTRAL_ASIA

# Resolution 55 of the Cabinet of Ministers, 27 January 2010.
_NATIONAL = Rules(
    ("зг", "zgh"),
    ("^є", "ye"),
    ("^ї", "yi"),
    ("^й", "y"),
    ("^ю", "yu"),
    ("^я", "ya"),
    letters="а=a б=b в=v г=h ґ=g д=d е=e є=ie ж=zh з=z и=y і=i ї=i й=i к=k л=l м=m н=n о=o п=p "
    "р=r с=s т=t у=u ф=f х=kh ц=ts ч=ch ш=sh щ=shch ь= ю=iu я=ia '=",
)
_IN_THE_PRESS = _NATIONAL.changed(("ий$", "y"), letters="є=ye ї=yi й=y ю=yu я=ya")
# How Ukrainian writes a foreign name that Russian writes so, by the Orthography of 2019.
_FROM_RUSSIAN = Rules(
    ("(?:^|(?<=[аеиоуэюяьъ]))е", "є"),
    ("(?<=[аеоуэ])и", "ї"),
    ("(?<=[дтзсцчшжр])и(?=[бвгджзклмнпрстфхцчш])", "ы"),
    ("(?<=[бпвмфгкхжчшр])ь(?=[єюя])", "'"),
    ("(?:^|(?<=[аеиоуэюяьъ]))ё", "йо"),
    ("(?<=[сц])кий$", "ькый"),
    letters="и=і ы=и э=е ё=ьо ъ='",
)


class Ukrainian(Language):
    code = "uk"
    name = "Ukrainian"
    script = CYRILLIC
    example = "Ганна Згурська"
    leading_legal_forms = ("LLC", "JSC", "PJSC", "OJSC", "CJSC", "SE", "IE", "PE", "Co.", "Corp.")
    elided = "ОДЛ"
    corpora = Corpora(respelt=("ru", _FROM_RUSSIAN))
    prior_odds = -2.0
    signs = {
        "[іїєґ]": 12.0,
        "[ое]ва?$": -3.0,
        r" \w+(?:енко|[ую]к)$": 3.0,
        "'[яюєї]|[сцз]ьк": 6.0,
        f"[ыэъёјљњђћџ{OF_CENTRAL_ASIA}]": -24.0,
    }
    schemes = {
        "passport": Scheme("Cabinet of Ministers, Resolution 55", 2010, _NATIONAL),
        "bgn": Scheme("BGN/PCGN, which adopts Resolution 55", 2019, _NATIONAL),
        "ala-lc": Scheme("ALA-LC", 2011, published("alalc-ukr-Cyrl-Latn-2011")),
        "iso": Scheme("ISO 9", 1995, ISO_9),
        "un": Scheme("United Nations, which adopts Resolution 55", 2012, _NATIONAL),
    }
    in_use = (Romanisation(_NATIONAL, 0.8), Romanisation(_IN_THE_PRESS, 0.2))


LANGUAGE = Ukrainian()
