"""A name as its typed parts."""

from collections.abc import Sequence
from enum import Enum, auto
from typing import NamedTuple

from onoma.writing.script import Script

_COMMAS = ",،、"


class Kind(Enum):
    """What a part is, and so what its `text` holds."""

    WORD = auto()  # normalised letters, after the mark of an affix if it has one
    PARTICLE = auto()  # the same, of a word such as "bin" or "General" that a record may lack
    PATRONYMIC = auto()  # the same
    INITIAL = auto()  # its letter
    TITLE = auto()  # its English form
    NUMERAL = auto()  # a regnal number, in digits unless it was typed in another script
    SUFFIX = auto()  # Jr
    NUMBER = auto()  # digits
    FOREIGN = auto()  # letters of another script
    SPACE = auto()
    HYPHEN = auto()
    KEPT = auto()  # anything else, which stays as it is


_WORDS = (Kind.WORD, Kind.PARTICLE, Kind.PATRONYMIC)


class Part(NamedTuple):
    """`typed` stands in for a word that has no spelling. `value` is a numeral's."""

    kind: Kind
    text: str
    typed: str = ""
    script: Script | None = None
    value: int = 0

    @property
    def is_word(self) -> bool:
        """Whether it is spelt by its letters."""
        return self.kind in _WORDS

    @property
    def is_spelt(self) -> bool:
        """Whether it is a word or an initial."""
        return self.kind in _WORDS or self.kind is Kind.INITIAL

    @property
    def is_comma(self) -> bool:
        """In any script."""
        return self.kind is Kind.KEPT and self.text in _COMMAS


Parts = Sequence[Part]
SPACE = Part(Kind.SPACE, " ")
HYPHEN = Part(Kind.HYPHEN, "-")


def is_words_only(parts: Parts) -> bool:
    """Whether the parts are words, with a space or a hyphen between each two."""
    if not all(part.is_word for part in parts[::2]):
        return False
    return all(part is SPACE or part is HYPHEN for part in parts[1::2])


def _trimmed(parts: Parts) -> Parts:
    filled = [at for at, part in enumerate(parts) if part.text.strip()]
    return parts[filled[0] : filled[-1] + 1] if filled else []


class Name(NamedTuple):
    """A name's parts in order, between its title, in English, and its regnal number.

    `text` is all of it as plain text, and `foreign` has its letters that are of a third script.
    `others` are its other readings, each with its log odds against this one.
    """

    parts: Parts
    text: str = ""
    title: str = ""
    numeral: int = 0
    foreign: str = ""
    others: Sequence[tuple[float, "Name"]] = ()
    is_organisation: bool = False

    @property
    def readings(self) -> list[tuple[float, "Name"]]:
        """This reading and the others."""
        return [(0.0, self), *self.others]

    @property
    def dotted(self) -> bool:
        """Whether it has the dot that marks a foreign name."""
        return "·" in self.text

    @property
    def words(self) -> list[str]:
        """The text of its words."""
        return [part.text for part in self.parts if part.kind in _WORDS]

    @property
    def key(self) -> str:
        """Two names with one key are the same name."""
        key = "".join([" " if part is HYPHEN else part.text for part in self.parts])
        if self.title or self.numeral:
            return f"{self.title}|{key}|{self.numeral}"
        return key

    def around_comma(self) -> tuple[Parts, Parts] | None:
        """The two sides of "Family, Given"; None for any other name, such as "Smith, Jr."."""
        commas = [at for at, part in enumerate(self.parts) if part.is_comma]
        if not commas:
            return None
        ends = [*commas[1:], len(self.parts)]
        pieces = [self.parts[comma + 1 : end] for comma, end in zip(commas, ends, strict=True)]
        named = [any(p.is_spelt or p.kind is Kind.FOREIGN for p in piece) for piece in pieces]
        if not named[0] or any(named[1:]):
            return None
        return _trimmed(self.parts[: commas[0]]), _trimmed(self.parts[commas[0] + 1 :])
