from collections.abc import Iterable, Sequence
from typing import Final

from onoma.names.kinds import Kind
from onoma.writing.script import Script

class Part:
    kind: Final[Kind]
    text: Final[str]
    typed: Final[str]
    script: Final[Script | None]
    value: Final[int]
    is_word: Final[bool]
    is_spelt: Final[bool]
    is_comma: Final[bool]
    def __init__(
        self, kind: Kind, text: str, typed: str = "", script: Script | None = None, value: int = 0
    ) -> None: ...
    def changed(
        self, *, kind: Kind = ..., text: str = ..., typed: str = ..., value: int = ...
    ) -> Part: ...

SPACE: Part
HYPHEN: Part

def is_words_only(parts: Iterable[Part]) -> bool: ...
def spaced_apart(words: Iterable[Part]) -> list[Part]: ...
def text_of(parts: Iterable[Part]) -> str: ...

class Name:
    parts: Final[Sequence[Part]]
    text: Final[str]
    title: Final[str]
    numeral: Final[int]
    foreign: Final[str]
    others: Final[Sequence[tuple[float, Name]]]
    is_organisation: Final[bool]
    words: Final[list[str]]
    is_spelt: Final[bool]
    def __init__(
        self,
        parts: Sequence[Part],
        text: str = "",
        title: str = "",
        numeral: int = 0,
        foreign: str = "",
        others: Sequence[tuple[float, Name]] = (),
        is_organisation: bool = False,
    ) -> None: ...
    def changed(
        self,
        *,
        parts: Sequence[Part] = ...,
        numeral: int = ...,
        others: Sequence[tuple[float, Name]] = ...,
        is_organisation: bool = ...,
    ) -> Name: ...
    @property
    def readings(self) -> list[tuple[float, Name]]: ...
    @property
    def dotted(self) -> bool: ...
    @property
    def key(self) -> str: ...
    def around_comma(self) -> tuple[Sequence[Part], Sequence[Part]] | None: ...
