"""What the commands show: messages, progress and results; and how they take their arguments."""

import io
import os
import re
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, BinaryIO, cast

import click

from onoma import InputError
from onoma.files import Report

_LIKE_A_PATH = re.compile(r"[/\\]|\w\.[a-z0-9]{1,5}$")
_FIRST_STATUS, _NEXT_STATUS = 1.0, 0.2  # seconds


class _Status:
    """One line on a terminal that counts what is done, once a run has proved long."""

    def __init__(self) -> None:
        self._shown = False
        self._next = time.monotonic() + _FIRST_STATUS

    def show(self, what: str, done: int, total: int) -> None:
        if time.monotonic() > self._next and sys.stderr.isatty():
            counted = f"of {total:,} {what}" if total else what
            click.echo(f"\r{done:,} {counted}", err=True, nl=False)
            self._shown = True
            self._next = time.monotonic() + _NEXT_STATUS

    def clear(self) -> None:
        if self._shown:
            self._shown = False
            sys.stderr.write("\r\x1b[K")
            sys.stderr.flush()


_STATUS = _Status()


class _Terminal(io.RawIOBase):
    """Standard output, when the status line is in its way."""

    def write(self, data: Any) -> int:
        _STATUS.clear()
        written = sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()
        return written


def tell(message: str) -> None:
    """Write one line to standard error."""
    _STATUS.clear()
    click.echo(f"onoma: {message}", err=True)


REPORT = Report(on_error=tell, on_progress=_STATUS.show)


def destination(path: str | None = None) -> str | BinaryIO:
    """The file of -o, or else standard output."""
    if path and path != "-":
        return path
    return cast(BinaryIO, _Terminal()) if sys.stdout.isatty() else sys.stdout.buffer


def write(text: str) -> None:
    """Send text to standard output as UTF-8."""
    sys.stdout.buffer.write(text.encode(errors="replace"))
    sys.stdout.buffer.flush()


def finish(errors: int) -> None:
    """Exit with 1 if any line failed."""
    _STATUS.clear()
    if errors:
        raise click.exceptions.Exit(1)


def as_typed(argument: str) -> str:
    """An argument as UTF-8, which it is on nearly any terminal whatever the locale says."""
    try:
        argument.encode()
    except UnicodeError:
        return os.fsencode(argument).decode(errors="surrogateescape")
    return argument


def names_or_file(
    arguments: Sequence[str],
    scripts: Sequence[str],
    forced: Sequence[str] = (),
    table: bool = False,
) -> str | list[str]:
    """The arguments as names, if the first is no file and has letters that can be read."""
    first = arguments[0] if arguments else "-"
    reads_latin = not scripts or "Latin" in scripts
    has_letters = not first.isascii() or (reads_latin and any(map(str.isalpha, first)))
    is_name = has_letters and not _LIKE_A_PATH.search(first) and not os.path.exists(first)
    if forced or (is_name and not table):
        return list(map(as_typed, [*arguments, *forced]))
    if len(arguments) > 1:
        raise InputError("give one file, or names in the script that the model reads")
    return first


@contextmanager
def progress_bars() -> Iterator[Callable[[str, float], None] | None]:
    """A bar for each running stage, if standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.progress import Progress, TaskID

    with Progress(console=Console(stderr=True), transient=True) as bars:
        tasks: dict[str, TaskID] = {}

        def show(stage: str, fraction: float) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(stage, total=1)
            bars.update(tasks[stage], completed=fraction)

        yield show
