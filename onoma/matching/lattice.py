"""The best way to match the units of a name with the pieces of a text."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, Sequences, check_ids, checked_floats
from onoma.matching._lattice import LatticeLoops

NEVER = -1e9
NO_MATCH_TYPES = np.zeros((9, 3), np.float32)


@holder
class UnitTable:
    """Log probabilities of text pieces given name units.

    A unit's score for a piece is the higher of the one listed, in `pieces` and `scores`, and
    `backoffs[unit's class, piece's class]`. `insertions` score a piece with no unit, and
    `transitions` a match type after two others.
    """

    pieces: Sequences
    scores: Floats
    unit_classes: Ints
    piece_classes: Ints
    backoffs: Floats
    insertions: Floats
    transitions: Floats

    def checked(self) -> "UnitTable":
        """This table as compiled code reads it; ValueError if that would not be safe."""
        pieces, (unit_kinds, piece_kinds) = len(self.piece_classes), self.backoffs.shape
        self.pieces.check(pieces)
        check_ids(self.unit_classes, unit_kinds, len(self.pieces))
        check_ids(self.piece_classes, piece_kinds, max(pieces, 1))
        return UnitTable(
            self.pieces,
            checked_floats(self.scores, len(self.pieces.items)),
            self.unit_classes,
            self.piece_classes,
            checked_floats(self.backoffs, unit_kinds, piece_kinds),
            checked_floats(self.insertions, pieces),
            checked_floats(self.transitions, *NO_MATCH_TYPES.shape),
        )


@holder
class Spans:
    """`ids[at, k]` is the unit or piece of k + 1 symbols from `at`, or -1."""

    ids: Ints
    starts: Ints

    @cached_property
    def id_count(self) -> int:
        """How long a table must be to hold them all."""
        return int(self.ids.max(initial=-1)) + 1


class PathSteps(NamedTuple):
    """The steps of best paths, each path from its end. A step with no unit has -1."""

    jobs: Ints
    units: Ints
    pieces: Ints
    begins: Ints
    ends: Ints


class Patience(NamedTuple):
    """A path is given up once it has cost more than `slack`, and `per_letter` for each letter."""

    slack: float
    per_letter: float


EXACT = Patience(np.inf, 0)


class Lattice:
    """Searches `names` in a `text`. A job is a name's number with a range of the text."""

    def __init__(self, table: UnitTable, names: Spans) -> None:
        if names.id_count > len(table.pieces) or names.starts[-1] != len(names.ids):
            raise ValueError("a unit is not in the table")
        self._loops = LatticeLoops(table.checked(), names.ids, names.starts)
        self._piece_count = len(table.piece_classes)

    def _jobs(self, text: Spans, *columns: Array) -> list[Ints]:
        if text.id_count > self._piece_count:
            raise ValueError("a piece is not in the table")
        return [text.ids, *(np.ascontiguousarray(column, np.int32) for column in columns)]

    def _search(
        self,
        text: Spans,
        jobs: Sequence[Array],
        floors: Array | float,
        every_end: bool,
        patience: Patience,
    ) -> tuple[Ints, Ints, Floats]:
        ids, names, begins, ends = self._jobs(text, *jobs)
        floors = np.ascontiguousarray(np.broadcast_to(floors, len(names)), np.float32)
        return self._loops.scores(ids, names, begins, ends, floors, every_end, *patience)

    def windows(
        self,
        text: Spans,
        names: Array,
        begins: Array,
        ends: Array,
        floors: Array | float = NEVER / 2,
        patience: Patience = EXACT,
    ) -> tuple[Ints, Ints, Floats]:
        """The job, end and score of each window that starts where its job does."""
        return self._search(text, (names, begins, ends), floors, True, patience)

    def scores(
        self,
        text: Spans,
        names: Array,
        begins: Array,
        ends: Array,
        floors: Array | float = NEVER / 2,
        patience: Patience = EXACT,
    ) -> Array:
        """The score of each job's whole range; minus infinity below its floor."""
        jobs, _, found = self._search(text, (names, begins, ends), floors, False, patience)
        scores = np.full(len(names), -np.inf)
        scores[jobs] = found
        return scores

    def paths(self, text: Spans, names: Array, begins: Array, ends: Array) -> PathSteps:
        """The best path of each job."""
        return PathSteps(*self._loops.paths(*self._jobs(text, names, begins, ends)).T)
