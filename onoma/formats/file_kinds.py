"""Telling a file's format by its first bytes or by its name's ending."""

import os
import re

ZIP = b"PK\x03\x04"
OLD_OFFICE = b"\xd0\xcf\x11\xe0"
_SIGNATURES = {
    b"PAR1": "a Parquet file",
    b"%PDF-": "a PDF file",
    b"ARROW1": "an Arrow or Feather file",
    b"ORC\x08": "an ORC file",
    b"Obj\x01": "an Avro file",
    b"SQLite format 3\x00": "an SQLite database",
    b"\x89HDF": "an HDF5 file",
    b"\x93NUMPY": "a NumPy array",
    b"\x80\x04\x95": "a Python pickle",
    b"\x80\x05\x95": "a Python pickle",
    b"$FL2@": "an SPSS file",
    b"<stata_dta>": "a Stata file",
    b"\x00\x01\x00\x00Standard ": "an Access database",
    b"{\\rtf": "an RTF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"GIF89a": "a picture",
    b"BZh91AY": "packed with bzip2",
    b"\xfd7zXZ": "packed with xz",
    b"\x28\xb5\x2f\xfd": "packed with Zstandard",
    b"7z\xbc\xaf": "a 7-Zip archive",
    b"Rar!\x1a": "a RAR archive",
    ZIP: "a workbook or another zip file",
    OLD_OFFICE: "an old Office file",
}
_JSON = re.compile(r'\s*(?:\[\s*)?\{\s*(?:"[^"]*"\s*:|$)|\s*\[\s*(?:\[\s*)?(?:"[^"]*"\s*[,\]]|$)')
_HTML = re.compile(r"\s*<(?:!doctype html|html|table)\b", re.IGNORECASE)
# The endings that promise a format. Any other may hold plain text.
_ENDINGS = frozenset(
    (
        "csv tsv json jsonl xml xlsx xlsm xls xlsb ods numbers parquet feather arrow avro orc pdf "
        "doc docx odt rtf htm html sqlite db yaml yml zip bz2 xz zst 7z pkl pickle sav dta"
    ).split()
)


def binary_kind(head: bytes) -> str | None:
    """What a file that starts with these bytes is, if it is not text."""
    return next((kind for start, kind in _SIGNATURES.items() if head.startswith(start)), None)


def structured_kind(first_line: str) -> str | None:
    """The format of text that starts so, if it is neither a list nor a table."""
    if _JSON.match(first_line):
        return "JSON"
    return "HTML" if _HTML.match(first_line) else None


def kind_of(path: str) -> str | None:
    """The format that a name's ending promises, under any .gz."""
    ending = os.path.splitext(path.lower().removesuffix(".gz"))[1][1:]
    return ending if ending in _ENDINGS else None
