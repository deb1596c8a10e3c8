"""Record matching, within a script and across scripts."""

import operator
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any, SupportsIndex

from onoma.base.errors import InputError, warn_of_first
from onoma.base.forking import forked_map
from onoma.base.work import batched, core_count
from onoma.columns import cells
from onoma.formats.glossary import Glossary, first_entries, glossary_entries
from onoma.matching.known_lists import index_of_names, split_aliases
from onoma.matching.list_search import BATCH, ListSearch
from onoma.matching.name_scorer import NameScorer
from onoma.names.reader import check_names
from onoma.pickles import Reduced, restore
from onoma.spelling.options import ANY_KIND
from onoma.transliterator import Transliterator, engine_of


@dataclass(frozen=True)
class Match:
    """The known name or alias that fits, its record's place in the list from 0, and the score.

    `parts` has (text of the query, text of the known name, share of the score), and `reasons`
    says why each share is so.
    """

    name: str
    index: int
    score: float
    parts: tuple[tuple[str, str, float], ...] = field(default=(), repr=False, compare=False)
    reasons: tuple[str, ...] = field(default=(), repr=False, compare=False)


def _alias_lists(aliases: Iterable[Any] | None, count: int) -> list[list[str]]:
    if aliases is None:
        return []
    found = [
        split_aliases(own) if isinstance(own, str) else list(cells(own, "aliases"))
        for own in cells(aliases, "aliases")
    ]
    if len(found) != count:
        raise InputError(f"there are {count} names, but aliases for {len(found)}")
    return found


def matches_of(
    search: ListSearch, names: Iterable[Any], n: SupportsIndex, jobs: int | None
) -> Iterator[list[Match]]:
    """What `Matcher` and `files.KnownList` share."""
    if not isinstance(n, SupportsIndex) or operator.index(n) < 1:
        raise InputError(f"the number of matches must be at least 1, not {n!r}")

    def matches(batch: list[str]) -> list[list[Match]]:
        check_names(batch)
        return [
            [Match(f.name, f.record, f.score, tuple(f.parts), tuple(f.reasons)) for f in found]
            for found in search.best(batch, operator.index(n))
        ]

    batches = forked_map(matches, batched(cells(names), BATCH), core_count(jobs))
    return (found for batch in batches for found in batch)


class Matcher:
    """Known names, indexed. With no model, each name's script chooses a bundled one.

    `aliases` has an item for each name: a list of its other names, or a text with them between
    semicolons or bars.
    """

    def __init__(
        self,
        model: Transliterator | None,
        names: Iterable[Any],
        *,
        glossary: Glossary | None = None,
        source: str | None = None,
        kind: str = ANY_KIND,
        aliases: Iterable[Any] | None = None,
    ) -> None:
        engine, entries = None if model is None else engine_of(model), glossary_entries(glossary)
        own = engine.options.glossary if engine else ()
        scorer = NameScorer(engine.file if engine else None, entries + own, source, kind)
        known = list(cells(names))
        others = _alias_lists(aliases, len(known))
        index = index_of_names(known, scorer.reader, others)
        places = map(index.owner, index.unread)
        unread = [f"the known name at index {at} has no letter or digit" for at in places]
        warn_of_first(unread, "known names have none")
        self._search = ListSearch(scorer, index)
        self._model = model
        self._count = len(known)
        self._keywords = {
            "glossary": first_entries(entries),
            "source": source,
            "kind": kind,
            "aliases": others or None,
        }

    def __reduce__(self) -> Reduced:
        index = self._search.index
        names = list(map(index.name, range(self._count)))
        return restore, ("Matcher", self._model, names, self._keywords)

    def match(self, name: str, n: SupportsIndex = 10) -> list[Match]:
        """Up to `n` known names that fit `name`, the best first."""
        check_names([name])
        return next(self.match_all([name], n))

    def match_all(
        self, names: Iterable[Any], n: SupportsIndex = 10, *, jobs: int | None = 1
    ) -> Iterator[list[Match]]:
        """`match` of each name, lazily and in order. A missing value has no match."""
        return matches_of(self._search, names, n, jobs)
