"""The units and pieces of the extraction papers' models, and how text is cut into them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Ints, Sequences, offsets
from onoma.matching.lattice import Spans, UnitTable
from onoma.matching.sounds import per_character
from onoma.writing.alphabet import default_sound
from onoma.writing.characters import base_letters
from onoma.writing.han import HAN
from onoma.writing.normalise import source_form
from onoma.writing.registry import script_of
from onoma.writing.syllables import initial_and_final

# Stands for whatever is not Chinese. Piece 0 is empty, and this is piece 1.
OTHER = "?"
_INITIAL = re.compile("[cstpz]h|.|")


def english_letters(name: str) -> str:
    """A name in the letters a to z."""
    return re.sub("[^a-z]", "", "".join(map(base_letters, source_form(name))))


def english_initial(unit: str) -> str:
    """The first letter or digraph of a unit."""
    match = _INITIAL.match(unit)
    return match[0] if match else ""


def unseen(kind: str) -> str:
    """The name of the unit or piece that stands for all unseen ones of a kind."""
    return "*" + kind


class Text(NamedTuple):
    """Sentences as pieces. Character k, counted through them all, starts at `firsts[k]`."""

    pieces: Spans
    firsts: Ints


@dataclass(frozen=True)
class Inventory:
    """Lin's pieces are characters. Lee's are `romanised`: initials, finals and syllables."""

    romanised: bool
    units: list[str]
    pieces: list[str]
    readings: dict[str, str]

    @property
    def longest_unit(self) -> int:
        """In letters."""
        return 3 if self.romanised else 6

    def unit_kind(self, unit: str) -> str:
        """What smoothing knows of a unit: its length for Lee, its initial for Lin."""
        return str(len(unit)) if self.romanised else english_initial(unit)

    def piece_kind(self, piece: str) -> str:
        """What smoothing knows of a piece."""
        if piece in ("", OTHER):
            return piece
        if self.romanised:
            return str(len(piece.strip("-'")))
        return initial_and_final(self.reading(piece))[0].lstrip("'")[:2]

    def reading(self, character: str) -> str:
        """The syllable that names use for a character."""
        return self.readings.get(character) or default_sound(character)

    def pieces_of(self, character: str) -> list[list[str]]:
        """For each symbol of a character, the pieces of one and of two symbols that start there."""
        letter = source_form(character)[:1]
        if not letter or script_of(letter) is not HAN or not self.reading(letter).isascii():
            return [[OTHER]] if letter or character.isspace() else []
        if not self.romanised:
            return [[letter]]
        first, *final = initial_and_final(self.reading(letter))
        return [[first, self.reading(letter)], final] if final else [[first]]

    @cached_property
    def _unit_ids(self) -> dict[str, int]:
        return {unit: index for index, unit in enumerate(self.units)}

    @cached_property
    def _piece_ids(self) -> dict[str, int]:
        return {piece: index for index, piece in enumerate(self.pieces)}

    def names(self, names: Sequence[str]) -> Spans:
        """The units of names that are in the letters a to z."""
        ids, longest = self._unit_ids, self.longest_unit
        rows = [
            ids.get(unit)
            if (unit := name[at : at + size]) in ids
            else ids.get(unseen(self.unit_kind(unit)), -1)
            for name in names
            for at in range(len(name))
            for size in range(1, longest + 1)
        ]
        return Spans(np.array(rows, np.int32).reshape(-1, longest), offsets(map(len, names)))

    def text(self, sentences: Sequence[str]) -> Text:
        """The pieces of sentences."""
        ids, (characters, places) = self._piece_ids, per_character("".join(sentences))
        rows = []
        for character in characters:
            found = [
                [ids.get(piece) or ids.get(unseen(self.piece_kind(piece)), 1) for piece in pieces]
                + [-1]
                for pieces in self.pieces_of(character)
            ]
            rows.append([piece for pieces in found for piece in pieces[:2]])
        flat = Sequences.of(rows).take(places)
        firsts = flat.starts // 2
        return Text(Spans(flat.items.reshape(-1, 2), firsts[offsets(map(len, sentences))]), firsts)


@dataclass(frozen=True)
class PaperModels:
    """Lin's model, Lee's (which Jin's method uses too), and how often names used each character."""

    lin_inventory: Inventory
    lin: UnitTable
    lee_inventory: Inventory
    lee: UnitTable
    character_uses: dict[str, int]
