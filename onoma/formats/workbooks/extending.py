"""New columns in a user's xlsx file. Only the sheet and the ranges that grow are edited.

The XML is edited as text, because a parser would rename prefixes that other attributes refer to.
"""

import re
import zipfile
import zlib
from collections.abc import Mapping, Sequence
from html import escape, unescape
from typing import BinaryIO, NamedTuple

from onoma.base.errors import InputError, warn
from onoma.formats.rows import Table, distinct_headings
from onoma.formats.workbooks.new import checked_text
from onoma.formats.workbooks.package import (
    MOST_COLUMNS,
    Package,
    column_letters,
    position,
    unescaped,
)

Added = Mapping[int, Sequence[object]]  # the new cells of each row
_RANGE = r"\$?[A-Z]+\$?\d+(?::\$?[A-Z]+\$?\d+)?"
_MACRO_TYPE = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
_PLAIN_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml"


class _Range(NamedTuple):
    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def of(cls, text: str) -> "_Range":
        first, _, last = text.partition(":")
        return cls(*position(first), *position(last or first))

    def text(self, mark: str = "") -> str:
        corners = (self.left, self.top), (self.right, self.bottom)
        return ":".join(f"{mark}{column_letters(column)}{mark}{row}" for column, row in corners)


def _element(name: str) -> re.Pattern[str]:
    """Groups: the prefix, the attributes, and the content if there is any."""
    return re.compile(rf"<((?:\w+:)?){name}\b([^>]*?)(?:/>|>(.*?)</\1{name}>)", re.DOTALL)


def _attribute(attributes: str, name: str) -> str:
    match = re.search(rf"""\s{name}=(["'])(.*?)\1""", attributes)
    return match[2] if match else ""


