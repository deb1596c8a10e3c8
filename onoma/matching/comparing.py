"""How alike two parts of names are: the interface, and parts in one script."""

import re
from collections.abc import Callable, Sequence
from enum import IntEnum, auto
from functools import cache, partial
from operator import itemgetter
from typing import NamedTuple, Protocol

import numpy as np
from rapidfuzz.distance import OSA, Levenshtein

from onoma.base.remembering import memoised
from onoma.base.sequences import Array, numbered
from onoma.matching.word_trie import ANYTHING, NOTHING, Automaton, sounds_of
from onoma.stores.name_prior import shared_prior
from onoma.writing.characters import CharacterMap, undoubled
from onoma.writing.letter_classes import LetterClass, letter_class
from onoma.writing.normalise import outline
from onoma.writing.script import Script

Pairs = Sequence[tuple[str, str]]  # a query's form, and a known name's
_ALL_WORDS = 18.0  # the log of the prior's total, on the scale of its own logs
UNSPELT = -9.0
_PER_SOUND, _RAREST = 2.3, 17.0
# Log costs: of any difference, of an edit to the rough form, and more if it is to a consonant.
_DIFFERENT, _EDIT, _CONSONANT = 1.0, 1.3, 3.2
CONSONANT_FIT = -(_EDIT + _CONSONANT)  # words of one script fit worse if a consonant differs
# The sounds of oo, ee and ff are not those of one letter, so these are made single only later.
_DOUBLED_CONSONANT = re.compile(r"([^aeiouf])\1+")
_DOUBLED_VOWEL = re.compile(r"([aeiouf])\1+")


class Bond(IntEnum):
    """What is known of two words, beside how alike they sound."""

    NONE = auto()
    SAME_NATIVE = auto()  # they spell one name of a language that both whole names fit
    LIKE_NATIVE = auto()  # they could spell one name of some other language
    OTHER_NATIVE = auto()  # they spell different names of a language that both whole names fit
    NICKNAME = auto()
    SHORT_FORM = auto()  # an abbreviation, or another ending
    SAME_MEANING = auto()


_BOND_COSTS = {
    Bond.SAME_NATIVE: _DIFFERENT / 2,
    Bond.LIKE_NATIVE: _DIFFERENT,
    Bond.SHORT_FORM: _DIFFERENT + _EDIT,
    Bond.NICKNAME: _DIFFERENT + 2 * _EDIT,
}


class Likeness(NamedTuple):
    """Natural logs, a value for each pair.

    `fit` is the chance of one part given the other, and `ratio` is that over its chance alone.
    `rarity` is minus the chance of the commoner part. `spelt` is the chance that one is spelt as
    the other by a model's decoder or by a list, and at least `UNSPELT`. Within one script,
    `edits` is the mean of the letters and of the sounds that differ, or half that if
    no consonant does. `bond` is a `Bond`.
    """

    ratio: Array
    fit: Array
    rarity: Array
    length: Array
    spelt: Array
    edits: Array
    bond: Array


class Comparer(Protocol):
    """Compares a query's parts in one script with known parts in one script."""

    def compare(self, pairs: Pairs, decode: bool) -> Likeness:
        """Of words. Without `decode`, it is quicker and rougher."""

    def begins_alike(self, query: str, known: str) -> bool:
        """Whether the one that is an initial can stand for the other."""

    def automata(self, query: str, sounds: Sequence[str]) -> list[Automaton]:
        """Rough log ratios for words that are written in `sounds`."""

    def spellings(self, queries: Sequence[str], decode: bool) -> list[dict[str, float]]:
        """For each query, the log chance of its likely forms in the other script, by `outline`."""


def rarity(words: Sequence[str], lengths: Array) -> Array:
    """Minus the log share of each word in names. One that the prior lacks goes by its length."""
    distinct, places = numbered(words)
    logs = shared_prior().of_texts(distinct)[places]
    found: Array = np.where(logs > 0, _ALL_WORDS - logs, _RAREST)
    return np.minimum(found, 1 + _PER_SOUND * lengths)


def _is_weak(sound: str) -> bool:
    """Whether variants often differ in this sound."""
    return letter_class(sound[-1]) is not LetterClass.CONSONANT or sound == "h"


_STRONG = CharacterMap(lambda sound: "" if _is_weak(sound) else sound)
_first = itemgetter(1)


