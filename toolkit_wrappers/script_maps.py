"""Published romanisation maps, from interscript. A map is loaded when it is first used."""

import re
import threading
import unicodedata
from collections.abc import Sequence
from functools import cache

from onoma.base.cache import package_file

_ID_FIELDS = 5  # authority, language, two scripts and an edition; the other files are libraries
_loading = threading.Lock()
# Unicode's order puts a vowel before the doubling mark, and the maps expect it after.
_VOWEL_AND_SHADDA = re.compile("([\u064b-\u0650])(\u0651)")
# Unicode's normal form parts these letters from their dot. Some maps know them only whole.
_DOTTED = "\u09dc\u09dd\u09df\u0a33\u0a36\u0a59\u0a5a\u0a5b\u0a5e\u0b5c\u0b5d"
_CAPITALS = {"Armn": "Ա", "Cyrl": "А", "Grek": "Α"}


@cache
def map_ids() -> tuple[str, ...]:
    """Such as bgnpcgn-rus-Cyrl-Latn-1947."""
    names = (path.stem for path in package_file("interscript", "maps").glob("*.py"))
    return tuple(sorted(name for name in names if len(name.split("-")) >= _ID_FIELDS))


@cache
def _preferred_forms(map_id: str) -> dict[str, str]:
    """For a sign that can be typed in two ways, the second, if the map has a rule for it."""
    forms = {unicodedata.normalize("NFD", letter): letter for letter in _DOTTED}
    covered = {plain: form for plain, form in forms.items() if form not in _run(map_id, form)}
    if scripts_of(map_id)[0] == "Cyrl" and "’" not in _run(map_id, "б’я"):
        covered["'"] = "’"
    return covered


def _run(map_id: str, text: str) -> str:
    import interscript

    with _loading:
        interscript.load_map(map_id)
    return str(interscript.transliterate(map_id, text))


def _as_expected(map_id: str, text: str) -> str:
    for plain, form in _preferred_forms(map_id).items():
        text = text.replace(plain, form)
    return _VOWEL_AND_SHADDA.sub(r"\2\1", text)


@cache
def keeps_capitals(map_id: str) -> bool:
    """Whether both its script and its output have them. A phonetic map's output has none."""
    capital = _CAPITALS.get(scripts_of(map_id)[0])
    return bool(capital and convert(map_id, [capital])[0].isupper())


def convert(map_id: str, texts: Sequence[str]) -> list[str]:
    """Each text, which holds no line end, under a map."""
    texts = [_as_expected(map_id, text) for text in texts]
    # A map compiles its rules at each call, and they work line by line, so one call serves all.
    # Those for Chinese characters put their separator around a line end too.
    if texts and scripts_of(map_id)[0] not in ("Hani", "Hans", "Hant"):
        lines = _run(map_id, "\n".join(texts)).split("\n")
        if len(lines) == len(texts):
            return lines
    return [_run(map_id, text) for text in texts]


def scripts_of(map_id: str) -> list[str]:
    """The ISO 15924 codes of the script that a map reads, and of the one that it writes."""
    return map_id.split("-")[2:4]
