"""The ways that the words of a name may be cut, ordered and joined in the target language."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.names.parts import SPACE, Kind, Part, Parts, is_words_only
from onoma.spelling.engine import Engine
from onoma.spelling.options import ANY_KIND, PLACE
from onoma.writing.characters import compose

_LEAST_CHANCE = 0.03
_UNDIVIDED = -3.0  # the log share of names of two words that are typed as one
_UNKNOWN_PLACE = 0.3  # most places are known, so a name that is spelt by sound is seldom one
_SPLIT_MARGIN = 7.0
_LEAST_TO_SPLIT = 3


class Order(NamedTuple):
    """`joint` stands between the words, in place of what was typed."""

    log_weight: float
    parts: Parts
    joint: str | None = None


def shape_key(parts: Parts) -> str:
    """What `Shapes` reads of a name."""
    return "".join(part.text for part in parts)


def shape_chances(engine: Engine, names: Sequence[Parts]) -> list[list[float]]:
    """For each name, the chance of each shape that the wanted kind of name can have."""
    model = engine.names.shapes
    if not names or not model:
        return [[] for _ in names]
    kind = engine.options.learnt_kind
    allowed = [ANY_KIND in (kind, shape.kind) or shape.kind == kind for shape in model.shapes]
    chances = model.chances(list(map(shape_key, names))) * allowed + 1e-30
    return list((chances / chances.sum(axis=1, keepdims=True)).tolist())


def place_chance(engine: Engine, chances: Sequence[float]) -> float:
    """The log chance that a name with these `shape_chances` is a place's."""
    shapes = engine.names.shapes.shapes if engine.names.shapes else []
    if engine.options.kind == PLACE or all(shape.kind != PLACE for shape in shapes):
        return 0.0
    return math.log(1e-4 + sum(c for c, s in zip(chances, shapes, strict=True) if s.kind == PLACE))


def _shaped(engine: Engine, parts: Parts, chances: Sequence[float]) -> Iterator[Order]:
    forms: dict[tuple[bool, str | None], float] = defaultdict(float)
    shapes = engine.names.shapes.shapes if engine.names.shapes else []
    odds = [
        chance * _UNKNOWN_PLACE if shape.kind == PLACE else chance
        for shape, chance in zip(shapes, chances, strict=True)
    ]
    for shape, own in zip(shapes, odds, strict=True):
        forms[shape.reverse and len(parts) == 3, shape.joint] += own / sum(odds)
    for (reverse, joint), chance in (forms or {(False, None): 1.0}).items():
        if chance < _LEAST_CHANCE:
            continue
        ways = [parts[::-1] if reverse else parts]
        if (engine.writer.separator if joint is None else joint) == "":
            # Training saw such a name as one word.
            letters = "".join(part.text for part in parts[::2])
            if letters.isalpha() and len(letters) <= MAX_WORD_LETTERS:
                ways.append([Part(Kind.WORD, letters, " ".join(part.typed for part in parts[::2]))])
        yield from (Order(math.log(chance / len(ways)), way, joint) for way in ways)


def _splits(engine: Engine, words: Mapping[int, Part]) -> Iterator[tuple[int, Order]]:
    """In a script that needs no spaces, the best cut of each unknown word into two known ones."""
    source = engine.names.source
    if not source or engine.source.spaced:
        return
    cuts = [
        (at, word.text, word.text[:cut], word.text[cut:])
        for at, word in words.items()
        if len(compose(word.text)) >= _LEAST_TO_SPLIT
        for cut in range(1, len(word.text))
    ]
    seen = source.counts.counts([text for cut in cuts for text in cut[1:]]).reshape(-1, 3) > 0
    cuts = [cuts[row] for row in np.flatnonzero(~seen[:, 0] & seen[:, 1] & seen[:, 2])]
    logs = source.log_probs([text for cut in cuts for text in cut[1:]]).reshape(-1, 3)
    odds = (logs @ [-1, 1, 1] + _UNDIVIDED).tolist()
    best = {cut[0]: (gain, cut) for gain, cut in sorted(zip(odds, cuts, strict=True))}
    for at, (gain, (_, _, first, second)) in best.items():
        if gain > -_SPLIT_MARGIN:
            parts = [Part(Kind.WORD, first, first), SPACE, Part(Kind.WORD, second, second)]
            yield at, Order(gain, parts)


def word_orders(engine: Engine, names: Sequence[Parts]) -> list[list[Order]]:
    """For each name, all the ways to write it."""
    found = [[Order(0.0, parts)] for parts in names]
    several = [at for at, parts in enumerate(names) if len(parts) > 2 and is_words_only(parts)]
    chances = shape_chances(engine, [names[at] for at in several])
    for at, own in zip(several, chances, strict=True):
        found[at] = list(_shaped(engine, names[at], own))
    singles = {at: p[0] for at, p in enumerate(names) if len(p) == 1 and p[0].is_word}
    for at, split in _splits(engine, singles):
        found[at].append(split)
    return found
