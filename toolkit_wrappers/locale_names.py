"""The names of countries and major cities by language, from Unicode's CLDR through Babel."""

from collections.abc import Iterator

_NOT_PLACES = frozenset("001 EU EZ UN QO XA XB ZZ".split())


def has_language(language: str) -> bool:
    """Whether CLDR has names in the language with this code."""
    from babel import localedata

    return language.isidentifier() and bool(localedata.exists(language))


def place_names(language: str) -> Iterator[tuple[str, str]]:
    """(English name, name in `language`) for territories, and the cities that name time zones."""
    from babel import Locale

    english, own = Locale.parse("en"), Locale.parse(language)
    for code, name in own.territories.items():
        if code not in _NOT_PLACES and code in english.territories:
            yield english.territories[code].replace("&", "and"), name
    for zone, names in own.time_zones.items():
        if "city" in names and not zone.startswith("Etc/"):
            usual = zone.rpartition("/")[2].replace("_", " ")
            yield english.time_zones.get(zone, {}).get("city", usual), names["city"]
