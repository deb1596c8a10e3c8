"""Ranked spellings of words: search, counts and own names under one model's weights."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError, check_choice, warn
from onoma.base.sequences import Array, offsets
from onoma.decoder.block_model import Beam
from onoma.decoder.neural import NeuralModel
from onoma.decoder.pool import Pool, check_weights
from onoma.formats.count_files import WORDFREQ
from onoma.formats.count_index import CountIndex
from onoma.formats.model_file import ModelFile
from onoma.spelling import counts, own_names
from onoma.spelling.word_search import WordModel, WordSearch
from onoma.toolkit_wrappers.chinese_variants import to_traditional
from onoma.writing.alphabet import default_sound
from onoma.writing.composing import written

CHINESE_FORMS = ("simplified", "traditional", "pinyin")
OWN_NAME_RULES = ("auto", "always", "never")
NO_COUNTS = "none"
_LEAST_OWN_ODDS = -5.0
_CERTAIN = 30.0
_STEP = 28_000  # letters times the beam's size
_LAST_RESORT = Beam(64, 64, 100.0, -100.0)


@dataclass(frozen=True)
class Options:
    """How to decode. With `counts` None, the model's own counts are used."""

    counts: str | None = None
    counts_encoding: str | None = None
    sort_by_count: bool = False
    chinese: str = "simplified"
    own_names: str = "auto"
    neural: bool = True

    def __post_init__(self) -> None:
        check_choice("chinese", self.chinese, CHINESE_FORMS)
        check_choice("own_names", self.own_names, OWN_NAME_RULES)


class Ranking(NamedTuple):
    """Alternatives, best first, with log probabilities and rows of features.

    `support` is how much the counts raised the spellings' summed score.
    """

    texts: list[str]
    scores: list[float]
    features: Array
    support: float = 0.0

    def merged(self) -> "Ranking":
        """Equal texts as one, with their probabilities added."""
        if len(set(self.texts)) == len(self.texts):
            return self
        totals: dict[str, float] = {}
        for text, score in zip(self.texts, self.scores, strict=True):
            totals[text] = min(float(np.logaddexp(totals.get(text, -np.inf), score)), 0.0)
        texts = sorted(totals, key=lambda text: -totals[text])
        rows = [self.texts.index(text) for text in texts]
        return Ranking(texts, [totals[text] for text in texts], self.features[rows], self.support)


def _open_counts(file: ModelFile, options: Options) -> CountIndex | None:
    source = file.manifest.counts if options.counts is None else options.counts
    remembered_file = source and options.counts is None and not source.startswith(WORDFREQ)
    if remembered_file and (source == "-" or not os.path.isfile(source or "")):
        warn(f"{file.name} was trained with the counts in {source}, which is missing; using none")
        return None
    encoding = options.counts_encoding
    if remembered_file:
        encoding = encoding or file.manifest.settings.get("counts_encoding")
    return (
        CountIndex(source, encoding and str(encoding)) if source and source != NO_COUNTS else None
    )


