"""What the readers and writers of tables share."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple


@dataclass(frozen=True)
class Layout:
    """What the user says of a table. `columns` and `sheet` are numbers from 1, or names.

    Without `flags`, the user had no way to say it, so messages must not recommend any.
    """

    columns: Sequence[str] = ()
    reverse: bool = False
    delimiter: str | None = None
    header: bool | None = None
    skip_bad_lines: bool = False
    sheet: str | None = None
    flags: bool = False
    prefix: str = ""  # of the flags, for a command's second table

    def hint(self, advice: str) -> str:
        """The end of a message that recommends a flag."""
        return re.sub("--(no-)?", rf"\g<0>{self.prefix}", advice) if self.flags else ""


class Row(NamedTuple):
    """`cells` are trimmed, and `values` as they were. `text` is the row with its line end."""

    line: int
    cells: list[str]
    values: Sequence[object] = ()
    text: str = ""

    def cell(self, column: int) -> str:
        """The cell of a column from 0; blank past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """All the rows, blank ones too. `opening` is a byte-order mark and a line `sep=;`, if any."""

    name: str
    rows: list[Row]
    delimiter: str | None = None
    opening: str = ""
    workbook: bytes = b""
    sheet: str = ""
