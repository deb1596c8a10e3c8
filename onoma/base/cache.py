"""Indexes that are built on first use, kept on disk, and mapped into memory."""

import hashlib
import importlib.util
import json
import logging
import os
import shutil
import tempfile
import threading
import time
import zlib
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

import numpy as np

from onoma.base.atomic_file import replacing
from onoma.base.errors import InputError
from onoma.base.sequences import Array

Writer = Callable[[BinaryIO, Path], None]  # gets the file, and a folder for scratch files

_ALIGNMENT = 64
_ABANDONED = 3600  # seconds
_TRAILER = 8
_CHUNK = 2**20
_ALWAYS_CHECKED = 2**21  # bytes, which take a millisecond
_MOST_OF_A_FAMILY = 8
# One for each key, as building one index may need another, which a second thread is building.
_building: "dict[str | None, threading.RLock]" = {}
log = logging.getLogger("onoma")


def cache_folder() -> Path:
    """Where indexes are kept."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(os.environ.get("ONOMA_CACHE") or Path(base, "onoma"))


def file_stamp(path: str | os.PathLike[str]) -> str:
    """A value that changes whenever the file does."""
    status = os.stat(path)
    return f"{status.st_size} {status.st_ctime_ns}"


def package_file(package: str, name: str = "__init__.py") -> Path:
    """A file of an installed package, found without the cost of importing it."""
    spec = importlib.util.find_spec(package)
    if not spec or not spec.origin:
        raise InputError(f"the package {package} is missing; install Onoma again")
    return Path(spec.origin).parent / name


def _digest(text: str) -> str:
    return hashlib.sha256(os.fsencode(text)).hexdigest()[:16]


def _trailer(checksum: int) -> bytes:
    return b"ONOM" + checksum.to_bytes(4, "little")


def _write_whole(file: BinaryIO, write: Writer, scratch: Path, notice: str) -> None:
    """A checksum of all the rest goes last."""
    if notice:
        log.info("indexing %s", notice)
    write(file, scratch)
    size = file.seek(0, os.SEEK_END)
    file.flush()
    checksum = 0
    for start in range(0, size, _CHUNK):
        checksum = zlib.crc32(os.pread(file.fileno(), _CHUNK, start), checksum)
    file.write(_trailer(checksum))
    file.flush()


def _is_sound(path: Path, data: Array) -> bool:
    """Compiled code trusts an index. A large one is summed again only if its file has changed."""
    receipt = path.with_suffix(".checked")
    status = path.stat()
    stamp = f"{status.st_ino} {status.st_size} {status.st_mtime_ns} {status.st_ctime_ns}"
    with suppress(OSError):
        if len(data) > _ALWAYS_CHECKED and receipt.read_bytes() == stamp.encode():
            return True
    if _trailer(zlib.crc32(data[:-_TRAILER].data)) != data[-_TRAILER:].tobytes():
        return False
    with suppress(OSError):
        receipt.write_text(stamp)
    return True


def _mapped(path: Path) -> Array | None:
    with suppress(OSError, ValueError):
        data = np.asarray(np.memmap(path, np.uint8, "r"))
        if _is_sound(path, data):
            return data[:-_TRAILER]
    return None


def _last_use(path: Path) -> float:
    receipt = path.with_suffix(".checked")
    return os.path.getmtime(receipt if receipt.exists() else path)


def _make_room(key: str, family: bool) -> None:
    cache_folder().mkdir(0o700, parents=True, exist_ok=True)  # an index may hold a user's names
    for folder in cache_folder().glob("*.scratch"):  # left by a build that was killed
        if time.time() - folder.stat().st_mtime > _ABANDONED:
            shutil.rmtree(folder, ignore_errors=True)
    others = sorted(cache_folder().glob(f"{_digest(key)}-*.index"), key=_last_use)
    kept = _MOST_OF_A_FAMILY - 1 if family else 0
    for stale in others[::-1][kept:]:
        stale.unlink(missing_ok=True)
        stale.with_suffix(".checked").unlink(missing_ok=True)


def cached_bytes(
    key: str | None, stamp: str, write: Writer, notice: str = "", family: bool = False
) -> Array:
    """What `write` writes. With no key, no file is kept.

    A new `stamp` replaces the file of the same `key`; in a `family`, the latest few used stay.
    """
    with _building.setdefault(key, threading.RLock()):
        if key:
            path = cache_folder() / f"{_digest(key)}-{_digest(stamp)}.index"
            with suppress(OSError):  # with no cache to write to, it is built for this process
                if (data := _mapped(path)) is None:
                    _make_room(key, family)
                    with replacing(path) as file:
                        _write_whole(file, write, path.parent, notice and f"{notice}, once only")
                    data = _mapped(path)
                if data is not None:
                    with suppress(OSError):
                        os.utime(path.with_suffix(".checked"))
                    return data
        try:
            with tempfile.TemporaryFile() as file:
                _write_whole(file, write, Path(tempfile.gettempdir()), notice)
                return np.asarray(np.memmap(file, np.uint8, "r"))[:-_TRAILER]
        except OSError as error:
            raise InputError(f"cannot index {notice or key}: {error.strerror}") from None


def cached_arrays(
    key: str | None,
    stamp: str,
    build: Callable[[], Mapping[str, Array]],
    notice: str = "",
    family: bool = False,
) -> dict[str, Array]:
    """`cached_bytes` for named arrays."""

    def write(file: BinaryIO, _: Path) -> None:
        contents = {}
        for name, array in build().items():
            file.write(bytes(-file.tell() % _ALIGNMENT))
            contents[name] = file.tell(), array.nbytes, array.dtype.str, array.shape
            file.write(array.tobytes())
        start = file.tell()
        file.write(json.dumps(contents).encode() + start.to_bytes(8, "little"))

    data = cached_bytes(key, stamp, write, notice, family)
    contents = json.loads(data[int.from_bytes(data[-8:].tobytes(), "little") : -8].tobytes())
    return {
        name: data[at : at + size].view(dtype).reshape(shape)
        for name, (at, size, dtype, shape) in contents.items()
    }
