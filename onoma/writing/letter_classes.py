"""The six letter classes of Zhao et al., section 3.2."""

import unicodedata
from collections.abc import Sequence
from enum import IntEnum
from functools import cache

import numpy as np

from onoma.base.sequences import Ints, Sequences
from onoma.writing.alphabet import Alphabet
from onoma.writing.characters import base_letters
from onoma.writing.registry import script_of


class LetterClass(IntEnum):
    """Initial and final are markers at a word's edge; noclass is a vowel or a consonant."""

    VOWEL = 0
    CONSONANT = 1
    INITIAL = 2
    FINAL = 3
    NOCLASS = 4
    UNKNOWN = 5


@cache
def letter_class(letter: str) -> LetterClass:
    """The class of a letter, apart from its place in a word."""
    script = script_of(letter)
    if script is None or letter in script.soundless:
        return LetterClass.UNKNOWN
    if not script.vowels and not script.logographic:
        # Unicode's names tell the vowels of most alphabets: "LETTER AA", "VOWEL SIGN I".
        words = unicodedata.name(letter).split()
        vowel = "VOWEL" in words or set(words[-1]) <= set("AEIOU")
        return LetterClass.VOWEL if vowel else LetterClass.CONSONANT
    for form in (letter, base_letters(letter)[:1] or letter):
        if form in script.either:
            return LetterClass.NOCLASS
        if form in script.vowels:
            return LetterClass.VOWEL
    return LetterClass.CONSONANT


def class_count(alphabet: Alphabet) -> int:
    """How many values the class stream of this alphabet takes."""
    return len(alphabet.sound_names) if alphabet.script.logographic else len(LetterClass)


def class_stream(alphabet: Alphabet, words: Sequence[str], encoded: Sequences) -> Ints:
    """The class of every letter of `words`. For Chinese, the class is the pinyin syllable."""
    script = alphabet.script
    if script.logographic:
        return alphabet.sound_ids[encoded.items]
    stream: Ints = np.array([letter_class(s) for s in alphabet.symbols], np.int32)[encoded.items]
    for word, start in zip(words, encoded.starts.tolist(), strict=False):
        if word.startswith(script.initial_markers):
            size = max(len(m) for m in script.initial_markers if word.startswith(m))
            if size + 1 < len(word):
                stream[start : start + size] = LetterClass.INITIAL
        if word.endswith(script.final_markers):
            size = max(len(m) for m in script.final_markers if word.endswith(m))
            if size + 1 < len(word):
                stream[start + len(word) - size : start + len(word)] = LetterClass.FINAL
    return stream
