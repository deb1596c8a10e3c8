"""Spelling with every option of `decode`, and results that say all that it says."""

import math
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, SupportsIndex, TypedDict, Unpack

from onoma.base.forking import forked_batches
from onoma.base.work import batched, core_count
from onoma.columns import cells
from onoma.formats.glossary import Glossary, glossary_entries
from onoma.formats.text_files import FilePath
from onoma.names.reader import check_names
from onoma.spelling.answers import BATCH, Answer, list_size
from onoma.spelling.options import Options, split_counts
from onoma.spelling.routes.routing import Router
from onoma.spelling.split_cells import spell_cells
from onoma.transliterator import Candidate, Transliterator, candidates, changed, engine_of


class SpellingOptions(TypedDict, total=False):
    """Each means what the flag of that name does."""

    kind: str | None
    ascii: bool | None
    scheme: str | None
    rough: bool | None
    counts: FilePath | None
    counts_encoding: str | None
    sort_by_count: bool | None
    chinese: str | None
    own_names: str | None
    neural: bool | None
    letter_lm: FilePath | None


@dataclass(frozen=True)
class Spelling:
    """The answer for one name. A name that was refused has an `error`, and no candidate."""

    source: str
    candidates: list[Candidate] = field(default_factory=list)
    language: str | None = None
    warning: str = ""
    error: str = ""
    cells: list[list[str]] = field(default_factory=list)  # from `spell_rows`

    @property
    def text(self) -> str:
        """The best spelling, or a blank."""
        return self.candidates[0].text if self.candidates else ""

    @property
    def confidence(self) -> float:
        """The chance that `text` is right."""
        return math.exp(self.candidates[0].score) if self.candidates else 0.0


class Speller:
    """With no model, each name goes to the bundled one for its language. Safe to share."""

    def __init__(
        self,
        model: Transliterator | None = None,
        *,
        to: str | None = None,
        source: str | None = None,
        glossary: Glossary | None = None,
        encoding: str | None = None,
        **options: Unpack[SpellingOptions],
    ) -> None:
        engine = None if model is None else engine_of(model)
        file = engine.file if engine else None
        chosen = changed(engine.options if engine else Options(), **options)
        entries = glossary_entries(glossary, encoding, file.scripts if file else ())
        self._router = Router(replace(chosen, glossary=entries + chosen.glossary), file, to, source)
        counts = split_counts(chosen.counts or (file.manifest.counts if file else None))[1]
        self._inputs = [file.name if file else None, counts, chosen.letter_lm]
        if isinstance(glossary, str | os.PathLike):
            self._inputs.append(os.fspath(glossary))

    @property
    def scripts(self) -> list[str]:
        """The names of the scripts that it reads; none if that is any."""
        return [script.name for script in self._router.sources]

    def _spelling(self, name: str, answer: Answer, n: int) -> Spelling:
        warning = answer.warning or self._router.kept_warning(answer)
        return Spelling(name, candidates(answer, n), answer.language, warning, answer.error)

    def spell(self, name: str, n: SupportsIndex = 1) -> Spelling:
        """With up to `n` candidates."""
        return next(self.spell_all([name], n))

    def spell_all(
        self, names: Iterable[Any], n: SupportsIndex = 1, *, jobs: int | None = 1
    ) -> Iterator[Spelling]:
        """`spell` of each name, lazily and in order. One bad name stops no other."""
        size = list_size(n)

        def spelt(batch: list[str]) -> list[Spelling]:
            answers = zip(batch, self._router.spell(batch, size), strict=True)
            return [self._spelling(name, answer, size) for name, answer in answers]

        batches = forked_batches(spelt, batched(cells(names), BATCH), BATCH, core_count(jobs))
        return (spelling for batch in batches for spelling in batch)

    def spell_rows(self, rows: Iterable[Sequence[str]], n: SupportsIndex = 1) -> Iterator[Spelling]:
        """For names in several cells. The result's `cells` has each cell's spellings."""
        size = list_size(n)
        for batch in batched(rows, BATCH):
            typed = [list(cells(row, "cells")) for row in batch]
            check_names(cell for row in typed for cell in row if not isinstance(cell, str))
            for row, (answer, shares) in zip(
                typed, spell_cells(self._router, typed, size), strict=True
            ):
                whole = self._spelling(" ".join(filter(None, row)), answer, size)
                yield replace(whole, cells=shares)


def router_in(speller: Speller) -> Router:
    """What `onoma.files` builds on."""
    return speller._router


def inputs_of(speller: Speller) -> list[str | None]:
    """The files that it reads, which no output may replace."""
    return speller._inputs
