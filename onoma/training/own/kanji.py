"""Estimating the readings of kanji from dictionaries of names, and from people's whole names."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

import numpy as np

from onoma.base.hashed import HashedCounts
from onoma.languages.japanese import JAPANESE
from onoma.languages.schemes import kana
from onoma.spelling.confidence import KANJI_CONFIDENCE
from onoma.spelling.engine import Engine
from onoma.spelling.name_model import PART
from onoma.spelling.names import NameSpeller
from onoma.spelling.one_word.word_blocks import Block, WordBlocks
from onoma.spelling.options import PERSON, Options
from onoma.spelling.own import kanji
from onoma.spelling.own.kanji import KanjiModel, listed_key, place_in
from onoma.spelling.sources.kanji_names import KanjiNames
from onoma.stores.model_file import ModelFile
from onoma.training.name_pairs import FAMILY, NamePair
from onoma.training.name_training import with_weights
from onoma.training.source_tuning import DevName, calibrated, dev_names, tuned
from onoma.writing.han import HAN
from onoma.writing.normalise import loose_form

_ROUNDS = 3
_LONGEST_PIECE = 5
_LEAST_USES = 1.5  # of a character's reading; a rarer one is mostly a wrong cut
_SMOOTHING = 0.05  # the share that a reading has from its uses in the other roles and places
# ipadic's cost falls by about this much for each factor of e in a word's uses.
_COST_PER_NAT, _COST_OF_ONE_USE = 700.0, 9000.0
_MOST_COSTED_USES = 600.0
_USES_PER_PERSON = 12.0

Piece = tuple[str, str]  # a character and its reading


class Entry(NamedTuple):
    """A row of a dictionary of names. The lower its `cost`, the commoner it is."""

    word: str
    reading: str
    role: str
    cost: int | None = None


class _Word(NamedTuple):
    word: str
    reading: str
    role: int


def _merged(entries: Sequence[Entry]) -> dict[_Word, float]:
    uses: dict[_Word, float] = {}
    for word, reading, role, cost in entries:
        word = JAPANESE.standard_word(word)
        if any(map(HAN.owns, word)) and len(word) <= kanji.LONGEST_WORD:
            key = _Word(word, reading, kanji.FAMILY if role == FAMILY else kanji.GIVEN)
            count = 1.0
            if cost is not None:
                count += min(math.exp((_COST_OF_ONE_USE - cost) / _COST_PER_NAT), _MOST_COSTED_USES)
            uses[key] = max(uses.get(key, 0), count)
    return uses


def _alignments(word: str, reading: str) -> Iterator[list[Piece]]:
    starts = [at for at in range(1, len(reading)) if reading[at] not in JAPANESE.script.never_first]
    for inner in combinations(starts, len(word) - 1):
        pieces = [reading[begin:end] for begin, end in pairwise([0, *inner, len(reading)])]
        if all(len(piece) <= _LONGEST_PIECE for piece in pieces):
            yield list(zip(word, pieces, strict=True))


def _aligned(words: Sequence[_Word]) -> list[list[Piece]]:
    """Each word's best cut of its reading among its characters, by EM. It may have none."""
    ways = [list(_alignments(word.word, word.reading)) for word in words]
    shares: Mapping[Piece, float] = defaultdict(lambda: 1.0)
    for _ in range(_ROUNDS):
        counts: dict[Piece, float] = defaultdict(float)
        for some in ways:
            chances = [math.prod([shares[piece] for piece in way]) for way in some]
            total = sum(chances)
            for way, chance in zip(some, chances, strict=True):
                for piece in way:
                    counts[piece] += chance / total + 1e-9
        shares = counts
    return [
        max(some, key=lambda way: math.prod(map(shares.__getitem__, way)), default=[])
        for some in ways
    ]


