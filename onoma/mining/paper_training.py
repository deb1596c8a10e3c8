"""Viterbi EM for the models of Lin, Wu and Chang, and of Lee and Chang."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from onoma.base.sequences import Array, Floats, Ints, Sequences, offsets
from onoma.base.work import Work
from onoma.matching.lattice import NEVER, NO_MATCH_TYPES, Lattice, PathSteps, UnitTable
from onoma.mining.paper_units import (
    OTHER,
    Inventory,
    PaperModels,
    english_initial,
    english_letters,
    unseen,
)
from onoma.writing.alphabet import Alphabet

_ITERATIONS = 4
_START_PAIRS = 5000
_PADDING = 10  # H matches around each name, which stand for its sentence
_DISTANCE = 2.0  # the delta of Lee and Chang's Eq. 13
_FIRST_GAP = float(np.log(0.02))
_UNSEEN_PAIR = 1e-5
_OUTSIDE_CHARACTER = 0.004  # in an H match, which Lin et al. leave open
_H, _V, _D = range(3)
# English initials, and the pinyin initials that sound like them.
_SIMILAR = {
    "b p": "b p", "f v ph": "f w b", "m": "m", "n": "n", "d t": "d t", "th": "s x t d",
    "l r": "l r er", "g k q": "g k j q h", "c": "k g s x c q ch j", "h": "h x", "j": "j zh y r h q",
    "ch sh zh": "ch sh zh q x j h k r", "s z x": "s z c x sh zh q j k", "w": "w f h", "y": "y",
}  # fmt: skip
_SIMILAR_INITIALS = {
    e: pinyin.split() for english, pinyin in _SIMILAR.items() for e in english.split()
}


def _numbered(kinds: Sequence[str]) -> Ints:
    return np.unique(kinds, return_inverse=True)[1].astype(np.int32)


def _logs(values: Array) -> Floats:
    with np.errstate(divide="ignore"):
        logs: Floats = np.log(values).clip(NEVER).astype(np.float32)
    return logs


def good_turing(counts: Array) -> Array:
    """Counts up to 5 as (r + 1) N(r + 1) / N(r), where that lowers them."""
    spectrum = np.bincount(counts.clip(max=7), minlength=8)
    r = counts.clip(max=6)
    adjusted = (r + 1) * spectrum[r + 1] / spectrum[r].clip(1)
    return np.where((counts <= 5) & (adjusted > 0) & (adjusted < counts), adjusted, counts * 0.99)


def dice(left: Sequence[str], right: Sequence[str]) -> Callable[[Array, Array], Array]:
    """Dice similarity, by common letters, of the strings at two arrays of indices."""
    bags = [
        np.array([[text.count(chr(97 + k)) for k in range(26)] for text in side], np.int8)
        for side in (left, right)
    ]

    def similarity(lefts: Array, rights: Array) -> Array:
        a, b = bags[0][lefts], bags[1][rights]
        scores: Array = 2 * np.minimum(a, b).sum(axis=1) / (a.sum(axis=1) + b.sum(axis=1)).clip(1)
        return scores

    return similarity


class _Training:
    """The pairs in one inventory, and the steps of EM that the two models share."""

    def __init__(
        self, pairs: Sequence[tuple[str, str]], readings: dict[str, str], romanised: bool
    ) -> None:
        empty = Inventory(romanised, [], [], readings)
        names, spellings = (list(side) for side in zip(*pairs, strict=True))
        sizes = range(1, empty.longest_unit + 1)
        units = sorted(
            {name[at : at + size] for name in names for at in range(len(name)) for size in sizes}
        )
        pieces = sorted(
            {p for c in set("".join(spellings)) for ps in empty.pieces_of(c) for p in ps} - {OTHER}
        )
        unit_kinds, piece_kinds = (
            list(map(empty.unit_kind, units)),
            list(map(empty.piece_kind, pieces)),
        )
        more_units, more_pieces = sorted(set(unit_kinds)), sorted(set(piece_kinds))
        self.inventory = Inventory(
            romanised,
            units + list(map(unseen, more_units)),
            ["", OTHER, *pieces, *map(unseen, more_pieces)],
            readings,
        )
        self.unit_classes = _numbered(unit_kinds + more_units)
        self.piece_classes = _numbered(["", OTHER, *piece_kinds, *more_pieces])
        self.names, self.text = self.inventory.names(names), self.inventory.text(spellings).pieces

    def neighbours(self, distance: float) -> tuple[Array, Array]:
        """Every unit and piece of the first pairs whose ends are within `distance` (Eq. 13)."""
        sides = []
        for spans in self.names, self.text:
            starts = spans.starts[: _START_PAIRS + 1]
            at, size = np.nonzero(spans.ids[: starts[-1]] >= 0)
            pair = np.searchsorted(starts, at, side="right") - 1
            inside = at + size < starts[pair + 1]
            at, size, pair = at[inside], size[inside], pair[inside]
            edges = np.column_stack([at, at + size + 1]) - starts[pair, None]
            sides.append((spans.ids[at, size], pair, edges / np.diff(starts)[pair, None]))
        (units, pair, unit_edges), (pieces, owners, piece_edges) = sides
        grouped = Sequences(
            np.arange(len(pieces), dtype=np.int32),
            offsets(np.bincount(owners, minlength=pair[-1] + 1)),
        )
        competitors = grouped.take(pair)
        gaps = np.abs(unit_edges[competitors.owners] - piece_edges[competitors.items]).max(axis=1)
        near = gaps * np.diff(self.names.starts)[pair[competitors.owners]] < distance
        return units[competitors.owners[near]], pieces[competitors.items[near]]

    def counted(self, units: Array, pieces: Array) -> tuple[Array, Array, Array]:
        """The different (unit, piece) pairs in order, and their counts."""
        radix = len(self.inventory.pieces)
        keys, counts = np.unique(units.astype(np.int64) * radix + pieces, return_counts=True)
        return keys // radix, keys % radix, counts

    def class_counts(self, units: Array, pieces: Array, counts: Array) -> Array:
        """Counts by class of unit and class of piece."""
        table = np.zeros((self.unit_classes.max() + 1, self.piece_classes.max() + 1))
        np.add.at(table, (self.unit_classes[units], self.piece_classes[pieces]), counts)
        return table

    def table(
        self, units: Array, pieces: Array, chances: Array, backoffs: Array, insertions: Array
    ) -> UnitTable:
        """A table from probabilities. No unit can match what is not Chinese."""
        backoffs[:, self.piece_classes[1]] = 0
        rows = Sequences(
            pieces.astype(np.int32), offsets(np.bincount(units, minlength=len(self.unit_classes)))
        )
        classes = self.unit_classes, self.piece_classes
        return UnitTable(
            rows, _logs(chances), *classes, _logs(backoffs), _logs(insertions), NO_MATCH_TYPES
        )

    def improved(
        self, table: UnitTable, estimate: Callable[[PathSteps], UnitTable], work: Work
    ) -> tuple[Inventory, UnitTable]:
        """Run Viterbi EM, and drop the units that no path uses."""
        starts = self.text.starts
        for iteration in range(_ITERATIONS):
            lattice, stage = (
                Lattice(table, self.names),
                f"Learning {'Lee' if self.inventory.romanised else 'Lin'}'s units",
            )
            found = [
                np.array(
                    lattice.paths(self.text, np.arange(a, b), starts[a:b], starts[a + 1 : b + 1])
                )
                + [[a], [0], [0], [0], [0]]
                for a, b in work.steps(stage, len(starts) - 1, iteration, _ITERATIONS)
            ]
            table = estimate(PathSteps(*np.hstack(found)))
        units = self.inventory.units
        kept = np.flatnonzero((table.pieces.lengths > 0) | np.char.startswith(units, unseen("")))
        table = replace(
            table, pieces=table.pieces.take(kept), unit_classes=table.unit_classes[kept]
        )
        return replace(self.inventory, units=[units[k] for k in kept]), table


def match_type_trigram(steps: PathSteps) -> Floats:
    """Log P(type | the two before), from paths with H matches around them."""
    types = np.where(steps.units < 0, _H, np.where(steps.pieces == 0, _V, _D))[::-1]
    edges = np.flatnonzero(np.diff(steps.jobs[::-1], prepend=-1, append=-1))
    padded = np.insert(types, np.repeat(edges, 2 * _PADDING), _H)
    counts = (
        np.bincount(9 * padded[:-2] + 3 * padded[1:-1] + padded[2:], minlength=27).reshape(9, 3)
        + 0.01
    )
    return _logs(counts / counts.sum(axis=1, keepdims=True))


def _train_lin(training: _Training, work: Work) -> tuple[Inventory, UnitTable]:
    inventory = training.inventory
    size = len(inventory.pieces)

    def estimate(steps: PathSteps) -> UnitTable:
        matched = steps.units >= 0
        units, pieces, counts = training.counted(steps.units[matched], steps.pieces[matched])
        seen = good_turing(counts) / np.bincount(units, counts)[units]
        initials = training.class_counts(units, pieces, counts)
        initials /= initials.sum(axis=1, keepdims=True).clip(1)
        # Shared among an initial's characters, or a whole name would match any one of them.
        initials /= np.bincount(training.piece_classes)
        spare = max((counts == 1).sum(), 1) / max(counts.sum(), 1) / size
        chances = (
            seen + initials[training.unit_classes[units], training.piece_classes[pieces]]
        ) / 2
        table = training.table(
            units, pieces, chances, (spare + initials) / 2, np.full(size, _OUTSIDE_CHARACTER)
        )
        return replace(table, transitions=match_type_trigram(steps))

    units, pieces, _ = training.counted(*training.neighbours(np.inf))
    romanised = [
        inventory.reading(p) if len(p) == 1 and p != OTHER else "" for p in inventory.pieces
    ]
    similarity = dice(inventory.units, romanised)(units, pieces)
    unlike = np.full(
        (training.unit_classes.max() + 1, training.piece_classes.max() + 1), np.exp(_FIRST_GAP)
    )
    first = training.table(units, pieces, similarity, unlike, np.full(size, np.exp(3 * _FIRST_GAP)))
    return training.improved(first, estimate, work)


def sound_alike(unit: str, piece: str) -> bool:
    """Lee and Chang's limit on the start: vowels with finals, consonants with like initials."""
    if piece[0] in "-'" and piece != "'er":
        return unit[0] in "aeiouyw"
    sound = english_initial(piece) if piece != "'er" else "er"
    if unit[0] in "aeiou":
        return sound in ("y", "w", "er")
    return sound in _SIMILAR_INITIALS.get(english_initial(unit), ())


