"""The symbols of one side of a model, and what each sounds like."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base.hashed import code_points
from onoma.base.sequences import Array, Ints, Sequences, offsets
from onoma.writing.registry import script_named, script_of
from onoma.writing.script import Script

_PRIVATE_USE = 0xF0000


def default_sound(symbol: str) -> str:
    """What a symbol shares with its kin: pinyin for Chinese, the base letter for Latin."""
    script = script_of(symbol)
    return script.sound(symbol) if script else symbol


@dataclass(frozen=True)
class Alphabet:
    """Symbols in code point order; a symbol's id is its place in `symbols`."""

    script_name: str
    symbols: str
    sounds: list[str]

    def __post_init__(self) -> None:
        codes = self.codes.astype(np.int64)
        if not len(codes) or len(self.sounds) != len(codes) or (np.diff(codes) <= 0).any():
            raise ValueError("an alphabet is empty or out of order")

    @classmethod
    def of(cls, words: Sequence[str], script: Script, sounds: Mapping[str, str] = {}) -> "Alphabet":
        """The alphabet of `words`. `sounds` overrides the default sound of some symbols."""
        symbols = "".join(sorted(set("".join(words))))
        return cls(script.name, symbols, [sounds.get(s) or default_sound(s) for s in symbols])

    @classmethod
    def coded(cls, names: Iterable[str]) -> "Alphabet":
        """An alphabet for symbols that are not characters, such as phonemes: its `sounds`."""
        sounds = sorted(set(names))
        return cls("Coded", "".join(chr(_PRIVATE_USE + k) for k in range(len(sounds))), sounds)

    def __len__(self) -> int:
        return len(self.symbols)

    @cached_property
    def script(self) -> Script:
        """The script of most of the training text."""
        return script_named(self.script_name)

    @cached_property
    def codes(self) -> Array:
        """The code point of each symbol."""
        return code_points(self.symbols)

    @cached_property
    def ids(self) -> dict[str, int]:
        """The id of each symbol."""
        return {symbol: index for index, symbol in enumerate(self.symbols)}

    @cached_property
    def sound_names(self) -> list[str]:
        """The different sounds, in the order of their ids."""
        return sorted(set(self.sounds))

    @cached_property
    def sound_ids(self) -> Ints:
        """The id of each symbol's sound."""
        ids = {sound: index for index, sound in enumerate(self.sound_names)}
        return np.array([ids[sound] for sound in self.sounds], np.int32)

    @cached_property
    def _symbol_of_sound(self) -> dict[str, str]:
        return dict(zip(self.sounds, self.symbols, strict=True))

    def word_of(self, sounds: Iterable[str]) -> str:
        """The word of a coded alphabet that has these sounds."""
        return "".join(map(self._symbol_of_sound.__getitem__, sounds))

    def sounds_of(self, word: str) -> list[str]:
        """The sound of each symbol of `word`."""
        return [self.sounds[self.ids[symbol]] for symbol in word]

    def known(self, word: str) -> tuple[str, list[int]]:
        """The letters of `word` that are in the alphabet, and their positions."""
        positions = [at for at, letter in enumerate(word) if letter in self.ids]
        return "".join(word[at] for at in positions), positions

    def encode(self, words: Sequence[str]) -> Sequences:
        """Words as symbol ids. Every letter must be in the alphabet."""
        codes = code_points("".join(words))
        ids = np.searchsorted(self.codes, codes).clip(max=len(self) - 1)
        if (self.codes[ids] != codes).any():
            raise ValueError("a letter is not in the alphabet")
        return Sequences(ids.astype(np.int32), offsets(map(len, words)))

    def decode(self, sequences: Sequences) -> list[str]:
        """Symbol ids as words."""
        codes = np.insert(self.codes[sequences.items], sequences.starts[1:], ord("\n"))
        return codes.tobytes().decode("utf-32-le", "replace").split("\n")[:-1]
