"""What the functions over files share: names in, results out, and messages about single lines."""

import gzip
import os
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import BinaryIO, cast

from onoma.base.atomic_file import replacing
from onoma.base.errors import WARNINGS_SHOWN, InputError, bad_line, warn
from onoma.formats.encodings import UNDECODED
from onoma.formats.file_kinds import kind_of
from onoma.formats.name_columns import NameList, Numbered, numbered, read_names
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.writing.script import Script

Names = FilePath | Sequence[str]  # a path, "-" for standard input, or the names themselves
Output = FilePath | BinaryIO
_BREAKS = re.compile("[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")


def _no_progress(what: str, done: int, total: int) -> None:
    pass


@dataclass(frozen=True)
class Report:
    """`on_error` gets a message for each line that failed; by default it is a warning.

    `on_progress` gets what is counted, how many are done, and of how many, or 0 if that is unknown.
    """

    on_error: Callable[[str], None] = warn
    on_progress: Callable[[str, int, int], None] = _no_progress


QUIET = Report()
DETECTED = Layout()


class Faults:
    """Messages about single lines of one file. An error that may be `skipped` is a warning."""

    def __init__(self, file: str, report: Report, skipped: bool = False) -> None:
        self._file = file
        self._report = report
        self._skipped = skipped
        self._errors = 0
        self._warnings: Counter[str] = Counter()

    def warning(self, line: int, cause: str) -> None:
        """Show the first few of a kind, which a message's first words tell."""
        kind = " ".join(re.findall("[a-z]+", cause)[:2])
        self._warnings[kind] += 1
        if self._warnings[kind] <= WARNINGS_SHOWN:
            warn(f"{self._file}, line {line}: {cause}")

    def error(self, line: int, cause: str) -> None:
        """Show every one."""
        if self._skipped:
            self.warning(line, f"{cause}; skipped")
        else:
            self._errors += 1
            self._report.on_error(f"{self._file}, line {line}: {cause}")

    def finish(self) -> int:
        """Tell how many warnings were not shown, and give the number of errors."""
        if hidden := sum(max(count - WARNINGS_SHOWN, 0) for count in self._warnings.values()):
            warn(f"{hidden:,} more lines of {self._file} had such warnings")
        return self._errors


def write(file: BinaryIO, text: str, errors: str = "replace") -> None:
    """Send text as UTF-8, now."""
    data = memoryview(text.encode("utf-8", errors))
    while data:
        data = data[file.write(data) :]
    file.flush()


def path_of(value: object) -> str | None:
    """The path that an argument is, if it is one."""
    return os.fspath(value) if isinstance(value, str | os.PathLike) and value != "-" else None


def check_output(output: Output, inputs: Iterable[object] = ()) -> None:
    """Fail before the work, not after it."""
    path = path_of(output)
    if not path:
        return
    folder = os.path.dirname(os.path.abspath(path))
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError(
            f"cannot write {path}: it must be a file in a folder that exists and can be written"
        )
    for other in filter(None, map(path_of, inputs)):
        if os.path.isfile(path) and os.path.exists(other) and os.path.samefile(path, other):
            raise InputError(f"{path} is also an input; it would be overwritten")


def output_kind(output: Output, writable: Collection[str]) -> str | None:
    """The form that the output's ending asks for. InputError if that is not `writable`."""
    path = path_of(output)
    kind = kind_of(path) if path else None
    if kind and kind not in writable:
        endings = ", ".join(f".{ending}" for ending in writable)
        raise InputError(
            f"cannot write {path}: this can write {endings} or plain text, not .{kind}"
        )
    return kind


@contextmanager
def output_file(output: Output) -> Iterator[BinaryIO]:
    """A stream as it is, or a file that takes the place of a path only once it is whole."""
    if not isinstance(output, str | os.PathLike):
        yield output
        output.flush()
        return
    with replacing(output) as file:
        if os.fspath(output).lower().endswith(".gz"):
            with gzip.GzipFile("", "wb", fileobj=file, mtime=0) as packed:
                yield cast(BinaryIO, packed)
        else:
            yield file


def cell(text: str) -> str:
    """`text` as one field of a tab-separated line."""
    return text if text.isprintable() else _BREAKS.sub(" ", text)


def _checked(name: str) -> str:
    if UNDECODED.search(name):
        return bad_line(name, "the argument is not UTF-8, nor in the locale's encoding")
    return name


def read_list(
    names: Names,
    encoding: str | None,
    layout: Layout,
    scripts: Sequence[Script],
    as_table: bool = False,
    secondary: bool = False,
) -> NameList:
    """The names of a file, or those that were given themselves."""
    if isinstance(names, str | os.PathLike):
        return read_names(TextFile(names, encoding, scripts, secondary), layout, as_table)
    if as_table:
        raise InputError("appending needs a table, given by its path")
    what = "the command line" if layout.flags else "the names"
    return NameList(what, numbered([list(map(_checked, names))]))


def in_batches(batches: Iterable[Numbered], size: int) -> Iterator[Numbered]:
    """Batches of at most `size`. Empty ones stay."""
    return (batch[at : at + size] for batch in batches for at in range(0, max(len(batch), 1), size))


def json_array(lines: Iterable[str]) -> Iterator[str]:
    """Lines of JSON as the pieces of one array."""
    opening = "[\n"
    for line in lines:
        yield opening + line.rstrip("\n")
        opening = ",\n"
    yield "[]\n" if opening == "[\n" else "\n]\n"
