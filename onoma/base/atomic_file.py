"""Writing a file so that a fault or a kill part way leaves the old one whole."""

import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A new file beside `path` that takes its name once it is complete."""
    final = Path(path)
    if final.exists() and not final.is_file():  # a device or a pipe must not be renamed over
        with final.open("wb") as file:
            yield file
        return
    final = final.resolve()
    temporary = final.with_name(f".{final.name[:100]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(final)
    finally:
        temporary.unlink(missing_ok=True)
