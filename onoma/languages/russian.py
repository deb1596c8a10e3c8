"""Russian."""

import re

from onoma.languages.language import Language, Romanisation
from onoma.languages.schemes.cyrillic import ISO_9
from onoma.languages.schemes.scheme import Rules, Scheme, published
from onoma.writing.cyrillic import CYRILLIC

# ICAO Doc 9303, part 3, table B, which Russia's passports have followed since 2014.
_ICAO = Rules(
    letters="а=a б=b в=v г=g д=d е=e ё=e ж=zh з=z и=i й=i к=k л=l м=m н=n о=o п=p р=r с=s т=t у=u "
    "ф=f х=kh ц=ts ч=ch ш=sh щ=shch ъ=ie ы=y ь= э=e ю=iu я=ia"
)
_PLAIN_BGN = _ICAO.changed(
    ("(?:^|(?<=[аеёиоуыэюяйьъ]))е", "ye"),
    ("(?<=[жчшщ])ё", "e"),
    letters="ё=yo й=y ъ= ю=yu я=ya",
)
_IN_THE_PRESS = _PLAIN_BGN.changed(
    ("(?<=[^\n]{3})[иы]й$", "y"),
    ("(?<=[аеиоуэ])е", "e"),
    ("ье(?=в)", "ie"),
    ("(?<=[^\n]{2})ия$", "ia"),
    ("ьи", "yi"),
)

# How a man's name ends, and what stands there before -ич and -на.
_PATRONYMIC_STEMS = (
    ("(?<=[аеиоуыя][^аеиоуыякхц])ий$", "ьев"),
    ("[йь]$", "ев"),
    ("(?<=[жчшщц])$", "ев"),
    ("(?<=[бвгдзклмнпрстфх])$", "ов"),
)


class Russian(Language):
    code = "ru"
    name = "Russian"
    script = CYRILLIC
    example = "Юрий Щербаков"
    leading_legal_forms = (
        "LLC",
        "JSC",
        "PJSC",
        "OJSC",
        "CJSC",
        "LLP",
        "FSUE",
        "SUE",
        "SE",
        "FSBI",
        "ANO",
        "IE",
        "Co.",
        "Corp.",
    )
    elided = "ОДЛ"
    schemes = {
        "passport": Scheme("ICAO Doc 9303", 2015, _ICAO),
        "bgn": Scheme("BGN/PCGN", 1947, published("bgnpcgn-rus-Cyrl-Latn-1947")),
        "ala-lc": Scheme("ALA-LC", 2012, published("alalc-rus-Cyrl-Latn-2012")),
        "iso": Scheme("ISO 9", 1995, ISO_9),
        "un": Scheme("United Nations", 1987, published("un-rus-Cyrl-Latn-1987")),
    }
    in_use = (
        Romanisation(_IN_THE_PRESS, 0.6),
        Romanisation(_PLAIN_BGN, 0.2),
        Romanisation(_ICAO, 0.2),
    )

    def derived_words(self, word: str, is_given: bool) -> list[str]:
        if not is_given:
            return [re.sub("(?<=[оеё]в|[иы]н)$", "а", re.sub("(?<=[сц]к)[ио]й$", "ая", word))]
        for ending, stem in _PATRONYMIC_STEMS:
            if re.search(ending, word):
                return [re.sub(ending, stem, word) + sex for sex in ("ич", "на")]
        return []


LANGUAGE = Russian()
