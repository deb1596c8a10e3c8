"""Published romanisation maps, from interscript. A map is loaded when it is first used."""

import threading
from collections.abc import Sequence
from functools import cache

from onoma.base.cache import package_file

_ID_FIELDS = 5  # authority, language, two scripts and an edition; the other files are libraries
_loading = threading.Lock()


@cache
def map_ids() -> tuple[str, ...]:
    """Such as bgnpcgn-rus-Cyrl-Latn-1947."""
    names = (path.stem for path in package_file("interscript", "maps").glob("*.py"))
    return tuple(sorted(name for name in names if len(name.split("-")) >= _ID_FIELDS))


def convert(map_id: str, texts: Sequence[str]) -> list[str]:
    """Each text, which holds no line end, under a map."""
    import interscript

    with _loading:
        interscript.load_map(map_id)
    # A map compiles its rules at each call, and they work line by line, so one call serves all.
    # Those for Chinese characters put their separator around a line end too.
    if scripts_of(map_id)[0] not in ("Hani", "Hans", "Hant"):
        lines: list[str] = interscript.transliterate(map_id, "\n".join(texts)).split("\n")
        if len(lines) == len(texts):
            return lines
    return [interscript.transliterate(map_id, text) for text in texts]


def scripts_of(map_id: str) -> list[str]:
    """The ISO 15924 codes of the script that a map reads, and of the one that it writes."""
    return map_id.split("-")[2:4]
