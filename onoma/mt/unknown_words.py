"""The spellings of an MT system's unknown names, which may carry attached prefixes."""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError
from onoma.base.sequences import Array
from onoma.formats.count_files import WORDFREQ
from onoma.matching.pair_model import PairScorer
from onoma.names.prefixes import PrefixCut, prefix_cuts
from onoma.spelling.answers import Answer
from onoma.spelling.routes.routing import Route
from onoma.stores.count_index import LOG_CORPUS_SIZE, CountIndex
from onoma.writing.normalise import source_form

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
    prefixed: bool = False  # the best reading has a prefix


class _Way(NamedTuple):
    """A reading of a name's first word, the name that it leaves, and a log score."""

    reading: PrefixCut
    name: str
    score: float


class UnknownWords:
    """Spells a name the same way each time, and remembers the latest ones."""

    def __init__(self, route: Route, prefixes: str, min_confidence: float, n: int) -> None:
        self._route, self._engine, source = route, route.first, route.first.source_language
        self._min_confidence, self._n = min_confidence, n
        self._english = route.target.international
        if not source.prefixes:
            prefixes = "none"
        elif prefixes == "translate" and not self._english:
            prefixes = "keep"
        self._rule = prefixes
        counted = self._rule != "none" and self._engine.counts and source.code
        self._source_counts = CountIndex(f"{WORDFREQ}{source.code}") if counted else None
        self._remembered: dict[str, Alternatives] = {}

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

    def _ways(self, name: str) -> list[_Way]:
        if self._rule == "none":
            return [_Way(PrefixCut(0, "", "", 0.0), name, 0.0)]
        source, letters, ways = (
            self._engine.source_language,
            source_form(name),
            dict[object, _Way](),
        )
        for cut in prefix_cuts(letters.partition(" ")[0], source):
            rest = letters[cut.cut :] if cut.cut else name
            if cut.article and self._english and not self._engine.words.reads_article:
                ways[cut] = _Way(cut, rest, cut.log_prior)
            # The article stays with the name too, for a model or a glossary that knows them so.
            rest = source.fused_article + rest if cut.article else rest
            if cut.english or not cut.article:
                prior = math.log(self._share(cut.english)) if cut.article else cut.log_prior
                ways.setdefault((cut.english, rest), _Way(cut._replace(article=""), rest, prior))
        return list(ways.values())

    def _share(self, english: str) -> float:
        return next(p.share for p in self._engine.source_language.prefixes if p.english == english)

    def _is_listed(self, name: str) -> bool:
        with suppress(InputError):
            return self._engine.reader.key(name) in self._engine.glossary
        return False

    def listed_words(self, words: Sequence[str]) -> int:
        """How many of the first words are the longest entry of the glossary; 0 if none are."""
        most = min(len(words), self._engine.longest_phrase + 2) if self._engine.glossary else 0
        for size in range(most, 0, -1):
            if any(self._is_listed(way.name) for way in self._ways(" ".join(words[:size]))):
                return size
        return 0

    def _readings(self, names: Sequence[str]) -> dict[str, list[_Way]]:
        """Each name's likely readings. One that leaves a name of the glossary is certain."""
        found = {name: self._ways(name) for name in names}
        for name, ways in found.items() if self._engine.glossary else ():
            found[name] = [way for way in ways if self._is_listed(way.name)][:1] or ways
        doubtful = {name: ways for name, ways in found.items() if len(ways) > 1}
        firsts = [way.name.partition(" ")[0] for ways in doubtful.values() for way in ways]
        scores = iter(self._as_names(firsts) if firsts else [])
        for name, ways in doubtful.items():
            ways = [way._replace(score=way.score + next(scores)) for way in ways]
            bar = max(way.score for way in ways) - _MARGIN
            prefixes = {way.reading.english for way in ways if way.score > bar}
            found[name] = [
                way
                for way in ways
                if way.score > bar or (way.reading.article and way.reading.english in prefixes)
            ]
        return found

    def _lead(self, way: PrefixCut) -> str:
        """What stands before the name."""
        if not way.english or self._rule == "drop":
            return way.article
        letters = next(
            p.letters for p in self._engine.source_language.prefixes if p.english == way.english
        )
        return f"{way.english if self._rule == 'translate' else letters} {way.article}"

    def _weighed(
        self, name: str, ways: Sequence[_Way], answers: Mapping[str, Answer]
    ) -> Alternatives:
        """The spellings of all readings of one name."""
        totals: dict[str, float] = defaultdict(float)
        best, article, prefixed = (
            max(way.score for way in ways),
            self._engine.source_language.article,
            set(),
        )
        for reading, rest, score in sorted(ways, key=lambda way: not way.reading.article):
            ranking = answers[rest].ranking
            lead = self._lead(reading)
            for text, own in zip(ranking.texts, ranking.scores, strict=True):
                # Name lists often leave the article out, so a model may do so too.
                restored = f"{lead}{article[1]}{text}" if article else ""
                text = restored if restored in totals else lead + text
                totals[text] += math.exp(
                    min(max(own + score - best + _SUPPORT * ranking.support, -500), 500)
                )
                if reading.english:
                    prefixed.add(text)
        texts = sorted(totals, key=totals.__getitem__, reverse=True)[: self._n]
        whole = sum(totals.values())
        if not texts or texts == [name] or totals[texts[0]] < self._min_confidence * whole:
            return Alternatives([], [])
        return Alternatives(
            texts, [math.log(totals[t] / whole) for t in texts], texts[0] in prefixed
        )

    def spell(self, names: Iterable[str]) -> dict[str, Alternatives]:
        """The spellings of each name."""
        if len(remembered := self._remembered) > _REMEMBERED:
            remembered = self._remembered = {}
        wanted = dict.fromkeys(names)
        if found := self._readings([name for name in wanted if name not in remembered]):
            rests = list({way.name: None for ways in found.values() for way in ways})
            answers = dict(zip(rests, self._route.spell(rests, self._n), strict=True))
            remembered |= {name: self._weighed(name, ways, answers) for name, ways in found.items()}
        return {name: remembered[name] for name in wanted}

    def has_prefix(self, word: str) -> bool:
        """Whether a word's best reading starts with an attached word."""
        return self._rule != "none" and self.spell([word])[word].prefixed
