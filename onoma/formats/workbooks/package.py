"""An xlsx file as the zip of XML parts that it is (ECMA-376)."""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

from onoma.base.limits import MAX_UNPACKED_BYTES

MOST_ROWS = 2**20
MOST_COLUMNS = 2**14
LONGEST_CELL = 2**15 - 1
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")
_REFERENCE = re.compile(r"\$?([A-Za-z]{1,3})\$?(\d+)")


class Sheet(NamedTuple):
    """`part` is the path of its XML in the zip."""

    title: str
    part: str
    hidden: bool


def tag(element: Element) -> str:
    """An element's name with no namespace, of which the standard has two."""
    return element.tag.rpartition("}")[2]


def unescaped(text: str) -> str:
    """Excel writes a character that XML cannot hold as _x000D_."""
    return _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text) if "_x" in text else text


def column_number(letters: str) -> int:
    """From 1 for A."""
    number = 0
    for letter in letters.upper():
        number = 26 * number + ord(letter) - ord("A") + 1
    return number


def column_letters(number: int) -> str:
    """A for 1."""
    higher, last = divmod(number - 1, 26)
    return (column_letters(higher) if higher else "") + chr(ord("A") + last)


def position(reference: str) -> tuple[int, int]:
    """The column and the row of a cell such as B7, both from 1."""
    match = _REFERENCE.fullmatch(reference)
    if not match or column_number(match[1]) > MOST_COLUMNS or int(match[2]) > MOST_ROWS:
        raise ValueError(f"{reference!r} is not a cell")
    return column_number(match[1]), int(match[2])


class Package:
    """Raises a built-in error, or one of zipfile's or the XML parser's, if the file is damaged."""

    def __init__(self, data: bytes) -> None:
        self.archive = zipfile.ZipFile(io.BytesIO(data))
        if sum(member.file_size for member in self.archive.infolist()) > MAX_UNPACKED_BYTES:
            raise ValueError("it unpacks to more than 1 GB")
        books = self.related("", "officeDocument")
        self.workbook = books[0] if books else ""

    def elements(self, part: str, name: str) -> Iterator[Element]:
        """Those of one name, each forgotten once it has been used."""
        from defusedxml.ElementTree import iterparse

        with self.archive.open(part) as file:
            for _, element in iterparse(file):
                if tag(element) == name:
                    yield element
                    element.clear()

    def _relations(self, part: str) -> dict[str, tuple[str, str]]:
        """By id: the kind, and the part that it points to."""
        folder, name = posixpath.split(part)
        path = posixpath.join(folder, "_rels", f"{name}.rels")
        if path not in self.archive.namelist():
            return {}
        found = {}
        for relation in self.elements(path, "Relationship"):
            target = posixpath.normpath(posixpath.join(folder, relation.get("Target", "")))
            kind = relation.get("Type", "").rpartition("/")[2]
            found[relation.get("Id", "")] = kind, target.lstrip("/")
        return found

    def related(self, part: str, kind: str) -> list[str]:
        """The parts of one kind that `part` points to."""
        return [target for own, target in self._relations(part).values() if own == kind]

    def sheets(self) -> list[Sheet]:
        """The worksheets, in order."""
        relations = self._relations(self.workbook)
        found = []
        for sheet in self.elements(self.workbook, "sheet"):
            key = next(value for name, value in sheet.attrib.items() if name.endswith("}id"))
            kind, part = relations[key]
            if kind == "worksheet":
                hidden = sheet.get("state", "visible") != "visible"
                found.append(Sheet(unescaped(sheet.get("name", "")), part, hidden))
        return found
