"""The names of a user's file: one a line, or one column of a table."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import tee

from onoma.base.errors import InputError, bad_line, line_error, warn, warn_of_first
from onoma.formats import news_xml
from onoma.formats.file_kinds import kind_of
from onoma.formats.rows import Layout, Row, Table, distinct_headings
from onoma.formats.tables import check_plain, is_heading, named_column, peek, read_table, too_wide
from onoma.formats.text_files import TextFile
from onoma.writing.registry import main_script

_SAMPLE_ROWS = 200
_MOST_TITLES = 6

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
    columns: Sequence[int] = (0,)  # those that hold the parts of each name
    header: Row | None = None
    guessed: bool = False

    @cached_property
    def _others(self) -> list[int]:
        width = max((len(row.cells) for row in (*self.rows, self.header) if row), default=0)
        return [at for at in range(width) if at not in self.columns]

    @property
    def other_headings(self) -> list[str]:
        """A different one for each column but the names'."""
        others = self._others
        typed = [
            self.header.cell(at) if self.header else "" for at in range(max(others, default=0) + 1)
        ]
        distinct = distinct_headings(typed, kept=others)
        return [distinct[at] for at in others]

    def name_in(self, row: Row) -> str:
        """A row's cells of `columns`, joined with a space."""
        return " ".join(filter(None, map(row.cell, self.columns)))

    def column_of(self, name: str) -> int:
        """A further column, by its heading or its number from 1. InputError if there is none."""
        first = self.header or next(iter(self.rows), Row(1, []))
        if not name.isdecimal() and not self.header:
            raise InputError(f"{self.name} has no header, so give the number of {name}")
        column = named_column(name, first, self.name)
        if all(len(row.cells) <= column for row in (first, *self.rows)):
            raise InputError(f"{self.name} has no column {column + 1}")
        return column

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


def is_header(first: Row, rest: Sequence[Row], column: int) -> bool:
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
    filled = [row for row in table.rows if any(row.cells) or row.doubts]
    if not filled:
        return NameList(table.name, [[(row.line, "") for row in table.rows]], table, table.rows)
    if not layout.columns and any(any(row.cells[1:]) for row in filled):
        raise InputError(
            f"{table.name} has several columns" + layout.hint("; choose one with --column")
        )
    wanted = layout.columns or ["1"]
    headings = [name.casefold() for name in wanted if not name.isdecimal()]
    first = filled[0]
    if headings:  # a title may stand above them
        titled = (r for r in filled[:_MOST_TITLES] if headings[0] in map(str.casefold, r.cells))
        first = next(titled, first)
    columns = list(dict.fromkeys(named_column(name, first, table.name) for name in wanted))
    for column in columns:
        if all(len(row.cells) <= column for row in filled):
            raise InputError(f"{table.name} has no column {column + 1}")
    named = bool(layout.header or headings)
    guessed = False
    if not named and layout.header is None:
        guessed = is_header(first, filled[1:_SAMPLE_ROWS], columns[0])
    if guessed:
        advice = layout.hint(" (see --no-header)")
        warn(f"{table.name}, line {first.line}: read as a header{advice}")
    header = first if named or guessed else None
    rows = [row for row in table.rows if not header or row.line > header.line]
    names = NameList(table.name, [], table, rows, columns, header, guessed)
    return replace(names, batches=[_named_rows(names, too_wide(table, rows, header))])


def _named_rows(names: NameList, wide: Mapping[int, str]) -> Numbered:
    found: Numbered = []
    doubts = []
    for row in names.rows:
        name = names.name_in(row)
        cause = row.fault or wide.get(row.line)
        found.append((row.line, bad_line(name, cause) if cause else name))
        if doubt := next((row.doubts[at] for at in names.columns if at in row.doubts), ""):
            doubts.append(f"{names.name}, line {row.line}: {doubt}")
    warn_of_first(doubts, f"such cells of {names.name} were read as blank")
    return found


def _one_column(file: TextFile, layout: Layout, data: Sequence[bytes]) -> Table | None:
    try:
        table = read_table(file, layout, (iter(data), False))
    except InputError:
        return None
    return table if all(len(row.cells) <= 1 for row in table.rows) else None


def read_names(file: TextFile, layout: Layout, as_table: bool = False) -> NameList:
    """Each line is a name unless the file is a workbook or NEWS XML, or the layout has a column."""
    chunks, is_workbook = peeked = peek(file)
    if is_workbook or layout.columns or layout.delimiter or as_table:
        return _column(read_table(file, layout, peeked), layout)
    if kind_of(file.name) in ("csv", "tsv"):
        # One column of quoted cells is a table too, and a cell of it may have a line break.
        data = list(chunks)
        chunks = iter(data)
        if any(b'"' in chunk for chunk in data) and (table := _one_column(file, layout, data)):
            return _column(table, replace(layout, header=bool(layout.header)))
    first, batches = tee(file.batches(chunks))
    opening = next(filter(None, first), [""])[0]
    del first  # or it would hold every batch in memory
    check_plain(file, opening)
    if news_xml.is_xml(opening):
        entries = news_xml.read_entries(file.readable(batches), file.name)
        return NameList(file.name, numbered([[entry.source for entry in entries]]))
    if kind_of(file.name) == "csv" and re.search("[,;]", opening):
        warn(f"{file.name}: each line is read as one name" + layout.hint(" (see --column)"))
    return NameList(file.name, numbered(batches, bool(layout.header)))


def read_plain_names(file: TextFile) -> list[str]:
    """The names of a list, or of a table's first column. InputError if there are none."""
    rows = read_table(file, Layout()).rows
    for row in rows:
        if row.fault:
            raise line_error(file.name, row.line, row.fault)
    if not (names := [row.cells[0] for row in rows if row.cell(0)]):
        raise InputError(f"{file.name} holds no names")
    return names
