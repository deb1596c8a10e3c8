"""Tables over all of Unicode: rough sounds from anyascii, and look-alikes from Unicode's data."""

from functools import cache


@cache
def ascii_form(character: str) -> str:
    """A character in ASCII; empty if it has no form there."""
    from anyascii import anyascii

    return str(anyascii(character))


@cache
def look_alikes(character: str) -> tuple[str, ...]:
    """The single characters that look like this one, directly or through one that does."""
    from confusable_homoglyphs.confusables import confusables_data

    def direct(text: str) -> list[str]:
        return [entry["c"] for entry in confusables_data.get(text, []) if len(entry["c"]) == 1]

    near = direct(character)
    return tuple(sorted({*near, *(far for twin in near for far in direct(twin))} - {character}))
