"""The choices of one training run."""

from collections.abc import Sequence
from dataclasses import dataclass

NEURAL_SECONDS = 780.0

GoldPair = tuple[str, str, Sequence[tuple[int, int]]]


@dataclass(frozen=True)
class Recipe:
    """`target_names` are more text for the letter model, and `places` is a language code.

    A `compact` model is one to publish: it is pruned to what pays, and does not hold its list.
    """

    system: str = "default"
    letter_order: int | None = None
    seed: int = 0
    gold: Sequence[GoldPair] = ()
    counts: str | None = None
    counts_encoding: str | None = None
    neural_seconds: float | None = None
    compact: bool = False
    target_names: Sequence[str] = ()
    letter_lm: str | None = None
    places: str | None = None
    tunes_on_rare: bool = True  # in a list of whole names, blocks look after the common words
    most_ngrams: int = 200_000  # of a compact model
    languages: tuple[str | None, str | None] = (None, None)