def _train_lee(training: _Training, work: Work) -> tuple[Inventory, UnitTable]:
    inventory = training.inventory
    size = len(inventory.pieces)

    def from_counts(
        units: Array, pieces: Array, counts: Array, added: Array, uniform: bool
    ) -> UnitTable:
        types, loose = (
            training.class_counts(units, pieces, counts) + 1,
            np.bincount(training.piece_classes, added) + 1,
        )
        if uniform:  # Eq. 14
            types, loose = np.ones_like(types), np.ones_like(loose)
        total = types.sum() + loose.sum()
        chances = counts / np.bincount(units, counts)[units]  # Eq. 11
        chances *= (
            types[training.unit_classes[units], training.piece_classes[pieces]] / total
        )  # Eq. 12
        insertions = (added + 1) / (added.sum() + size) * loose[training.piece_classes] / total
        backoffs = _UNSEEN_PAIR * types / total
        if uniform:
            backoffs[:, training.piece_classes[0]] = np.exp(_FIRST_GAP) / total
        return training.table(units, pieces, chances, backoffs, insertions)

    def estimate(steps: PathSteps) -> UnitTable:
        matched = steps.units >= 0
        added = np.bincount(steps.pieces[~matched], minlength=size)
        return from_counts(
            *training.counted(steps.units[matched], steps.pieces[matched]), added, False
        )

    units, pieces, counts = training.counted(*training.neighbours(_DISTANCE))
    alike = np.array(
        [
            sound_alike(inventory.units[u], inventory.pieces[p])
            for u, p in zip(units, pieces, strict=True)
        ],
        bool,
    )
    first = from_counts(units[alike], pieces[alike], counts[alike], np.zeros(size), True)
    return training.improved(first, estimate, work)


def train_paper_models(
    pairs: Sequence[tuple[str, str]], characters: Alphabet, work: Work
) -> PaperModels | None:
    """Both models, from (English, Chinese) pairs; None if no name has a letter from a to z."""
    readings = dict(zip(characters.symbols, characters.sounds, strict=True))
    usable = [(letters, spelling) for name, spelling in pairs if (letters := english_letters(name))]
    if not usable:
        return None
    lin, lee = work.together(
        [
            lambda: _train_lin(_Training(usable, readings, romanised=False), work),
            lambda: _train_lee(_Training(usable, readings, romanised=True), work),
        ]
    )
    return PaperModels(
        lin[0],
        lin[1],
        lee[0],
        lee[1],
        dict(sorted(Counter("".join(spelling for _, spelling in usable)).items())),
    )
