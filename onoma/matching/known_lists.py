"""A user's list of known names with its index, which is kept in the cache if the list is long."""

import hashlib
import json
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from itertools import chain

import numpy as np

from onoma.base.cache import cached_arrays
from onoma.base.errors import OnomaWarning, warn
from onoma.base.sequences import Array
from onoma.formats.name_columns import read_names
from onoma.formats.rows import Layout
from onoma.formats.text_files import TextFile
from onoma.matching.index import LAYOUT, ListIndex, index_arrays, packed_texts, text_at
from onoma.matching.name_scorer import NameScorer
from onoma.names.reader import check_names, refusal

_LEAST_CACHED = 200_000  # bytes


def _cached(
    digest: str, scorer: NameScorer, build: Callable[[], Mapping[str, Array]], notice: str
) -> Mapping[str, Array]:
    stamp = f"{LAYOUT} {digest} {scorer.stamp}"
    return cached_arrays("known names", stamp, build, notice, family=True)


def index_of_names(names: Sequence[str], scorer: NameScorer) -> ListIndex:
    """Raises InputError unless all are strings within the limit."""
    check_names(names)
    if sum(map(len, names)) < _LEAST_CACHED:
        return ListIndex(index_arrays(names, scorer))
    digest = hashlib.sha256(json.dumps(names).encode()).hexdigest()
    return ListIndex(_cached(digest, scorer, lambda: index_arrays(names, scorer), "the names"))


def _file_arrays(file: TextFile, layout: Layout, scorer: NameScorer) -> dict[str, Array]:
    # What reading finds wrong is kept with the index, so that every run tells of it.
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", OnomaWarning)
        given = read_names(file, layout)
        numbered = list(chain.from_iterable(given.batches))
    messages = [str(warning.message) for warning in caught]
    if not given.table and any("\t" in name.strip() for _, name in numbered):
        messages.append(f"{file.name}: tabs are read as spaces" + layout.hint(" (see --column)"))
    errors = {line: cause for line, name in numbered if (cause := refusal(name))}
    notes = {
        "errors": list(errors.items()),
        "warnings": messages,
        "headings": given.other_headings,
    }
    cells = map(json.dumps, map(given.other_cells, given.rows)) if notes["headings"] else ()
    return {
        **index_arrays(["" if line in errors else name.strip() for line, name in numbered], scorer),
        **packed_texts("notes", [json.dumps(notes)]),
        **packed_texts("cells", cells),
        "lines": np.array([line for line, _ in numbered], np.int32),
    }


class KnownFile:
    """`errors` has the line and the cause of each entry that could not be read."""

    def __init__(self, file: TextFile, layout: Layout, scorer: NameScorer) -> None:
        path = os.fspath(file.path)
        self._arrays: Mapping[str, Array]
        if os.path.isfile(path) and os.path.getsize(path) >= _LEAST_CACHED:
            digest = hashlib.sha256(repr((file, layout)).encode())
            for chunk in file.chunks():
                digest.update(chunk)
            self._arrays = _cached(
                digest.hexdigest(), scorer, lambda: _file_arrays(file, layout, scorer), file.name
            )
        else:
            self._arrays = _file_arrays(file, layout, scorer)
        notes = json.loads(text_at(self._arrays, "notes", 0))
        for message in notes["warnings"]:
            warn(message)
        self.index = ListIndex(self._arrays)
        self.errors: list[tuple[int, str]] = notes["errors"]
        self.headings: list[str] = notes["headings"]

    def line(self, entry: int) -> int:
        """Where an entry stands in the file."""
        return int(self._arrays["lines"][entry])

    def cells(self, entry: int) -> list[str]:
        """An entry's cells under `headings`."""
        return json.loads(text_at(self._arrays, "cells", entry)) if self.headings else []
