"""Text with a delimiter as rows of cells. A quoted cell may hold the delimiter, or a line break."""

import csv
import re
from collections import Counter
from collections.abc import Iterator, Sequence

from onoma.base.errors import BadLine, InputError, line_error
from onoma.base.limits import MAX_LINE_CHARACTERS
from onoma.formats.file_kinds import kind_of
from onoma.formats.rows import Layout, Row, Table

_QUOTED = re.compile(r'"((?:[^"]|"")*)"')
_TABBED_CELL = re.compile(r'("(?:[^"]|"")*"|[^\t]*)\t')
_OPEN_CELL = re.compile(r'(?:(?:"(?:[^"]|"")*"|[^\t"][^\t]*|)\t)*"(?:[^"]|"")*')
_CLOSED_CELLS = re.compile(r'(?:(?:"(?:[^"]|"")*"|[^\t"\r\n][^\t\r\n]*|)\t)*')
_DECLARED_DELIMITER = re.compile(r"sep=(.)\r?\n?")
_DECIMAL_COMMA = re.compile(r"(?<=\d),(?=\d)")
_SAMPLE_LINES = 1000
_MOST_LINES_IN_A_ROW = 100


def unquoted(cell: str) -> str:
    """A cell without the spaces and the quotation marks around it."""
    cell = cell.strip()
    quoted = _QUOTED.fullmatch(cell)
    return quoted[1].replace('""', '"').strip() if quoted else cell


def _fault(lines: Sequence[str]) -> str:
    return next((line.cause for line in lines if isinstance(line, BadLine)), "")


def _tabbed_row(number: int, lines: Sequence[str]) -> Row:
    """A quoted cell may hold a tab, unless that would leave the row only one cell."""
    text = "".join(lines)
    line = text.rstrip("\r\n")
    if '"' not in line:
        values = line.split("\t")
        return Row(number, [cell.strip() for cell in values], values, text, _fault(lines))
    found = _TABBED_CELL.findall(line + "\t")
    values = list(map(unquoted, found if len(found) > 1 or len(lines) > 1 else line.split("\t")))
    return Row(number, [" ".join(value.split()) for value in values], values, text, _fault(lines))


def _row_end(lines: Sequence[str], first: int, width: int) -> int:
    """Where the row that starts at a line ends.

    Lists often hold a lone quotation mark, which must not swallow later lines. So an open cell goes
    on only if it is closed as a spreadsheet closes one, and the row then has the table's `width`.
    """
    text = lines[first]
    if '"' not in text or not _OPEN_CELL.fullmatch(text):
        return first + 1
    for end in range(first + 2, min(first + _MOST_LINES_IN_A_ROW, len(lines)) + 1):
        text += lines[end - 1]
        if not _OPEN_CELL.fullmatch(text):
            closed = text.rstrip("\r\n") + "\t"
            cells = _TABBED_CELL.findall(closed)
            # Two stray marks in one column also close each other, around lines that are whole rows.
            whole = width > 1 and all(line.count("\t") + 1 == width for line in lines[first:end])
            if _CLOSED_CELLS.fullmatch(closed) and len(cells) == width and not whole:
                return end
            break
    return first + 1


def _tabbed_rows(lines: Sequence[str], first_number: int, may_break: bool) -> Iterator[Row]:
    filled = [line for line in lines[:_SAMPLE_LINES] if line.strip()]
    widths = Counter(line.count("\t") + 1 for line in filled if '"' not in line)
    # The middle lines of a broken cell have no tab, so the widest usual row is the table's.
    width = max(widths, key=lambda size: widths[size] * size**2, default=0)
    if filled and '"' in filled[0] and width < 2:
        sample = _QUOTED.sub("", "".join(filled))
        width = sample.partition("\n")[0].count("\t") + 1
    at = 0
    while at < len(lines):
        end = _row_end(lines, at, width) if width > 1 or may_break else at + 1
        yield _tabbed_row(first_number + at, lines[at:end])
        at = end


def _delimiter(lines: Sequence[str], file: str, layout: Layout) -> str:
    text = _QUOTED.sub("", "".join(lines[:_SAMPLE_LINES]))
    sample = [line for line in text.splitlines() if line.strip()]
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
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True)
    done = 0
    try:
        for values in reader:
            own = lines[done : reader.line_num]
            text = "".join(own)
            cells = [" ".join(value.split()) for value in values]
            if (delimiter + " " in text or text[:1] == " ") and ' "' not in text:
                values = next(csv.reader(own, delimiter=delimiter))
            yield Row(first + done, cells, values, text, _fault(own))
            done = reader.line_num
    except csv.Error as error:
        raise line_error(file, first + done, f"broken quoting: {error}") from None


def read_delimited(lines: list[str], opening: str, file: str, layout: Layout) -> Table:
    """From lines with their ends. `opening` is the byte-order mark, if there was one."""
    delimiter = layout.delimiter
    first = 1
    if lines and (declared := _DECLARED_DELIMITER.fullmatch(lines[0])):
        delimiter = delimiter or declared[1]
        opening += lines.pop(0)
        first = 2
    delimiter = delimiter or _delimiter(lines, file, layout)
    if delimiter != "\t":
        return Table(file, list(_separated_rows(lines, first, delimiter, file)), delimiter, opening)
    # In a plain list of one column, a quotation mark is only a character.
    rows = list(_tabbed_rows(lines, first, may_break=kind_of(file) in ("csv", "tsv")))
    one_column = not layout.delimiter and all(len(row.cells) == 1 for row in rows)
    return Table(file, rows, "," if one_column and kind_of(file) == "csv" else "\t", opening)
