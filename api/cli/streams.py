"""What commands read and write: names in batches, results, messages and progress."""

import os
import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager

import click

from onoma.base.errors import InputError
from onoma.base.work import Progress
from onoma.formats.tables import read_names
from onoma.formats.text_files import TextFile
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_LIKE_A_PATH = re.compile(r"[/\\]|\w\.[a-z0-9]{1,5}$")
_WARNINGS_SHOWN = 10


def write(text: str, errors: str = "replace") -> None:
    """Send text to standard output as UTF-8, now."""
    data = memoryview(text.encode("utf-8", errors))
    while data:
        data = data[sys.stdout.buffer.write(data) :]
    sys.stdout.buffer.flush()


def cell(text: str) -> str:
    """`text` as one field of a tab-separated line."""
    return text if text.isprintable() else re.sub("[\t\n\r]", " ", text)


def name_batches(
    arguments: Sequence[str], encoding: str | None, column: int | None, script: Script
) -> tuple[str, Iterable[list[str]]]:
    """What to call the input, and its names. An argument in `script` that is no file is a name."""
    first = arguments[0] if arguments else "-"
    is_name = not _LIKE_A_PATH.search(first) and (
        script in map(script_of, first) or not first.isascii()
    )
    if is_name and not os.path.exists(first):
        return "the command line", [list(arguments)]
    if len(arguments) > 1:
        raise InputError("give one file, or names in the script that the model reads")
    file = TextFile(first, encoding, [script])
    return file.name, read_names(file, column)


def numbered(batches: Iterable[list[str]], size: int) -> Iterator[list[tuple[int, str]]]:
    """Lines with their numbers from 1, in batches of at most `size`. Empty batches stay."""
    done = 0
    for lines in batches:
        for begin in range(0, max(len(lines), 1), size):
            yield list(enumerate(lines[begin : begin + size], done + begin + 1))
        done += len(lines)


class Faults:
    """Messages about single lines. An error sets the exit status; the other lines go on."""

    def __init__(self, file: str) -> None:
        self._file, self._warnings, self._errors = file, 0, 0

    def warning(self, line: int, cause: str) -> None:
        """Show the first few."""
        self._warnings += 1
        if self._warnings <= _WARNINGS_SHOWN:
            click.echo(f"onoma: warning: {self._file}, line {line}: {cause}", err=True)

    def error(self, line: int, cause: str) -> None:
        """Show every one."""
        self._errors += 1
        click.echo(f"onoma: {self._file}, line {line}: {cause}", err=True)

    def finish(self) -> None:
        """Count the warnings that were not shown, and exit with 1 after any error."""
        if self._warnings > _WARNINGS_SHOWN:
            click.echo(
                f"onoma: warning: {self._warnings - _WARNINGS_SHOWN} more lines had warnings",
                err=True,
            )
        if self._errors:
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
