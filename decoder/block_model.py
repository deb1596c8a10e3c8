"""A block table with its n-gram and context models, and the decoder over them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Ints, Sequences
from onoma.blocks.table import BlockTable, distinct_blocks
from onoma.decoder._kernel import (
    ContextNetwork,
    NgramScorer,
    SearchTables,
    ngram_table,
    search_words,
)
from onoma.decoder.context import ContextModel
from onoma.decoder.ngram import NgramModel
from onoma.decoder.pool import Pool, weight_vector
from onoma.writing.alphabet import Alphabet
from onoma.writing.normalise import count_key
from onoma.writing.well_formed import word_automaton

CONTEXT_FEATURES = ("context", "context_left", "context_right")
# Where tuning of the default system starts, and what a model too small to tune keeps.
FIRST_WEIGHTS = {
    "length": 0.3,
    "borrowed": 0.0,
    "letters": 0.1,
    "joint": 0.35,
    "joint_reverse": 0.15,
    "context_left": 0.25,
    "context_right": 0.25,
    "segmentations": 0.7,
}
UNUSED_FEATURES = {"context": 0.0, "segmentations": 0.0}  # a model may have no weight for these


@holder
class Stream:
    """An n-gram model over what each block adds to one view of the output."""

    name: str
    view: str
    reverse: bool
    model: NgramModel


def view_of(view: str, blocks: BlockTable, source: Alphabet, target: Alphabet) -> Sequences:
    """Each block's tokens: its target letters, itself, or itself as sounds."""
    if view == "letters":
        return blocks.target
    if view == "blocks":
        return Sequences.singles(np.arange(len(blocks)))
    if view == "sounds":
        sounds = blocks.source.mapped(source.sound_ids), blocks.target.mapped(target.sound_ids)
        return Sequences.singles(distinct_blocks(*sounds)[2])
    raise ValueError(f"unknown view {view!r}")


@holder
class BlockModel:
    """Everything that the beam search reads. `score_names` name the table's columns."""

    blocks: BlockTable
    score_names: list[str]
    streams: list[Stream]
    contexts: list[ContextModel]

    def tables(self) -> dict[str, Array]:
        """What takes the decoder longest to build, so that it may be kept."""
        return {f"n-grams {at}": ngram_table(one.model) for at, one in enumerate(self.streams)}


@dataclass(frozen=True)
class Beam:
    """How much the search keeps: hypotheses a stack, blocks a source n-gram, and score limits."""

    size: int = 14
    breadth: int = 10
    margin: float = 11.0
    floor: float = -8.5

    @classmethod
    def for_list(cls, n: int, least: int = 0) -> "Beam":
        """One beam for all lists of up to ten, so that each starts with the same spelling."""
        if n > 10:
            return cls(max(n + n // 2 + 1, least), 24, 30.0, -14.0)
        return cls(least, 20, 16.0, -12.0) if least > cls.size else cls()


class WordLists(NamedTuple):
    """Tables of prefixes, and how much higher the search ranks the start of a listed word."""

    prefixes: Sequence[Array]
    gain: float
    level_weight: float


NO_LISTS = WordLists((), 0.0, 0.0)


@holder
class Found:
    """A pool, with the blocks of each row and the hash under which it is counted."""

    pool: Pool
    paths: Sequences
    hashes: Array


class BlockDecoder:
    """The compiled search over one model. Raises ValueError if the model's arrays do not agree."""

    def __init__(
        self,
        model: BlockModel,
        source: Alphabet,
        target: Alphabet,
        automaton: Ints | None = None,
        tables: Mapping[str, Array] | None = None,
    ) -> None:
        blocks = model.blocks
        blocks.source.check(len(source))
        blocks.target.check(len(target))
        self._source = source
        tables = tables or model.tables()
        streams = [
            (
                NgramScorer(stream.model, tables[f"n-grams {at}"]),
                view_of(stream.view, blocks, source, target),
                stream.reverse,
            )
            for at, stream in enumerate(model.streams)
        ]
        networks = [ContextNetwork(context, blocks, source, target) for context in model.contexts]
        automaton = word_automaton(target) if automaton is None else automaton
        keys = Sequences.of([list(map(ord, count_key(f"a{s}a")[1:-1])) for s in target.symbols])
        self._tables = SearchTables(
            blocks, len(source), target.codes, keys, automaton, streams, networks
        )
        self.names = (
            *model.score_names,
            *(stream.name for stream in model.streams),
            *(CONTEXT_FEATURES if networks else ()),
            "segmentations",
        )
        if len(self.names) != self._tables.columns:
            raise ValueError("the features do not match their names")

    def search(
        self,
        words: Sequence[str],
        weights: Mapping[str, float],
        beam: Beam,
        lists: WordLists = NO_LISTS,
    ) -> Found:
        """The candidates of each word."""
        vector = weight_vector(self.names, {**UNUSED_FEATURES, **weights})
        starts, paths, codes, features, hashes = search_words(
            self._tables, self._source.encode(words), vector, beam, lists
        )
        texts = codes.items.tobytes().decode("utf-32-le", "replace").split("\n")[:-1]
        return Found(Pool(starts, texts, self.names, features), paths, hashes)
