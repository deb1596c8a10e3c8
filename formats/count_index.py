"""Word counts, indexed once into a file that is then mapped into memory.

The file holds its layout number and two sizes, a table of the best level of each hashed prefix
(for searching among listed words), the words' hashes in order, and their log frequencies.
"""

import hashlib
import math
import os
import tempfile
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import BinaryIO

import numpy as np

from onoma.base._hashing import hash_words, mark_prefixes
from onoma.base.atomic_file import replacing
from onoma.base.errors import InputError
from onoma.base.sequences import Array, Ints, offsets
from onoma.formats.count_files import WORDFREQ, count_batches
from onoma.toolkit_wrappers import word_frequencies
from onoma.writing.alphabet import code_points
from onoma.writing.normalise import target_form

# Frequencies are logs of occurrences in this many words, so every listed word is above zero.
LOG_CORPUS_SIZE = math.log(1e9)
LEVELS_PER_NAT = 10
_LAYOUT = 1
_HEADER = 64
_BUCKET_BITS = 5
_LARGEST_PREFIX_TABLE = 2**28
_ENTRY = np.dtype([("hash", "<u8"), ("count", "<f8")])


def count_key(text: str) -> str:
    """The form in which a word is counted."""
    return text.lower() if text.isascii() and text.isalpha() else target_form(text)


def _encoded(keys: Sequence[str]) -> tuple[Array, Ints]:
    return code_points("".join(keys)), offsets(map(len, keys))


def hashes_of(texts: Sequence[str]) -> Array:
    """The hash under which each word or phrase is counted."""
    return hash_words(*_encoded([count_key(text) for text in texts]))


def _log_frequencies(counts: Array, total: float) -> Array:
    frequencies: Array = (np.log(counts / total) + LOG_CORPUS_SIZE).clip(0.1)
    return frequencies


def _spill(source: str, encoding: str | None, folder: Path) -> tuple[float, int, int]:
    """Write the entries to files by the top bits of their hash, and the single words by batch."""
    total, singles, batches = 0.0, 0, 0
    for words, counts in count_batches(source, encoding):
        keys = [count_key(text) for text in words]
        entries = np.empty(len(keys), _ENTRY)
        entries["hash"], entries["count"] = hash_words(*_encoded(keys)), counts
        buckets = entries["hash"] >> np.uint64(64 - _BUCKET_BITS)
        for bucket in range(2**_BUCKET_BITS):
            with (folder / f"bucket{bucket}").open("ab") as file:
                file.write(entries[buckets == bucket].tobytes())
        single = [index for index, key in enumerate(keys) if " " not in key]
        codes, starts = _encoded([keys[index] for index in single])
        np.savez(
            folder / f"words{batches}", codes=codes, starts=starts, counts=entries["count"][single]
        )
        total, singles, batches = total + sum(counts), singles + len(single), batches + 1
    if not total:
        raise InputError(f"{source} holds no counts")
    return total, singles, batches


def _merged(folder: Path) -> Iterator[tuple[Array, Array]]:
    """Each bucket's hashes in order, with the counts of a word's several forms added up."""
    for bucket in range(2**_BUCKET_BITS):
        entries = np.fromfile(folder / f"bucket{bucket}", _ENTRY)
        hashes, ids = np.unique(entries["hash"], return_inverse=True)
        yield hashes, np.bincount(ids, entries["count"])


def _build(source: str, encoding: str | None, file: BinaryIO, scratch: Path) -> None:
    with tempfile.TemporaryDirectory(dir=scratch) as name:
        folder = Path(name)
        total, singles, batches = _spill(source, encoding, folder)
        prefixes = np.zeros(
            min(2 ** (32 * singles + 64).bit_length(), _LARGEST_PREFIX_TABLE), np.uint8
        )
        for batch in range(batches):
            with np.load(folder / f"words{batch}.npz") as words:
                levels = _log_frequencies(words["counts"], total) * LEVELS_PER_NAT
                mark_prefixes(words["codes"], words["starts"], levels.astype(np.uint8), prefixes)
        file.write(bytes(_HEADER))
        file.write(prefixes.data)
        frequencies = []
        for hashes, counts in _merged(folder):
            file.write(hashes.tobytes())
            frequencies.append(_log_frequencies(counts, total).astype("<f4"))
        file.writelines(part.tobytes() for part in frequencies)
        file.seek(0)
        file.write(np.array([_LAYOUT, len(prefixes), sum(map(len, frequencies))], "<u8").tobytes())


def cache_folder() -> Path:
    """Where indexes are kept."""
    base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(os.environ.get("ONOMA_CACHE") or Path(base, "onoma"))


def _index_name(source: str, encoding: str | None) -> str | None:
    """A name that changes whenever the counts do; None for a pipe, which has no identity."""
    if source.startswith(WORDFREQ):
        identity = f"{source} {word_frequencies.data_stamp()}"
    elif source != "-" and os.path.isfile(source):
        status = os.stat(source)
        identity = f"{os.path.realpath(source)} {status.st_size} {status.st_ctime_ns} {encoding}"
    else:
        return None
    return f"{hashlib.sha256(os.fsencode(identity)).hexdigest()[:24]}.counts{_LAYOUT}"


class CountIndex:
    """The counts of `source`, a path or wordfreq:LANG. Case and Unicode form are ignored."""

    def __init__(self, source: str, encoding: str | None = None) -> None:
        name = _index_name(source, encoding)
        if name:
            path = cache_folder() / name
            try:
                if not self._open(path):
                    path.parent.mkdir(parents=True, exist_ok=True)
                    with replacing(path) as file:
                        _build(source, encoding, file, path.parent)
                    self._open(path)
                return
            except OSError:
                pass  # with no cache to write to, the index is built for this process alone
        try:
            with tempfile.TemporaryFile() as file:
                _build(source, encoding, file, Path(tempfile.gettempdir()))
                file.flush()
                self._map(np.memmap(file, np.uint8, "r"))
        except OSError as error:
            raise InputError(f"cannot index {source}: {error.strerror}") from None

    def _open(self, path: Path) -> bool:
        return (
            path.is_file()
            and path.stat().st_size > _HEADER
            and self._map(np.memmap(path, np.uint8, "r"))
        )

    def _map(self, mapped: Array) -> bool:
        data = np.asarray(mapped)
        _, slots, size = data[:24].view("<u8").tolist()
        if len(data) != _HEADER + slots + 12 * size or not size:
            return False
        self.prefixes, hashes, frequencies = np.split(data[_HEADER:], [slots, slots + 8 * size])
        self._hashes, self._frequencies = hashes.view("<u8"), frequencies.view("<f4")
        return True

    def of_hashes(self, hashes: Array) -> Array:
        """The log frequency of each hashed word, or 0 if it is not listed."""
        at, order = np.empty(len(hashes), int), np.argsort(hashes)  # in order is far faster
        at[order] = np.searchsorted(self._hashes, hashes[order]).clip(max=len(self._hashes) - 1)
        return np.where(self._hashes[at] == hashes, self._frequencies[at], 0)

    def of_texts(self, texts: Sequence[str]) -> Array:
        """The log frequency of each word or phrase, or 0 if it is not listed."""
        return self.of_hashes(hashes_of(texts))
