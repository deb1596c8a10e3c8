"""What the readers and writers of tables share."""

import re
from collections.abc import Collection, Mapping, Sequence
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
    """`cells` are trimmed, and `values` as they were. `text` is the row with its line end.

    `fault` says why the row cannot be read, and `doubts` why single cells are blank, by column.
    """

    line: int
    cells: list[str]
    values: Sequence[object] = ()
    text: str = ""
    fault: str = ""
    doubts: Mapping[int, str] = {}

    def cell(self, column: int) -> str:
        """The cell of a column from 0; blank past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Table:
    """All the rows, blank ones too. `opening` is a byte-order mark and a line `sep=;`, if any.

    A table from any workbook has its `sheet`, and one from an xlsx file also that `workbook`.
    """

    name: str
    rows: list[Row]
    delimiter: str | None = None
    opening: str = ""
    workbook: bytes = b""
    sheet: str = ""
    sheets: Sequence[str] = ()  # the titles of all that are not empty


def distinct_headings(headings: Sequence[str], kept: Collection[int] = ()) -> list[str]:
    """A blank or a repeat gets its column's number. Those at `kept`, and then the first, stay."""
    first: dict[str, int] = {}
    for at in [*kept, *range(len(headings))]:
        first.setdefault(headings[at].casefold(), at)
    taken = set(first)
    found = list(headings)
    for at, heading in enumerate(headings):
        if not heading or first[heading.casefold()] != at:
            number = at + 1
            while f"{heading or 'column'} {number}".casefold() in taken:
                number += 1
            found[at] = f"{heading or 'column'} {number}"
            taken.add(found[at].casefold())
    return found
