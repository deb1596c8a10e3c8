"""A user's table as rows of cells: delimited text, a workbook's sheet, or NEWS XML."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from onoma.base.errors import BadLine, InputError, bad_line, line_error, warn
from onoma.formats import news_xml
from onoma.formats.delimited import read_delimited
from onoma.formats.file_kinds import OLD_OFFICE, ZIP, kind_of, structured_kind
from onoma.formats.rows import Layout, Row, Table
from onoma.formats.text_files import TextFile

BYTE_ORDER_MARK = "\ufeff"
_HEADING_WORDS = frozenset(
    (
        "source target src tgt name names surname transliteration translation input output "
        "original word english latin arabic chinese russian hebrew japanese korean en ar "
        "zh ru he ja ko column الاسم اسم العربية الإنجليزية имя שם 名字 姓名 中文 英文 名前 이름"
    ).split()
)


def peek(file: TextFile) -> tuple[Iterator[bytes], bool]:
    """The file's chunks, and whether it is a workbook."""
    chunks = file.chunks()
    head = next(chunks, b"")
    return chain([head], chunks), head.startswith((ZIP, OLD_OFFICE))


def check_plain(file: TextFile, first_line: str) -> None:
    """Raise InputError for JSON or HTML, whose lines are no names."""
    is_json_file = kind_of(file.name) in ("json", "jsonl") and first_line.strip()[:1] in ("[", "{")
    if kind := "JSON" if is_json_file else structured_kind(first_line):
        raise InputError(f"{file.name} is {kind}; save the names as CSV, xlsx or one on each line")


def _lines(file: TextFile, chunks: Iterator[bytes]) -> list[str]:
    """One with a bad byte stays, with its bytes. One that was too long to keep is an error."""
    lines = list(chain.from_iterable(file.batches(chunks, keep_ends=True)))
    for number, line in enumerate(lines, 1):
        if isinstance(line, BadLine) and not line:
            raise line_error(file.name, number, line.cause)
    return lines


def read_table(
    file: TextFile,
    layout: Layout,
    peeked: tuple[Iterator[bytes], bool] | None = None,
    pairs: bool = False,
) -> Table:
    """NEWS XML gives a row for each target. A workbook's sheet is chosen for names, or `pairs`."""
    chunks, is_workbook = peeked or peek(file)
    if is_workbook:
        from onoma.formats.workbooks.reading import read_workbook

        return read_workbook(b"".join(chunks), file, layout, pairs)
    lines = _lines(file, chunks)
    opening = ""
    if lines and lines[0].startswith(BYTE_ORDER_MARK):
        opening = BYTE_ORDER_MARK
        rest = lines[0].removeprefix(BYTE_ORDER_MARK)
        lines[0] = bad_line(rest, lines[0].cause) if isinstance(lines[0], BadLine) else rest
        lines = list(filter(None, lines))
    first = next(filter(str.strip, lines), "")
    check_plain(file, first)
    if not news_xml.is_xml(first):
        return read_delimited(lines, opening, file.name, layout)
    readable = (line.rstrip("\r\n") for line in file.readable([lines]))
    entries = news_xml.read_entries(readable, file.name)
    rows = ((e.line, [e.source, target]) for e in entries for target in e.targets or [""])
    return Table(file.name, [Row(line, cells, cells) for line, cells in rows])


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
    numbers = [str(at) for at, heading in enumerate(headings, 1) if heading == wanted]
    if len(numbers) > 1:
        warn(
            f"{file}: columns {' and '.join(numbers)} are both headed {name!r}; read column "
            f"{numbers[0]}. To choose, give the column's number"
        )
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
