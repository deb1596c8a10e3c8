"""The spellings of an MT system's unknown words, which may carry attached prefixes."""

import math
import threading
from collections import OrderedDict, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError, check_choice
from onoma.base.sequences import Array
from onoma.formats.count_files import WORDFREQ
from onoma.formats.count_index import LOG_CORPUS_SIZE, CountIndex
from onoma.formats.glossary import glossary_key, keyed
from onoma.matching.pair_model import PairScorer
from onoma.spelling.engine import Engine
from onoma.spelling.names import Answer, check_list_size, spell
from onoma.writing.normalise import source_form
from onoma.writing.prefixes import PrefixCut, prefix_cuts

PREFIX_RULES = ("translate", "keep", "drop", "none")
_REMEMBERED = 50_000
# Natural logs, chosen on the ar-en dev names with prefixes added, and on names mined from news.
_NEW_NAME = -3.0  # the share of names that wordfreq has no part in
_COMMONEST_NAME = -10.0
_ANY_LETTER = -3.0
_MARGIN = 4.0  # how far a reading may trail the best and still be spelt
_SUPPORT = 0.5  # the weight of the counts' support for a reading's spellings


class Alternatives(NamedTuple):
    """Best first, with log probabilities. Empty if the word must stay as it is."""

    texts: list[str]
    scores: list[float]


class _Way(NamedTuple):
    """A reading of a word, the name that it leaves, and a log score."""

    reading: PrefixCut
    name: str
    score: float


class UnknownWords:
    """Spells a word the same way each time, and remembers the latest ones."""

    def __init__(
        self,
        engine: Engine,
        glossary: Mapping[str, str],
        prefixes: str,
        min_confidence: float,
        n: int,
    ) -> None:
        check_choice("prefixes", prefixes, PREFIX_RULES)
        check_list_size(n)
        if not 0 <= min_confidence <= 1:
            raise InputError(f"the least confidence must be from 0 to 1, not {min_confidence}")
        self._engine = engine
        self.glossary = keyed(glossary)
        self._min_confidence, self._n = min_confidence, n
        source = engine.source
        self._english = engine.target.language == "en"
        if not source.prefixes:
            prefixes = "none"
        elif prefixes == "translate" and not self._english:
            prefixes = "keep"
        self._rule = prefixes
        counted = self._rule != "none" and self._engine.counts and source.language
        self._source_counts = CountIndex(f"{WORDFREQ}{source.language}") if counted else None
        self._remembered: OrderedDict[str, Alternatives] = OrderedDict()
        self._lock = threading.Lock()

    def _as_names(self, names: Sequence[str]) -> list[float]:
        """The log probability of each text as a name in the source script."""
        scorer = PairScorer.of(self._engine.file)
        if scorer.model.names_are_source:
            scores: Array = _ANY_LETTER * np.array([len(name) for name in names])
        else:
            scores = scorer.log_prior(scorer.model.spellings.names(names)[0])
        if self._source_counts:
            listed = self._source_counts.of_texts(names)
            common = (listed - LOG_CORPUS_SIZE).clip(max=_COMMONEST_NAME)
            scores = np.logaddexp(scores + _NEW_NAME, np.where(listed > 0, common, -np.inf))
        return list(scores.tolist())

    def _readings(self, words: Sequence[str]) -> dict[str, list[_Way]]:
        """Each word's likely readings. One that leaves a name of the glossary is certain."""
        found: dict[str, list[_Way]] = {}
        for word in words:
            letters = source_form(word)
            ways = [
                _Way(reading, letters[reading.cut :] if reading.cut else word, reading.log_prior)
                for reading in prefix_cuts(letters, self._engine.source)[
                    : 1 if self._rule == "none" else None
                ]
                if self._english or not reading.article
            ]
            found[word] = [
                w for w in ways if self.glossary and glossary_key(w.name) in self.glossary
            ][:1] or ways
        doubtful = {word: ways for word, ways in found.items() if len(ways) > 1}
        names = [way.name for ways in doubtful.values() for way in ways]
        scores = iter(self._as_names(names) if names else [])
        for word, ways in doubtful.items():
            ways = [way._replace(score=way.score + next(scores)) for way in ways]
            bar = max(way.score for way in ways) - _MARGIN
            prefixes = {way.reading.english for way in ways if way.score > bar}
            found[word] = [
                w
                for w in ways
                if w.score > bar or (w.reading.article and w.reading.english in prefixes)
            ]
        return found

    def _lead(self, way: PrefixCut) -> str:
        """What stands before the name."""
        if not way.english or self._rule == "drop":
            return way.article
        letters = next(p.letters for p in self._engine.source.prefixes if p.english == way.english)
        return f"{way.english if self._rule == 'translate' else letters} {way.article}"

    def _weighed(self, ways: Sequence[_Way], answers: Mapping[str, Answer]) -> dict[str, float]:
        """The spellings of all readings of one word, with their weights."""
        totals: dict[str, float] = defaultdict(float)
        best = max(way.score for way in ways)
        for reading, name, score in sorted(ways, key=lambda way: not way.reading.article):
            texts, scores, _, support = answers[name].ranking
            if self.glossary and (known := self.glossary.get(glossary_key(name))):
                texts, scores = [known], [0.0]
            lead, article = self._lead(reading), self._engine.source.article
            for text, own in zip(texts, scores, strict=True):
                # Name lists often leave the article out, so a model may do so too.
                restored = f"{lead}{article[1]}{text}" if article else ""
                weight = math.exp(min(max(own + score - best + _SUPPORT * support, -500), 500))
                totals[restored if restored in totals else lead + text] += weight
        return totals

    def _spelt(self, words: Sequence[str]) -> dict[str, Alternatives]:
        found = self._readings(words)
        names = list({way.name: None for ways in found.values() for way in ways})
        answers = dict(zip(names, spell(self._engine, names, self._n), strict=True))
        results = {}
        for word, ways in found.items():
            totals = self._weighed(ways, answers)
            texts, whole = (
                sorted(totals, key=lambda text: -totals[text])[: self._n],
                sum(totals.values()),
            )
            if not texts or texts == [word] or totals[texts[0]] < self._min_confidence * whole:
                texts = []
            results[word] = Alternatives(texts, [math.log(totals[text] / whole) for text in texts])
        return results

    def spell(self, words: Iterable[str]) -> dict[str, Alternatives]:
        """The spellings of each word."""
        wanted = dict.fromkeys(words)
        with self._lock:
            results = {word: self._remembered[word] for word in wanted if word in self._remembered}
        if new := [word for word in wanted if word not in results]:
            results |= self._spelt(new)
        with self._lock:
            for word, spellings in results.items():
                self._remembered[word] = spellings
                self._remembered.move_to_end(word)
            while len(self._remembered) > _REMEMBERED:
                self._remembered.popitem(last=False)
        return results
