"""English nicknames, from the nicknames package."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache


@cache
def related_names() -> Mapping[str, set[str]]:
    """For each lower-case name, its nicknames and the names that it is a nickname of."""
    from nicknames import NickNamer

    related: dict[str, set[str]] = defaultdict(set)
    for name, nicknames in NickNamer().nickname_lookup.items():
        for nickname in nicknames:
            related[name].add(nickname)
            related[nickname].add(name)
    return dict(related)
