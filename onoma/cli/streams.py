"""What commands read and write: names in batches, results, messages and progress."""

import os
import re
import sys
import time
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import BinaryIO

import click

from onoma.base.atomic_file import replacing
from onoma.base.errors import WARNINGS_SHOWN, InputError
from onoma.base.work import Progress
from onoma.formats.encodings import UNDECODED
from onoma.formats.name_columns import NameList, Numbered, numbered, read_names
from onoma.formats.rows import Layout
from onoma.formats.text_files import TextFile, bad_line
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_LIKE_A_PATH = re.compile(r"[/\\]|\w\.[a-z0-9]{1,5}$")
_BREAKS = re.compile("[\t\n\r\v\f\x1c-\x1e\x85\u2028\u2029]")
_FIRST_STATUS, _NEXT_STATUS = 1.0, 0.2  # seconds


class Status:
    """One line on a terminal that counts what is done, once a run has proved long."""

    shown = False

    def __init__(self, what: str, total: int = 0) -> None:
        self._what, self._done = (f"of {total:,} {what}" if total else what), 0
        self._next = time.monotonic() + _FIRST_STATUS if sys.stderr.isatty() else float("inf")

    def advance(self, count: int) -> None:
        """Count some more."""
        self._done += count
        if time.monotonic() > self._next:
            click.echo(f"\r{self._done:,} {self._what}", err=True, nl=False)
            Status.shown, self._next = True, time.monotonic() + _NEXT_STATUS

    @classmethod
    def clear(cls) -> None:
        """Make way for other text."""
        if cls.shown:
            cls.shown = False
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()


def tell(message: str) -> None:
    """Write one line to standard error."""
    Status.clear()
    click.echo(f"onoma: {message}", err=True)


def write(text: str, errors: str = "replace", file: BinaryIO | None = None) -> None:
    """Send text to `file` or to standard output as UTF-8, now."""
    stream, data = file or sys.stdout.buffer, memoryview(text.encode("utf-8", errors))
    if Status.shown and stream.isatty():
        Status.clear()
    while data:
        data = data[stream.write(data) :]
    stream.flush()


def check_output(path: str, inputs: Iterable[str | None] = ()) -> None:
    """Fail before the work, not after it."""
    folder = os.path.dirname(os.path.abspath(path))
    if os.path.isdir(path) or not os.path.isdir(folder) or not os.access(folder, os.W_OK):
        raise InputError(
            f"cannot write {path}: it must be a file in a folder that exists and can be written"
        )
    if os.path.realpath(path) in map(os.path.realpath, filter(None, inputs)):
        raise InputError(f"{path} is also an input; it would be overwritten")


@contextmanager
def output_file(path: str | None) -> Iterator[BinaryIO]:
    """Standard output, or a file that takes the place of `path` only once it is whole."""
    if path in (None, "-"):
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
    else:
        with replacing(path or "") as file:
            yield file


def cell(text: str) -> str:
    """`text` as one field of a tab-separated line."""
    return text if text.isprintable() else _BREAKS.sub(" ", text)


def as_typed(argument: str) -> str:
    """An argument as UTF-8, which it is on nearly any terminal whatever the locale says."""
    if not UNDECODED.search(argument):
        return argument
    try:
        return os.fsencode(argument).decode()
    except UnicodeError:
        return bad_line(argument, "the argument is not UTF-8, nor in the locale's encoding")


def names_given(
    arguments: Sequence[str],
    encoding: str | None,
    layout: Layout,
    scripts: Sequence[Script],
    forced: Sequence[str] = (),
    as_table: bool = False,
    secondary: bool = False,
) -> NameList:
    """The names of a file, or the arguments if the first is no file and is in `scripts`."""
    first = arguments[0] if arguments else "-"
    own = {
        script for script in map(script_of, first) if script and (script in scripts or not scripts)
    }
    is_name = (
        not _LIKE_A_PATH.search(first)
        and (own or not first.isascii())
        and not os.path.exists(first)
    )
    if forced or (is_name and not layout.columns and not as_table):
        return NameList("the command line", numbered([list(map(as_typed, [*arguments, *forced]))]))
    if len(arguments) > 1:
        raise InputError("give one file, or names in the script that the model reads")
    return read_names(TextFile(first, encoding, scripts, secondary), layout, as_table)


def in_batches(batches: Iterable[Numbered], size: int) -> Iterator[Numbered]:
    """Batches of at most `size`. Empty ones stay."""
    return (batch[at : at + size] for batch in batches for at in range(0, max(len(batch), 1), size))


class Faults:
    """Messages about single lines. An error sets the exit status, unless it may be `skipped`."""

    def __init__(self, file: str, skipped: bool = False) -> None:
        self._file, self._skipped, self._errors = file, skipped, 0
        self._warnings: Counter[str] = Counter()

    def warning(self, line: int, cause: str) -> None:
        """Show the first few of a kind, which a message's first words tell."""
        kind = " ".join(re.findall("[a-z]+", cause)[:2])
        self._warnings[kind] += 1
        if self._warnings[kind] <= WARNINGS_SHOWN:
            tell(f"warning: {self._file}, line {line}: {cause}")

    def error(self, line: int, cause: str) -> None:
        """Show every one."""
        if self._skipped:
            self.warning(line, f"{cause}; skipped")
        else:
            self._errors += 1
            tell(f"{self._file}, line {line}: {cause}")

    def finish(self, *others: "Faults") -> None:
        """Count the warnings that were not shown, and exit with 1 after any error."""
        Status.clear()
        for faults in (self, *others):
            if hidden := sum(max(n - WARNINGS_SHOWN, 0) for n in faults._warnings.values()):
                tell(f"warning: {hidden:,} more lines of {faults._file} had such warnings")
        if any(faults._errors for faults in (self, *others)):
            raise click.exceptions.Exit(1)


@contextmanager
def progress_bars() -> Iterator[Progress | None]:
    """A bar for each running stage, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress as Bars
    from rich.progress import TaskID

    with Bars(console=Console(stderr=True), transient=True) as bars:
        tasks: dict[str, TaskID] = {}

        def show(stage: str, fraction: float) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=1)
            bars.update(tasks[stage], completed=fraction)

        yield show
