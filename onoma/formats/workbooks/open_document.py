"""The sheets of an ods file. calamine passes over a cell that has text but no stated type."""

import datetime
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from onoma.formats.workbooks.package import MOST_COLUMNS, MOST_ROWS, Package, tag

_CONTENT = "content.xml"


def _attributes(element: Element) -> dict[str, str]:
    return {name.rpartition("}")[2]: value for name, value in element.attrib.items()}


def _text(element: Element) -> str:
    if tag(element) == "s":
        return " " * min(int(_attributes(element).get("c", 1)), MOST_COLUMNS)
    if tag(element) in ("tab", "line-break"):
        return "\t" if tag(element) == "tab" else "\n"
    return (element.text or "") + "".join(_text(child) + (child.tail or "") for child in element)


def _value(cell: Element) -> object:
    """A number that is shown with leading zeros stays as it is shown."""
    shown = "\n".join(_text(child) for child in cell if tag(child) == "p")
    stated = _attributes(cell)
    with suppress(ValueError):
        if "date-value" in stated:
            return datetime.datetime.fromisoformat(stated["date-value"])
        if "value" in stated and not (shown.startswith("0") and shown.isdecimal()):
            return float(stated["value"])
    return shown


def _rows(table: Element) -> Iterator[tuple[int, list[object]]]:
    number = 1
    for row in (element for element in table.iter() if tag(element) == "table-row"):
        values: list[object] = []
        column = 0
        for cell in row:
            repeats = int(_attributes(cell).get("number-columns-repeated", 1))
            if (value := _value(cell)) != "" and column + repeats <= MOST_COLUMNS:
                values += [""] * (column - len(values)) + [value] * repeats
            column += repeats
        repeats = int(_attributes(row).get("number-rows-repeated", 1))
        if values:
            yield from (
                (at, list(values)) for at in range(number, min(number + repeats, MOST_ROWS))
            )
        number += repeats


def ods_sheets(package: Package) -> Iterator[tuple[str, bool, list[tuple[int, list[object]]]]]:
    """Each sheet's title, whether it is hidden, and its rows that have a value."""
    hidden = {
        _attributes(style).get("name")
        for style in package.elements(_CONTENT, "style")
        if any(_attributes(part).get("display") == "false" for part in style)
    }
    for table in package.elements(_CONTENT, "table"):
        about = _attributes(table)
        yield about.get("name", ""), about.get("style-name", "") in hidden, list(_rows(table))
