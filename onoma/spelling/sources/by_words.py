"""A name spelt word by word, in each of the ways that it may be cut, ordered and joined."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.decoder.pool import weight_vector
from onoma.spelling import counts
from onoma.spelling.engine import GLOSSARY, Engine
from onoma.spelling.options import ANY_KIND, PLACE
from onoma.spelling.ranking import Ranking, certain, mixture, product
from onoma.spelling.word_blocks import with_blocks
from onoma.spelling.words import WORD_BLOCK
from onoma.writing.characters import compose
from onoma.writing.reading import HYPHEN, SPACE, Kind, Part

_LEAST_COMBINATIONS = 24
_LEAST_CHANCE = 0.03
_UNDIVIDED = -3.0  # the log share of names of two words that are typed as one
_UNKNOWN_PLACE = 0.3  # most places are known, so a name that is spelt by sound is seldom one
_SPLIT_MARGIN = 7.0
_LEAST_TO_SPLIT = 3
_PATRONYMIC_GAIN = 6.0
_FULL_NAME = 5  # parts: three words, and the gaps between them

Parts = Sequence[Part]


class Reading(NamedTuple):
    """`joint` stands between the words, in place of what was typed."""

    log_weight: float
    parts: Parts
    joint: str | None = None


def shape_key(parts: Parts) -> str:
    """What `Shapes` reads of a name."""
    return "".join(part.text for part in parts)


def is_words_only(parts: Parts) -> bool:
    """Whether the parts are words, with a space or a hyphen between each two."""
    return all(part.kind is Kind.WORD for part in parts[::2]) and all(
        part in (SPACE, HYPHEN) for part in parts[1::2]
    )


def shape_chances(engine: Engine, names: Sequence[Parts]) -> list[list[float]]:
    """For each name, the chance of each shape that the wanted kind of name can have."""
    if not names or not (model := engine.names.shapes):
        return [[] for _ in names]
    kind = engine.options.kind
    allowed = [ANY_KIND in (kind, shape.kind) or shape.kind == kind for shape in model.shapes]
    chances = model.chances(list(map(shape_key, names))) * allowed + 1e-30
    return list((chances / chances.sum(axis=1, keepdims=True)).tolist())


def place_chance(engine: Engine, chances: Sequence[float]) -> float:
    """The log chance that a name with these `shape_chances` is a place's."""
    shapes = engine.names.shapes.shapes if engine.names.shapes else []
    if engine.options.kind == PLACE or all(shape.kind != PLACE for shape in shapes):
        return 0.0
    return math.log(1e-4 + sum(c for c, s in zip(chances, shapes, strict=True) if s.kind == PLACE))


def _shaped(engine: Engine, parts: Parts, chances: Sequence[float]) -> Iterator[Reading]:
    forms: dict[tuple[bool, str | None], float] = defaultdict(float)
    shapes = engine.names.shapes.shapes if engine.names.shapes else []
    odds = [c * _UNKNOWN_PLACE ** (s.kind == PLACE) for s, c in zip(shapes, chances, strict=True)]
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
        yield from (Reading(math.log(chance / len(ways)), way, joint) for way in ways)


def _splits(engine: Engine, words: Mapping[int, Part]) -> Iterator[tuple[int, Reading]]:
    """In a script that needs no spaces, the best cut of each unknown word into two known ones."""
    if not (source := engine.names.source) or engine.source.spaced:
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
            yield (
                at,
                Reading(
                    gain, [Part(Kind.WORD, first, first), SPACE, Part(Kind.WORD, second, second)]
                ),
            )


def readings(engine: Engine, names: Sequence[Parts]) -> dict[int, list[Reading]]:
    """The ways to read each name that is not simply one word, by its position."""
    singles = {at: p[0] for at, p in enumerate(names) if len(p) == 1 and p[0].kind is Kind.WORD}
    found = {at: [Reading(0.0, parts)] for at, parts in enumerate(names) if at not in singles}
    several = [at for at in found if len(names[at]) > 2 and is_words_only(names[at])]
    for at, chances in zip(
        several, shape_chances(engine, [names[at] for at in several]), strict=True
    ):
        found[at] = list(_shaped(engine, names[at], chances))
    for at, split in _splits(engine, singles):
        found[at] = [Reading(0.0, names[at]), split]
    return found


