"""Reading and writing xlsx workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, BinaryIO

from onoma.base.errors import InputError, warn
from onoma.base.limits import MAX_UNPACKED_BYTES
from onoma.formats.rows import Layout, Row, Table
from onoma.formats.text_files import TextFile
from onoma.writing.registry import script_of

_SAMPLE_ROWS = 200
_MOST_ROWS, _LONGEST_CELL = 2**20, 2**15 - 1
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def _shown(cell: Any) -> object:
    """A cell's value, with the leading zeros or the bare date that a spreadsheet shows."""
    value = cell.value
    if type(value) is int and value >= 0 and re.fullmatch("00+", cell.number_format or ""):
        return str(value).zfill(len(cell.number_format))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date()
    return "" if value is None else value


def _rows(sheet: Any) -> list[Row]:
    sheet.reset_dimensions()  # the declared size may be stale
    rows = []
    for number, cells in enumerate(sheet.iter_rows(), 1):
        values = list(map(_shown, cells))
        while values and values[-1] == "":
            values.pop()
        rows.append(Row(number, [" ".join(str(value).split()) for value in values], values))
    while rows and not rows[-1].cells:
        rows.pop()
    return rows


def _fitness(rows: Sequence[Row], file: TextFile, layout: Layout) -> tuple[bool, ...]:
    """Signs that a sheet holds the names, the strongest first."""
    sample = [row for row in rows if row.cells][:_SAMPLE_ROWS]
    cells = {cell.casefold() for row in sample for cell in row.cells}
    scripts = set(filter(None, map(script_of, set("".join(cells)))))
    headings = all(name.isdecimal() or name.casefold() in cells for name in layout.columns)
    return bool(scripts), headings, scripts >= set(file.scripts)


def _chosen(sheets: Mapping[str, list[Row]], file: TextFile, layout: Layout) -> str:
    if layout.sheet:
        names = {str(k): title for k, title in enumerate(sheets, 1)} | {
            t.casefold(): t for t in sheets
        }
        if layout.sheet.casefold() not in names:
            raise InputError(f"{file.name} has no sheet {layout.sheet!r}; it has {list(sheets)}")
        return names[layout.sheet.casefold()]
    title = max(sheets, key=lambda title: _fitness(sheets[title], file, layout))
    if (filled := sum(map(bool, sheets.values()))) > 1:
        warn(
            f"{file.name} has {filled} sheets; read only {title!r}" + layout.hint(" (see --sheet)")
        )
    return title


def read_workbook(data: bytes, file: TextFile, layout: Layout) -> Table:
    """The sheet that the layout names, or else the first that holds names."""
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise ValueError("it unpacks to more than 1 GB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: _rows(sheet) for sheet in book}
        if not sheets:
            raise ValueError("it has no sheet")
    except Exception as error:  # openpyxl lets the errors of its zip and XML readers through
        raise InputError(f"{file.name} is not a readable xlsx workbook: {error}") from None
    title = _chosen(sheets, file, layout)
    return Table(file.name, sheets[title], workbook=data, sheet=title)


def _put(cell: Any, value: object) -> Any:
    """Text stays text, whatever it starts with."""
    if isinstance(value, str):
        if len(value) > _LONGEST_CELL:
            raise InputError(f"an xlsx cell holds at most {_LONGEST_CELL:,} characters; write CSV")
        cell.value = _NOT_IN_XML.sub("\ufffd", value) or None
        cell.data_type = "s" if value else "n"
    else:
        cell.value = value
    return cell


def write_workbook(rows: Iterable[Sequence[object]], file: BinaryIO) -> None:
    """A new workbook of one sheet."""
    import openpyxl

    book = openpyxl.Workbook()
    for number, values in enumerate(rows, 1):
        if number > _MOST_ROWS:
            raise InputError(f"an xlsx sheet holds at most {_MOST_ROWS:,} rows; write CSV")
        for column, value in enumerate(values, 1):
            _put(book.active.cell(number, column), value)
    book.save(file)


def extend_workbook(table: Table, added: Mapping[int, Sequence[object]], file: BinaryIO) -> None:
    """The table's own workbook, with cells added to some lines, right of all that the sheet has."""
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(table.workbook), rich_text=True)
    sheet = book[table.sheet]
    used = [cell.column for row in sheet.iter_rows() for cell in row if cell.value is not None]
    first = max([0, *used, *(merged.max_col for merged in sheet.merged_cells.ranges)]) + 1
    for line, values in added.items():
        for column, value in enumerate(values, first):
            _put(sheet.cell(line, column), value)
    book.save(file)
