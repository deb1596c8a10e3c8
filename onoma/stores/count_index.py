"""Word counts, indexed once into a file that is then mapped into memory.

The file holds its layout number and two sizes, a table of the best level of each hashed prefix
(for searching among listed words), the words' hashes in order, their log frequencies, and the
buckets of a `HashTable`.
"""

import math
import os
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import BinaryIO

import numpy as np

from onoma.base._hashing import bucket_starts, mark_prefixes
from onoma.base.cache import cached_bytes, file_stamp, package_file
from onoma.base.errors import InputError
from onoma.base.hashed import HashTable, encoded, hash_keys
from onoma.base.sequences import Array
from onoma.formats.count_files import WORDFREQ, count_batches
from onoma.writing.normalise import count_key

# Frequencies are logs of occurrences in this many words, so every listed word is above zero.
LOG_CORPUS_SIZE = math.log(1e9)
LEVELS_PER_NAT = 10
_LAYOUT = 3
_HEADER = 64
_BUCKET_BITS = 5
_LARGEST_PREFIX_TABLE = 2**28
_ENTRY = np.dtype([("hash", "<u8"), ("count", "<f8")])


def hashes_of(texts: Sequence[str]) -> Array:
    """The hash under which each word or phrase is counted."""
    return hash_keys([count_key(text) for text in texts])


def _log_frequencies(counts: Array, total: float) -> Array:
    frequencies: Array = (np.log(counts / total) + LOG_CORPUS_SIZE).clip(0.1)
    return frequencies


def _spill(source: str, encoding: str | None, folder: Path) -> tuple[float, int, int]:
    """Write the entries to files by the top bits of their hash, and the single words by batch."""
    total, singles, batches = 0.0, 0, 0
    for words, counts in count_batches(source, encoding):
        keys = [count_key(text) for text in words]
        entries = np.empty(len(keys), _ENTRY)
        entries["hash"], entries["count"] = hash_keys(keys), counts
        buckets = entries["hash"] >> np.uint64(64 - _BUCKET_BITS)
        for bucket in range(2**_BUCKET_BITS):
            with (folder / f"bucket{bucket}").open("ab") as file:
                file.write(entries[buckets == bucket].tobytes())
        single = [index for index, key in enumerate(keys) if " " not in key]
        codes, starts = encoded([keys[index] for index in single])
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
    with tempfile.TemporaryDirectory(".scratch", dir=scratch) as name:
        folder = Path(name)
        total, singles, batches = _spill(source, encoding, folder)
        prefixes = np.zeros(
            min(2 ** (16 * singles + 64).bit_length(), _LARGEST_PREFIX_TABLE), np.uint8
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
        file.flush()
        size = sum(map(len, frequencies))
        buckets = bucket_starts(np.memmap(file, "<u8", "r", _HEADER + len(prefixes), size))
        file.seek(0, os.SEEK_END)
        file.write(buckets.data)
        file.seek(0)
        file.write(np.array([_LAYOUT, len(prefixes), size], "<u8").tobytes())


class CountIndex:
    """The counts of `source`, a path or wordfreq:LANG. Case and Unicode form are ignored."""

    def __init__(self, source: str, encoding: str | None = None) -> None:
        self.has_phrases = not source.startswith(WORDFREQ)
        key, stamp = None, ""  # a pipe has no identity
        if not self.has_phrases:
            key, stamp = (
                f"{source} {package_file('wordfreq')}",
                file_stamp(package_file("wordfreq")),
            )
        elif source != "-" and os.path.isfile(source):
            key, stamp = f"counts {os.path.realpath(source)}", f"{file_stamp(source)} {encoding}"
        write = partial(_build, source, encoding)
        data = cached_bytes(key, f"{_LAYOUT} {stamp}", write, f"the counts of {source}")
        _, slots, size = data[:24].view("<u8").tolist()
        ends = [slots, slots + 8 * size, slots + 12 * size]
        self.prefixes, hashes, frequencies, buckets = np.split(data[_HEADER:], ends)
        self._table = HashTable(hashes.view("<u8"), frequencies.view("<f4"), buckets.view("<u4"))

    def of_hashes(self, hashes: Array) -> Array:
        """The log frequency of each hashed word, or 0 if it is not listed."""
        return self._table.get(hashes)

    def of_texts(self, texts: Sequence[str]) -> Array:
        """The log frequency of each word or phrase, or 0 if it is not listed."""
        return self.of_hashes(hashes_of(texts))

    def log_shares(self, texts: Sequence[str]) -> list[float]:
        """Of running text; minus infinity for a word that is not listed."""
        logs = self.of_texts(texts)
        return list(np.where(logs > 0, logs - LOG_CORPUS_SIZE, -np.inf).tolist())


@cache
def _of_wordfreq(source: str) -> CountIndex:
    return CountIndex(source)


def open_counts(source: str, encoding: str | None = None) -> CountIndex:
    """All models share those of wordfreq. A file is opened anew, as it may have changed."""
    return _of_wordfreq(source) if source.startswith(WORDFREQ) else CountIndex(source, encoding)
