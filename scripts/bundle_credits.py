"""Who made the data that each bundled model learnt from, and on what terms."""

from pathlib import Path
from typing import NamedTuple

import bundle_data

from onoma.languages.language import SyllabicLanguage


class Credit(NamedTuple):
    """A source's name, what was taken from it, and its licence."""

    name: str
    content: str
    licence: str


_CC0 = "CC0"
_SHARE_ALIKE = "CC BY-SA 4.0"
# By the SOURCE in a file's name, or by the name of a set.
CREDITS = {
    "whole": Credit(
        "Wikipedia", "titles of 2016, from the wikidict repositories of open-dict-data", _CC0
    ),
    "words": Credit("Merhav and Ash", "Wikidata's names of people (COLING 2018)", _CC0),
    "unicef": Credit(
        "arabic-name-romanizer", "Wikidata's labels of people, from its version 0.2.0", _CC0
    ),
    "algeria": Credit(
        "Algerian Name Transcription Corpus, DziriNames", "Algerian names", "CC0, MIT"
    ),
    "rigour": Credit("rigour", "Wikidata's given and family names, by OpenSanctions", "CC0, MIT"),
    "aksharantar": Credit("Aksharantar", "a sample of AI4Bharat's words", "CC BY 4.0, CC0"),
    "cmu": Credit("Indian Names Corpus", "given names, by Alok Parlikar", "CC BY 3.0"),
    "tltk": Credit("tltk", "its romanisations of PyThaiNLP's names", _SHARE_ALIKE),
    "pythainlp": Credit("PyThaiNLP", "Thai given names and surnames", _SHARE_ALIKE),
    "taiwan": Credit("kiang/elections", "names of Taiwan's local candidates of 2014", "MIT"),
    "faker": Credit("Faker, faker-js, mimesis and ffaker", "their lists of names", "MIT"),
    "cbs": Credit("Israel's Central Bureau of Statistics", "counted names", "CC0, public domain"),
    "russiannames": Credit("russiannames", "counted given names and surnames", "BSD-3-Clause"),
    "names-translator": Credit("names-translator", "Ukrainian given names and surnames", "MIT"),
    "candidates": Credit("Team POPONG", "names of Korean election candidates", "CC BY 3.0"),
    "jumpstart": Credit("JumpStart Georgia", "counted Georgian given names", "MIT"),
    "surnames": Credit("wainshine/Chinese-Names-Corpus", "Chinese surnames", "Apache-2.0"),
    "el-name-tools": Credit("dsouflis/el-name-tools", "Greek given names", "MIT"),
    "persian-names": Credit("persian-names", "Persian given names", "MIT"),
    "tamil-names": Credit("tamil-names", "Tamil given names", "MIT"),
    "sudachi": Credit("SudachiDict", "readings of names, by Works Applications", "Apache-2.0"),
    "ipadic": Credit("mecab-ipadic", "readings of names, with their costs", "ipadic's licence"),
    "unihan": Credit("Unihan", "Korean readings, from Unicode 15", "Unicode licence"),
    "th-places": Credit(
        "Who's On First", "Thai places; see whosonfirst.org/docs/licenses", "CC BY 4.0 and others"
    ),
    "cedpane": Credit("CedPane", "Silas S. Brown's dictionary of names", "public domain"),
    "census": Credit("US Census of 2020", "counted names, in the prior", "public domain"),
    "wordfreq": Credit("wordfreq", "Robyn Speer's word lists, for shares of letters", _SHARE_ALIKE),
}
_OPENING = """\
Onoma's bundled models hold parameters that were estimated from the data below. They hold no copy of
any list. `onoma info -m MODEL` names the sources and the licence of each. A model that learnt from
a source under CC BY-SA 4.0 is under that licence: https://creativecommons.org/licenses/by-sa/4.0/
The others are under Onoma's MIT licence, with this notice. The prior over names, names.prior,
counts the words of the sources under CC0 or MIT, of Who's On First, and of the census.

The texts of the other licences are at https://creativecommons.org/licenses/by/4.0/ and /by/3.0/,
https://www.apache.org/licenses/LICENSE-2.0, https://opensource.org/license/bsd-3-clause and
https://www.unicode.org/license.txt
"""


def credits_of(data: Path, model: str) -> list[Credit]:
    """The sources of one model."""
    language = bundle_data.language_of(model)
    code = language.code
    # Every language has Merhav and Ash's words, as its own or as those that it borrows.
    keys = ["whole", "words", "rigour", *language.corpora.own_sets]
    for folder in "pairs", "lexicons", "readings":
        keys += bundle_data.sources_in(data, folder, code)
    if language.corpora.read_only:
        keys.append("unicef")
    if isinstance(language, SyllabicLanguage):
        keys.append("wordfreq")
    keys += {"zh": ["cedpane"], "ko": ["unihan"]}.get(code, [])
    return [CREDITS[key] for key in dict.fromkeys(keys) if key != "titles"]


def licence_of(credits: list[Credit]) -> str:
    """That of a model with these sources."""
    if any(credit.licence == _SHARE_ALIKE for credit in credits):
        return _SHARE_ALIKE
    return "MIT, with NOTICE"


def notice(data: Path) -> str:
    """The text that goes beside the models."""
    lines = (f"- {name}: {content} ({licence})\n" for name, content, licence in CREDITS.values())
    ipadic = (data / "readings/ipadic.LICENSE").read_text(encoding="utf-8", errors="replace")
    return f"{_OPENING}\n{''.join(lines)}\nThe notice of mecab-ipadic:\n\n{ipadic}"
