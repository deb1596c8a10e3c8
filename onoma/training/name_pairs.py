"""The pairs that training is given."""

import numbers
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.spelling.options import ANY_KIND

GIVEN, FAMILY = "given", "family"
_MOST_WEIGHT = 1000
_EDITIONS_PER_USE = 20


class NamePair(NamedTuple):
    """`weight` counts its uses. `fame` is the number of Wikipedias that have the name."""

    source: str
    target: str
    weight: float = 1.0
    kind: str = ANY_KIND
    fame: int = 0
    local: bool = False  # listed as one of the language's own names
    by_rule: bool = False  # it teaches the letters, and is no spelling that anyone was seen to use

    def reversed(self) -> "NamePair":
        """The same pair in the other direction."""
        return self._replace(source=self.target, target=self.source)

    @property
    def mass(self) -> float:
        """Its weight, raised by its fame."""
        return self.weight * (1 + self.fame / _EDITIONS_PER_USE)


class LexiconEntry(NamedTuple):
    """A word of local people's names, in their own script."""

    word: str
    role: str
    uses: float


def checked_pairs(pairs: Iterable[Sequence[object]]) -> list[NamePair]:
    """`pairs` with a weight each; InputError for anything else."""
    checked = []
    for number, pair in enumerate(pairs, 1):
        match pair.tolist() if hasattr(pair, "tolist") else pair:
            case [str(source), str(target)]:
                checked.append(NamePair(source, target))
            case [str(source), str(target), numbers.Real() as weight] if float(weight) >= 1:
                checked.append(NamePair(source, target, min(float(weight), _MOST_WEIGHT)))
            case _:
                raise InputError(
                    f"pair {number} is not two strings and an optional weight from 1 up: {pair!r}"
                )
    return checked
