"""Ranked spellings of words by the romanisations that a language's people use."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence

from onoma.base.remembering import Remembered
from onoma.languages.language import Language
from onoma.languages.registry import languages_of
from onoma.names.writer import NameWriter
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_blocks import WordBlocks, with_blocks
from onoma.spelling.one_word.words import WORD_BLOCK
from onoma.spelling.ranking import NOTHING, Ranking, size_of
from onoma.writing.registry import script_of

_SUPPORT_PER_LOG = 0.5  # about what the same count gives a letter model's spelling


class RuleRanker:
    """Each letter is written, so nothing is invented or dropped. Safe to share between threads."""

    def __init__(
        self, language: Language, blocks: WordBlocks, writer: NameWriter, counts: Counts
    ) -> None:
        self._language = language
        self.blocks = blocks
        self._writer = writer
        self._prior = counts.prior
        self._remembered: Remembered[str, Ranking] = Remembered(size_of)

    def _shares(self, language: Language, forms: Iterable[str]) -> dict[str, float]:
        """Of the forms in which no letter was beyond the rules."""
        shares: dict[str, float] = defaultdict(float)
        for text, (_, share) in zip(forms, language.in_use, strict=True):
            if text.isascii() or language.script not in map(script_of, text):
                shares[text] += share
        return shares

    def _as_a_neighbours(self, word: str) -> dict[str, float]:
        """A word with a letter of another language is written by that one's rules."""
        for language in languages_of(self._language.script):
            forms = (self._writer.words(rules([word]))[0] for rules, _ in language.in_use)
            if shares := self._shares(language, forms):
                return shares
        return {}

    def _ranking(self, word: str, forms: Iterable[str]) -> Ranking:
        shares = self._shares(self._language, forms) or self._as_a_neighbours(word)
        texts = sorted(filter(None, shares), key=lambda text: -shares[text])
        if not texts:
            return NOTHING
        ranking = Ranking(texts, [math.log(min(shares[text], 1)) for text in texts])
        return with_blocks(ranking, self.blocks.get(word), WORD_BLOCK)

    def _ranked(self, words: Sequence[str]) -> dict[str, Ranking]:
        written = [self._writer.words(rules(words)) for rules, _ in self._language.in_use]
        rankings = [self._ranking(w, forms) for w, *forms in zip(words, *written, strict=True)]
        # Counts do not choose among the rules' spellings, but they do speak for this reading.
        firsts = ["".join(ranking.texts[:1]) for ranking in rankings]
        logs = self._prior.of_texts(firsts).tolist() if self._prior else [0.0] * len(words)
        return {
            word: ranking.changed(support=_SUPPORT_PER_LOG * log)
            for word, ranking, log in zip(words, rankings, logs, strict=True)
        }

    def rank(self, words: Iterable[str], n: int) -> dict[str, Ranking]:
        """For each normalised word, all its spellings, however many `n` asks for."""
        return self._remembered.of(words, self._ranked)
