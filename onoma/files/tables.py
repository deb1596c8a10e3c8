"""A user's table or glossary, for a program that works on its cells."""

from collections.abc import Mapping, Sequence

from onoma.base.errors import InputError
from onoma.files.streams import DETECTED, Output, check_output, output_file, output_kind
from onoma.formats.glossary import first_entries, glossary_entries
from onoma.formats.name_columns import is_header
from onoma.formats.rows import Layout, Row, distinct_headings
from onoma.formats.table_output import TABLE_KINDS, check_extension, write_extended
from onoma.formats.tables import read_table, too_wide
from onoma.formats.text_files import FilePath, TextFile

_MOST_TITLES = 6
_SAMPLE_ROWS = 200


def _header(rows: Sequence[Row], wanted: bool | None) -> Row | None:
    """A title in one cell may stand above it."""
    filled = [row for row in rows if any(row.cells)]
    if not filled or wanted is False:
        return None
    wide = (at for at, row in enumerate(filled[:_MOST_TITLES]) if sum(map(bool, row.cells)) > 1)
    at = next(wide, 0)
    first, below = filled[at], filled[at + 1 : at + _SAMPLE_ROWS]
    if wanted or any(is_header(first, below, column) for column in range(len(first.cells))):
        return first
    return None


class Table:
    """`rows` has the cells under `headings`, and `lines` where each row is in the file.

    `faults` says, by a row's place from 0, why it or one of its cells cannot be read.
    """

    def __init__(
        self, path: FilePath, *, layout: Layout = DETECTED, encoding: str | None = None
    ) -> None:
        self._table = table = read_table(TextFile(path, encoding), layout)
        self._header = header = _header(table.rows, layout.header)
        below = [row for row in table.rows if not header or row.line > header.line]
        columns = range(max((len(row.cells) for row in table.rows), default=0))
        wide = too_wide(table, below, header)
        self.has_header = header is not None
        self.headings = distinct_headings([header.cell(at) if header else "" for at in columns])
        self.rows = [[row.cell(at) for at in columns] for row in below]
        self.lines = [row.line for row in below]
        self.sheet = table.sheet
        self.sheets = list(table.sheets)
        causes = (r.fault or wide.get(r.line) or next(iter(r.doubts.values()), "") for r in below)
        self.faults = {at: cause for at, cause in enumerate(causes) if cause}

    def write(self, output: Output, columns: Mapping[str, Sequence[object]]) -> None:
        """Write the same table with new columns, each with a value for every row."""
        kind = output_kind(output, TABLE_KINDS)
        check_output(output)
        check_extension(self._table, kind)
        for heading, values in columns.items():
            if len(values) != len(self.rows):
                raise InputError(f"{heading} has {len(values)} values for {len(self.rows)} rows")
        added = dict(zip(self.lines, zip(*columns.values(), strict=True), strict=False))
        if self._header:
            added[self._header.line] = tuple(columns)
        with output_file(output) as file:
            write_extended(self._table, added, kind, file)


def read_glossary(path: FilePath, *, encoding: str | None = None) -> dict[str, str]:
    """A file of names and their fixed spellings, as the mapping that `glossary` takes."""
    return first_entries(glossary_entries(path, encoding))
