"""Name pairs from a user's table: which columns hold them, and which rows are headings."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from onoma.base.errors import InputError, line_error, warn
from onoma.formats.tables import Row, read_rows
from onoma.formats.text_files import TextFile
from onoma.writing.registry import main_script
from onoma.writing.script import Script

_HEADING_WORDS = frozenset(
    (
        "source target src tgt name names transliteration translation input output "
        "original word english latin arabic chinese russian hebrew japanese korean en ar "
        "zh ru he ja ko column الاسم اسم العربية الإنجليزية имя שם 名字 姓名 中文 英文 名前 이름"
    ).split()
)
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


@dataclass(frozen=True)
class Layout:
    """What the user says of a table. `columns` are numbers from 1, or headings."""

    columns: Sequence[str] = ()  # source, target and perhaps a weight
    reverse: bool = False
    delimiter: str | None = None
    header: bool | None = None
    skip_bad_lines: bool = False


def _cell(row: Row, column: int) -> str:
    return row.cells[column] if column < len(row.cells) else ""


def _column_script(rows: Sequence[Row], column: int) -> Script | None:
    return main_script(_cell(row, column) for row in rows[:_SAMPLE_ROWS])


def _named_column(name: str, first: Row, file: str) -> int:
    headings = [cell.casefold() for cell in first.cells]
    if name.isdecimal() and int(name) > 0:
        return int(name) - 1
    if name.casefold() not in headings:
        raise InputError(f"{file} has no column {name!r}; its first row is {first.cells}")
    return headings.index(name.casefold())


def _guess_columns(rows: Sequence[Row], file: str) -> list[int]:
    headings = [cell.casefold() for cell in rows[0].cells]
    if "source" in headings and "target" in headings:
        return [headings.index("source"), headings.index("target")]
    sample = rows[1:_SAMPLE_ROWS] or rows
    columns = []
    for column in range(max(len(row.cells) for row in sample)):
        words = [cell for row in sample if any(map(str.isalpha, cell := _cell(row, column)))]
        if 2 * len(words) >= len(sample):
            columns.append((column, len(set(words))))
    # A column that repeats a few values holds a category, not names.
    varied = [column for column, kinds in columns if 2 * kinds > max(k for _, k in columns)]
    chosen = varied if len(varied) > 1 else [column for column, _ in columns]
    if len(chosen) > 2:
        if _column_script(sample, chosen[0]) is _column_script(sample, chosen[1]):
            numbers = ", ".join(str(column + 1) for column in chosen)
            raise InputError(f"{file}: columns {numbers} all hold text; choose two with --columns")
        warn(f"{file}: read columns {chosen[0] + 1} and {chosen[1] + 1} only (see --columns)")
    return chosen[:2] if len(chosen) > 1 else [0, 1]


def _is_header(row: Row, rest: Sequence[Row], columns: Sequence[int]) -> bool:
    cells = [_cell(row, column) for column in columns]
    if all(_HEADING_WORDS.intersection(re.split(r"[\W_]+", cell.casefold())) for cell in cells):
        return True
    own = {main_script([cell]) for cell in cells}
    return len(own) == 1 and len({_column_script(rest, column) for column in columns}) > 1


def _pair(row: Row, columns: Sequence[int], file: str) -> FilePair:
    source, target, *rest = (_cell(row, column) for column in columns)
    if not source or not target:
        found = "\t".join(row.cells)[:60]
        raise line_error(file, row.line, f"expected a name and its spelling, found {found!r}")
    if rest and not (re.fullmatch(r"\d+(\.\d*)?", rest[0]) and float(rest[0]) >= 1):
        raise line_error(file, row.line, f"the weight {rest[0]!r} is not a number of 1 or more")
    return FilePair(source, target, float(rest[0]) if rest else 1.0, file, row.line)


def read_pairs(file: TextFile, layout: Layout) -> list[FilePair]:
    """The pairs of one file. Headings are skipped with a warning; a malformed row is an error."""
    rows = read_rows(file, layout.delimiter)
    widths = [sum(map(bool, row.cells)) for row in rows[: _MOST_TITLE_ROWS + 1]]
    titles = next((index for index, width in enumerate(widths) if width > 1), 0)
    titles *= layout.header is not False
    for row in rows[:titles]:
        warn(f"{file.name}, line {row.line}: one cell only, skipped as a title: {max(row.cells)!r}")
    rows = rows[titles:]
    if not rows:
        return []
    columns = [_named_column(name, rows[0], file.name) for name in layout.columns]
    columns = columns or _guess_columns(rows, file.name)
    if layout.header or not all(map(str.isdecimal, layout.columns)):
        rows = rows[1:]
    elif layout.header is None and _is_header(rows[0], rows[1:], columns[:2]):
        warn(f"{file.name}, line {rows[0].line}: skipped as a header (see --no-header)")
        rows = rows[1:]
    if layout.reverse:
        columns[:2] = columns[1::-1]
    pairs, faults = [], []
    for row in rows:
        try:
            pairs.append(_pair(row, columns, file.name))
        except InputError as fault:
            faults.append(str(fault))
    if faults and not layout.skip_bad_lines:
        shown = "\n".join(faults[:_FAULTS_SHOWN])
        raise InputError(f"{shown}\n{len(faults)} in all; mend them, or use --skip-bad-lines")
    for message in faults:
        warn(f"{message}; skipped")
    return pairs
