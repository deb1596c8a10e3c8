"""The distinct words of one script as a trie of sounds, searched with a weighted automaton."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, Sequences, offsets
from onoma.matching._retrieval import search_trie
from onoma.matching.sounds import per_character
from onoma.writing.script import Script

NOTHING, ANYTHING = -2, -1  # what an arc may read in place of a symbol


def sounds_of(letter: str, script: Script) -> Sequence[str]:
    """The symbols under which a letter is indexed, whatever the model."""
    return script.sounds(script.informal.get(letter, letter), {})


class Automaton(NamedTuple):
    """States 0 to `length` are places in a word, and any others lie between them.

    `arcs` is float, with rows of (symbol, from, to, score). One that reads nothing goes forward,
    and gains nothing.
    """

    length: int
    arcs: Array


class Limits(NamedTuple):
    """The most nodes of a level and the most words to keep; the least score of any; and how far
    a node or a word may trail the best."""

    beam: int
    words: int
    floor: float
    node_margin: float
    word_margin: float


@holder
class WordTrie:
    """Nodes are breadth first. `words` has the number of the word that ends at each, or -1."""

    sounds: list[str]
    symbols: Ints
    children: Ints
    words: Ints

    @classmethod
    def of(cls, forms: Sequence[str], script: Script, first_number: int) -> tuple["WordTrie", Ints]:
        """A trie, and each form's word number. Forms that sound the same are one word."""
        letters, places = per_character("".join(forms))
        own = [sounds_of(letter, script) for letter in letters]
        sounds = sorted({sound for some in own for sound in some})
        coded = Sequences.of([list(map(sounds.index, some)) for some in own]).take(places)
        words = Sequences(coded.items, coded.starts[offsets(map(len, forms))])
        nodes, lengths = np.zeros(len(forms), np.int64), words.lengths
        rows, parents, symbols, count = np.arange(len(forms)), [], [np.zeros(1, np.int64)], 1
        for depth in range(int(lengths.max(initial=0))):
            rows = rows[lengths[rows] > depth]
            keys = nodes[rows] * len(sounds) + words.items[words.starts[rows] + depth]
            distinct, ids = np.unique(keys, return_inverse=True)
            parents.append(distinct // len(sounds))
            symbols.append(distinct % len(sounds))
            nodes[rows], count = count + ids, count + len(distinct)
        ends, numbers = np.unique(nodes, return_inverse=True)
        ending = np.full(count, -1, np.int32)
        ending[ends] = first_number + np.arange(len(ends))
        children = 1 + offsets(np.bincount(np.concatenate(parents), minlength=count))
        trie = cls(sounds, np.concatenate(symbols).astype(np.int32), children, ending)
        return trie, (first_number + numbers).astype(np.int32)

    def search(
        self, automaton: Automaton, opening: Array, closing: Array, limits: Limits
    ) -> tuple[Ints, Floats]:
        """The numbers and scores of the best words. A path may start and end at any place, for
        the scores that `opening` and `closing` give it."""
        arcs = np.ascontiguousarray(automaton.arcs, float)
        edges = opening.astype(np.float32, copy=False), closing.astype(np.float32, copy=False)
        trie = self.symbols, self.children, self.words
        return search_trie(*trie, len(self.sounds), arcs, *edges, limits)
