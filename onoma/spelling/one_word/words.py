"""Ranked spellings of words: the search, counts, affixes and blocks, under one set of weights."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import itemgetter
from typing import NamedTuple

import numpy as np

from onoma.base.remembering import Remembered
from onoma.base.sequences import offsets
from onoma.decoder.block_model import UNUSED_FEATURES, Beam
from onoma.decoder.pool import check_weights
from onoma.languages.language import ARTICLE, SERVANT
from onoma.languages.registry import language_in
from onoma.names.writer import NameWriter
from onoma.spelling.counts import Counts, by_count
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.one_word.word_blocks import WordBlocks, with_blocks
from onoma.spelling.one_word.word_search import WordSearch
from onoma.spelling.ranking import Ranking, Table, mixture, rankings_of, size_of

WORD_BLOCK = "word_block"
_STEP = 28_000  # letters times the beam's size
_LAST_RESORT = Beam(64, 64, 100.0, -100.0)
_SECOND_TRY, _LEAST_SUPPORT, _SHORT = Beam(32, 12, 12.0, -9.0), 0.2, 4
_SHORTEST_STEM = 2
_ARTICLE_GAIN = 1.5  # al-Hadi is also right for those who write El Hadi, and Alhadi is not
_FUSED_COUNT = 0.3
_MARGIN = 4.0  # how far one way to read a word may trail the other and still be spelt


class SearchSettings(NamedTuple):
    """`steering` guides the search, and `weights` rank what it finds."""

    steering: Mapping[str, float]
    weights: Mapping[str, float]
    least_beam: int
    sort_by_count: bool
    second_try: bool = True  # with a wider beam, for a word that has no listed spelling


class WordRanker:
    """Safe to share between threads."""

    def __init__(
        self,
        search: WordSearch,
        blocks: WordBlocks,
        source: SourceWords | None,
        writer: NameWriter,
        counts: Counts,
        settings: SearchSettings,
    ) -> None:
        self._search = search
        self.blocks = blocks
        self._source = source
        self._writer = writer
        self._counts = counts
        self._settings = settings
        self._steering = {**UNUSED_FEATURES, **settings.steering}
        self.weights = {**UNUSED_FEATURES, **settings.weights}
        check_weights(search.searched_features, self._steering)
        check_weights((*search.features, *counts.feature_names), self.weights)
        weighed = (name for name in search.features if name in settings.weights)
        self.features = (*weighed, *counts.feature_names)
        self._tries_again = settings.second_try and bool(counts.lists(writer.script).prefixes)
        self._without_counts = {**self.weights, **dict.fromkeys(counts.feature_names, 0.0)}
        style = search.speller.style
        self._article = ""
        if source and ARTICLE in style.affixes:
            self._article = language_in(search.speller.source.script).fused_article
        self._whole_words = language_in(search.speller.source.script).words.not_with_article
        self.reads_article = bool(self._article)
        self._remembered: dict[Beam, Remembered[str, Ranking]] = {}

    def _searched(self, words: Sequence[str], beam: Beam) -> list[Ranking]:
        pool = self._search.pool(words, self._steering, beam, self._counts)
        scores, support = pool.scores(self.weights), np.zeros(len(words))
        if self._counts:
            plain = pool.scores(self._without_counts)
            support = pool.log_totals(scores).clip(-1e3) - pool.log_totals(plain).clip(-1e3)
            if self._settings.sort_by_count:
                column = pool.names.index("count" if self._counts.index else "name_count")
                scores = by_count(pool.features[:, column], plain)
        texts = self._writer.words(pool.texts)
        table = Table(pool.names, pool.features)
        return rankings_of(pool.starts, texts, np.asarray(scores, float), support, table)

    def _in_steps(self, words: Sequence[str], beam: Beam) -> Iterator[tuple[str, Ranking]]:
        """A little at a time, because a compiled loop cannot be interrupted."""
        steps = offsets(map(len, words))[:-1] // max(_STEP // beam.size, 1)
        for _, group in groupby(zip(steps.tolist(), words, strict=True), itemgetter(0)):
            some = [word for _, word in group]
            yield from zip(some, self._searched(some, beam), strict=True)

    def _cuts(self, words: Sequence[str]) -> dict[str, list[tuple[float, str]]]:
        """For the words that have an affix or may have one, each reading and its log odds."""
        found = {word: [(0.0, word)] for word in words if word.startswith((ARTICLE, SERVANT))}
        if self._article and self._source:
            size = len(self._article)
            doubtful = [
                word
                for word in words
                if word.startswith(self._article)
                and len(word) >= size + _SHORTEST_STEM
                and word not in self._whole_words
            ]
            marked = [ARTICLE + word[size:] for word in doubtful]
            logs = self._source.log_probs([*marked, *doubtful]).reshape(2, -1)
            for word, cut, odds in zip(
                doubtful, marked, (logs[0] - logs[1] + _ARTICLE_GAIN).tolist(), strict=True
            ):
                found[word] = [
                    way for way in ((odds, cut), (0.0, word)) if way[0] > max(odds, 0) - _MARGIN
                ]
        return found

    def _with_blocks(self, word: str, ranking: Ranking) -> Ranking:
        return with_blocks(ranking, self.blocks.get(word), WORD_BLOCK)

    def _affixed(self, word: str, spelt: Mapping[str, Ranking]) -> Ranking:
        if word in spelt:
            return self._with_blocks(word, spelt[word])
        stem, affixes = self._with_blocks(word[1:], spelt[word[1:]]), self._writer.affixes
        article = (
            self._writer.language.fused_article or affixes[ARTICLE]
        )  # a model may write it too
        stems = [text.removeprefix(article) or text for text in stem.texts]
        if self._writer.language.fused_article and self._counts:
            # القادر is a word, and الكادر less so.
            fused = [article + text for text in stems]
            sources = self._counts.prior, self._counts.index
            gains = _FUSED_COUNT * sum(source.of_texts(fused) for source in sources if source)
            stem = mixture(
                [(0.0, stem.changed(texts=stems, scores=(gains + np.array(stem.scores)).tolist()))]
            )
            stems = stem.texts
        return self._with_blocks(word, stem.rewritten([affixes[word[0]] + text for text in stems]))

    def _ranked(self, words: Sequence[str], beam: Beam) -> dict[str, Ranking]:
        cuts = self._cuts(words)
        stems = [word for word in words if word not in cuts]
        stems += [way.lstrip(ARTICLE + SERVANT) for ways in cuts.values() for _, way in ways]
        spelt = dict(self._in_steps(list(dict.fromkeys(stems)), beam))
        if beam == Beam() and self._tries_again:
            # Unwritten vowels crowd a narrow beam, which may then lose every listed spelling.
            unlisted = [w for w in spelt if spelt[w].support < _LEAST_SUPPORT and len(w) > _SHORT]
            spelt.update(self._in_steps(unlisted, _SECOND_TRY))
        # Where the likely blocks make no well-formed word, unlikely ones may.
        spelt.update(self._in_steps([w for w in spelt if not spelt[w].texts], _LAST_RESORT))
        found = {
            word: mixture([(odds, self._affixed(way, spelt)) for odds, way in cuts[word]])
            if word in cuts
            else spelt[word]
            for word in words
        }
        for word in (found.keys() & self.blocks.rows.keys()) - cuts.keys():
            found[word] = self._with_blocks(word, found[word])
        return found

    def rank(self, words: Iterable[str], n: int) -> dict[str, Ranking]:
        """For each normalised word, all the spellings found in a search for the best `n`."""
        beam = Beam.for_list(n, self._settings.least_beam)
        if beam not in self._remembered:
            self._remembered[beam] = Remembered(size_of)
        return self._remembered[beam].of(words, lambda new: self._ranked(new, beam))
