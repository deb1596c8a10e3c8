"""A user's list of known names with its index, which is kept in the cache if the list is long."""

import hashlib
import json
import os
import re
import warnings
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import chain

import numpy as np

from onoma.base.cache import cached_arrays
from onoma.base.errors import OnomaWarning, warn
from onoma.base.sequences import Array
from onoma.formats.name_columns import NameList, read_names
from onoma.formats.rows import Layout
from onoma.formats.text_files import TextFile
from onoma.matching.index import LAYOUT, ListIndex, index_arrays, packed_texts, text_at
from onoma.matching.reading.records import RecordReader
from onoma.names.reader import check_names, refusal

_LEAST_CACHED = 200_000  # bytes


def _cached(
    digest: str, reader: RecordReader, build: Callable[[], Mapping[str, Array]], notice: str
) -> Mapping[str, Array]:
    stamp = f"{LAYOUT} {digest} {reader.stamp}"
    return cached_arrays("known names", stamp, build, notice, family=True)


def split_aliases(cell: str) -> list[str]:
    """The names between semicolons or bars."""
    return [name.strip() for name in re.split("[;|؛；\n]", cell) if name.strip()]


def _with_aliases(
    names: Sequence[str], aliases: Sequence[Sequence[str]]
) -> tuple[list[str], list[int]]:
    """The names and then all their aliases, with the record that each belongs to."""
    owners = [at for at, some in enumerate(aliases) for _ in some]
    return [*names, *chain.from_iterable(aliases)], [*range(len(names)), *owners]


def index_of_names(
    names: Sequence[str], reader: RecordReader, aliases: Sequence[Sequence[str]] = ()
) -> ListIndex:
    """Raises InputError unless all are strings within the limit."""
    entries, owners = _with_aliases(names, aliases)
    check_names(entries)
    build = partial(index_arrays, entries, reader, owners)
    if sum(map(len, entries)) < _LEAST_CACHED:
        return ListIndex(build())
    digest = hashlib.sha256(json.dumps([names, aliases]).encode()).hexdigest()
    return ListIndex(_cached(digest, reader, build, "the names"))


def _aliases(given: NameList, column: str | None) -> list[list[str]]:
    if column is None:
        return []
    at = given.column_of(column)
    return [[] if row.fault else split_aliases(row.cell(at)) for row in given.rows]


def _file_arrays(
    file: TextFile, layout: Layout, aliases_column: str | None, reader: RecordReader
) -> dict[str, Array]:
    # What reading finds wrong is kept with the index, so that every run tells of it.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", OnomaWarning)
        given = read_names(file, layout, as_table=aliases_column is not None)
        numbered = list(chain.from_iterable(given.batches))
    messages = [str(warning.message) for warning in caught]
    if not given.table and any("\t" in name.strip() for _, name in numbered):
        messages.append(f"{file.name}: tabs are read as spaces" + layout.hint(" (see --column)"))
    errors = {line: cause for line, name in numbered if (cause := refusal(name))}
    names = ["" if line in errors else name.strip() for line, name in numbered]
    aliases = _aliases(given, aliases_column)
    for (line, _), some in zip(numbered, aliases, strict=False):
        if cause := next(filter(None, map(refusal, some)), ""):
            errors.setdefault(line, f"an alias is left out: {cause}")
            some[:] = [alias for alias in some if not refusal(alias)]
    entries, owners = _with_aliases(names, aliases)
    notes = {
        "errors": sorted(errors.items()),
        "warnings": messages,
        "headings": given.other_headings,
    }
    cells = map(json.dumps, map(given.other_cells, given.rows)) if notes["headings"] else ()
    return {
        **index_arrays(entries, reader, owners),
        **packed_texts("notes", [json.dumps(notes)]),
        **packed_texts("cells", cells),
        "lines": np.array([line for line, _ in numbered], np.int32),
    }


class KnownFile:
    """`errors` has the line and the cause of each entry that could not be read."""

    def __init__(
        self,
        file: TextFile,
        layout: Layout,
        reader: RecordReader,
        aliases_column: str | None = None,
    ) -> None:
        build = partial(_file_arrays, file, layout, aliases_column, reader)
        path = os.fspath(file.path)
        self._arrays: Mapping[str, Array]
        if os.path.isfile(path) and os.path.getsize(path) >= _LEAST_CACHED:
            digest = hashlib.sha256(repr((file, layout, aliases_column)).encode())
            for chunk in file.chunks():
                digest.update(chunk)
            self._arrays = _cached(digest.hexdigest(), reader, build, file.name)
        else:
            self._arrays = build()
        notes = json.loads(text_at(self._arrays, "notes", 0))
        for message in notes["warnings"]:
            warn(message)
        self.index = ListIndex(self._arrays)
        self.errors: list[tuple[int, str]] = notes["errors"]
        self.headings: list[str] = notes["headings"]

    def __len__(self) -> int:
        return len(self._arrays["lines"])

    def line(self, record: int) -> int:
        """Where a record stands in the file."""
        return int(self._arrays["lines"][record])

    def cells(self, record: int) -> list[str]:
        """A record's cells under `headings`."""
        return json.loads(text_at(self._arrays, "cells", record)) if self.headings else []
