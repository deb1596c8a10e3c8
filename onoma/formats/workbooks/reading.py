"""A workbook's sheet as a table: xlsx and ods by our own readers, xls and xlsb by calamine."""

import datetime
import io
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from onoma.base.errors import InputError, warn
from onoma.formats.rows import Layout, Row, Table
from onoma.formats.text_files import TextFile
from onoma.formats.workbooks.cells import CellReader, Uncomputed
from onoma.formats.workbooks.open_document import ods_sheets
from onoma.formats.workbooks.package import Package
from onoma.writing.registry import main_script, script_of

_SAMPLE_ROWS = 200
_LONGEST_GAP = 1000  # blank rows; a longer run of them is left out
_NO_VALUE = "a formula has no stored value; open the file in a spreadsheet, and save it"


class _Sheet(NamedTuple):
    title: str
    hidden: bool
    rows: list[Row]


def _shown(value: object) -> object:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date()
    if isinstance(value, float) and value.is_integer() and abs(value) < 1e15:
        return int(value)
    return value


def _rows(numbered: Iterable[tuple[int, Sequence[object]]]) -> list[Row]:
    rows: list[Row] = []
    for number, values in numbered:
        first_blank = rows[-1].line + 1 if rows else 1
        if number - first_blank <= _LONGEST_GAP:
            rows += [Row(blank, [], []) for blank in range(first_blank, number)]
        cells = [
            "" if isinstance(v, Uncomputed) else " ".join(str(_shown(v)).split()) for v in values
        ]
        doubts = {at: _NO_VALUE for at, value in enumerate(values) if isinstance(value, Uncomputed)}
        rows.append(Row(number, cells, list(map(_shown, values)), doubts=doubts))
    return rows


def _filled(grid: Iterable[list[object]]) -> Iterator[tuple[int, list[object]]]:
    for number, values in enumerate(grid, 1):
        while values and values[-1] == "":
            values.pop()
        if values:
            yield number, values


def _by_calamine(data: bytes) -> list[_Sheet]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            grid = book.get_sheet_by_name(about.name).to_python(skip_empty_area=False)
            rows = _rows(_filled(list(row) for row in grid))
            sheets.append(_Sheet(about.name, about.visible != SheetVisibleEnum.Visible, rows))
    return sheets


def _fitness(sheet: _Sheet, file: TextFile, layout: Layout, pairs: bool) -> tuple[bool, ...]:
    """Signs that a sheet holds the names, the strongest first."""
    sample = [row for row in sheet.rows if any(row.cells)][:_SAMPLE_ROWS]
    cells = {cell.casefold() for row in sample for cell in row.cells}
    scripts = set(filter(None, map(script_of, set("".join(cells)))))
    signs = [bool(scripts), not sheet.hidden]
    signs.append(all(name.isdecimal() or name.casefold() in cells for name in layout.columns))
    if pairs:
        by_row = [list(filter(None, (main_script([c]) for c in row.cells))) for row in sample]
        signs.append(2 * sum(len(some) > 1 for some in by_row) >= len(sample))
        signs.append(2 * sum(len(set(some)) > 1 for some in by_row) >= len(sample))
    return (*signs, scripts >= set(file.scripts))


def _chosen(sheets: Sequence[_Sheet], file: TextFile, layout: Layout, pairs: bool) -> _Sheet:
    if layout.sheet:
        named = {str(number): sheet for number, sheet in enumerate(sheets, 1)}
        named |= {sheet.title.casefold(): sheet for sheet in sheets}
        if layout.sheet.casefold() not in named:
            titles = [sheet.title for sheet in sheets]
            raise InputError(f"{file.name} has no sheet {layout.sheet!r}; it has {titles}")
        return named[layout.sheet.casefold()]
    best = max(sheets, key=lambda sheet: _fitness(sheet, file, layout, pairs))
    filled = sum(bool(sheet.rows) for sheet in sheets)
    if filled > 1:
        which = f"the hidden {best.title!r}" if best.hidden else repr(best.title)
        warn(f"{file.name} has {filled} sheets; read only {which}" + layout.hint(" (see --sheet)"))
    return best


def _sheets(data: bytes) -> tuple[list[_Sheet], bool]:
    """With whether the file is xlsx."""
    if data.startswith(b"PK"):
        package = Package(data)
        names = package.archive.namelist()
        if package.workbook.endswith(".xml") and not package.workbook.startswith(("word/", "ppt/")):
            reader = CellReader(package)
            found = [_Sheet(s.title, s.hidden, _rows(reader.rows(s))) for s in package.sheets()]
            return found, True
        if "mimetype" in names and b"spreadsheet" in package.archive.read("mimetype"):
            sheets = ods_sheets(package)
            return [_Sheet(title, hidden, _rows(rows)) for title, hidden, rows in sheets], False
        if not package.workbook.endswith(".bin"):
            raise ValueError("it is a document, a presentation or another kind of zip file")
    return _by_calamine(data), False


def read_workbook(data: bytes, file: TextFile, layout: Layout, pairs: bool = False) -> Table:
    """The sheet that the layout names, or else the first visible one that holds names, or pairs."""
    try:
        sheets, is_xlsx = _sheets(data)
        if not sheets:
            raise ValueError("it has no sheet")
    except MemoryError:
        raise
    except Exception as error:  # the zip and XML readers, and calamine, each have their own
        cause = str(error) or type(error).__name__
        raise InputError(f"{file.name} is not a readable workbook: {cause}") from None
    sheet = _chosen(sheets, file, layout, pairs)
    titles = [one.title for one in sheets if one.rows]
    workbook = data if is_xlsx else b""
    return Table(file.name, sheet.rows, workbook=workbook, sheet=sheet.title, sheets=titles)
