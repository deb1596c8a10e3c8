"""What every mining method reads and gives."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from onoma.mining.name_finder import Mention


class Sentence(NamedTuple):
    """The `text` to search, and the possible names of its translation."""

    line: int
    text: str
    mentions: Sequence[Mention]
    settled: Sequence["MinedPair"] = ()


@dataclass(frozen=True)
class MinedPair:
    """A name and its transliteration, each as it stands in its sentence. Lines count from 1.

    A span is (begin, end) in characters, or None where the text is not in the sentence.
    """

    line: int
    name: str
    transliteration: str
    score: float
    name_span: tuple[int, int] | None = None
    transliteration_span: tuple[int, int] | None = None

    @classmethod
    def of(
        cls, line: int, name: Mention, text: str, span: tuple[int, int], score: float
    ) -> "MinedPair":
        """The pair of a mention, and of `text`, which stands at `span`."""
        return cls(
            line, name.text, text, score, (name.begin, name.end) if name.begin >= 0 else None, span
        )


def in_order(pairs: Iterable[MinedPair]) -> list[MinedPair]:
    """By line, and then by where the name stands."""
    return sorted(pairs, key=lambda pair: (pair.line, pair.name_span or (0, 0)))
