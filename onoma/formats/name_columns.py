"""The names of a user's file: one a line, or one column of a table."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import tee

from onoma.base.errors import InputError, warn
from onoma.formats import news_xml
from onoma.formats.rows import Layout, Row, Table
from onoma.formats.tables import is_heading, named_column, peek, read_table, too_wide
from onoma.formats.text_files import TextFile, bad_line
from onoma.writing.registry import main_script

_SAMPLE_ROWS = 200

Numbered = list[tuple[int, str]]


@dataclass(frozen=True)
class NameList:
    """`batches` has each name with its line, as they arrive; an empty batch comes before a wait.

    From a `table`, there is one name for each of `rows`. `guessed` says that the header was.
    """

    name: str
    batches: Iterable[Numbered]
    table: Table | None = None
    rows: Sequence[Row] = ()
    column: int = 0
    header: Row | None = None
    guessed: bool = False

    @cached_property
    def _others(self) -> list[int]:
        width = max((len(row.cells) for row in (*self.rows, self.header) if row), default=0)
        return [at for at in range(width) if at != self.column]

    @property
    def other_headings(self) -> list[str]:
        """A different one for each column but the names'."""
        typed = [self.header.cell(at) if self.header else "" for at in self._others]
        return [
            text if text and text not in typed[:place] else f"{text or 'column'} {at + 1}"
            for place, (text, at) in enumerate(zip(typed, self._others, strict=True))
        ]

    def other_cells(self, row: Row) -> list[str]:
        """A row's cells under `other_headings`."""
        return [row.cell(at) for at in self._others]


def numbered(batches: Iterable[list[str]], skipped: int = 0) -> Iterator[Numbered]:
    """Lines with their numbers from 1, less the first `skipped`."""
    done = 0
    for lines in batches:
        yield list(enumerate(lines, done + 1))[max(skipped - done, 0) :]
        done += len(lines)


def _is_number(cell: str) -> bool:
    return any(map(str.isdigit, cell)) and not any(map(str.isalpha, cell))


def _is_header(first: Row, rest: Sequence[Row], column: int) -> bool:
    """By a heading's words, by text above numbers, or by English above another script."""
    if not rest or any(map(_is_number, first.cells)):
        return False
    for at, cell in enumerate(first.cells):
        below = [row.cell(at) for row in rest if row.cell(at)]
        if is_heading(cell) or (cell and below and all(map(_is_number, below))):
            return True
    own = main_script([first.cell(column)])
    others = {main_script([row.cell(column)]) for row in rest} - {None}
    return bool(own and own.international and others and own not in others)


def _column(table: Table, layout: Layout) -> NameList:
    filled = [row for row in table.rows if any(row.cells)]
    if not filled:
        return NameList(table.name, [[(row.line, "") for row in table.rows]], table, table.rows)
    if not layout.columns and any(any(row.cells[1:]) for row in filled):
        raise InputError(
            f"{table.name} has several columns" + layout.hint("; choose one with --column")
        )
    wanted, first = (layout.columns or ["1"])[0], filled[0]
    if not wanted.isdecimal():  # a title may stand above the headings
        first = next(
            (r for r in filled[:6] if wanted.casefold() in map(str.casefold, r.cells)), first
        )
    column = named_column(wanted, first, table.name)
    if all(len(row.cells) <= column for row in filled):
        raise InputError(f"{table.name} has no column {wanted}")
    named = bool(layout.header) or not wanted.isdecimal()
    guessed = (
        not named and layout.header is None and _is_header(first, filled[1:_SAMPLE_ROWS], column)
    )
    header = first if named or guessed else None
    if guessed:
        warn(
            f"{table.name}, line {first.line}: read as a header" + layout.hint(" (see --no-header)")
        )
    rows = [row for row in table.rows if not header or row.line > header.line]
    wide = too_wide(table, rows, header)
    names = [
        (r.line, bad_line(r.cell(column), wide[r.line]) if r.line in wide else r.cell(column))
        for r in rows
    ]
    return NameList(table.name, [names], table, rows, column, header, guessed)


def read_names(file: TextFile, layout: Layout, as_table: bool = False) -> NameList:
    """Each line is a name unless the file is a workbook or NEWS XML, or the layout has a column."""
    chunks, is_workbook = peeked = peek(file)
    if is_workbook or layout.columns or layout.delimiter or as_table:
        return _column(read_table(file, layout, peeked), layout)
    first, batches = tee(file.batches(chunks))
    opening = next(filter(None, first), [""])[0]
    del first  # or it would hold every batch in memory
    if news_xml.is_xml(opening):
        entries = news_xml.read_entries(file.readable(batches), file.name)
        return NameList(file.name, numbered([[entry.source for entry in entries]]))
    if file.name.lower().endswith(".csv") and re.search("[,;]", opening):
        warn(f"{file.name}: each line is read as one name" + layout.hint(" (see --column)"))
    return NameList(file.name, numbered(batches, bool(layout.header)))


def read_plain_names(file: TextFile) -> list[str]:
    """The names of a list, or of a table's first column. InputError if there are none."""
    rows = read_table(file, Layout()).rows
    if not (names := [row.cells[0] for row in rows if row.cell(0)]):
        raise InputError(f"{file.name} holds no names")
    return names
