"""The readings of Japanese names in kanji."""

import heapq
import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from onoma.base.hashed import HashedCounts
from onoma.base.holders import holder
from onoma.base.sequences import Floats, checked_floats
from onoma.languages.japanese import JAPANESE
from onoma.languages.schemes import kana
from onoma.spelling.one_word.word_blocks import WordBlocks

KANJI = "kanji"  # the name of the part
FAMILY, GIVEN = ROLES = range(2)
ALONE, FIRST, LATER = PLACES = range(3)  # where a character stands in its word
LONGEST_WORD = 5
_LISTED_SHARE = 0.95  # of the words of people's names, those that the dictionaries have
_ONE_WORD = -3.0  # the log share of names that are a family or a given name alone
_BEAM = 24
_KEPT_KANA = -5.0  # the log share of a kana that the table lacks
# The log share of a word of each length from 1, as in the dictionaries, by role.
_LENGTHS = ((-3.2, -0.25, -1.8, -5.0, -8.0), (-2.3, -0.4, -1.5, -4.5, -7.0))


def listed_key(role: int, word: str, latin: str) -> str:
    """The form in which a word with a reading is counted."""
    return f"{role}{word}={latin}"


def place_in(word: str, at: int) -> int:
    """One of `PLACES`."""
    if len(word) == 1:
        return ALONE
    return LATER if at else FIRST


class WordReading(NamedTuple):
    """`by_characters` is the log chance of the word with this reading; `uses` its count, or 0."""

    latin: str
    by_characters: float
    uses: float


@holder
class KanjiModel:
    """A row of `logs` for each character and reading, by role and place. `uses` has `listed_key`s.

    `irregular` has the readings of words that their characters do not give, after the role's digit.
    """

    characters: list[str]
    readings: list[str]
    logs: Floats
    uses: HashedCounts
    total_uses: float
    irregular: WordBlocks

    def __post_init__(self) -> None:
        checked_floats(self.logs, len(self.characters), len(ROLES), len(PLACES))
        if len(self.characters) != len(self.readings) or not self.total_uses > 0:
            raise ValueError("the table of kanji is malformed")

    @cached_property
    def _rows(self) -> dict[str, list[int]]:
        rows = defaultdict(list)
        for row, character in enumerate(self.characters):
            rows[character].append(row)
        return dict(rows)

    def unknown(self, word: str) -> str:
        """The characters of a word that have no reading."""
        return "".join(c for c in word if c not in self._rows and not JAPANESE.script.owns(c))

    def _choices(self, word: str, at: int, role: int) -> list[tuple[float, str]]:
        rows = self._rows.get(word[at], [])
        logs = self.logs[rows, role, place_in(word, at)].tolist()
        found = [(log, self.readings[row]) for log, row in zip(logs, rows, strict=True)]
        if JAPANESE.script.owns(word[at]):
            found.append((_KEPT_KANA, word[at]))
        return heapq.nlargest(_BEAM, found)

    def by_characters(self, word: str, role: int) -> dict[str, float]:
        """The likeliest readings in Latin letters, with the log chance of word and reading."""
        beam = [(_LENGTHS[role][min(len(word), LONGEST_WORD) - 1], "")]
        for at in range(len(word)):
            choices = self._choices(word, at, role)
            beam = heapq.nlargest(_BEAM, [(a + b, x + y) for a, x in beam for b, y in choices])
        found: dict[str, float] = {}
        for (log, _), latin in zip(beam, kana.UNMARKED([text for _, text in beam]), strict=True):
            found[latin] = float(np.logaddexp(found[latin], log)) if latin in found else log
        return found

    def read(self, word: str, role: int) -> list[WordReading]:
        """Of a word in the form of `Japanese.standard_word`."""
        logs = self.by_characters(word, role)
        least = min(logs.values(), default=_KEPT_KANA * 2 * len(word))
        for block in self.irregular.get(f"{role}{word}"):
            logs.setdefault(block.text, least)
        uses = self.uses.counts([listed_key(role, word, latin) for latin in logs]).tolist()
        return [
            WordReading(latin, log, n) for (latin, log), n in zip(logs.items(), uses, strict=True)
        ]

    def log_prob(self, readings: Sequence[WordReading]) -> float:
        """Of the word that has these readings, among those of its role."""
        listed = sum(reading.uses for reading in readings) / self.total_uses
        unlisted = sum(math.exp(reading.by_characters) for reading in readings)
        return math.log(_LISTED_SHARE * listed + (1 - _LISTED_SHARE) * unlisted + 1e-300)

    def log_prob_of_cut(self, way: Sequence[tuple[str, int]]) -> float:
        """Of a name that is these words, in these roles."""
        logs = [self.log_prob(self.read(word, role)) for word, role in way]
        return sum(logs) + (_ONE_WORD if len(way) < 2 else 0.0)


def cuts(word: str) -> list[list[tuple[str, int]]]:
    """The ways to read one word as a family name, a given name, or the one and then the other."""
    found = [[(word, role)] for role in ROLES if len(word) <= LONGEST_WORD]
    for at in range(max(1, len(word) - LONGEST_WORD), min(len(word), LONGEST_WORD + 1)):
        found.append([(word[:at], FAMILY), (word[at:], GIVEN)])
    return found