def _keys_of(script: Script, word: str) -> tuple[str, str, str, str]:
    """Its letters, its sounds, its consonants, and its letters with none doubled."""
    exact = outline(word)
    sounds = script.roughly(_DOUBLED_CONSONANT.sub(_first, exact))
    sounds = _DOUBLED_VOWEL.sub(_first, sounds)
    return exact, sounds, _STRONG.of(sounds), undoubled(exact)


@cache
def _key_maker(script: Script) -> Callable[[str], tuple[str, str, str, str]]:
    return memoised(400)(partial(_keys_of, script))


class SameScript:
    """Variants such as Mohammed and Muhammad, by edits to their sounds and to their consonants."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._keys = _key_maker(script)

    def bond(self, query: str, known: str) -> Bond:
        """Of two words that differ."""
        return Bond.NONE

    def _difference(self, query: str, known: str) -> tuple[float, int, float, Bond]:
        """Its log cost, the length of the shorter word, the edits, and the bond."""
        first, second = self._keys(query), self._keys(known)
        length = min(len(first[1]), len(second[1]))
        if first[0] == second[0]:
            return 0.0, length, 0, Bond.NONE
        rough_edits = Levenshtein.distance(first[1], second[1])
        # Chinese has many characters for each sound, so those that differ are different names.
        if self._script.logographic:
            rough_edits += 2 * Levenshtein.distance(first[0], second[0])
        consonants = Levenshtein.distance(first[2], second[2])
        cost = _DIFFERENT + _EDIT * rough_edits + _CONSONANT * consonants
        bond = self.bond(query, known)
        if bond in _BOND_COSTS:
            return min(cost, _BOND_COSTS[bond]), length, 0, bond
        typed_edits = OSA.distance(first[3], second[3])
        # A slip of the finger is one edit, whatever it does to the sounds.
        if not self._script.logographic:
            cost = min(cost, _DIFFERENT + (_EDIT + _CONSONANT) * typed_edits)
        edits = (min(rough_edits, typed_edits) + typed_edits) / 2
        if not consonants and not self._script.logographic:  # Mohammed and Muhammad
            edits /= 2
        if bond is Bond.OTHER_NATIVE:  # Lyu and Liu sound alike only to an outsider
            return max(cost, _DIFFERENT + 2 * _EDIT), length, max(edits, 1), bond
        return cost, length, edits, bond

    def compare(self, pairs: Pairs, decode: bool) -> Likeness:
        cost, length, edits, bond = np.array([self._difference(*pair) for pair in pairs]).T
        rare = np.minimum(*(rarity(side, length) for side in zip(*pairs, strict=True)))
        ratio = _PER_SOUND * 0.8 * length - cost
        return Likeness(ratio, -cost, rare, length, (-cost).clip(UNSPELT), edits, bond)

    def begins_alike(self, query: str, known: str) -> bool:
        first, second = self._keys(query), self._keys(known)
        return first[0][:1] == second[0][:1] or first[1][:1] == second[1][:1]

    def automata(self, query: str, sounds: Sequence[str]) -> list[Automaton]:
        own = [sound for letter in query for sound in sounds_of(letter, self._script)]
        ids = {sound: number for number, sound in enumerate(sounds)}
        weak = [number for sound, number in ids.items() if _is_weak(sound)]
        strong_edit, arcs = -_EDIT - _CONSONANT, []
        for at in range(len(own) + 1):
            arcs += [(ANYTHING, at, at, strong_edit), *((k, at, at, -_EDIT) for k in weak)]
        for at, sound in enumerate(own):
            slight = _is_weak(sound) or own[at - 1 : at] == [sound]
            arcs.append((NOTHING, at, at + 1, -_EDIT if slight else strong_edit))
            arcs.append((ANYTHING, at, at + 1, _PER_SOUND / 2 + strong_edit))
            arcs += [(k, at, at + 1, 0.0) for k in weak if slight]
            if sound in ids:
                gain = _PER_SOUND - slight
                arcs += [(ids[sound], at, at + 1, gain), (ids[sound], at + 1, at + 1, -_EDIT / 2)]
        return [Automaton(len(own), np.array(arcs, float))]

    def spellings(self, queries: Sequence[str], decode: bool) -> list[dict[str, float]]:
        return [{} for _ in queries]


def certainty(rare: Array, lengths: Array, bond: Bond = Bond.NONE) -> Likeness:
    """Of words that are known to be one, however they sound."""
    zeros = np.zeros(len(rare))
    return Likeness(rare, zeros, rare, lengths, zeros, zeros, zeros + bond)
