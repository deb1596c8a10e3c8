"""Name pairs from a user's table: which columns hold them, and which rows are headings."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from onoma.base.errors import InputError, line_error, warn, warn_of_first
from onoma.formats.rows import Layout, Row
from onoma.formats.tables import is_heading, named_column, read_table, too_wide
from onoma.formats.text_files import TextFile
from onoma.writing.registry import main_script
from onoma.writing.script import Script

_SAMPLE_ROWS = 2000
_MOST_TITLE_ROWS = 5
_FAULTS_SHOWN = 5


class FilePair(NamedTuple):
    """A pair, and where it was read."""

    source: str
    target: str
    weight: float
    file: str
    line: int


def _column_script(rows: Sequence[Row], column: int) -> Script | None:
    return main_script(row.cell(column) for row in rows[:_SAMPLE_ROWS])


def _guess_columns(rows: Sequence[Row], file: str, layout: Layout) -> list[int]:
    headings = [cell.casefold() for cell in rows[0].cells]
    if "source" in headings and "target" in headings:
        return [headings.index("source"), headings.index("target")]
    sample = rows[1:_SAMPLE_ROWS] or rows
    columns = []
    for column in range(max(len(row.cells) for row in sample)):
        words = [cell for row in sample if any(map(str.isalpha, cell := row.cell(column)))]
        if 2 * len(words) >= len(sample):
            columns.append((column, len(set(words))))
    # A column that repeats a few values holds a category, not names.
    varied = [column for column, kinds in columns if 2 * kinds > max(k for _, k in columns)]
    chosen = varied if len(varied) > 1 else [column for column, _ in columns]
    if len(chosen) > 2:
        if _column_script(sample, chosen[0]) is _column_script(sample, chosen[1]):
            numbers = ", ".join(str(column + 1) for column in chosen)
            raise InputError(
                f"{file}: columns {numbers} all hold text"
                + layout.hint("; choose two with --columns")
            )
        warn(
            f"{file}: read columns {chosen[0] + 1} and {chosen[1] + 1} only"
            + layout.hint(" (see --columns)")
        )
    return chosen[:2] if len(chosen) > 1 else [0, 1]


def _is_header(row: Row, rest: Sequence[Row], columns: Sequence[int]) -> bool:
    cells = [row.cell(column) for column in columns]
    if all(map(is_heading, cells)):
        return True
    own = {main_script([cell]) for cell in cells}
    return len(own) == 1 and len({_column_script(rest, column) for column in columns}) > 1


def _pair(row: Row, columns: Sequence[int], file: str) -> FilePair:
    source, target, *rest = (row.cell(column) for column in columns)
    if cause := row.fault or next((row.doubts[at] for at in columns if at in row.doubts), ""):
        raise line_error(file, row.line, cause)
    if not source or not target:
        found = "\t".join(row.cells)[:60]
        raise line_error(file, row.line, f"expected a name and its spelling, found {found!r}")
    if rest and not (re.fullmatch(r"\d+(\.\d*)?", rest[0]) and float(rest[0]) >= 1):
        raise line_error(file, row.line, f"the weight {rest[0]!r} is not a number of 1 or more")
    return FilePair(source, target, float(rest[0]) if rest else 1.0, file, row.line)


def read_pairs(file: TextFile, layout: Layout) -> list[FilePair]:
    """The pairs of one file. Headings are skipped with a warning; a malformed row is an error."""
    table = read_table(file, layout, pairs=True)
    rows = [row for row in table.rows if any(row.cells)]
    widths = [sum(map(bool, row.cells)) for row in rows[: _MOST_TITLE_ROWS + 1]]
    titles = next((index for index, width in enumerate(widths) if width > 1), 0)
    titles *= layout.header is not False
    for row in rows[:titles]:
        warn(f"{file.name}, line {row.line}: one cell only, skipped as a title: {max(row.cells)!r}")
    rows = rows[titles:]
    if not rows:
        return []
    columns = [named_column(name, rows[0], file.name) for name in layout.columns]
    columns, header = columns or _guess_columns(rows, file.name, layout), None
    if layout.header or not all(map(str.isdecimal, layout.columns)):
        header, *rows = rows
    elif layout.header is None and _is_header(rows[0], rows[1:], columns[:2]):
        header, *rows = rows
        warn(
            f"{file.name}, line {header.line}: skipped as a header"
            + layout.hint(" (see --no-header)")
        )
    if layout.reverse:
        columns[:2] = columns[1::-1]
    if columns[2:] and not any(row.cell(columns[2]) for row in rows):
        warn(f"{file.name} has no weights in column {columns.pop() + 1}; each pair counts once")
    pairs, faults, wide = [], [], too_wide(table, rows, header)
    for row in rows:
        try:
            if header and row.line in wide:
                raise line_error(file.name, row.line, wide[row.line])
            pairs.append(_pair(row, columns, file.name))
        except InputError as fault:
            faults.append(str(fault))
    if faults and not layout.skip_bad_lines:
        shown, advice = "\n".join(faults[:_FAULTS_SHOWN]), layout.hint(", or use --skip-bad-lines")
        raise InputError(f"{shown}\n{len(faults)} in all; mend them{advice}")
    warn_of_first(
        [f"{message}; skipped" for message in faults], f"lines of {file.name} were skipped"
    )
    doubts = [f"{file.name}, line {line}: {cause}" for line, cause in wide.items() if not header]
    warn_of_first(doubts, f"rows of {file.name} have too many cells")
    return pairs
