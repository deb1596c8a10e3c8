"""The ways that the words of a name may be cut, ordered and joined in the target language."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.base.sequences import Array
from onoma.names.parts import SPACE, Kind, Part, Parts, is_words_only, text_of
from onoma.spelling.engine import Engine
from onoma.spelling.options import ANY_KIND, PLACE
from onoma.writing.characters import compose

_LEAST_CHANCE = 0.03
_UNDIVIDED = -3.0  # the log share of names of two words that are typed as one
_UNKNOWN_PLACE = 0.3  # most places are known, so a name that is spelt by sound is seldom one
_SPLIT_MARGIN = 7.0
_LEAST_TO_SPLIT = 3

Form = tuple[bool, str | None]  # whether the words are reversed, and their joint


class Order(NamedTuple):
    """`joint` stands between the words, in place of what was typed."""

    log_weight: float
    parts: Parts
    joint: str | None = None


def shape_chances(engine: Engine, names: Sequence[Parts]) -> Array:
    """Names by shapes: the chance of each shape that the wanted kind of name can have."""
    model = engine.names.shapes
    if not names or not model:
        return np.zeros((len(names), 0))
    kind = engine.options.learnt_kind
    allowed = [ANY_KIND in (kind, shape.kind) or shape.kind == kind for shape in model.shapes]
    chances = model.chances(list(map(text_of, names))) * allowed + 1e-30
    shares: Array = chances / chances.sum(axis=1, keepdims=True)
    return shares


def place_chance(engine: Engine, chances: Sequence[float]) -> float:
    """The log chance that a name with these `shape_chances` is a place's."""
    shapes = engine.names.shapes.shapes if engine.names.shapes else []
    if engine.options.kind == PLACE or all(shape.kind != PLACE for shape in shapes):
        return 0.0
    return math.log(1e-4 + sum(c for c, s in zip(chances, shapes, strict=True) if s.kind == PLACE))


def _form_chances(engine: Engine, names: Sequence[Parts], may_reverse: bool) -> dict[Form, Array]:
    """For each way to order and join words, its chance in each name."""
    if not engine.names.shapes:
        return {(False, None): np.ones(len(names))}
    shapes = engine.names.shapes.shapes
    odds = shape_chances(engine, names)
    odds *= [_UNKNOWN_PLACE if shape.kind == PLACE else 1.0 for shape in shapes]
    odds /= odds.sum(axis=1, keepdims=True)
    forms: dict[Form, Array] = {}
    for shape, column in zip(shapes, odds.T, strict=True):
        form = shape.reverse and may_reverse, shape.joint
        forms[form] = forms.get(form, 0) + column
    return forms


def _as_one_word(parts: Parts) -> Parts | None:
    letters = "".join(part.text for part in parts[::2])
    if not letters.isalpha() or len(letters) > MAX_WORD_LETTERS:
        return None
    return [Part(Kind.WORD, letters, " ".join(part.typed for part in parts[::2]))]


def _shaped(engine: Engine, names: Sequence[Parts], may_reverse: bool) -> list[list[Order]]:
    found: list[list[Order]] = [[] for _ in names]
    for (reverse, joint), chances in _form_chances(engine, names, may_reverse).items():
        # Training saw a name with nothing between its words as one word.
        is_joined = (engine.writer.separator if joint is None else joint) == ""
        rows = np.flatnonzero(chances >= _LEAST_CHANCE)
        for at, log in zip(rows.tolist(), np.log(chances[rows]).tolist(), strict=True):
            ordered = names[at][::-1] if reverse else names[at]
            if is_joined and (word := _as_one_word(names[at])):
                half = log - math.log(2)
                found[at] += Order(half, ordered, joint), Order(half, word, joint)
            else:
                found[at].append(Order(log, ordered, joint))
    return found


def _splits(engine: Engine, names: Sequence[Parts]) -> Iterator[tuple[int, Order]]:
    """In a script that needs no spaces, the best cut of each unknown word into two known ones."""
    source = engine.names.source
    if not source or engine.source.spaced:
        return
    words = {at: parts[0] for at, parts in enumerate(names) if len(parts) == 1 and parts[0].is_word}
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
    found: dict[int, list[Order]] = {}
    several = [at for at, parts in enumerate(names) if len(parts) > 2 and is_words_only(parts)]
    for two_words in True, False:
        some = [at for at in several if (len(names[at]) == 3) == two_words]
        shaped = _shaped(engine, [names[at] for at in some], two_words) if some else []
        found.update(zip(some, shaped, strict=True))
    for at, split in _splits(engine, names):
        found[at] = [Order(0.0, names[at]), split]
    return [found.get(at) or [Order(0.0, parts)] for at, parts in enumerate(names)]
