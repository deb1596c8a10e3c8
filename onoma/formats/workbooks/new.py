"""Writing a new xlsx workbook."""

import re
from collections.abc import Iterable, Sequence
from typing import BinaryIO

from onoma.base.errors import InputError
from onoma.formats.workbooks.package import LONGEST_CELL, MOST_ROWS

_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def checked_text(text: str) -> str:
    """`text` as a cell can hold it."""
    if len(text) > LONGEST_CELL:
        raise InputError(f"an xlsx cell holds at most {LONGEST_CELL:,} characters; write CSV")
    return _NOT_IN_XML.sub("\ufffd", text)


def write_workbook(rows: Iterable[Sequence[object]], file: BinaryIO) -> None:
    """A workbook of one sheet. Text stays text, whatever it starts with."""
    import openpyxl

    book = openpyxl.Workbook()
    for number, values in enumerate(rows, 1):
        if number > MOST_ROWS:
            raise InputError(f"an xlsx sheet holds at most {MOST_ROWS:,} rows; write CSV")
        for column, value in enumerate(values, 1):
            if isinstance(value, str) and value:
                book.active.cell(number, column, checked_text(value)).data_type = "s"
            elif value != "":
                book.active.cell(number, column, value)
    book.save(file)