def _escaped(text: str) -> str:
    """Text that looks like Excel's own escape gets one itself."""
    return escape(re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", checked_text(text)))


def _cell(prefix: str, reference: str, style: str, value: object) -> str:
    """Text is an inline string, so it is never a formula."""
    start = f'<{prefix}c r="{reference}"' + (f' s="{style}"' if style else "")
    if not isinstance(value, str):
        return f"{start}><{prefix}v>{value}</{prefix}v></{prefix}c>"
    text = f'<{prefix}t xml:space="preserve">{_escaped(value)}</{prefix}t>'
    return f'{start} t="inlineStr"><{prefix}is>{text}</{prefix}is></{prefix}c>'


_ROW, _CELL = _element("row"), _element("c")


def _row(
    match: re.Match[str], number: int, first: int, values: Sequence[object], heading: bool
) -> str:
    prefix, attributes, content = match[1], match[2], match[3] or ""
    cells: dict[int, str] = {}
    styles: dict[int, str] = {}
    column = 0
    for cell in _CELL.finditer(content):
        reference = _attribute(cell[2], "r")
        column = position(reference)[0] if reference else column + 1
        cells[column] = cell[0]
        styles[column] = _attribute(cell[2], "s")
    for column, value in enumerate(values, first):
        if value != "":
            style = styles.get(first - 1, "") if heading else ""
            cells[column] = _cell(prefix, f"{column_letters(column)}{number}", style, value)
    attributes = re.sub(r"""\sspans=(["']).*?\1""", "", attributes)  # only a hint, and now stale
    body = "".join(cells[column] for column in sorted(cells)) + _CELL.sub("", content).strip()
    return f"<{prefix}row{attributes}>{body}</{prefix}row>"


def _with_cells(sheet: str, added: Added, first: int) -> str:
    number = 0
    top = min(added, default=0)

    def edited(match: re.Match[str]) -> str:
        nonlocal number
        number = int(_attribute(match[2], "r") or number + 1)
        if any(value != "" for value in added.get(number, ())):
            return _row(match, number, first, added[number], heading=number == top)
        return match[0]

    return _ROW.sub(edited, sheet)


def _widened(xml: str, element: str, old: _Range | None, last: int) -> str:
    """Each such element's range, or only those that end where `old` does, reaches column `last`."""

    def edited(match: re.Match[str]) -> str:
        own = _Range.of(match[2])
        if old and own.right != old.right:
            return match[0]
        return match[1] + own._replace(right=max(own.right, last)).text()

    return re.sub(rf"""(<(?:\w+:)?(?:{element})\b[^>]*?\sref=["'])({_RANGE})""", edited, xml)


def _table_range(xml: str) -> _Range:
    match = re.search(r"<(?:\w+:)?table\b([^>]*)>", xml)
    return _Range.of(_attribute(match[1] if match else "", "ref"))


def _with_table_columns(xml: str, headings: Sequence[object]) -> tuple[str, list[str]]:
    """Excel wants a table's headings all different, and each the same as its cell."""
    old = _table_range(xml)
    columns = list(_element("tableColumn").finditer(xml))
    names = [unescaped(unescape(_attribute(column[2], "name"))) for column in columns]
    new = distinct_headings([*names, *map(str, headings)], range(len(names)))[len(names) :]
    first_id = max(int(_attribute(column[2], "id")) for column in columns) + 1
    more = "".join(
        f'<{columns[0][1]}tableColumn id="{number}" name="{_escaped(name)}"/>'
        for number, name in enumerate(new, first_id)
    )
    xml = xml[: columns[-1].end()] + more + xml[columns[-1].end() :]
    count = str(len(columns) + len(new))
    xml = re.sub(r"""(<(?:\w+:)?tableColumns\b[^>]*?\scount=["'])\d+""", rf"\g<1>{count}", xml)
    return _widened(xml, "table|autoFilter|sortState", old, old.right + len(new)), new


class _Editor:
    """Collects the parts that change."""

    def __init__(self, table: Table, added: Added) -> None:
        self._table = table
        self._added = dict(added)
        self.package = Package(table.workbook)
        self._part = next(s.part for s in self.package.sheets() if s.title == table.sheet)
        self.parts: dict[str, str | None] = {}  # None takes a part out
        self._sheet = self._text(self._part)
        self._tables = {
            part: self._text(part) for part in self.package.related(self._part, "table")
        }
        self._size = max(map(len, added.values()), default=0)
        self._first = self._first_column()
        self._last = self._first + self._size - 1

    def _text(self, part: str) -> str:
        data = self.package.archive.read(part)
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):
            return re.sub(
                '(?i)encoding="utf-16"', 'encoding="UTF-8"', data.decode("utf-16"), count=1
            )
        return data.decode()

    def _holds_names(self, area: _Range) -> bool:
        return any(area.top <= line <= area.bottom for line in self._added)

    def _first_column(self) -> int:
        """Beside the table or the filter if those columns are free, and else right of all."""
        ranges = {
            name: [
                _Range.of(_attribute(m[2], "ref"))
                for m in _element(name).finditer(self._sheet)
                if _attribute(m[2], "ref")
            ]
            for name in ("mergeCell", "autoFilter")
        }
        tables = list(map(_table_range, self._tables.values()))
        used = {at for row in self._table.rows for at, v in enumerate(row.values, 1) if v != ""}
        for area in (*ranges["mergeCell"], *tables):
            used.update(range(area.left, area.right + 1))
        lists = list(filter(self._holds_names, (*tables, *ranges["autoFilter"])))
        if len(lists) == 1 and used.isdisjoint(
            range(lists[0].right + 1, lists[0].right + 1 + self._size)
        ):
            first = lists[0].right + 1
        else:
            first = max(used, default=0) + 1
        if first + self._size - 1 > MOST_COLUMNS:
            raise InputError(f"{self._table.name} has no room for more columns; write CSV")
        return first

    def _grow_tables(self) -> None:
        for part, xml in self._tables.items():
            area = _table_range(xml)
            if not self._holds_names(area):
                continue
            if area.right != self._first - 1:
                warn(
                    f"{self._table.name}: the new columns are outside a table with no room to grow"
                )
                continue
            has_header = 'headerRowCount="0"' not in xml
            headings = self._added.get(area.top, ()) if has_header else ()
            self.parts[part], new = _with_table_columns(
                xml, [*headings, *[""] * self._size][: self._size]
            )
            if has_header:
                self._added[area.top] = new

    def _grow_filter(self) -> None:
        match = _element("autoFilter").search(self._sheet)
        if not match or not _attribute(match[2], "ref"):
            return
        old = _Range.of(_attribute(match[2], "ref"))
        if self._holds_names(old):
            self._sheet = _widened(self._sheet, "autoFilter|sortState", old, self._last)
            new = old._replace(right=max(old.right, self._last)).text("$")
            title = re.escape(escape(self._table.sheet, quote=False).replace("'", "''"))
            pattern = rf"(_FilterDatabase[^>]*>'?{title}'?!){_RANGE}"
            book = self._text(self.package.workbook)
            self.parts[self.package.workbook] = re.sub(pattern, lambda found: found[1] + new, book)

    def add_columns(self) -> None:
        if self._size:
            self._grow_tables()
            self._grow_filter()
            sheet = _widened(self._sheet, "dimension", None, self._last)
            self.parts[self._part] = _with_cells(sheet, self._added, self._first)

    def drop_macros(self) -> None:
        """Excel opens no file that ends in .xlsx and has any."""
        types = self._text("[Content_Types].xml")
        if _MACRO_TYPE not in types:
            return
        warn(
            f"{self._table.name} has macros, which an .xlsx file cannot keep; write .xlsm for them"
        )
        for name in self.package.archive.namelist():
            if "vbaProject" in name:
                self.parts[name] = None
            elif name.endswith(("workbook.xml.rels", "[Content_Types].xml")):
                text = self._text(name).replace(_MACRO_TYPE, _PLAIN_TYPE)
                self.parts[name] = re.sub(
                    "<(?:Relationship|Override) [^>]*vbaProject[^>]*>", "", text
                )


def has_macros(table: Table) -> bool:
    """Whether the table is a sheet of an xlsm file."""
    if not table.workbook:
        return False
    return _MACRO_TYPE.encode() in Package(table.workbook).archive.read("[Content_Types].xml")


def extend_workbook(table: Table, added: Added, file: BinaryIO, keep_macros: bool) -> None:
    """The table's own workbook, with cells added to some of its rows."""
    try:
        editor = _Editor(table, added)
        editor.add_columns()
        if not keep_macros:
            editor.drop_macros()
        archive = editor.package.archive
        members = [
            (member, editor.parts.get(member.filename, archive.read(member)))
            for member in archive.infolist()
        ]
    except InputError:
        raise
    except (KeyError, ValueError, zipfile.BadZipFile, EOFError, zlib.error) as error:
        raise InputError(f"{table.name} is not a readable workbook: {error}") from None
    with zipfile.ZipFile(file, "w") as copy:
        for member, data in members:
            if data is not None:
                about = zipfile.ZipInfo(member.filename, member.date_time)
                copy.writestr(about, data, zipfile.ZIP_DEFLATED)