def _by_characters(uses: Mapping[_Word, float]) -> KanjiModel:
    counts: dict[Piece, np.ndarray] = defaultdict(lambda: np.zeros((2, len(kanji.PLACES))))
    for word, pieces in zip(uses, _aligned(list(uses)), strict=True):
        for at, piece in enumerate(pieces):
            counts[piece][word.role, place_in(word.word, at)] += uses[word] ** 0.5
    commonest = {piece[0]: piece for piece in sorted(counts, key=lambda piece: counts[piece].sum())}
    rows = sorted(p for p in counts if counts[p].sum() >= _LEAST_USES or commonest[p[0]] == p)
    table = np.array([counts[row] for row in rows])
    anywhere = table.sum(axis=(1, 2), keepdims=True) / table.sum()
    shares = (1 - _SMOOTHING) * table / table.sum(axis=0) + _SMOOTHING * anywhere
    logs = ((np.log(shares) * 4).round() / 4).astype("f2")
    characters, readings = [row[0] for row in rows], [row[1] for row in rows]
    return KanjiModel(characters, readings, logs, HashedCounts.of({}), 1.0, WordBlocks.of({}))


def _people_words(model: KanjiModel, person: NamePair) -> list[tuple[int, str, str]]:
    """(role, word, Latin) of a person whose name has a cut in which either word reads as listed."""
    best: tuple[int, list[tuple[int, str, str]]] = 0, []
    latin = loose_form(person.source).split()
    for way in kanji.cuts(JAPANESE.standard_word("".join(person.target.split()))):
        if len(way) == len(latin) == 2:
            readings = [model.by_characters(*piece) for piece in way]
            for order in permutations(latin):
                hits = sum(text in some for text, some in zip(order, readings, strict=True))
                words = [(role, word, text) for (word, role), text in zip(way, order, strict=True)]
                best = max(best, (hits, words))
    return best[1] if best[0] else []


def _from_dictionaries(
    entries: Sequence[Entry],
) -> tuple[KanjiModel, dict[tuple[int, str, str], float]]:
    """The readings of single characters, and the uses of each (role, word, Latin form)."""
    uses = _merged(entries)
    listed: dict[tuple[int, str, str], float] = defaultdict(float)
    for word, latin in zip(uses, kana.UNMARKED([word.reading for word in uses]), strict=True):
        listed[word.role, word.word, latin] += uses[word]
    return _by_characters(uses), listed


def _with_words(
    model: KanjiModel, listed: Mapping[tuple[int, str, str], float], people: Sequence[NamePair]
) -> KanjiModel:
    """The model with hashed counts of words, and blocks for the common ones that it cannot read."""
    uses = defaultdict(float, listed)
    for person in people:
        for key in _people_words(model, person):
            uses[key] += _USES_PER_PERSON
    irregular: dict[str, list[Block]] = defaultdict(list)
    for (role, word, latin), count in uses.items():
        if count > 1 and latin not in model.by_characters(word, role):
            irregular[f"{role}{word}"].append(Block(latin, 1.0))
    counts = HashedCounts.of({listed_key(*key): count for key, count in uses.items()})
    total = sum(uses.values()) / len(kanji.ROLES)
    return replace(model, uses=counts, total_uses=total, irregular=WordBlocks.of(irregular))


def _either_order(people: Sequence[NamePair]) -> list[DevName]:
    turned = [person._replace(source=" ".join(person.source.split()[::-1])) for person in people]
    return dev_names([(person.target, person.source) for person in (*people, *turned)], 1.0)


def with_kanji(
    file: ModelFile, entries: Sequence[Entry], people: Sequence[NamePair], dev: Sequence[NamePair]
) -> ModelFile:
    """A model from Japanese that also reads kanji. The people are Latin first.

    The dev people are few, so half of the others join them, and are not counted meanwhile.
    """
    characters, listed = _from_dictionaries(entries)
    draft = file.changed(kanji=_with_words(characters, listed, people[::2]))
    names = _either_order([*dev, *people[1::2]])
    start = dict(KanjiNames.first_weights)
    weights = tuned(NameSpeller(Engine(draft, Options(kind=PERSON))), names, start, least_rivals=1)
    weights = {**file.manifest.weights[PART], **weights}
    draft = with_weights(draft, PART, weights)
    sure = calibrated(NameSpeller(Engine(draft, Options())), names)
    whole = draft.changed(kanji=_with_words(characters, listed, people))
    return with_weights(whole, KANJI_CONFIDENCE, sure)
