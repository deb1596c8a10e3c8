"""A user's table as rows of cells: delimited text, an xlsx sheet, or NEWS XML."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import chain, tee
from typing import NamedTuple

from onoma.base.errors import InputError, line_error, warn
from onoma.base.limits import MAX_UNPACKED_BYTES
from onoma.formats import news_xml
from onoma.formats.text_files import TextFile

_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_TABBED_CELL = re.compile(r'("(?:[^"]|"")*"|[^\t]*)\t')
_DECLARED_DELIMITER = re.compile("sep=(.)")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


class Row(NamedTuple):
    """The cells of one line, trimmed."""

    line: int
    cells: list[str]


def _sheet_rows(data: bytes, file: str) -> list[Row]:
    import warnings
    import zipfile

    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise ValueError("it unpacks to more than 1 GB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            sheets = {sheet.title: list(sheet.iter_rows(values_only=True)) for sheet in book}
    except Exception as error:  # openpyxl lets the errors of its zip and XML readers through
        raise InputError(f"{file} is not a readable xlsx workbook: {error}") from None
    filled = [title for title, rows in sheets.items() if any(map(any, rows))]
    largest = max(filled, key=lambda title: len(sheets[title]), default="")
    if len(filled) > 1:
        warn(f"{file} has {len(filled)} sheets; read only the longest, {largest!r}")
    return [
        Row(number, ["" if cell is None else " ".join(str(cell).split()) for cell in cells])
        for number, cells in enumerate(sheets.get(largest, []), 1)
    ]


def unquoted(cell: str) -> str:
    """A cell without the spaces and the quotation marks around it."""
    quoted = _QUOTED.fullmatch(cell := cell.strip())
    return quoted[1].replace('""', '"').strip() if quoted else cell


def _tabbed_cells(line: str) -> list[str]:
    """A quoted cell may hold a tab, unless that would leave the row only one cell."""
    if '"' not in line:
        return [cell.strip() for cell in line.split("\t")]
    cells = _TABBED_CELL.findall(line + "\t")
    return list(map(unquoted, cells if len(cells) > 1 else line.split("\t")))


def _delimiter(lines: list[str], file: str) -> str:
    sample = [_QUOTED.sub("", line) for line in lines[:1000] if line.strip()]
    tabs, commas, semicolons = (sum(mark in line for line in sample) for mark in "\t,;")
    if 2 * tabs >= max(commas, semicolons):
        return "\t"
    if commas == semicolons:
        raise InputError(f"{file} has both commas and semicolons; choose with --delimiter")
    return "," if commas > semicolons else ";"


def _delimited_rows(lines: list[str], delimiter: str | None, file: str) -> Iterator[Row]:
    if lines and (declared := _DECLARED_DELIMITER.fullmatch(lines[0])):
        delimiter, lines = delimiter or declared[1], ["", *lines[1:]]
    delimiter = delimiter or _delimiter(lines, file)
    if delimiter == "\t":
        # Tab-separated lists often hold a lone quotation mark, which must not swallow later lines.
        for number, line in enumerate(lines, 1):
            yield Row(number, _tabbed_cells(line))
        return
    ended = (line + "\n" for line in lines)
    reader = csv.reader(ended, delimiter=delimiter, skipinitialspace=True, strict=True)
    number = 1
    try:
        for cells in reader:
            yield Row(number, [" ".join(cell.split()) for cell in cells])
            number = reader.line_num + 1
    except csv.Error as error:
        raise line_error(file, number, f"broken quoting: {error}") from None


def _peek(file: TextFile) -> tuple[Iterator[bytes], list[Row] | None]:
    """The file's chunks, or its rows if it is a workbook."""
    chunks = file.chunks()
    head = next(chunks, b"")
    if head.startswith(_OLD_EXCEL):
        raise InputError(f"{file.name} is in the old Excel format; save it as xlsx or CSV")
    if head.startswith(_ZIP):
        return chunks, _sheet_rows(head + b"".join(chunks), file.name)
    return chain([head], chunks), None


def read_rows(file: TextFile, delimiter: str | None = None) -> list[Row]:
    """The rows that are not empty. NEWS XML gives a row for each target."""
    chunks, rows = _peek(file)
    if rows is None:
        lines = list(file.readable(file.batches(chunks)))
        if news_xml.is_xml(next(filter(str.strip, lines), "")):
            entries = news_xml.read_entries(lines, file.name)
            rows = [Row(e.line, [e.source, t]) for e in entries for t in e.targets or [""]]
        else:
            rows = list(_delimited_rows(lines, delimiter, file.name))
    return [row for row in rows if any(row.cells)]


def read_names(file: TextFile, column: int | None = None) -> Iterator[list[str]]:
    """Batches of names, one a line or row, as they arrive; `column` counts from 1."""
    chunks, rows = _peek(file)
    if rows is None:
        first, batches = tee(file.batches(chunks))
        opening = next(filter(None, first), [""])[0]
        del first  # or it would hold every batch in memory
        lines = file.readable(batches)
        if news_xml.is_xml(opening):
            yield [entry.source for entry in news_xml.read_entries(lines, file.name)]
            return
        if column is None:
            yield from batches
            return
        rows = list(_delimited_rows(list(lines), None, file.name))
    elif column is None and any(any(row.cells[1:]) for row in rows):
        raise InputError(f"{file.name} has several columns; choose one with --column")
    index = (column or 1) - 1
    if rows and all(len(row.cells) <= index for row in rows):
        raise InputError(f"{file.name} has no column {column}")
    yield [row.cells[index] if index < len(row.cells) else "" for row in rows]


def spreadsheet_cell(text: str) -> str:
    """`text` as a CSV cell that a spreadsheet shows as text and never runs as a formula."""
    guarded = "'" + text if text.lstrip().startswith(_FORMULA_STARTS) else text
    return '"' + guarded.replace('"', '""') + '"'
