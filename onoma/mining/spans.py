"""The default method's candidates: spans that fit a name better than they fit ordinary text."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.hashed import code_points
from onoma.base.sequences import Array, Sequences, best_of_each, offsets
from onoma.matching.fixed_names import FixedNames
from onoma.matching.lattice import Patience
from onoma.matching.pair_model import PairScorer
from onoma.matching.sounds import SoundText, per_character
from onoma.mining.background import Background, Edges, count_keys
from onoma.mining.known_spans import SpanKnowledge
from onoma.mining.name_finder import Mention
from onoma.stores.model_file import ModelFile

# The log odds of a span against "the name is not there". `scripts/bench_mining.py --fit` gives
# these from the even lines of the labelled sentences.
WEIGHTS = {
    "bias": -3.32,
    "given": 1.29,
    "against_text": 0.31,
    "against_names": 0.25,
    "characters": -0.3,
    "listed": 1.81,
    "both_common": 0.06,
    "before_suffix": 2.39,
    "rare_first": -0.41,
    "rare_last": -0.4,
    "name_length": -0.13,
    "span_length": 0.3,
    "commonness": -0.61,
    "free_edges": 0.46,
    "joined_edges": 2.08,
    "left_in_latin": 0.09,
    "fixed": 0.94,
    "romanised": -0.92,
    "surname": -0.01,
}
# A first, rough score keeps the few spans that are worth all the features.
_PATIENCE = Patience(12.0, 2.5)
_LEAST_ROUGH_SCORE = -26.0
_SOUND_PRIOR = -3.0
_MOST_SPANS = 6
_MOST_SOUNDS_PER_LETTER = 2
_RARE_WORD, _ORDINARY_WORD = 6.0, 9.2  # logs of uses in a thousand million words
# Logs: the chance of a fixed form, of a character given its pinyin in an own name, and the least
# ratio of a fixed form's sounds, below which it is a translation such as 日本 for Japan.
_FIXED, _OWN_CHARACTER, _SURNAME, _LEAST_LIKENESS = -3.0, -2.5, -0.5, -7.0
_NAME_DOTS = "·•‧・･"


class Candidates(NamedTuple):
    """A row for each span: its mention's number in the batch, and its place in the sentence."""

    mentions: Array
    begins: Array
    ends: Array
    features: Array


class _Windows(NamedTuple):
    """Spans by character, with the logs of P(sounds | name), P(characters | sounds), and of the
    ratio of their product to the chance of ordinary text; each name's length; and which kind of
    `KnownSpans` it is, if any."""

    names: Array
    begins: Array
    ends: Array
    fits: Array
    choices: Array
    ratios: Array
    lengths: Array
    kinds: Array  # spans by (fixed, romanised, surname)


