"""A table that the page sends. It is on disk only during a request, in a private folder."""

import base64
import re
import tempfile
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import onoma
from onoma.files import Layout, Table
from onoma.server.keywords import Body
from onoma.server.limits import MOST_TABLE_ROWS, Refusal

_notes = threading.local()


def keep_warning(message: Warning | str, *_: object, **__: object) -> None:
    """In place of `warnings.showwarning`. A warning may hold a name, so none is ever logged."""
    if hasattr(_notes, "messages"):
        _notes.messages.append(str(message))


@contextmanager
def _opened(body: Body, notes: list[str]) -> Iterator[tuple[Table, Path]]:
    """Messages give the user's name for the file, and never its path here."""
    try:
        data = base64.b64decode(body["data"], validate=True)
    except ValueError:
        raise Refusal(400, "data is not base64") from None
    ending = re.search(r"(\.[a-z]{2,7})?(\.gz)?$", body["name"].lower())
    with tempfile.TemporaryDirectory(prefix="onoma-") as folder:
        path = Path(folder, f"table{ending[0] if ending else ''}")
        path.write_bytes(data)
        _notes.messages = []
        try:
            layout = Layout(header=body.get("header"), sheet=body.get("sheet"))
            yield Table(path, layout=layout, encoding=body.get("encoding")), path
            notes += [message.replace(str(path), body["name"]) for message in _notes.messages]
        except onoma.OnomaError as error:
            raise Refusal(422, str(error).replace(str(path), body["name"])) from None
        finally:
            del _notes.messages


def _ending(table: Table, path: Path) -> str:
    """Of the file that is sent back. Blank keeps a text file's own form."""
    if not table.sheet:
        return ""
    return ".xlsm" if path.suffix == ".xlsm" else ".xlsx"


def read(body: Body) -> dict[str, Any]:
    """The cells, and what the user should know of how they were read."""
    notes: list[str] = []
    with _opened(body, notes) as (table, path):
        if len(table.rows) > MOST_TABLE_ROWS:
            raise Refusal(413, f"a table may have at most {MOST_TABLE_ROWS:,} rows")
    return {
        "headings": table.headings,
        "header": table.has_header,
        "rows": table.rows,
        "lines": table.lines,
        "faults": table.faults,
        "sheet": table.sheet,
        "sheets": table.sheets,
        "ending": _ending(table, path),
        "warnings": notes,
    }


def _is_column(column: object) -> bool:
    if not isinstance(column, list) or [type(item) for item in column] != [str, list]:
        return False
    return all(type(value) in (str, int, float) for value in column[1])


def written(body: Body) -> bytes:
    """The same file with new columns."""
    if not all(map(_is_column, body["columns"])):
        raise Refusal(400, "each column must be a heading and a list of texts or numbers")
    with _opened(body, []) as (table, path):
        output = path.with_name(f"written{_ending(table, path)}")
        try:
            table.write(output, dict(body["columns"]))
        except UnicodeError:
            raise Refusal(400, "a value holds half of a surrogate pair") from None
        return output.read_bytes()
