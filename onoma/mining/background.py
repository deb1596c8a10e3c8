"""Ordinary text as a run of words from wordfreq: what a span must beat to be a name."""

import re
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from onoma.base._hashing import hash_words
from onoma.base.sequences import Array, Sequences, offsets
from onoma.formats.count_files import WORDFREQ
from onoma.languages.registry import language_in
from onoma.matching._lattice import best_words
from onoma.matching.sounds import per_character
from onoma.names.prefixes import prefix_cuts
from onoma.stores.count_index import LOG_CORPUS_SIZE, CountIndex, open_counts
from onoma.writing.characters import CharacterMap
from onoma.writing.normalise import count_key, plain, source_form
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_LONGEST_WORD = 5
# Log probabilities of what the list lacks: a Chinese character, and a letter of another script.
_UNLISTED_CHARACTER, _UNLISTED_LETTER, _UNLISTED_WORD = -16.0, -3.0, -4.0
_WORDS = re.compile("w[wm]*")


class Edges(NamedTuple):
    """By character, through all the sentences.

    `opening[b] + closing[e]` is minus the log probability that ordinary text gives to `b:e` in
    its place. Each is minus infinity where no name can start or end.
    """

    opening: Array
    closing: Array


@lru_cache(2**14)
def _key_codes(character: str) -> list[int]:
    return list(map(ord, count_key(character) or character * character.isspace()))


def count_keys(text: str) -> Sequences:
    """Each character as the code points under which it is counted."""
    characters, places = per_character(text)
    return Sequences.of(list(map(_key_codes, characters))).take(places)


class Background:
    """The model of one script's ordinary text."""

    def __init__(self, script: Script) -> None:
        self._script = script
        self._language = language_in(script)
        self._kinds = CharacterMap(self._kind)

    @cached_property
    def _index(self) -> CountIndex:
        # A script with no list of its own has no word in the English one either.
        return open_counts(WORDFREQ + (self._language.code or "en"))

    def _kind(self, character: str) -> str:
        """A letter of the script, a mark that belongs to the letter before it, or neither."""
        letters = source_form(character)
        if not character.isspace() and (
            not letters
            or "\u0300" <= letters < "\u0370"
            or letters in "\u0653\u0654\u0655\u3099\u309a"
        ):
            return "m"
        own = letters and script_of(letters[0]) is self._script
        return (
            "w"
            if own
            and not (self._script.not_in_names and re.match(self._script.not_in_names, character))
            else "."
        )

    def frequencies(self, keys: Sequences, begins: Array, ends: Array) -> Array:
        """For spans of `count_keys`, the log of their uses in a thousand million words, or 0."""
        found = Sequences.slices(
            keys.items, keys.starts[begins], keys.starts[ends] - keys.starts[begins]
        )
        return self._index.of_hashes(hash_words(found.items.view(np.uint32), found.starts))

    def edges(self, sentences: Sequence[str]) -> Edges:
        """Each sentence must end in a character that is not a letter."""
        text = "".join(sentences)
        kinds = self._kinds.of(text)
        return (
            self._between_spaces(text, kinds)
            if self._script.spaced
            else self._anywhere(text, kinds)
        )

    def _between_spaces(self, text: str, kinds: str) -> Edges:
        opening, closing = np.full((2, len(text) + 1), -np.inf)
        spans = [match.span() for match in _WORDS.finditer(kinds)]
        words = [text[begin:end] for begin, end in spans]
        scores = _UNLISTED_WORD + _UNLISTED_LETTER * np.array([len(plain(word)) for word in words])
        if words:
            listed = self._index.of_texts(words)
            scores = np.where(listed > 0, np.maximum(listed - LOG_CORPUS_SIZE, scores), scores)
        before = 0.0
        for (begin, end), word, score in zip(spans, words, scores.tolist(), strict=True):
            letters = [at for at in range(begin, end) if kinds[at] == "w"]
            for reading in prefix_cuts(source_form(word), self._language):
                if reading.cut < len(letters):
                    opening[letters[reading.cut]] = before + reading.log_prior
            before += score
            closing[end] = -before
        return Edges(opening, closing)

    def _anywhere(self, text: str, kinds: str) -> Edges:
        keys = count_keys(text)
        kind = np.frombuffer(kinds.encode(), "S1")
        letter = kind == b"w"
        unlisted = (
            _UNLISTED_CHARACTER if self._script.logographic else _UNLISTED_LETTER * keys.lengths - 1
        )
        words = np.full((len(text), _LONGEST_WORD), -np.inf)
        words[:, 0] = np.where(letter, unlisted, 0)
        letters_before = offsets(letter)
        for size in range(1, _LONGEST_WORD + 1):
            at = np.flatnonzero(letters_before[size:] - letters_before[:-size] == size)
            listed = self.frequencies(keys, at, at + size)
            words[at, size - 1] = np.maximum(
                words[at, size - 1], np.where(listed > 0, listed - LOG_CORPUS_SIZE, -np.inf)
            )
        before, after = best_words(words)
        ends = np.append(False, kind != b".") & np.append(kind != b"m", True)
        return Edges(
            np.where(np.append(letter, False), before, -np.inf),
            np.where(ends, after - after[0], -np.inf),
        )
