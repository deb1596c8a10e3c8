"""Chinese and Korean people's and places' own names, which are romanised and not spelt by sound.

One table of (letter, Latin syllable) by role serves both directions.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from onoma.base.hashed import HashedCounts
from onoma.base.holders import holder
from onoma.base.sequences import Floats, checked_floats
from onoma.languages.language import SyllabicLanguage
from onoma.languages.registry import language_in
from onoma.names.parts import HYPHEN, Name
from onoma.names.syllabic import LONGEST_GIVEN, FamilyAndGiven, latin_cuts, native_cuts, short_words
from onoma.spelling.options import PERSON, PLACE
from onoma.writing.characters import base_letters, compose
from onoma.writing.registry import script_named

SURNAME, GIVEN, IN_PLACE = ROLES = range(3)
LONGEST_PLACE = 4
# For lists of single words, which cannot tell how common whole names are.
USUAL_SHARES = {
    **{f"{PERSON} {size}": 0.05 for size in (1, 2)},
    **{f"{PLACE} {size}": 0.005 for size in range(1, LONGEST_PLACE + 1)},
}
_NEVER = -99.0
_UNSEEN = (-17.0, -11.0, -11.0)  # by role
_PRIOR_USES = (300, 1500, 1500)
_CHOICES = 4
_INSIDE_A_SURNAME = -5.0  # the log odds of a cut through a listed surname of two letters
_WAYS_TO_TYPE_U = ("ü", "u", "v", "yu")
_UNLISTED_SPELLING = -6.0
_REGIONAL = -1.0  # the log chance of a Cantonese or Wade-Giles form, where one is looked for

Syllable = tuple[int, str, str]  # role, letter or compound surname, Latin form
Choices = list[tuple[str, float]]


class Form(NamedTuple):
    """A way to write a name, with the log probability of the two together."""

    text: str
    kind: str
    log_prob: float
    given: str = ""  # a person's given name, in its own letters


def _combined(choices: Sequence[Choices]) -> Iterator[tuple[list[str], float]]:
    for chosen in product(*choices):
        yield [text for text, _ in chosen], sum(log for _, log in chosen)


def _run_together(syllables: Sequence[str], joint: str) -> str:
    marked = ("'" + s if k and not joint and s[0] in "aeo" else s for k, s in enumerate(syllables))
    return joint.join(marked).capitalize()


@holder
class OwnNames:
    """`logs` is rows by roles. `shares` has the share of all names of each kind and length."""

    script_name: str
    letters: list[str]
    syllables: list[str]
    logs: Floats
    shares: dict[str, float]
    given_names: HashedCounts | None = None

    def __post_init__(self) -> None:
        checked_floats(self.logs, len(self.letters), len(ROLES))
        if len(self.letters) != len(self.syllables) or not all(self.syllables):
            raise ValueError("the table of own names is malformed")

    @classmethod
    def of(
        cls,
        language: SyllabicLanguage,
        uses: Mapping[Syllable, float],
        ordinary: Mapping[str, float],
        shares: Mapping[str, float],
        given_names: Mapping[str, float] = {},
    ) -> "OwnNames":
        """Smooth `uses` by the listed surnames and by the letters' shares in `ordinary` words."""
        counts: dict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0] * len(ROLES))
        for (role, letter, syllable), count in uses.items():
            counts[letter, syllable][role] += count
        for rank, name in enumerate(language.words.surnames):
            if language.free_romanisation and len(name) == 1:
                continue  # hardly anyone writes a Korean surname by the standard
            forms = language.romanisations(name, as_surname=True)
            syllable = forms[0] if forms else "".join(language.romanisations(c)[0] for c in name)
            counts[name, syllable][SURNAME] += _PRIOR_USES[SURNAME] / (3.3 * (rank + 10))  # Zipf
        for letter, share in ordinary.items():
            for syllable, role in product(
                filter(None, language.romanisations(letter)[:1]), (GIVEN, IN_PLACE)
            ):
                counts[letter, syllable][role] += _PRIOR_USES[role] * share
        rows = sorted(counts)
        table = np.array([counts[row] for row in rows])
        totals = np.maximum(table.sum(axis=0), _PRIOR_USES)
        logs = np.log(table / totals + math.exp(_NEVER)).round(1).astype("f2")
        letters, syllables = [row[0] for row in rows], [row[1] for row in rows]
        given = HashedCounts.of(given_names) if given_names else None
        return cls(language.script.name, letters, syllables, logs, dict(shares), given)

    @cached_property
    def language(self) -> SyllabicLanguage:
        """The language of the letters."""
        language = language_in(script_named(self.script_name))
        if not isinstance(language, SyllabicLanguage):
            raise ValueError("own names are in a script that has none")
        return language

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
            list(dict.fromkeys(syllable.replace("ü", typed) for typed in _WAYS_TO_TYPE_U))
            for syllable in self.syllables
        ]
        return self._index(keys, self.letters)

    def _share(self, kind: str, size: int) -> float:
        return math.log(share) if (share := self.shares.get(f"{kind} {size}")) else -math.inf

    def _readings(self, role: int, letter: str) -> Choices:
        if known := self._by_letter[role].get(letter):
            # Only a people that chooses its own romanisation has several worth offering.
            return known if self.language.free_romanisation else known[:1]
        usual = self.language.romanisations(letter) if len(letter) == 1 else ()
        return [(syllable, _UNSEEN[role]) for syllable in usual[:1] if syllable]

    def _surname_readings(self, family: str, given: str) -> Choices:
        """A given name of full length is written as the language's own, so the surname is too."""
        readings = self._readings(SURNAME, family)
        if len(given) < LONGEST_GIVEN or not self.language.free_romanisation:
            return readings
        own = [one for one in readings if not self.language.is_foreign_form(family, one[0])]
        if own or not readings:
            return own
        return [(latin, readings[0][1]) for latin in self.language.romanisations(family)[:1]]

    def _most(self, role: int, letters: Iterable[str]) -> float:
        """A bound on the log probability, which turns most foreign names away at once."""
        known, unseen = self._by_letter[role], [("", _UNSEEN[role])]
        return sum([known.get(letter, unseen)[0][1] for letter in letters])

    def latin_forms(self, letters: str) -> dict[str, float]:
        """The log chance of each Latin form of a surname, a given name or a place."""
        ways = [[self._readings(SURNAME, letters)]] * (letters in self._by_letter[SURNAME])
        if len(letters) <= (LONGEST_GIVEN if self.language.free_romanisation else LONGEST_PLACE):
            ways.append([self._readings(GIVEN, letter) for letter in letters])
        found: dict[str, float] = {}
        for choices in filter(all, ways):
            likeliest = sum(some[0][1] for some in choices)
            for syllables, log in _combined(choices):
                found.setdefault("".join(syllables), log - likeliest)
        for form in self.language.regional_forms(letters):
            found.setdefault(form, _REGIONAL)
        return found

    def _people(self, cut: FamilyAndGiven, floor: float) -> Iterator[Form]:
        given = cut.given[0]
        share = self._share(PERSON, len(given)) + cut.log_odds
        families = cut.families
        if len(given) == LONGEST_GIVEN and cut.family + given[0] in self.language.words.surnames:
            share += _INSIDE_A_SURNAME
        if share + self._most(SURNAME, families) + self._most(GIVEN, given) <= floor:
            return
        choices = [self._surname_readings(family, given) for family in families]
        choices += [self._readings(GIVEN, letter) for letter in given]
        for syllables, log in _combined(choices):
            if log + share > floor:
                rest = _run_together(syllables[len(families) :], self.language.given_name_joint)
                text = " ".join([*map(str.title, syllables[: len(families)]), rest])
                yield Form(text, PERSON, log + share, given)

    def _places(self, name: str, floor: float) -> Iterator[Form]:
        ways = [(name, self._share(PLACE, len(name)))]
        stem = self.language.without_unit(name)
        if stem and not name.endswith(tuple(self.language.words.place_endings)):
            ways.append((stem, self._share(PLACE, len(stem))))
        for letters, share in ways:
            if share + self._most(IN_PLACE, letters) <= floor:
                continue
            by_rule = self.language.place_name(name)
            for syllables, log in _combined([self._readings(IN_PLACE, one) for one in letters]):
                if log + share > floor:
                    text = by_rule or _run_together(syllables, "")
                    yield Form(text.capitalize(), PLACE, log + share)

    def _surname_alone(self, name: str, floor: float) -> Iterator[Form]:
        """As with a title, or in a column of its own."""
        if name in self.language.words.surnames:
            for latin, log in self._readings(SURNAME, name):
                if log + self._share(PERSON, 1) > floor:
                    yield Form(latin.title(), PERSON, log + self._share(PERSON, 1))

    def romanised(self, words: Sequence[str], floor: float) -> Iterator[Form]:
        """The Latin forms of a native name whose log probability is above `floor`."""
        for cut in native_cuts(words):
            yield from self._people(cut, floor)
        if len(words) == 1:
            yield from self._places(compose(words[0]), floor)
            yield from self._surname_alone(compose(words[0]), floor)

    @cached_property
    def _by_rough_syllable(self) -> list[dict[str, Choices]]:
        keys = [[self.language.rough_syllable(syllable)] for syllable in self.syllables]
        return self._index(keys, self.letters)

    def _loosely(self, role: int, latin: str) -> Choices:
        """Where people choose their own spelling, one that no list has may sound like one."""
        if not self.language.free_romanisation or role == IN_PLACE:
            return []
        found = self._by_rough_syllable[role].get(self.language.rough_syllable(latin), [])
        return [(letter, log + _UNLISTED_SPELLING) for letter, log in found]

    def _syllables(self, role: int, word: str, most: int) -> Iterator[list[Choices]]:
        index = self._by_syllable[role]
        for at in range(1, min(len(word), 7) + 1 if most else 0):
            if choices := index.get(word[:at]) or self._loosely(role, word[:at]):
                rest = word[at:].removeprefix("'")
                later = self._syllables(role, rest, most - 1) if rest else [[]]
                yield from ([choices, *others] for others in later)

    def log_share(self, role: int, letter: str) -> float:
        """About how common a letter is in a role."""
        return self._most(role, [letter])

    def surnames(self, latin: str) -> Choices:
        """The surnames that are written so, with the log of their shares among all."""
        return self._by_syllable[SURNAME].get(latin, [])

    def _native_places(self, words: Sequence[str]) -> Iterator[tuple[float, list[Choices]]]:
        """The log share and the syllables of each way to read a place, with its unit if any."""
        units = {latin: unit for unit, latin in self.language.words.place_units.items()}
        ending: list[Choices] = []
        if len(words) == 2 and words[1] in units:
            ending.append([(units[words[1]], 0.0)])
        elif len(words) != 1:
            return
        for stem in self._syllables(IN_PLACE, words[0], LONGEST_PLACE):
            if len(stem) > len(ending):
                yield self._share(PLACE, len(stem)), [*stem, *ending]

    def native(self, name: Name, floor: float) -> Iterator[Form]:
        """The native forms of a Latin name whose log probability is above `floor`."""
        words = [
            w if w.isascii() else "".join(c if c == "ü" else base_letters(c) for c in w)
            for w in short_words(name)
        ]
        ways = [(PLACE, share, choices) for share, choices in self._native_places(words)]
        if len(words) == 1 and (alone := self.surnames(words[0])):
            listed = [one for one in alone if one[0] in self.language.words.surnames]
            ways.append((PERSON, self._share(PERSON, 1), [listed]))
        # A hyphen joins the syllables of a given name, so no surname follows one.
        may_be_last = not name.around_comma() and HYPHEN not in name.parts[-2:]
        for cut in latin_cuts(words, may_be_last):
            if surnames := self.surnames(cut.family) or self._loosely(SURNAME, cut.family):
                for rest in self._syllables(GIVEN, "'".join(cut.given), LONGEST_GIVEN):
                    share = cut.log_odds + self._share(PERSON, len(rest))
                    ways.append((PERSON, share, [surnames, *rest]))
        for kind, share, choices in ways:
            for letters, log in _combined(choices):
                if log + share > floor:
                    given = "".join(letters[1:]) if kind == PERSON else ""
                    yield Form("".join(letters), kind, log + share, given)
