"""Alignment of phoneme chunks, and EM over those alignments (Gao et al., section 4.2)."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, combinations, islice, product

import numpy as np

from onoma.base.sequences import best_of_each, offsets
from onoma.base.work import Work
from onoma.writing.syllables import is_final

Symbols = tuple[str, ...]
Link = tuple[str, Symbols]  # a phoneme, or MUTE, and its pinyin unit

MUTE = ""
_MOST_ALIGNMENTS = 500
_MOST_ITERATIONS = 30
_TOLERANCE = 1e-3


def is_vowel(phoneme: str) -> bool:
    """ARPAbet's vowels are the symbols that start with a vowel letter."""
    return phoneme[0] in "AEIOU"


def chunks(symbols: Sequence[str], vowel: Callable[[str], bool]) -> list[Symbols]:
    """Cut before each indicator: a consonant, or a vowel that does not follow one."""
    found: list[Symbols] = []
    for at, symbol in enumerate(symbols):
        if at and vowel(symbol) and not vowel(symbols[at - 1]):
            found[-1] += (symbol,)
        else:
            found.append((symbol,))
    return found


def _layouts(english: Symbols, chinese: Symbols) -> list[list[Link]]:
    if len(english) < 2:
        return [[(english[0] if english else MUTE, chinese)]]
    first, second = english
    if len(chinese) == 1:
        return [[(first, chinese), (second, ())], [(first, ()), (second, chinese)]]
    return [[(first, chinese[:1]), (second, chinese[1:])]]


def _padded(side: list[Symbols], mutes: Sequence[int]) -> list[Symbols]:
    padded = list(side)
    for position in mutes:
        padded.insert(position, ())
    return padded


def alignments(phonemes: Sequence[str], symbols: Sequence[str]) -> Iterator[list[Link]]:
    """Every way to add mute chunks to the shorter side, in every layout."""
    english, chinese = chunks(phonemes, is_vowel), chunks(symbols, is_final)
    size = max(len(english), len(chinese))
    for mutes in combinations(range(size), abs(len(english) - len(chinese))):
        sides = (_padded(side, mutes) if len(side) < size else side for side in (english, chinese))
        for layout in product(*map(_layouts, *sides)):
            yield list(chain.from_iterable(layout))


def units_of(links: Sequence[Link]) -> list[Symbols]:
    """One unit for each phoneme. Decoding reads no mute, so its unit joins a neighbour's."""
    units: list[Symbols] = []
    waiting: Symbols = ()
    for phoneme, unit in links:
        if phoneme != MUTE:
            units.append(waiting + unit)
            waiting = ()
        elif units:
            units[-1] += unit
        else:
            waiting += unit
    return units


def align_chunks(
    pairs: Sequence[tuple[Sequence[str], Sequence[str]]], work: Work
) -> list[list[Symbols] | None]:
    """Each pair's units on its Viterbi alignment; None if its sides differ too much in length."""
    ids: dict[Link, int] = {}
    links: list[int] = []
    sizes, owners = [], []
    for begin, end in work.steps("Listing chunk alignments", len(pairs)):
        for pair in range(begin, end):
            found = (
                list(islice(alignments(*pairs[pair]), _MOST_ALIGNMENTS + 1))
                if pairs[pair][0]
                else []
            )
            for alignment in found * (len(found) <= _MOST_ALIGNMENTS):
                links += [ids.setdefault(link, len(ids)) for link in alignment]
                sizes.append(len(alignment))
                owners.append(pair)
    result: list[list[Symbols] | None] = [None] * len(pairs)
    if not owners:
        return result
    kinds, link_ids, pair_of = list(ids), np.array(links), np.array(owners)
    alignment_of = np.repeat(np.arange(len(sizes)), sizes)
    phoneme_of = np.unique([phoneme for phoneme, _ in kinds], return_inverse=True)[1]
    scores, chances = np.ones(len(sizes)), np.zeros(len(kinds))
    for iteration in range(_MOST_ITERATIONS):
        work.report("Aligning chunks", (iteration + 1) / _MOST_ITERATIONS)
        shares = scores / np.bincount(pair_of, scores)[pair_of]
        counts = np.bincount(link_ids, shares[alignment_of]) + 1e-9
        earlier, chances = chances, counts / np.bincount(phoneme_of, counts)[phoneme_of]
        scores = np.exp(np.bincount(alignment_of, np.log(chances)[link_ids])) + math.ulp(0)
        if np.abs(chances - earlier).max() < _TOLERANCE:
            break
    work.report("Aligning chunks", 1)
    starts = offsets(sizes)
    for best in best_of_each(pair_of, scores):
        result[pair_of[best]] = units_of([kinds[k] for k in links[starts[best] : starts[best + 1]]])
    return result
