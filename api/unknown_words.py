"""The spellings of an MT system's unknown words, which may carry attached prefixes."""

import threading
from collections import OrderedDict
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from onoma.corpus.count_files import WORDFREQ
from onoma.corpus.count_index import LOG_CORPUS_SIZE, CountIndex
from onoma.corpus.errors import InputError, check_choice
from onoma.corpus.glossary import glossary_key, keyed
from onoma.corpus.normalise import source_form
from onoma.corpus.prefixes import Reading, readings
from onoma.corpus.scripts import LATIN
from onoma.corpus.sequences import Array
from onoma.spelling import check_list_size, spell
from onoma.transliterator import Transliterator

PREFIX_RULES = ("translate", "keep", "drop", "none")
_REMEMBERED = 50_000
# Logs: the share of unknown words that the list of common words has no part in, the most that a
# listed word's frequency counts, and how far a reading may trail the best and still be spelt.
_NEW_NAME = -4.0
_COMMONEST_NAME = -10.0
_MARGIN = 4.0
_SUPPORT = 0.5


class Spellings(NamedTuple):
    """Best first, with log probabilities. Empty if the word must stay as it is."""

    texts: list[str]
    scores: list[float]


class UnknownWords:
    """Spells a word the same way each time, and remembers the latest ones."""

    def __init__(
        self,
        model: Transliterator,
        glossary: Mapping[str, str],
        prefixes: str,
        min_confidence: float,
        n: int,
    ) -> None:
        check_choice("prefixes", prefixes, PREFIX_RULES)
        check_list_size(n)
        if not 0 <= min_confidence <= 1:
            raise InputError(f"the least confidence must be from 0 to 1, not {min_confidence}")
        self._model, self._engine, self.glossary = model, model._engine, keyed(glossary)
        self._min_confidence, self._n = min_confidence, n
        source, english = self._engine.source, self._engine.target is LATIN
        self._rule = (
            "none"
            if not source.prefixes
            else "keep"
            if prefixes == "translate" and not english
            else prefixes
        )
        self._english = english
        counted = self._rule != "none" and self._engine.counts and source.language
        self._source_counts = CountIndex(f"{WORDFREQ}{source.language}") if counted else None
        self._remembered: OrderedDict[str, Spellings] = OrderedDict()
        self._lock = threading.Lock()

    def _as_names(self, words: Sequence[str]) -> Array:
        """The log probability of each word as a name in the source script."""
        scorer = self._model._pair_scorer
        if scorer.model.names_are_source:
            scores: Array = -3.0 * np.array([len(word) for word in words])
        else:
            scores = scorer.log_prior(scorer.model.spellings.names(words)[0])
        if self._source_counts:
            listed = self._source_counts.of_texts(words)
            common = np.where(
                listed > 0, (listed - LOG_CORPUS_SIZE).clip(max=_COMMONEST_NAME), -np.inf
            )
            scores = np.logaddexp(scores + _NEW_NAME, common)
        return scores

    def _readings(self, words: Sequence[str]) -> dict[str, list[tuple[Reading, str, float]]]:
        """Each word's likely readings, with the name that is left and a score."""
        found: dict[str, list[tuple[Reading, str, float]]] = {}
        doubtful = []
        for word in words:
            letters = source_form(word)
            ways = readings(letters, self._engine.source)[: 1 if self._rule == "none" else None]
            ways = [way for way in ways if self._english or not way.article]
            listed = [way for way in ways if glossary_key(letters[way.cut :]) in self.glossary]
            if listed or len(ways) == 1:
                way = (listed or ways)[0]
                found[word] = [(way, letters[way.cut :] if way.cut else word, 0.0)]
            else:
                doubtful += [(word, way, letters[way.cut :] if way.cut else word) for way in ways]
        scores = self._as_names([rest for *_, rest in doubtful]).tolist() if doubtful else []
        for (word, way, rest), score in zip(doubtful, scores, strict=True):
            found.setdefault(word, []).append((way, rest, score + way.log_prior))
        return {
            word: [w for w in ways if w[2] > max(s for *_, s in ways) - _MARGIN]
            for word, ways in found.items()
        }

    def _lead(self, way: Reading) -> str:
        """What stands before the name."""
        if not way.english or self._rule == "drop":
            return way.article
        letters = next(p.letters for p in self._engine.source.prefixes if p.english == way.english)
        return f"{way.english if self._rule == 'translate' else letters} {way.article}"

    def _spelt(self, words: Sequence[str]) -> dict[str, Spellings]:
        ways = self._readings(words)
        names = list({rest: None for found in ways.values() for _, rest, _ in found})
        answers = dict(zip(names, spell(self._engine, names, self._n), strict=True))
        results = {}
        for word, found in ways.items():
            totals: dict[str, float] = {}
            for way, rest, prior in found:
                ranking, known = (
                    answers[rest].ranking,
                    self.glossary and self.glossary.get(glossary_key(rest)),
                )
                lead = self._lead(way)
                for text, score in (
                    [(known, 0.0)] if known else zip(ranking.texts, ranking.scores, strict=True)
                ):
                    chance = np.exp(
                        max(score + prior - found[0][2] + _SUPPORT * min(ranking.support, 50), -500)
                    )
                    totals[lead + text] = totals.get(lead + text, 0) + chance
            texts, whole = (
                sorted(totals, key=lambda text: -totals[text])[: self._n],
                sum(totals.values()),
            )
            sure = texts and texts != [word] and totals[texts[0]] >= self._min_confidence * whole
            results[word] = (
                Spellings(texts, [float(np.log(totals[t] / whole)) for t in texts])
                if sure
                else Spellings([], [])
            )
        return results

    def spell(self, words: Iterable[str]) -> dict[str, Spellings]:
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
