"""Writing a file so that a fault or a kill part way leaves the old one whole, and no litter."""

import fcntl
import os
import re
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

_TEMPORARY = re.compile(r"\..*\.[0-9a-f]{12}\.tmp")


def _sweep(folder: Path) -> None:
    """Delete what a killed writer left. A living one holds a lock on its file."""
    with suppress(OSError):
        for name in filter(_TEMPORARY.fullmatch, os.listdir(folder)):
            with suppress(OSError), open(folder / name, "rb") as file:
                fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
                os.unlink(folder / name)


def _created(temporary: Path, mode: int) -> tuple[int, bool]:
    """An open file, and whether it has its name. One with none vanishes with its process."""
    if hasattr(os, "O_TMPFILE") and os.path.isdir("/proc/self/fd"):
        with suppress(OSError):
            return os.open(temporary.parent, os.O_TMPFILE | os.O_RDWR, mode), False
    return os.open(temporary, os.O_CREAT | os.O_EXCL | os.O_RDWR, mode), True


def _name(descriptor: int, path: Path) -> None:
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.link(f"/proc/self/fd/{descriptor}", path.name, dst_dir_fd=folder, follow_symlinks=True)
    finally:
        os.close(folder)


def _take_over(descriptor: int, old: os.stat_result) -> None:
    """The old file's owner and group where we may give them, and its mode."""
    for owner in old.st_uid, -1:
        with suppress(OSError):
            os.fchown(descriptor, owner, old.st_gid)
            break
    with suppress(OSError):  # some file systems have no modes
        os.fchmod(descriptor, stat.S_IMODE(old.st_mode))


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A new file beside `path` that takes its name and its mode once it is complete."""
    final = Path(path)
    if final.exists() and not final.is_file():  # a device or a pipe must not be renamed over
        with final.open("wb") as device:
            yield device
        return
    final = final.resolve()
    old = final.stat() if final.exists() else None
    _sweep(final.parent)
    temporary = final.with_name(f".{final.name[:50]}.{os.urandom(6).hex()}.tmp")
    descriptor, is_named = _created(temporary, 0o600 if old else 0o666)
    try:
        with open(descriptor, "wb") as file:
            with suppress(OSError):  # nor locks
                fcntl.flock(file, fcntl.LOCK_EX)
            yield file
            file.flush()
            if old:
                _take_over(descriptor, old)
            os.fsync(descriptor)
            if not is_named:
                _name(descriptor, temporary)
            temporary.replace(final)
    finally:
        temporary.unlink(missing_ok=True)
