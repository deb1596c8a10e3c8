"""The output formats of `match`."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from onoma.files.known_list import KnownList
from onoma.files.streams import cell
from onoma.formats.name_columns import NameList
from onoma.formats.rows import distinct_headings
from onoma.formats.table_output import guarded, spreadsheet_cell
from onoma.formats.tables import BYTE_ORDER_MARK
from onoma.matcher import Match

FORMATS = ("tsv", "csv", "jsonl")


class Result(NamedTuple):
    """One query and its matches."""

    line: int
    name: str
    found: Sequence[Match]
    error: str = ""


def _explanation(found: Match) -> str:
    texts = []
    for (own, known, share), reason in zip(found.parts, found.reasons, strict=True):
        label = f"{own or '(none)'} = {known or '(none)'}" if own or known else "(whole)"
        texts.append(f"{label} {share:+z.1f} ({reason})" if reason else f"{label} {share:+z.1f}")
    return "; ".join(texts)


class MatchWriter:
    """Joins matches with the other columns of both files."""

    def __init__(self, queries: NameList, known: KnownList) -> None:
        self._queries, self._known, self._own = queries, known, queries.other_headings
        self._rows = {row.line: row for row in queries.rows}
        theirs = (f"known {heading}" for heading in ("line", "name", *known.headings))
        headings = ["line", "name", *self._own, *theirs, "score", "parts"]
        ours = [0, 1, 2 + len(self._own), 3 + len(self._own), len(headings) - 2, len(headings) - 1]
        self.headings = distinct_headings(headings, kept=ours)

    def _cells(self, line: int) -> list[str]:
        return self._queries.other_cells(self._rows[line]) if self._own else []

    def rows(self, result: Result) -> Iterator[list[object]]:
        """Under `headings`. A query with no match still has a row."""
        own, known = [result.line, result.name, *self._cells(result.line)], self._known
        for found in result.found:
            theirs = known.line(found.index), found.name, *known.columns(found.index).values()
            yield [*own, *theirs, round(found.score, 4), _explanation(found)]
        if not result.found:
            yield [*own, *[""] * (len(self.headings) - len(own))]

    def _record(self, result: Result) -> dict[str, object]:
        matches = list(map(self._known.record, result.found))
        columns = dict(zip(self._own, self._cells(result.line), strict=True))
        record = {"line": result.line, "name": result.name, "columns": columns, "matches": matches}
        return record | {"error": result.error} if result.error else record

    @staticmethod
    def _csv(row: Sequence[object]) -> str:
        return ",".join(spreadsheet_cell(c) if isinstance(c, str) else str(c) for c in row) + "\r\n"

    def header(self, form: str) -> str:
        """What a format starts with."""
        return BYTE_ORDER_MARK + self._csv(self.headings) if form == "csv" else ""

    def text(self, result: Result, form: str, guard: bool) -> str:
        """With `guard`, tab-separated names too are kept from becoming formulas."""
        if form == "jsonl":
            return json.dumps(self._record(result), ensure_ascii=False) + "\n"
        if form == "csv":
            return "".join(map(self._csv, self.rows(result)))
        shown = guarded if guard else str
        return "".join(
            f"{shown(cell(result.name))}\t{shown(cell(found.name))}\t{found.score:.4f}\n"
            for found in result.found
        )
