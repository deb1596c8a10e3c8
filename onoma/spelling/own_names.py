"""Chinese and Korean people's and places' own names, which are romanised and not spelt by sound.

One table of (letter, Latin syllable) by role serves both directions.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Floats, checked_floats
from onoma.spelling.options import PERSON, PLACE
from onoma.writing.characters import base_letters, compose
from onoma.writing.registry import script_named
from onoma.writing.script import Script

SURNAME, GIVEN, IN_PLACE = ROLES = range(3)
LONGEST_GIVEN, LONGEST_PLACE = 2, 4
# For lists of single words, which cannot tell how common whole names are.
USUAL_SHARES = {
    **{f"{PERSON} {size}": 0.05 for size in (1, 2)},
    **{f"{PLACE} {size}": 0.005 for size in range(1, LONGEST_PLACE + 1)},
}
_NEVER = -99.0
_UNSEEN = (-17.0, -11.0, -11.0)  # by role
_PRIOR_USES = (300, 1500, 1500)
_SURNAME_LAST = -3.0
_SPACED = -1.0
_CHOICES = 4

Syllable = tuple[int, str, str]  # role, letter or compound surname, Latin form
Choices = list[tuple[str, float]]


class Form(NamedTuple):
    """A way to write a name, with the log probability of the two together."""

    text: str
    kind: str
    log_prob: float


def cuts(word: str, most: int) -> Iterator[tuple[str, ...]]:
    """Every way to cut `word` into at most `most` pieces."""
    yield (word,)
    for at in range(1, len(word) if most > 1 else 0):
        yield from ((word[:at], *rest) for rest in cuts(word[at:], most - 1))


def _combined(choices: Sequence[Choices]) -> Iterator[tuple[list[str], float]]:
    for chosen in product(*choices):
        yield [text for text, _ in chosen], sum(log for _, log in chosen)


def _run_together(syllables: Sequence[str], joint: str) -> str:
    marked = ("'" + s if k and not joint and s[0] in "aeo" else s for k, s in enumerate(syllables))
    return joint.join(marked).capitalize()


@dataclass(frozen=True)
class OwnNames:
    """`logs` is rows by roles. `shares` has the share of all names of each kind and length."""

    script_name: str
    letters: list[str]
    syllables: list[str]
    logs: Floats
    shares: dict[str, float]

    def __post_init__(self) -> None:
        checked_floats(self.logs, len(self.letters), len(ROLES))
        if len(self.letters) != len(self.syllables) or not all(self.syllables):
            raise ValueError("the table of own names is malformed")

    @classmethod
    def of(
        cls,
        script: Script,
        uses: Mapping[Syllable, float],
        ordinary: Mapping[str, float],
        shares: Mapping[str, float],
    ) -> "OwnNames":
        """Smooth `uses` by the script's surnames and by the letters' shares in `ordinary` words."""
        counts: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0] * len(ROLES))
        for (role, letter, syllable), count in uses.items():
            counts[letter, syllable][role] += count
        for rank, name in enumerate(script.surnames):
            forms = script.romanisations(name, as_surname=True)
            syllable = forms[0] if forms else "".join(script.romanisations(c)[0] for c in name)
            counts[name, syllable][SURNAME] += _PRIOR_USES[SURNAME] / (3.3 * (rank + 10))  # Zipf
        for letter, share in ordinary.items():
            for syllable, role in product(
                filter(None, script.romanisations(letter)[:1]), (GIVEN, IN_PLACE)
            ):
                counts[letter, syllable][role] += _PRIOR_USES[role] * share
        rows = sorted(counts)
        table = np.array([counts[row] for row in rows])
        totals = np.maximum(table.sum(axis=0), _PRIOR_USES)
        logs = np.log(table / totals + math.exp(_NEVER)).round(1).astype("f2")
        return cls(script.name, [r[0] for r in rows], [r[1] for r in rows], logs, dict(shares))

    @cached_property
    def script(self) -> Script:
        """The script of the letters."""
        return script_named(self.script_name)

    def _index(self, keys: Sequence[Sequence[str]], texts: list[str]) -> list[dict[str, Choices]]:
        found: list[dict[str, Choices]] = [{} for _ in ROLES]
        for index, logs in zip(found, self.logs.T.astype(float), strict=True):
            order = np.argsort(-logs, kind="stable")[: (logs > _NEVER + 1).sum()]
            for row, log in zip(order.tolist(), logs[order].tolist(), strict=True):
                for key in keys[row]:
                    if len(choices := index.setdefault(key, [])) < _CHOICES:
                        choices.append((texts[row], log))
        return found

    @cached_property
    def _by_letter(self) -> list[dict[str, Choices]]:
        return self._index([[letter] for letter in self.letters], self.syllables)

    @cached_property
    def _by_syllable(self) -> list[dict[str, Choices]]:
        keys = [
            list({s: 0, s.replace("ü", "u"): 0, s.replace("ü", "v"): 0}) for s in self.syllables
        ]
        return self._index(keys, self.letters)

    def _share(self, kind: str, size: int) -> float:
        return math.log(share) if (share := self.shares.get(f"{kind} {size}")) else -math.inf

    def _readings(self, role: int, letter: str) -> Choices:
        if known := self._by_letter[role].get(letter):
            # Only a people that chooses its own romanisation has several worth offering.
            return known if self.script.free_romanisation else known[:1]
        usual = self.script.romanisations(letter) if len(letter) == 1 else ()
        return [(syllable, _UNSEEN[role]) for syllable in usual[:1] if syllable]

    def _most(self, role: int, letters: Iterable[str]) -> float:
        """A bound on the log probability, which turns most foreign names away at once."""
        known, unseen = self._by_letter[role], [("", _UNSEEN[role])]
        return sum([known.get(letter, unseen)[0][1] for letter in letters])

    def latin_forms(self, letters: str) -> dict[str, float]:
        """The log chance of each Latin form of a surname, a given name or a place."""
        ways = [[self._readings(SURNAME, letters)]] * (letters in self._by_letter[SURNAME])
        if len(letters) <= (LONGEST_GIVEN if self.script.free_romanisation else LONGEST_PLACE):
            ways.append([self._readings(GIVEN, letter) for letter in letters])
        found: dict[str, float] = {}
        for choices in filter(all, ways):
            likeliest = sum(some[0][1] for some in choices)
            for syllables, log in _combined(choices):
                found.setdefault("".join(syllables), log - likeliest)
        return found

    def romanised(self, words: Sequence[str], floor: float) -> Iterator[Form]:
        """The Latin forms of a native name whose log probability is above `floor`."""
        words, joint = list(map(compose, words)), self.script.given_name_joint or ""
        name = "".join(words)
        for cut in (1, 2) if len(words) == 1 else (len(words[0]),) * (len(words) == 2):
            share = self._share(PERSON, len(name) - cut) + _SPACED * (len(words) - 1)
            if (
                share > floor
                and share + self._most(SURNAME, [name[:cut]]) + self._most(GIVEN, name[cut:])
                > floor
            ):
                given = (self._readings(GIVEN, letter) for letter in name[cut:])
                for (first, *rest), log in _combined([self._readings(SURNAME, name[:cut]), *given]):
                    if log + share > floor:
                        yield Form(
                            f"{first.title()} {_run_together(rest, joint)}", PERSON, log + share
                        )
        share = self._share(PLACE, len(name)) if len(words) == 1 else -math.inf
        if share > floor and share + self._most(IN_PLACE, name) > floor:
            for syllables, log in _combined([self._readings(IN_PLACE, letter) for letter in name]):
                if log + share > floor:
                    text = _run_together(self.script.romanised_word(name) or syllables, "")
                    yield Form(text, PLACE, log + share)

    def _syllables(self, role: int, word: str, most: int) -> Iterator[list[Choices]]:
        index = self._by_syllable[role]
        for at in range(1, min(len(word), 7) + 1 if most else 0):
            if choices := index.get(word[:at]):
                rest = word[at:].removeprefix("'")
                later = self._syllables(role, rest, most - 1) if rest else [[]]
                yield from ([choices, *others] for others in later)

    def native(self, words: Sequence[str], floor: float) -> Iterator[Form]:
        """The native forms of a Latin name whose log probability is above `floor`."""
        words = [
            w if w.isascii() else "".join(c if c == "ü" else base_letters(c) for c in w)
            for w in words
        ]
        ways: list[tuple[str, float, list[Choices]]] = []
        if len(words) == 1:
            for places in self._syllables(IN_PLACE, words[0], LONGEST_PLACE):
                ways.append((PLACE, self._share(PLACE, len(places)), places))
        for surname, given, log in (
            (words[0], words[1:], 0.0),
            (words[-1], words[:-1], _SURNAME_LAST),
        ):
            if given and (surnames := self._by_syllable[SURNAME].get(surname)):
                for rest in self._syllables(GIVEN, "'".join(given), LONGEST_GIVEN):
                    ways.append((PERSON, log + self._share(PERSON, len(rest)), [surnames, *rest]))
        for kind, share, choices in ways:
            for letters, log in _combined(choices):
                if log + share > floor:
                    yield Form("".join(letters), kind, log + share)