class Assembler:
    """Writes readings from the rankings of their words."""

    def __init__(self, engine: Engine, words: Mapping[str, Ranking], n: int) -> None:
        self._engine, self._words, self._size = engine, words, max(n, _LEAST_COMBINATIONS)

    def _initial(self, part: Part) -> Ranking | str:
        engine = self._engine
        if engine.target.keeps_initials and engine.source.international:
            return part.typed.title()
        if len(part.text.rstrip("'")) == 1 and (known := engine.writer.initial(part.text)):
            return known
        ranking = self._words[part.text]
        if not engine.target.spaced:
            return ranking if ranking.texts else part.typed
        firsts = [engine.target.as_initial(text[0]) for text in ranking.texts]
        return ranking.rewritten(firsts) if firsts else part.typed

    def _patronymic(self, parts: Parts) -> int | None:
        """Where a full name has it: before the family name, or last."""
        endings = self._engine.source.patronymic_endings
        return next((at for at in range(1, len(parts)) if parts[at].text.endswith(endings)), None)

    def _as_patronymic(self, ranking: Ranking) -> Ranking:
        """Петрович may be the surname Petrović, but as a patronymic it is Petrovich."""
        for ending in self._engine.target.patronymic_endings:
            if any(fits := [text.endswith(ending) for text in ranking.texts]):
                scores = np.add(ranking.scores, np.multiply(fits, _PATRONYMIC_GAIN)).tolist()
                return mixture([(0.0, ranking._replace(scores=scores))])
        return ranking

    def _piece(self, parts: Parts, at: int, joint: str | None) -> Ranking | str:
        part, writer = parts[at], self._engine.writer
        if part.kind is Kind.WORD:
            ranking = self._words[part.text]
            if len(parts) >= _FULL_NAME and at == self._patronymic(parts):
                ranking = self._as_patronymic(ranking)
            return ranking if ranking.texts else part.typed
        if part.kind is Kind.INITIAL:
            return self._initial(part)
        if part.kind is Kind.NUMERAL:
            return writer.numbered("", int(part.text)).lstrip()
        if part.kind is not Kind.KEPT:
            return (
                joint if joint is not None else writer.separator if part == SPACE else writer.hyphen
            )
        if at and writer.separator not in " " and self._engine.target.keeps_initials:
            # J. K. Rowling is J·K·罗琳.
            if parts[at - 1].kind is Kind.INITIAL and part.text == ".":
                return writer.separator * (at + 1 < len(parts) and parts[at + 1].text != "-")
            if at > 1 and parts[at - 2].kind is Kind.INITIAL and part.text == " ":
                return ""
        return part.text

    def _phrase(self, parts: Parts, at: int, joint: str | None) -> tuple[Ranking, int] | None:
        """The longest run of words from `at` that the glossary or a block has, and its end."""
        engine = self._engine
        for end in range(min(at + 2 * engine.longest_phrase - 1, len(parts)), at, -1):
            if (end - at) % 2 and is_words_only(parts[at:end]):
                key = " ".join(part.text for part in parts[at:end:2])
                if engine.glossary and (known := engine.glossary.get(engine.reader.spaced(key))):
                    return certain(known, {GLOSSARY: 1.0}), end
                if end > at + 1 and (blocks := engine.names.words.get(key)):
                    apart = product(
                        [self._piece(parts, k, joint) for k in range(at, end)], self._size
                    )
                    return with_blocks(apart, blocks, WORD_BLOCK), end
        return None

    def _written(self, reading: Reading) -> Ranking:
        pieces, at, parts = [], 0, reading.parts
        while at < len(parts):
            phrase = self._phrase(parts, at, reading.joint) if parts[at].kind is Kind.WORD else None
            piece, at = phrase or (self._piece(parts, at, reading.joint), at + 1)
            pieces.append(piece)
        whole = product(pieces, self._size)
        if len(pieces) < 3 or not any(isinstance(piece, Ranking) for piece in pieces):
            return whole
        return whole._replace(
            texts=self._engine.writer.with_particles("\n".join(whole.texts)).split("\n")
        )

    def ranking(self, ways: Sequence[Reading]) -> Ranking:
        """The spellings of all the readings of one name."""
        if len(ways) == 1:
            ranking = self._written(ways[0])
            return ranking.rewritten(ranking.texts)
        return mixture([(way.log_weight, self._written(way)) for way in ways])


def with_whole_counts(engine: Engine, ranking: Ranking) -> Ranking:
    """Where a name of several words is listed whole, that count replaces those of its words."""
    index = engine.counts.index
    if not index or not index.has_phrases:
        return ranking
    if not (
        listed := (index.of_texts(ranking.texts) > 0) & [not t.isalpha() for t in ranking.texts]
    ).any():
        return ranking
    whole = counts.name_features(index, ranking.texts)
    apart = [
        [ranking.features(k).get(name, 0.0) for name in counts.FEATURES] for k in range(len(whole))
    ]
    only_count = {**dict.fromkeys(counts.FEATURES, 0.0), "count": 1.0}
    weights = weight_vector(
        counts.FEATURES, only_count if engine.options.sort_by_count else engine.weights
    )
    scores = ranking.scores + listed * ((whole - apart) @ weights)

    def features(rank: int) -> dict[str, float]:
        own = dict(zip(counts.FEATURES, whole[rank].tolist(), strict=True)) if listed[rank] else {}
        return {**ranking.features(rank), **own}

    return mixture([(0.0, Ranking(ranking.texts, scores.tolist(), features, ranking.support))])