class Engine:
    """One model under one set of options. Safe to share between threads."""

    def __init__(self, file: ModelFile, options: Options) -> None:
        self.file, self.options = file, options
        self.counts = _open_counts(file, options)
        if options.sort_by_count and not self.counts:
            raise InputError("sorting by count needs counts; give --counts")
        speller = file.part("speller", WordModel)
        if options.chinese != "simplified" and not speller.target.script.logographic:
            raise InputError(
                f"{file.name} does not write Chinese, so it has no {options.chinese} form"
            )
        network = (
            file.part("neural", NeuralModel)
            if options.neural and "neural" in file.part_names
            else None
        )
        self.source, self.target = speller.source.script, speller.target.script
        self._own_names = speller.own_names if options.own_names != "never" else None
        self._sounds = dict(zip(speller.target.symbols, speller.target.sounds, strict=True))
        with file.checking():
            self._search = WordSearch(speller, network)
            self.reader = self._search.reader
            sets = file.manifest.weights
            stage = "neural" if network else "blocks"
            self._search_weights, weights = sets["blocks"], sets[stage]
            self.features = self._search.features
            if self.counts:
                weights = sets.get(f"{stage}_with_counts") or counts.with_count_weights(weights)
                self.features += counts.FEATURES
            self.features += (own_names.FEATURE,) * bool(self._own_names)
            self.weights = {**weights, own_names.FEATURE: 1.0}
            for names, values in (
                (self._search.searched_features, sets["blocks"]),
                (self.features, self.weights),
            ):
                check_weights(names, values)
        self._without_counts = {**self.weights, **dict.fromkeys(counts.FEATURES, 0.0)}

    def pinyin(self, text: str) -> list[str]:
        """The syllable that names use for each character."""
        return [self._sounds.get(character) or default_sound(character) for character in text]

    def _with_own_names(self, pool: Pool, words: Sequence[str], gate: own_names.OwnNames) -> Pool:
        """Add pinyin forms, scored so that they get their odds against all other candidates."""
        pool = pool.with_features({own_names.FEATURE: np.zeros(len(pool.texts))})
        always = self.options.own_names == "always"
        odds = np.full(len(words), _CERTAIN) if always else gate.log_odds(words)
        likely = np.flatnonzero(odds > _LEAST_OWN_ODDS).tolist()
        forms = [(word, *form) for word in likely for form in own_names.forms(words[word])]
        if not forms:
            return pool
        owners, texts, priors, counted = (list(column) for column in zip(*forms, strict=True))
        competitors = pool.log_totals(pool.scores(self._without_counts)).clip(-1e3)
        rows = np.zeros((len(forms), len(pool.names)))
        rows[:, -1] = (competitors + odds)[owners] + priors
        if self.counts:
            columns = counts.word_features(self.counts, counted)
            rows[:, -1 - len(columns) : -1] = np.column_stack(list(columns.values()))
        return pool.with_rows(np.array(owners), texts, rows)

    def _written(self, texts: Sequence[str]) -> list[str]:
        if self.options.chinese == "pinyin":
            return [" ".join(self.pinyin(text)).replace("v", "ü") for text in texts]
        texts = written(texts, self.target)
        return list(map(to_traditional, texts)) if self.options.chinese == "traditional" else texts

    def _ranked(self, words: Sequence[str], beam: Beam) -> list[Ranking]:
        pool = self._search.pool(words, self._search_weights, beam, self.counts)
        if self._own_names:
            pool = self._with_own_names(pool, words, self._own_names)
        scores, support = pool.scores(self.weights), np.zeros(len(words))
        if self.counts:
            plain = pool.scores(self._without_counts)
            support = pool.log_totals(scores).clip(-1e3) - pool.log_totals(plain).clip(-1e3)
            if self.options.sort_by_count:
                scores = counts.by_count(pool.features[:, pool.names.index("count")], plain)
        order = pool.ranking(scores)
        shares = (scores - pool.log_totals(scores)[pool.owners])[order].clip(max=0).tolist()
        texts = self._written([pool.texts[row] for row in order.tolist()])
        features, starts = pool.features[order], pool.starts.tolist()
        return [
            Ranking(texts[a:b], shares[a:b], features[a:b], gain).merged()
            for a, b, gain in zip(starts, starts[1:], support.tolist(), strict=False)
        ]

    def _in_steps(self, words: Sequence[str], beam: Beam) -> Iterator[tuple[str, Ranking]]:
        """A little at a time, because a compiled loop cannot be interrupted."""
        steps = offsets(map(len, words))[:-1] // max(_STEP // beam.size, 1)
        for _, group in groupby(zip(steps.tolist(), words, strict=True), itemgetter(0)):
            some = [word for _, word in group]
            yield from zip(some, self._ranked(some, beam), strict=True)

    def rank(self, words: Sequence[str], n: int) -> dict[str, Ranking]:
        """For each normalised word, all the spellings found in a search for the best `n`."""
        found = dict(self._in_steps(list(dict.fromkeys(words)), Beam.for_list(n)))
        # Where the likely blocks make no well-formed word, unlikely ones may.
        found.update(
            self._in_steps([word for word in found if not found[word].texts], _LAST_RESORT)
        )
        return found
