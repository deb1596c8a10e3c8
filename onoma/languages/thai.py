"""Thai."""

import random
import re
from collections.abc import Sequence

from onoma.languages.language import Corpora, Language
from onoma.languages.schemes.scheme import Scheme, published
from onoma.writing.thai import THAI

_SPELLINGS = 2
# Most Thai names are Sanskrit or Pali, and people write their letters more than their sounds.
# Each row: what the Thai must have, the Royal System's form, the casual one, and a rough share.
_HABITS = (
    ("[พภกธทศษสมจอ]ร(?:ณ์|น์)?$", "on$", "orn", 0.7),
    ("อ[นร]", "on(?![aeiou]|g)", "orn", 0.3),
    ("[ลฬ]$", "n$", "l", 0.5),
    ("ศรี", "si", "sri", 0.8),
    ("[ชจ]$", "t$", "j", 0.4),
    ("ช$", "t$", "ch", 0.5),
    ("[ศสษ]$", "t$", "s", 0.5),
    ("[ดฎ]$", "t$", "d", 0.3),
    ("[ทธถฐฒ]ิ?$", "t$", "th", 0.3),
    ("บ$", "p$", "b", 0.5),
    ("^จ", "^ch", "j", 0.6),
    ("(?<=.)จ", "(?<=[a-z])ch", "j", 0.4),
    ("ี", "i$", "ee", 0.7),
    ("ี.", "i(?=[^aeiou][aeiou])", "ee", 0.4),
    ("[ูุ]", "u(?=[nm])", "oo", 0.3),
    ("ั", "a(?=[tnmk](?![aeiou]))", "u", 0.12),
    ("ว", "w(?=[aeio])", "v", 0.3),
    ("[พภผ]", "ph", "p", 0.65),
    ("[ทธถฐฑฒ]", "th(?!$)", "t", 0.55),
    ("[คขฆ]", "kh", "k", 0.55),
    ("ฤ|ื|ึ", "ue", "u", 0.5),
    ("ว$", "(?<=[aei])o$", "w", 0.6),
    ("ย$", "(?<=[ou])i$", "y", 0.5),
)


class Thai(Language):
    code = "th"
    name = "Thai"
    script = THAI
    example = "สมชาย"
    leading_legal_forms = ("Co.", "LP")
    titles_attach = True
    keeps_words_whole = True
    schemes = {"iso": Scheme("ISO 11940", 1998, published("iso-tha-Thai-Latn-11940-1998"))}
    scheme_note = "The Royal Thai General System needs a pronunciation, so no rule can apply it."
    corpora = Corpora(own_sets=("th-places",), own_pairs=("tltk", "rigour"))

    def casual_spellings(self, latin: str, native: str) -> list[str]:
        if " " in latin:
            return []
        found = []
        for turn in range(_SPELLINGS):
            chooser = random.Random(f"{latin} {turn}")
            casual = latin.lower()
            for in_thai, standard, written, share in _HABITS:
                if re.search(in_thai, native) and chooser.random() < share:
                    casual = re.sub(standard, written, casual)
            found.append(casual.title())
        return sorted(set(found) - {latin})

    def numerals(self, value: int) -> Sequence[str]:
        return [f"ที่ {value}"]


LANGUAGE = Thai()
