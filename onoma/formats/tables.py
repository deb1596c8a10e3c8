"""A user's table as rows of cells: delimited text, an xlsx sheet, or NEWS XML."""

import csv
import os
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from onoma.base.errors import InputError, line_error
from onoma.base.limits import MAX_LINE_CHARACTERS
from onoma.formats import news_xml
from onoma.formats.rows import Layout, Row, Table
from onoma.formats.text_files import TextFile

BYTE_ORDER_MARK = "\ufeff"
_ZIP = b"PK\x03\x04"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_TABBED_CELL = re.compile(r'("(?:[^"]|"")*"|[^\t]*)\t')
_DECLARED_DELIMITER = re.compile(r"sep=(.)\r?\n?")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_SAMPLE_LINES = 1000
_HEADING_WORDS = frozenset(
    (
        "source target src tgt name names surname transliteration translation input output "
        "original word english latin arabic chinese russian hebrew japanese korean en ar "
        "zh ru he ja ko column الاسم اسم العربية الإنجليزية имя שם 名字 姓名 中文 英文 名前 이름"
    ).split()
)


def unquoted(cell: str) -> str:
    """A cell without the spaces and the quotation marks around it."""
    quoted = _QUOTED.fullmatch(cell := cell.strip())
    return quoted[1].replace('""', '"').strip() if quoted else cell


def _tabbed_row(number: int, text: str) -> Row:
    """A quoted cell may hold a tab, unless that would leave the row only one cell."""
    line = text.rstrip("\r\n")
    if '"' not in line:
        values = line.split("\t")
        return Row(number, [cell.strip() for cell in values], values, text)
    cells = _TABBED_CELL.findall(line + "\t")
    cells = list(map(unquoted, cells if len(cells) > 1 else line.split("\t")))
    return Row(number, cells, cells, text)


def _delimiter(lines: Sequence[str], file: str, layout: Layout) -> str:
    sample = [
        line
        for line in _QUOTED.sub("", "".join(lines[:_SAMPLE_LINES])).splitlines()
        if line.strip()
    ]
    tabs, commas, semicolons = (sum(mark in line for line in sample) for mark in "\t,;")
    if 2 * tabs >= max(commas, semicolons):
        return "\t"
    if commas != semicolons:
        return "," if commas > semicolons else ";"

    def fit(mark: str) -> tuple[int, int]:
        """A delimiter is in every line as often, and not only inside numbers."""
        steady = Counter(line.count(mark) for line in sample).most_common(1)[0][1]
        return steady, sum(mark in _DECIMAL_COMMA.sub("", line) for line in sample)

    if fit(",") == fit(";"):
        advice = layout.hint("; choose with --delimiter")
        raise InputError(f"{file} has both commas and semicolons{advice}")
    return max(",;", key=fit)


def _separated_rows(lines: Sequence[str], first: int, delimiter: str, file: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE_CHARACTERS))
    reader, done = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True), 0
    try:
        for values in reader:
            own = lines[done : reader.line_num]
            text, cells = "".join(own), [" ".join(value.split()) for value in values]
            if (delimiter + " " in text or text[0] == " ") and ' "' not in text:
                values = next(csv.reader(own, delimiter=delimiter))
            yield Row(first + done, cells, values, text)
            done = reader.line_num
    except csv.Error as error:
        raise line_error(file, first + done, f"broken quoting: {error}") from None


def _delimited(lines: list[str], opening: str, file: str, layout: Layout) -> Table:
    delimiter, first = layout.delimiter, 1
    if lines and (declared := _DECLARED_DELIMITER.fullmatch(lines[0])):
        delimiter, opening, lines, first = (
            delimiter or declared[1],
            opening + lines[0],
            lines[1:],
            2,
        )
    delimiter = delimiter or _delimiter(lines, file, layout)
    if delimiter != "\t":
        return Table(file, list(_separated_rows(lines, first, delimiter, file)), delimiter, opening)
    # Tab-separated lists often hold a lone quotation mark, which must not swallow later lines.
    rows = [_tabbed_row(number, line) for number, line in enumerate(lines, first)]
    one_column = not layout.delimiter and all(len(row.cells) == 1 for row in rows)
    is_csv = one_column and os.path.splitext(file)[1].lower() == ".csv"
    return Table(file, rows, "," if is_csv else "\t", opening)


def peek(file: TextFile) -> tuple[Iterator[bytes], bool]:
    """The file's chunks, and whether it is a workbook."""
    chunks = file.chunks()
    head = next(chunks, b"")
    if head.startswith(_OLD_EXCEL):
        raise InputError(f"{file.name} is in the old Excel format; save it as xlsx or CSV")
    return chain([head], chunks), head.startswith(_ZIP)


def read_table(
    file: TextFile, layout: Layout, peeked: tuple[Iterator[bytes], bool] | None = None
) -> Table:
    """NEWS XML gives a row for each target."""
    chunks, is_workbook = peeked or peek(file)
    if is_workbook:
        from onoma.formats.workbooks import read_workbook

        return read_workbook(b"".join(chunks), file, layout)
    lines = list(file.readable(file.batches(chunks, keep_ends=True)))
    opening = BYTE_ORDER_MARK * "".join(lines[:1]).startswith(BYTE_ORDER_MARK)
    lines[:1] = filter(None, (line.removeprefix(BYTE_ORDER_MARK) for line in lines[:1]))
    if not news_xml.is_xml(next(filter(str.strip, lines), "")):
        return _delimited(lines, opening, file.name, layout)
    entries = news_xml.read_entries([line.rstrip("\r\n") for line in lines], file.name)
    pairs = ((e.line, [e.source, target]) for e in entries for target in e.targets or [""])
    return Table(file.name, [Row(line, cells, cells) for line, cells in pairs])


def is_heading(cell: str) -> bool:
    """Whether a cell has a word that columns of names are often headed by."""
    return not _HEADING_WORDS.isdisjoint(
        re.split(r"[\W_]+", re.sub("(?<=[a-z])(?=[A-Z])", " ", cell).casefold())
    )


def named_column(name: str, first: Row, file: str) -> int:
    """The column, from 0, that has this number or this heading in any case."""
    headings = [" ".join(cell.split()).casefold() for cell in first.cells]
    if name.isdecimal() and int(name) > 0:
        return int(name) - 1
    if (wanted := " ".join(name.split()).casefold()) not in headings:
        raise InputError(f"{file} has no column {name!r}; its first row is {first.cells}")
    return headings.index(wanted)


def too_wide(table: Table, rows: Sequence[Row], header: Row | None) -> dict[int, str]:
    """By line, the rows in which a cell was probably cut in two by a delimiter with no quotes."""
    if not rows or not table.delimiter or (not header and table.delimiter == "\t"):
        return {}
    widths = Counter(len(row.cells) for row in rows if any(row.cells))
    width = len(header.cells) if header else max(widths, key=lambda w: (widths[w], -w), default=0)
    # A last cell that is blank in every row comes from a delimiter at the end of each line.
    trailing = len(widths) == 1
    others = "the header has" if header else "most rows have"
    return {
        row.line: f"{len(row.cells)} cells, but {others} {width}; "
        f"a cell that holds {table.delimiter!r} needs quotation marks"
        for row in rows
        if len(row.cells) > width and any(row.cells[width - (not trailing) :])
    }
