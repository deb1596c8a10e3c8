"""Several files read side by side."""

import os
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, zip_longest

from onoma.base.errors import BadLine, InputError
from onoma.formats.text_files import TextFile


def _sizes(lines: Iterable[str]) -> tuple[int, int]:
    """The number of lines, and that up to the last one that is not blank."""
    count = filled = 0
    for count, line in enumerate(lines, 1):
        filled = count if line.strip() or isinstance(line, BadLine) else filled
    return count, filled


def _check(files: Sequence[TextFile], sizes: Sequence[tuple[int, int]]) -> None:
    if max(filled for _, filled in sizes) > min(count for count, _ in sizes):
        counts = ", ".join(f"{f.name} has {n}" for f, (n, _) in zip(files, sizes, strict=True))
        raise InputError(f"the files must have the same number of lines: {counts}")


def parallel_lines(files: Sequence[TextFile]) -> Iterator[tuple[int, list[str]]]:
    """Each row with its number. Files may differ only in blank lines at their ends."""
    if sum(file.path == "-" for file in files) > 1:
        raise InputError("only one file can be standard input")
    # Files that can be read twice are counted first, so that no wrong result is written.
    if all(file.path != "-" and os.path.isfile(file.path) for file in files):
        _check(files, [_sizes(chain.from_iterable(file.batches())) for file in files])
    streams = [chain.from_iterable(file.batches()) for file in files]
    for done, lines in enumerate(zip_longest(*streams)):
        if None in lines:
            rests = (
                _sizes(chain([line] * (line is not None), s))
                for line, s in zip(lines, streams, strict=True)
            )
            _check(files, [(done + count, done + filled) for count, filled in rests])
            return
        yield done + 1, list(lines)
