"""Writing tables: new ones, and a user's own with more columns. Text never becomes a formula."""

import re
from collections.abc import Mapping, Sequence
from typing import BinaryIO

from onoma.base.errors import InputError, warn
from onoma.formats.rows import Row, Table
from onoma.formats.tables import BYTE_ORDER_MARK

TABLE_KINDS = ("csv", "tsv", "xlsx", "xlsm")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_NUMBER = re.compile(r"[+-]\d[\d.,]*")


def guarded(text: str) -> str:
    """`text` as a spreadsheet will show it, and never run it."""
    return (
        "'" + text
        if text.lstrip().startswith(_FORMULA_STARTS) and not _NUMBER.fullmatch(text)
        else text
    )


def _quoted(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def spreadsheet_cell(text: str) -> str:
    """`text` as a guarded and quoted CSV cell."""
    return _quoted(guarded(text))


def _cell(value: object, delimiter: str, guard: bool) -> str:
    text = guarded(value) if guard and isinstance(value, str) else str(value)
    if isinstance(value, float) and delimiter == ";":  # such a spreadsheet has decimal commas
        return text.replace(".", ",")
    return _quoted(text) if any(mark in text for mark in (delimiter, '"', "\n", "\r")) else text


def _extended(row: Row, added: Sequence[object], table: Table, width: int, delimiter: str) -> str:
    own_form = delimiter == table.delimiter
    body = row.text.rstrip("\r\n")
    end = row.text[len(body) :] if own_form else "\r\n" if delimiter == "," else "\n"
    if not own_form:
        # A cell of a text file was as much a formula before; a workbook's text was not.
        body = delimiter.join(_cell(value, delimiter, bool(table.sheet)) for value in row.values)
    if not added:
        return body + end
    padding = [""] * (width - max(len(row.cells), 1))
    return (
        delimiter.join([body, *padding, *(_cell(value, delimiter, True) for value in added)]) + end
    )


def check_extension(table: Table, kind: str | None) -> None:
    """Before the work: refuse what cannot be written, and tell what a copy will lack."""
    if kind == "xlsm":
        from onoma.formats.workbooks.extending import has_macros

        if not has_macros(table):
            raise InputError(f"{table.name} has no macros to keep in an .xlsm file; write .xlsx")
    elif kind == "xlsx" and table.sheet and not table.workbook:
        warn(
            f"{table.name} is not xlsx, so only the values of its sheet {table.sheet!r} are copied"
        )
    if not (table.workbook and kind in ("xlsx", "xlsm")):
        lines = [row.line for row in table.rows if row.doubts]
        if lines:
            warn(f"{table.name}, line {lines[0]}: a formula with no stored value is copied as text")


def write_extended(
    table: Table,
    added: Mapping[int, Sequence[object]],
    kind: str | None,
    file: BinaryIO,
) -> None:
    """The table with cells `added` to some lines after all others, as `kind` or as it was."""
    width = max((len(row.cells) for row in table.rows), default=0)
    if width > 1:  # an empty line stays empty, unless it is the blank cell of the only column
        empty = {row.line for row in table.rows if len(row.cells) < 2 and not any(row.cells)}
        added = {line: cells for line, cells in added.items() if line not in empty}
    if kind in ("xlsx", "xlsm"):
        from onoma.formats.workbooks.extending import extend_workbook
        from onoma.formats.workbooks.new import write_workbook

        if table.workbook:
            return extend_workbook(table, added, file, keep_macros=kind == "xlsm")
        rows = (
            [*r.values, *[""] * (width - len(r.values)), *added.get(r.line, ())] for r in table.rows
        )
        return write_workbook(rows, file)
    keeps = table.delimiter and (kind is None or (kind == "tsv") == (table.delimiter == "\t"))
    delimiter = table.delimiter if keeps and table.delimiter else "\t" if kind == "tsv" else ","
    # Excel reads a CSV file as UTF-8 only after a byte-order mark.
    opening = table.opening if keeps else BYTE_ORDER_MARK * (kind == "csv")
    lines = (_extended(row, added.get(row.line, ()), table, width, delimiter) for row in table.rows)
    file.write((opening + "".join(lines)).encode(errors="surrogateescape"))
    return None
