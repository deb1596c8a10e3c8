"""A file of known names, read and indexed once, to match against."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any, SupportsIndex

from onoma.base.errors import InputError
from onoma.files.streams import DETECTED, QUIET, Faults, Report
from onoma.formats.glossary import Glossary, glossary_entries
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.matcher import Match, matches_of
from onoma.matching.known_lists import KnownFile
from onoma.matching.list_search import ListSearch
from onoma.matching.name_scorer import NameScorer
from onoma.spelling.options import ANY_KIND
from onoma.transliterator import Transliterator, engine_of


class KnownList:
    """`headings` are those of its other columns, and `errors` counts the lines that failed."""

    def __init__(
        self,
        model: Transliterator | None,
        path: FilePath,
        *,
        source: str | None = None,
        kind: str = ANY_KIND,
        glossary: Glossary | None = None,
        layout: Layout = DETECTED,
        aliases: str | None = None,
        encoding: str | None = None,
        report: Report = QUIET,
    ) -> None:
        opened = None if model is None else engine_of(model).file
        scripts = opened.scripts if opened else ()
        scorer = NameScorer(opened, glossary_entries(glossary, encoding, scripts), source, kind)
        if aliases and not aliases.isdecimal() and layout.header is None:
            layout = replace(layout, header=True)
        file = TextFile(path, encoding, scripts, secondary=True)
        self._file = KnownFile(file, layout, scorer.reader, aliases)
        self.errors = self._tell_faults(Faults(file.name, report, layout.skip_bad_lines))
        if not self._file.index.tries:
            raise InputError(f"{file.name} holds no names")
        self._search = ListSearch(scorer, self._file.index)
        self.headings = self._file.headings

    def _tell_faults(self, faults: Faults) -> int:
        for line, cause in self._file.errors:
            faults.error(line, cause)
        for entry in self._file.index.unread:
            record = self._file.index.owner(entry)
            cause = "no letter or digit, so it matches nothing"
            faults.warning(self.line(record), cause if record == entry else f"an alias has {cause}")
        return faults.finish()

    def __len__(self) -> int:
        return len(self._file)

    def line(self, index: int) -> int:
        """Where the record of a match stands in the file."""
        return self._file.line(index)

    def columns(self, index: int) -> dict[str, str]:
        """Its other cells, by their headings."""
        return dict(zip(self.headings, self._file.cells(index), strict=True))

    def match_all(
        self, names: Iterable[Any], n: SupportsIndex = 10, *, jobs: int | None = 1
    ) -> Iterator[list[Match]]:
        """As `Matcher.match_all`."""
        return matches_of(self._search, names, n, jobs)

    def record(self, match: Match) -> dict[str, object]:
        """A match as `--format jsonl` has it."""
        parts = [
            {"name": own, "known": theirs, "score": round(share, 4), "reason": reason}
            for (own, theirs, share), reason in zip(match.parts, match.reasons, strict=True)
        ]
        return {
            "line": self.line(match.index),
            "name": match.name,
            "columns": self.columns(match.index),
            "score": round(match.score, 4),
            "parts": parts,
        }
