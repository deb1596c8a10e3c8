"""The values of an xlsx sheet, read at a cost that follows the cells that it has."""

import datetime
import re
from collections.abc import Iterator
from functools import cached_property
from xml.etree.ElementTree import Element

from onoma.formats.workbooks.package import Package, Sheet, position, tag, unescaped


class Uncomputed(str):
    """A formula that the file holds no value for."""


def _text(element: Element) -> str:
    """Of plain or rich text, less the readings that Japanese Excel keeps beside it."""
    runs = (run for run in element if tag(run) in ("t", "r"))
    return unescaped("".join(t.text or "" for run in runs for t in run.iter() if tag(t) == "t"))


class CellReader:
    """Reads the sheets of one package."""

    def __init__(self, package: Package) -> None:
        self._package = package

    def _elements(self, kind: str, name: str) -> Iterator[Element]:
        for part in self._package.related(self._package.workbook, kind):
            yield from self._package.elements(part, name)

    @cached_property
    def _strings(self) -> list[str]:
        return list(map(_text, self._elements("sharedStrings", "si")))

    @cached_property
    def _number_formats(self) -> list[str]:
        """Of each style."""
        from openpyxl.styles.numbers import BUILTIN_FORMATS

        formats = {str(number): code for number, code in BUILTIN_FORMATS.items()}
        for own in self._elements("styles", "numFmt"):
            formats[own.get("numFmtId", "")] = own.get("formatCode", "")
        styles = (style for group in self._elements("styles", "cellXfs") for style in group)
        return [formats.get(style.get("numFmtId", ""), "") for style in styles]

    @cached_property
    def _epoch(self) -> datetime.datetime:
        from openpyxl.utils.datetime import MAC_EPOCH, WINDOWS_EPOCH

        settings = self._package.elements(self._package.workbook, "workbookPr")
        from_1904 = any(one.get("date1904") in ("1", "true") for one in settings)
        epoch: datetime.datetime = MAC_EPOCH if from_1904 else WINDOWS_EPOCH
        return epoch

    def _number(self, text: str, style: int) -> object:
        """With the leading zeros or the date that a spreadsheet shows."""
        number = int(text) if text.lstrip("-").isdecimal() else float(text)
        if not style or style >= len(self._number_formats):
            return number
        from openpyxl.styles.numbers import is_date_format, is_timedelta_format
        from openpyxl.utils.datetime import from_excel

        code = self._number_formats[style]
        if re.fullmatch("00+", code) and text.isdecimal():
            return text.zfill(len(code))
        if not is_date_format(code):
            return number
        try:
            return from_excel(number, self._epoch, is_timedelta_format(code))
        except (OverflowError, ValueError):
            return number

    def _value(self, cell: Element) -> object:
        children = {tag(child): child for child in cell}
        kind = cell.get("t", "n")
        if kind == "inlineStr" and "is" in children:
            return _text(children["is"])
        text = children["v"].text if "v" in children else None
        if not text:
            is_blank_text = kind == "str" and "v" in children
            if "f" in children and not is_blank_text:
                return Uncomputed("=" + (children["f"].text or ""))
            return ""
        if kind == "s":
            return self._strings[int(text)]
        if kind == "b":
            return text == "1"
        return self._number(text, int(cell.get("s", 0))) if kind == "n" else unescaped(text)

    def rows(self, sheet: Sheet) -> Iterator[tuple[int, list[object]]]:
        """Each row that has a value, with its number."""
        number = 0
        for row in self._package.elements(sheet.part, "row"):
            number = position(f"A{row.get('r', number + 1)}")[1]
            values: list[object] = []
            column = 0
            for cell in row:
                if tag(cell) != "c":
                    continue
                column = position(cell.attrib["r"])[0] if "r" in cell.attrib else column + 1
                if (value := self._value(cell)) != "":
                    values += [""] * (column - len(values))
                    values[column - 1] = value
            if values:
                yield number, values