class SpanSearch:
    """Scores every span of a sentence for each name in its translation."""

    def __init__(self, file: ModelFile) -> None:
        self._scorer = PairScorer.of(file)
        self._code = self._scorer.model.spellings
        self._knowledge = SpanKnowledge(FixedNames.of(file), self._code.script)
        self._background = Background(self._code.script)

    def _known(
        self, texts: Sequence[str], names: Sequence[str], sentence: Array, edges: Edges
    ) -> _Windows:
        found = self._knowledge.spans(names, texts, sentence)
        owners = sentence[found.names]
        spans = [texts[k][a:b] for k, a, b in zip(owners, found.begins, found.ends, strict=True)]
        own = [names[k] for k in found.names]
        likeness = self._scorer.scores(own, spans) if own else np.zeros(0)
        begins, ends = (offsets(map(len, texts))[owners] + at for at in found[1:3])
        fits = np.where(found.romanised, 0.0, _FIXED)
        choices = np.where(found.surname, _SURNAME, _OWN_CHARACTER * (ends - begins))
        choices *= found.romanised
        ratios = fits + choices + edges.opening[begins] + edges.closing[ends]
        kinds = np.column_stack([1 - found.romanised, found.romanised, found.surname])
        lengths = np.array(list(map(len, own)), int)
        kept = np.isfinite(ratios) & ((likeness > _LEAST_LIKENESS) | (found.romanised > 0))
        columns = found.names, begins, ends, fits, choices, ratios, lengths, kinds
        return _Windows(*(column[kept] for column in columns))

    def _windows(
        self,
        texts: Sequence[str],
        coded: SoundText,
        names: Sequence[str],
        sentence: Array,
        edges: Edges,
    ) -> _Windows:
        """For each name, the few best spans of the text that `sentence` gives it."""
        text, (sounds, firsts) = "".join(texts), coded
        opening, closing = edges
        lattice, lengths = self._scorer.lattice(names)
        openings = np.flatnonzero(np.isfinite(opening)).astype(np.int32)
        jobs = Sequences(
            openings, np.searchsorted(openings, offsets(map(len, texts))).astype(np.int32)
        ).take(sentence)
        owners, begins = jobs.owners, firsts[jobs.items]
        barriers = np.flatnonzero(sounds.items == self._code.barrier)
        limits = np.minimum(
            barriers[np.searchsorted(barriers, begins)],
            begins + _MOST_SOUNDS_PER_LETTER * lengths[owners] + 2,
        )
        floors = -_PATIENCE.slack - _PATIENCE.per_letter * lengths[owners]
        job, end, fit = lattice.windows(
            self._scorer.pieces(sounds),
            owners,
            begins,
            limits,
            floors,
            _PATIENCE,
        )
        name, first, last = (
            owners[job],
            jobs.items[job],
            np.searchsorted(firsts, end, side="right") - 1,
        )

        characters, places = per_character(text)
        scores = np.array([self._scorer.character_score(character) for character in characters])
        before = np.concatenate([[0], np.cumsum(scores[places])])
        choice = before[last] - before[first]
        ratio = np.where(
            firsts[last] == end, fit + choice + opening[first] + closing[last], -np.inf
        )
        rough = ratio + fit - _SOUND_PRIOR * (end - firsts[first])
        rows = np.flatnonzero((rough > _LEAST_ROUGH_SCORE) & (lengths[name] > 0))
        rows = rows[best_of_each(name[rows], rough[rows], _MOST_SPANS)]
        columns = name, first, last, fit, choice, ratio, lengths[name], np.zeros((len(name), 3))
        return _Windows(*(column[rows] for column in columns))

    def candidates(
        self, sentences: Sequence[str], mentions: Sequence[Sequence[Mention]], given: bool
    ) -> Candidates:
        """The best few spans of each mention. Several words match only one word."""
        texts = [sentence + "." for sentence in sentences]
        flat = [mention for found in mentions for mention in found]
        sentence = np.repeat(np.arange(len(texts)), [len(found) for found in mentions])
        text, coded = "".join(texts), self._code.encode(texts)
        names, edges = [mention.text for mention in flat], self._background.edges(texts)
        both = (
            self._windows(texts, coded, names, sentence, edges),
            self._known(texts, names, sentence, edges),
        )
        found = _Windows(*map(np.concatenate, zip(*both, strict=True)))
        guessed = ~found.kinds.any(axis=1)
        begins, ends = coded.firsts[found.begins], coded.firsts[found.ends]
        spans = Sequences.slices(coded.sounds.items, begins, ends - begins)
        sounds = spans.where(spans.items < self._code.unknown)
        beside = coded.sounds.items[np.array([begins - 1, ends])]
        dots = np.isin(code_points(text), code_points(_NAME_DOTS))
        unspaced, (characters, places) = not self._code.script.spaced, per_character(text)
        rarity = np.array([self._scorer.rarity(character) for character in characters])[places]
        keys = count_keys(text)
        frequencies = self._background.frequencies(keys, found.begins, found.ends)
        longer = self._background.frequencies(keys, found.begins, found.ends + 1)
        listed = (frequencies > 0) & (found.ends - found.begins > 1)
        one_word = listed if unspaced else sounds.lengths == spans.lengths
        of_mentions = np.array(
            [
                (
                    max(m.frequency - _ORDINARY_WORD, 0) * (not given),
                    m.text in sentences[k],
                    m.words,
                    m.frequency,
                )
                for m, k in zip(flat, sentence.tolist(), strict=True)
            ]
        )[found.names]
        columns = {
            "bias": np.ones(len(begins)),
            "given": np.full(len(begins), given),
            "against_text": found.ratios,
            "against_names": found.fits - self._scorer.log_prior(sounds),
            "characters": found.choices,
            "listed": listed * unspaced,
            "both_common": (np.minimum(frequencies, of_mentions[:, 3]) - _RARE_WORD).clip(0)
            * listed,
            "before_suffix": listed * (longer > 0) * unspaced,
            "rare_first": rarity[found.begins] * guessed,
            "rare_last": rarity[found.ends - 1] * guessed,
            "name_length": found.lengths,
            "span_length": ends - begins,
            "commonness": of_mentions[:, 0],
            "free_edges": (beside > self._code.unknown).sum(axis=0) * unspaced,
            "joined_edges": dots[np.array([found.begins - 1, found.ends])].sum(axis=0),
            "left_in_latin": of_mentions[:, 1],
            **dict(zip(("fixed", "romanised", "surname"), found.kinds.T, strict=True)),
        }
        features = np.column_stack([columns[key] for key in WEIGHTS])
        kept, offset = (
            one_word | (of_mentions[:, 2] == 1),
            offsets(map(len, texts))[sentence[found.names]],
        )
        return Candidates(
            *(c[kept] for c in (found.names, found.begins - offset, found.ends - offset, features))
        )
