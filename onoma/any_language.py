"""Spelling with no model to choose."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import Any, SupportsIndex, TypedDict, Unpack

from onoma.columns import cells
from onoma.formats.glossary import Glossary
from onoma.formats.text_files import FilePath
from onoma.spelling.answers import list_size
from onoma.spelling.options import Options
from onoma.spelling.routes.routing import Router
from onoma.transliterator import Candidate, answers, best_text, candidates, changed


class Keywords(TypedDict, total=False):
    """Those of `Transliterator.using` that suit any bundled model."""

    kind: str
    ascii: bool
    glossary: Glossary
    counts: FilePath
    sort_by_count: bool
    chinese: str
    own_names: str
    scheme: str
    rough: bool


@lru_cache(8)
def _remembered(options: Options, to: str, source: str | None) -> Router:
    return Router(options, None, to, source)


def _router(to: str, source: str | None, keywords: Keywords) -> Router:
    return _remembered(changed(Options(), **keywords), to, source)


def transliterate(
    name: str, to: str = "en", *, source: str | None = None, **options: Unpack[Keywords]
) -> str:
    """The best spelling in the language `to`. `source` settles the name's own language."""
    return best_text(next(answers(_router(to, source, options), [name], 1, 1)))


def transliterate_all(
    names: Iterable[Any],
    to: str = "en",
    *,
    source: str | None = None,
    jobs: int | None = 1,
    **options: Unpack[Keywords],
) -> Iterator[str]:
    """`transliterate` of each name, lazily and in order. The names may mix scripts."""
    return map(best_text, answers(_router(to, source, options), cells(names), 1, jobs))


def nbest(
    name: str,
    n: SupportsIndex = 10,
    to: str = "en",
    *,
    source: str | None = None,
    **options: Unpack[Keywords],
) -> list[Candidate]:
    """Up to `n` different spellings, best first."""
    return candidates(
        next(answers(_router(to, source, options), [name], list_size(n), 1, True)), list_size(n)
    )
