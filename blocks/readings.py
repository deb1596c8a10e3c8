"""Which of a Chinese character's readings names use."""

from collections.abc import Sequence

import numpy as np

from onoma.blocks.alignment import Aligner
from onoma.blocks.hmm import Side, normalised
from onoma.corpus.alphabet import Alphabet
from onoma.corpus.scripts import HAN, Script
from onoma.corpus.sequences import Array
from onoma.corpus.syllables import basic_symbols
from onoma.corpus.work import Work
from onoma.toolkit_wrappers import pinyin

# Log odds against each later reading in pypinyin's list, and the most links that one character
# brings as evidence: a common character must not decide what its own sound looks like.
_LATER_READING = 1.5
_MOST_LINKS = 30


def _linked_letters(
    chinese: Sequence[str], other: Sequence[str], script: Script, work: Work
) -> tuple[Alphabet, Array]:
    characters, letters = Alphabet.of(chinese, HAN), Alphabet.of(other, script)
    sides = Side.of(characters, chinese), Side.of(letters, other)
    links, _ = Aligner.train(*sides, work).align(*sides, work)
    counts = np.zeros((len(characters), len(letters.sound_names)))
    linked = links.source.items[links.ends[0]], letters.sound_ids[links.target.items[links.ends[1]]]
    np.add.at(counts, linked, 1)
    return characters, counts * (_MOST_LINKS / counts.sum(axis=1, keepdims=True).clip(_MOST_LINKS))


def learn_readings(
    chinese: Sequence[str], other: Sequence[str], script: Script, work: Work
) -> dict[str, str]:
    """For each character, the reading whose initial and finals best explain its linked letters."""
    characters, counts = _linked_letters(chinese, other, script, work)
    choices = [pinyin.readings(character) or (character,) for character in characters.symbols]
    symbols = sorted({s for readings in choices for r in readings for s in basic_symbols(r)})
    ids = {symbol: index for index, symbol in enumerate(symbols)}

    def shares(reading: str) -> Array:
        parts = [ids[symbol] for symbol in basic_symbols(reading)]
        return np.bincount(parts, minlength=len(symbols)) / len(parts)

    # IBM Model 1 from the symbols of each default reading to the character's letters.
    defaults = np.array([shares(readings[0]) for readings in choices])
    lexicon = np.ones((len(symbols), counts.shape[1]))
    for _ in range(10):
        expected = lexicon * np.einsum(
            "cs,cl->sl", defaults, counts / np.einsum("cs,sl->cl", defaults, lexicon)
        )
        lexicon = normalised(expected + 0.05)
    learnt = {}
    for character, readings, linked in zip(characters.symbols, choices, counts, strict=True):
        fits = [
            np.log(shares(r) @ lexicon) @ linked - _LATER_READING * k
            for k, r in enumerate(readings)
        ]
        learnt[character] = readings[int(np.argmax(fits))]
    return learnt
