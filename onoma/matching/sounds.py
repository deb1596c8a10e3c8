"""Text as sounds: pinyin initials and finals for Chinese, and bare letters for other scripts."""

import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onoma.base.hashed import code_points
from onoma.base.sequences import Array, Ints, Sequences, offsets
from onoma.writing.alphabet import Alphabet
from onoma.writing.normalise import plain, source_form
from onoma.writing.registry import script_named, script_of
from onoma.writing.script import Script

_JOINT, _BREAK = " ", "."
_JOINTS = "·-='"


def character_sounds(character: str, script: Script, readings: Mapping[str, str]) -> list[str]:
    """The sounds of one character as typed. Marks that normalising removes have none."""
    sounds: list[str] = []
    letters = source_form(character) if not character.isspace() else _JOINT
    for letter in letters:
        if letter == _JOINT or letter in _JOINTS:
            sounds += _JOINT * (letter != "'")
        elif script_of(letter) is not script and not unicodedata.combining(letter):
            sounds.append(_BREAK)
        else:
            sounds += script.sounds(letter, readings)
    return sounds


class SoundText(NamedTuple):
    """The sounds of some texts. Character k, counted through them all, starts at `firsts[k]`."""

    sounds: Sequences
    firsts: Ints


def per_character(text: str) -> tuple[list[str], Array]:
    """The different characters of `text`, and the place of each character among them."""
    codes, places = np.unique(code_points(text), return_inverse=True)
    return list(map(chr, codes.tolist())), places


@dataclass(frozen=True)
class SoundCode:
    """Numbers for the sounds of one script. After them come `unknown`, `joint` and `barrier`."""

    script_name: str
    alphabet: Alphabet
    readings: dict[str, str]

    @classmethod
    def of(cls, letters: Alphabet) -> "SoundCode":
        """The code for a model's letters, with the readings that it learnt."""
        script = letters.script
        readings = (
            dict(zip(letters.symbols, letters.sounds, strict=True)) if script.logographic else {}
        )
        sounds = {
            s for letter in letters.symbols for s in character_sounds(letter, script, readings)
        }
        return cls(script.name, Alphabet.coded(sounds - {_JOINT, _BREAK} or {"?"}), readings)

    @property
    def script(self) -> Script:
        """The script that it reads."""
        return script_named(self.script_name)

    @property
    def unknown(self) -> int:
        """A sound that training never saw."""
        return len(self.alphabet)

    @property
    def joint(self) -> int:
        """What stands between the words of a name."""
        return self.unknown + 1

    @property
    def barrier(self) -> int:
        """Anything that no name holds: digits, punctuation, other scripts."""
        return self.unknown + 2

    @cached_property
    def _known(self) -> dict[str, list[int]]:
        return {}

    def _of_character(self, character: str) -> list[int]:
        if character not in self._known:
            names = self.alphabet.sounds
            special = {_JOINT: self.joint, _BREAK: self.barrier}
            self._known[character] = [
                names.index(sound) if sound in names else special.get(sound, self.unknown)
                for sound in character_sounds(character, self.script, self.readings)
            ]
        return self._known[character]

    def of_word(self, word: str) -> list[int]:
        """The known sounds of one word."""
        unknown = self.unknown
        return [sound for letter in word for sound in self._of_character(letter) if sound < unknown]

    def encode(self, texts: Sequence[str]) -> SoundText:
        """Running text, with every character kept in its place."""
        characters, places = per_character("".join(texts))
        sounds = Sequences.of([self._of_character(c) for c in characters]).take(places)
        return SoundText(
            Sequences(sounds.items, sounds.starts[offsets(map(len, texts))]), sounds.starts
        )

    def names(self, names: Sequence[str]) -> tuple[Sequences, Ints]:
        """The known sounds of each name, and where each of its words starts among them all."""
        coded = self.encode([name if name.isalpha() else plain(name) for name in names]).sounds
        known = coded.items < self.unknown
        before = offsets(known)
        starts = before[coded.starts]
        cuts = np.union1d(starts, before[:-1][coded.items > self.unknown]).astype(np.int32)
        return Sequences(coded.items[known], starts), cuts
