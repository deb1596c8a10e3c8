"""Ranked spellings of whole names, from those of their words."""

import heapq
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError
from onoma.base.limits import MAX_CANDIDATES
from onoma.decoder.pool import weight_vector
from onoma.formats.text_files import BadLine
from onoma.spelling import counts
from onoma.spelling.engine import Engine, Ranking
from onoma.writing.composing import lower_particles
from onoma.writing.reading import Name, Word, check_names

BATCH = 256
_LEAST_COMBINATIONS = 30


class Answer(NamedTuple):
    """The answer for one name. `foreign` holds letters of a script that the model does not read."""

    ranking: Ranking
    warning: str = ""
    foreign: str = ""
    error: str = ""
    passed_through: bool = False

    @property
    def is_notable(self) -> bool:
        """Whether the user should be told anything about this name."""
        return bool(self.warning or self.foreign or self.error or self.passed_through)


def check_list_size(n: int) -> None:
    """Raise InputError unless `n` candidates may be asked for."""
    if not isinstance(n, int) or not 1 <= n <= MAX_CANDIDATES:
        raise InputError(f"the number of candidates must be from 1 to {MAX_CANDIDATES}, not {n!r}")


def _kept(engine: Engine, text: str) -> Ranking:
    return Ranking([text], [0.0], np.zeros((1, len(engine.features))))


def _product(left: Ranking, right: Ranking, size: int) -> Ranking:
    """The best `size` ways to follow a text of `left` with one of `right`."""
    best = heapq.nsmallest(
        size,
        (
            (-left.scores[a] - right.scores[b], a, b)
            for a in range(len(left.texts))
            for b in range(min(len(right.texts), size // (a + 1)))
        ),
    )
    costs, firsts, seconds = zip(*best, strict=True)
    return Ranking(
        [left.texts[a] + right.texts[b] for _, a, b in best],
        [0.0 - cost for cost in costs],
        left.features[list(firsts)] + right.features[list(seconds)],
        left.support + right.support,
    )


def _with_whole_counts(engine: Engine, ranking: Ranking) -> Ranking:
    """Where a name of several words is listed whole, that count replaces those of its words."""
    if not engine.counts or not (listed := engine.counts.of_texts(ranking.texts) > 0).any():
        return ranking
    columns = [engine.features.index(name) for name in counts.FEATURES]
    features = ranking.features.copy()
    features[np.flatnonzero(listed)[:, None], columns] = counts.name_features(
        engine.counts, ranking.texts
    )[listed]
    weights = (
        {**dict.fromkeys(engine.features, 0.0), "count": 1.0}
        if engine.options.sort_by_count
        else engine.weights
    )
    scores = ranking.scores + (features - ranking.features) @ weight_vector(
        engine.features, weights
    )
    scores += np.logaddexp.reduce(ranking.scores) - np.logaddexp.reduce(scores)
    order = np.argsort(-scores, kind="stable")
    texts = [ranking.texts[row] for row in order]
    return Ranking(texts, scores[order].clip(max=0).tolist(), features[order], ranking.support)


def _assembled(engine: Engine, name: Name, words: Mapping[str, Ranking], n: int) -> Answer:
    if not name.parts:
        return Answer(Ranking([], [], np.zeros((0, len(engine.features)))))
    whole, unspelt, spelt = _kept(engine, ""), [], 0
    article = engine.target.article[0] if engine.target.article else None
    for before, part in pairwise(["", *name.parts]):
        if not isinstance(part, Word):
            ranking = _kept(engine, part)
        elif not (ranking := words[part.letters]).texts:
            ranking = _kept(engine, part.typed)
            unspelt.append(part.typed)
        else:
            spelt += 1
            if article and before == article:  # a model may write it too
                ranking = ranking._replace(texts=[t.removeprefix(article) for t in ranking.texts])
            if part.initial and engine.target.spaced:
                ranking = ranking._replace(texts=[text[0] for text in ranking.texts]).merged()
        whole = _product(whole, ranking, max(n, _LEAST_COMBINATIONS))
    if spelt:
        whole = whole._replace(
            texts=[lower_particles(t, engine.target) for t in whole.texts]
        ).merged()
    if spelt > 1:
        whole = _with_whole_counts(engine, whole)
    warning = ""
    if unspelt:
        warning = f"found no spelling for {', '.join(unspelt)}; kept as typed"
    elif name.unknown:
        warning = f"left out {', '.join(dict.fromkeys(name.unknown))}, which training never saw"
    passed = not spelt and not unspelt and any(map(str.isalpha, whole.texts[0]))
    return Answer(whole, warning, name.foreign, passed_through=passed)


def _read(engine: Engine, typed: str) -> str | Name | InputError:
    if isinstance(typed, BadLine):
        return InputError(typed.cause)
    try:
        check_names([typed])
        return engine.reader.simple_word(typed) or engine.reader.read(typed)
    except InputError as error:
        return error


def spell(engine: Engine, names: Sequence[str], n: int) -> list[Answer]:
    """An answer for each name, with at least its best `n` spellings where there are as many."""
    readings = [_read(engine, typed) for typed in names]
    wanted = [reading for reading in readings if isinstance(reading, str)]
    for reading in readings:
        if isinstance(reading, Name):
            wanted += [part.letters for part in reading.parts if isinstance(part, Word)]
    words = engine.rank(wanted, n) if wanted else {}
    answers = []
    for typed, reading in zip(names, readings, strict=True):
        if isinstance(reading, InputError):
            answers.append(_assembled(engine, Name([]), words, n)._replace(error=str(reading)))
        elif isinstance(reading, Name):
            answers.append(_assembled(engine, reading, words, n))
        elif words[reading].texts:
            answers.append(Answer(words[reading]))
        else:
            answers.append(_assembled(engine, Name([Word(reading, typed)]), words, n))
    return answers
