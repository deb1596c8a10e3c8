"""Ranked spellings of whole names: by their words, as own names, as places, and as listed."""

import math
import operator
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple, SupportsIndex

import numpy as np

from onoma.base.errors import InputError
from onoma.base.limits import MAX_CANDIDATES
from onoma.formats.text_files import BadLine
from onoma.spelling import by_words
from onoma.spelling.engine import GLOSSARY, NAME_BLOCK, OWN_WEIGHTS, Engine
from onoma.spelling.neighbours import with_neighbours
from onoma.spelling.options import ANY_KIND, PERSON
from onoma.spelling.ranking import NOTHING, Features, Ranking, certain, mixture
from onoma.spelling.word_blocks import Block, with_blocks
from onoma.writing.normalise import loose_form
from onoma.writing.reading import Kind, Name, check_names

BATCH = 256
_LEAST_OWN_ODDS, _MOST_OWN_ODDS = -7.0, 10.0
_CERTAIN = 30.0
_MOST_OWN_FORMS = 12
_SPELT = Kind.WORD, Kind.INITIAL

Offers = list[tuple[str, Features]]


class Answer(NamedTuple):
    """The answer for one name. `foreign` holds letters of a script that the model does not read."""

    ranking: Ranking
    features: Sequence[str] = ()  # the names of those that the model has
    warning: str = ""
    foreign: str = ""
    error: str = ""
    passed_through: bool = False

    @property
    def is_notable(self) -> bool:
        """Whether the user should be told anything about this name."""
        return bool(self.warning or self.foreign or self.error or self.passed_through)

    def features_of(self, rank: int) -> dict[str, float]:
        """Every feature of one spelling."""
        found = self.ranking.features(rank)
        return {name: found.get(name, 0.0) for name in self.features}


def list_size(n: SupportsIndex) -> int:
    """`n` as an int; InputError unless that many candidates may be asked for."""
    if not isinstance(n, SupportsIndex) or not 1 <= operator.index(n) <= MAX_CANDIDATES:
        raise InputError(f"the number of candidates must be from 1 to {MAX_CANDIDATES}, not {n!r}")
    return operator.index(n)


def _dressed(engine: Engine, name: Name, text: str) -> str:
    text = engine.writer.numbered(text, name.numeral) if name.numeral else text
    return engine.writer.titled(text, name.title) if name.title else text


def _own_offers(engine: Engine, names: Sequence[Name]) -> Iterator[tuple[int, Offers]]:
    own, source, options = engine.own_names, engine.names.source, engine.options
    if not own or not source:
        return
    short = {
        at: name.words
        for at, name in enumerate(names)
        if 0 < len(name.parts) <= 5 and by_words.is_words_only(name.parts) and not name.dotted
    }
    logs = iter(source.log_probs([word for words in short.values() for word in words]).tolist())
    write = own.romanised if engine.source is own.script else own.native
    for at, words in short.items():
        foreign = sum(next(logs) for _ in words)
        floor = -1e3 if options.own_names == "always" else foreign + _LEAST_OWN_ODDS
        forms = [form for form in write(words, floor) if options.kind in (ANY_KIND, form.kind)]
        if not forms:
            continue
        forms = sorted(forms, key=lambda form: -form.log_prob)[:_MOST_OWN_FORMS]
        total = float(np.logaddexp.reduce([form.log_prob for form in forms]))
        odds = _CERTAIN if options.own_names == "always" else min(total - foreign, _MOST_OWN_ODDS)
        values = [
            (odds, f.log_prob - total, float(f.kind == PERSON), float(f.kind != PERSON))
            for f in forms
        ]
        yield (
            at,
            [
                (_dressed(engine, names[at], form.text), dict(zip(OWN_WEIGHTS, row, strict=True)))
                for form, row in zip(forms, values, strict=True)
            ],
        )


def _by_sound(
    engine: Engine, names: Sequence[Name], n: int
) -> tuple[list[Ranking], dict[str, Ranking]]:
    ways = by_words.readings(engine, [name.parts for name in names])
    wanted = [name.parts[0].text for at, name in enumerate(names) if at not in ways]
    wanted += [
        p.text for found in ways.values() for way in found for p in way.parts if p.kind in _SPELT
    ]
    words = engine.words.rank(wanted, n)
    assembler = by_words.Assembler(engine, words, n)
    several = {at: assembler.ranking(found) for at, found in ways.items() if names[at].parts}
    if engine.latin_prior and several:
        ranked = with_neighbours(engine.latin_prior, engine.weights, list(several.values()))
        several = dict(zip(several, ranked, strict=True))
    rankings = []
    for at, name in enumerate(names):
        if at in several:
            ranking = by_words.with_whole_counts(engine, several[at])
        elif not name.parts:
            ranking = NOTHING
        elif engine.glossary or not (ranking := words[name.parts[0].text]).texts:
            ranking = assembler.ranking([by_words.Reading(0.0, name.parts)])
        if name.title or name.numeral:
            ranking = ranking.rewritten([_dressed(engine, name, text) for text in ranking.texts])
        rankings.append(ranking)
    return rankings, words


