"""The default method's candidates: spans that fit a name better than they fit ordinary text."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onoma.corpus.sequences import Array, Sequences, offsets
from onoma.mining.background import Background
from onoma.mining.name_finder import Mention
from onoma.mining.pair_model import PairScorer
from onoma.mining.sounds import per_character

# The log odds of a span against "the name is not there". `scripts/bench_mining.py --fit` gives
# these from the even lines of the labelled sentences.
WEIGHTS = {
    "bias": -2.0,
    "given": 1.0,
    "ratio": 0.5,
    "fit": 0.0,
    "name_length": 0.0,
    "span_length": 0.0,
    "commonness": -0.5,
    "first_commonness": -0.5,
    "free_edges": 0.0,
    "joined_edges": 0.0,
    "left_in_latin": 0.0,
}
_FLOOR = -32.0
_LEAST_RATIO = -8.0
_MOST_SPANS = 8
_MOST_SOUNDS_PER_LETTER = 3


class Candidates(NamedTuple):
    """One row for each span: its mention, counted through the batch, and its place in the sentence."""

    mentions: Array
    begins: Array
    ends: Array
    features: Array


def _best_of_each(groups: Array, scores: Array, most: int) -> Array:
    order = np.lexsort((-scores, groups))
    best: Array = order[
        np.arange(len(order)) - np.searchsorted(groups[order], groups[order]) < most
    ]
    return best


class SpanSearch:
    """Scores every span of a sentence for each name in its translation."""

    def __init__(self, scorer: PairScorer) -> None:
        self._scorer, self._code = scorer, scorer.model.spellings
        self._background = Background(self._code.script)

    def candidates(
        self, sentences: Sequence[str], mentions: Sequence[Sequence[Mention]], given: bool
    ) -> Candidates:
        """The best few spans of each mention."""
        texts = [sentence + "\x00." for sentence in sentences]
        flat = [mention for found in mentions for mention in found]
        text, starts = "".join(texts), offsets(map(len, texts))
        sentence = np.repeat(np.arange(len(texts)), [len(found) for found in mentions])
        sounds, firsts = self._code.hear(texts)
        opening, closing = self._background.edges(texts)
        lattice, lengths = self._scorer.lattice([mention.text for mention in flat])

        openings = np.flatnonzero(np.isfinite(opening))
        jobs = Sequences(openings, np.searchsorted(openings, starts)).take(sentence)
        names, begins = jobs.owners, firsts[jobs.items]
        barriers = np.flatnonzero(sounds.items == self._code.barrier)
        limits = np.minimum(
            barriers[np.searchsorted(barriers, begins)],
            begins + _MOST_SOUNDS_PER_LETTER * lengths[names] + 1,
        )
        job, end, fit = lattice.windows(self._scorer.pieces(sounds), names, begins, limits, _FLOOR)
        name, first, last = (
            names[job],
            jobs.items[job],
            np.searchsorted(firsts, end, side="right") - 1,
        )

        characters, places = per_character(text)
        choices = np.array([self._scorer.character_score(character) for character in characters])
        before = np.concatenate([[0], np.cumsum(choices[places])])
        fit = fit + before[last] - before[first]
        ratio = np.where(firsts[last] == end, fit + opening[first] + closing[last], -np.inf)
        rows = np.flatnonzero((ratio > _LEAST_RATIO) & (lengths[name] > 0))
        rows = rows[_best_of_each(name[rows], ratio[rows], _MOST_SPANS)]
        whole = np.array([mention.words > 1 for mention in flat], bool)[name[rows]]
        one_word = ~whole
        one_word[whole] = self._background.is_word(
            [text[first[row] : last[row]] for row in rows[whole]]
        )
        name, first, last, end, fit, ratio = (
            column[rows[one_word]] for column in (name, first, last, end, fit, ratio)
        )

        def of_mentions(values: Sequence[float]) -> Array:
            column: Array = np.array(values, float)[name]
            return column

        beside = sounds.items[np.array([firsts[first] - 1, end])]
        dotted = np.isin(
            places[np.array([first - 1, last])],
            [k for k, c in enumerate(characters) if c in "·•‧・･"],
        )
        columns = {
            "bias": np.ones(len(name)),
            "given": np.full(len(name), given),
            "ratio": ratio,
            "fit": fit,
            "name_length": lengths[name],
            "span_length": end - firsts[first],
            "commonness": of_mentions([mention.commonness for mention in flat]),
            "first_commonness": of_mentions(
                [mention.commonness * mention.first for mention in flat]
            ),
            "free_edges": (beside > self._code.unknown).sum(axis=0)
            * (not self._code.script.spaced),
            "joined_edges": dotted.sum(axis=0),
            "left_in_latin": of_mentions(
                [m.text in sentences[k] for m, k in zip(flat, sentence, strict=True)]
            ),
        }
        offset = starts[sentence[name]]
        return Candidates(
            name, first - offset, last - offset, np.column_stack([columns[key] for key in WEIGHTS])
        )
