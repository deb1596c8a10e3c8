from collections.abc import Callable, Iterable, Sequence, Sized
from typing import Final, TypeVar

from onoma.base.sequences import Array
from onoma.writing.script import Script

_Cause = list[float] | str | tuple[str, float]
_Pair = TypeVar("_Pair")

class Unit:
    first: Final[int]
    end: Final[int]
    forms: Final[tuple[str, ...]]
    script: Final[Script]
    forced: Final[bool]
    def __init__(
        self, first: int, end: int, forms: tuple[str, ...], script: Script, forced: bool = False
    ) -> None: ...

class Link:
    value: Final[float]
    query: Final[Unit]
    known: Final[Unit]
    cause: Final[_Cause]
    size: Final[int]
    def __init__(self, value: float, query: Unit, known: Unit, cause: _Cause) -> None: ...

class Share:
    value: Final[float]
    query: Final[Sequence[int]]
    known: Final[Sequence[int]]
    causes: Final[Sequence[_Cause]]
    def __init__(
        self, value: float, query: Sequence[int], known: Sequence[int], causes: Sequence[_Cause]
    ) -> None: ...

def total(shares: Iterable[Share]) -> float: ...
def weighed(causes: Iterable[_Cause], named: dict[str, float], of_words: list[float]) -> float: ...
def disjoint(links: list[Link], part_gain: float = 0) -> list[Link]: ...
def gain_over(links: list[Link], conflict: float) -> float: ...
def unlinked(query: Sized, known: Sized, links: Iterable[Link]) -> list[list[int]]: ...
def settled_links(links: list[Link]) -> list[Link]: ...
def joins_to_try(
    joins: list[Unit], words: list[Unit], settled: list[Link], of_query: bool
) -> list[tuple[Unit, Unit]]: ...

class Comparison:
    @property
    def forms(self) -> list[tuple[str, str]]: ...
    def make_links(self, values: list[float], features: Array, join_cost: float) -> None: ...

def plan(
    pair: _Pair,
    units: Iterable[tuple[Unit, Unit]],
    links: list[Link],
    comparison_for: Callable[[_Pair, Unit, Unit], Comparison | None],
) -> None: ...