def candidates(
    engine: Engine, names: Sequence[Name], n: int
) -> tuple[list[Ranking], dict[int, Offers], dict[str, Ranking]]:
    """Each name's spellings by sound, any competitors of those, and the words' rankings."""
    rankings, words = _by_sound(engine, names, n)
    offers = dict(_own_offers(engine, names))
    if engine.places and (listed := engine.places.find([name.text for name in names])):
        shapes = by_words.shape_chances(engine, [names[at].parts for at in listed])
        chances = [by_words.place_chance(engine, own) for own in shapes]
        places = engine.places.offers(
            list(listed.values()), [rankings[at] for at in listed], chances
        )
        for at, found in zip(listed, places, strict=True):
            forced = offers.get(at, []) if engine.options.own_names == "always" else []
            own_forms = {loose_form(text) for text, _ in forced}
            offers.setdefault(at, []).extend(
                (text, {**row, "own_name": _CERTAIN} if loose_form(text) in own_forms else row)
                for text, row in found
            )
    return rankings, offers, words


def _with_offers(engine: Engine, ranking: Ranking, offers: Offers) -> Ranking:
    weights = engine.weights
    scores = [math.fsum(weights[key] * value for key, value in row.items()) for _, row in offers]
    offered = Ranking([text for text, _ in offers], scores, lambda rank: offers[rank][1])
    return mixture([(0.0, ranking), (0.0, offered)])


def _as_listed(engine: Engine, name: Name, ranking: Ranking) -> Ranking:
    """The glossary has the last word, and before it the blocks of whole names."""
    reader = engine.reader
    key = reader.spaced(name.key)
    bare = reader.spaced(Name(name.parts).key) if name.title or name.numeral else key
    if engine.glossary:
        if known := engine.glossary.get(key):
            return certain(known, {GLOSSARY: 1.0})
        if known := engine.glossary.get(bare):
            return certain(_dressed(engine, name, known), {GLOSSARY: 1.0})
    blocks = engine.names.names.get(key, engine.options.kind)
    if name.title and not blocks:
        blocks = engine.names.names.get(bare, PERSON)
        blocks = [Block(_dressed(engine, name, block.text), block.share) for block in blocks]
    return with_blocks(ranking, blocks, NAME_BLOCK)


def _answer(engine: Engine, name: Name, ranking: Ranking, words: Mapping[str, Ranking]) -> Answer:
    spelt = [part for part in name.parts if part.kind in _SPELT]
    warning = ""
    if unspelt := [
        p.typed for p in spelt if not words[p.text].texts and p.typed in ranking.texts[0]
    ]:
        warning = f"found no spelling for {', '.join(unspelt)}; kept as typed"
    elif unknown := "".join([engine.letters.left_out(part.text) for part in spelt]):
        warning = f"left out {', '.join(dict.fromkeys(unknown))}, which training never saw"
    passed = not spelt and any(map(str.isalpha, name.text))
    if (spelt and engine.options.chinese) or engine.options.ascii:
        ranking = ranking.rewritten(list(map(engine.in_form, ranking.texts)))
    return Answer(ranking, engine.features, warning, name.foreign, passed_through=passed)


def read_names(engine: Engine, typed: Sequence[str]) -> tuple[list[Name], dict[int, str]]:
    """The names in parts, and why those at some positions were refused."""
    names, errors = [], {}
    for at, text in enumerate(typed):
        try:
            if isinstance(text, BadLine):
                raise InputError(text.cause)
            check_names([text])
            names.append(engine.reader.read(text))
        except InputError as error:
            names.append(Name([]))
            errors[at] = str(error)
    return names, errors


def spell(engine: Engine, typed: Sequence[str], n: int) -> list[Answer]:
    """An answer for each name, with at least its best `n` spellings where there are as many."""
    names, errors = read_names(engine, typed)
    rankings, offers, words = candidates(engine, names, n)
    answers = []
    for at, (name, ranking) in enumerate(zip(names, rankings, strict=True)):
        # A word that the user has fixed must not lose to a place or a block.
        fixed = engine.glossary and ranking.texts and GLOSSARY in ranking.features(0)
        if at in offers and not fixed:
            ranking = _with_offers(engine, ranking, offers[at])
        if not fixed or engine.reader.spaced(name.key) in engine.glossary:
            ranking = _as_listed(engine, name, ranking)
        answer = _answer(engine, name, ranking, words)
        answers.append(answer._replace(error=errors[at]) if at in errors else answer)
    return answers
