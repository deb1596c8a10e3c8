"""Name pairs as the word pairs that a model learns from."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onoma.base.errors import InputError, TrainingError
from onoma.base.limits import MAX_WORD_LETTERS
from onoma.writing.normalise import source_form, target_form
from onoma.writing.registry import main_script
from onoma.writing.script import Script

_WORD_BREAKS = re.compile("[ ·]+")
_ALL_BREAKS = re.compile("[ ·=-]+")
_MOST_WEIGHT = 1000


class WordPair(NamedTuple):
    """Two words in a model's letters. `origin` is the index of the pair that they came from."""

    source: str
    target: str
    weight: int
    origin: int


@dataclass
class WordPairs:
    """The usable words of a list of pairs, and why the other pairs were skipped."""

    source_script: Script
    target_script: Script
    words: list[WordPair] = field(default_factory=list)
    skipped: dict[int, str] = field(default_factory=dict)

    def references(self) -> dict[str, set[str]]:
        """The targets of each distinct source word."""
        found: dict[str, set[str]] = {}
        for word in self.words:
            found.setdefault(word.source, set()).add(word.target)
        return found


def split_pair(source: str, target: str, target_script: Script) -> list[tuple[str, str]]:
    """Word by word where the two sides have as many words; else one word, as for "Abdullah"."""
    for breaks in (_ALL_BREAKS, _WORD_BREAKS):
        sources, targets = (list(filter(None, breaks.split(side))) for side in (source, target))
        if len(sources) == len(targets):
            return list(zip(sources, targets, strict=True))
    separator = " " if target_script.separator == " " else "·"
    return [(_ALL_BREAKS.sub("", source), separator.join(targets))]


def checked_pairs(pairs: Iterable[Sequence[object]]) -> list[tuple[str, str, float]]:
    """`pairs` with a weight each; InputError for anything else."""
    checked = []
    for number, pair in enumerate(pairs, 1):
        match pair:
            case [str(source), str(target)]:
                checked.append((source, target, 1.0))
            case [str(source), str(target), int(weight) | float(weight)] if weight >= 1:
                checked.append((source, target, min(float(weight), _MOST_WEIGHT)))
            case _:
                raise InputError(
                    f"pair {number} is not two strings and an optional "
                    f"weight of 1 or more: {pair!r}"
                )
    return checked


def word_pairs(
    pairs: Sequence[tuple[str, str, float]], scripts: tuple[Script, Script] | None = None
) -> WordPairs:
    """Normalise and split `pairs`, in `scripts` or else in the scripts that most of them use."""
    source_script, target_script = scripts or (
        main_script(pair[0] for pair in pairs),
        main_script(pair[1] for pair in pairs),
    )
    if source_script is None or target_script is None:
        raise TrainingError("no usable pair: training needs names, in letters, on both sides")
    result = WordPairs(source_script, target_script)
    for origin, (source, target, weight) in enumerate(pairs):
        source, target = source_form(source), target_form(target)
        plain = source.isalpha() and target.isalpha()
        words = [(source, target)] if plain else split_pair(source, target, target_script)
        words = [(s.strip("."), t.strip(".")) for s, t in words]
        if not words or not all(s and t for s, t in words):
            result.skipped[origin] = "a side is empty"
        elif any(len(s) > MAX_WORD_LETTERS or len(t) > MAX_WORD_LETTERS for s, t in words):
            result.skipped[origin] = f"a word is longer than {MAX_WORD_LETTERS} letters"
        else:
            result.words += [WordPair(s, t, round(weight), origin) for s, t in words]
    return result
