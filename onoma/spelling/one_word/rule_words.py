"""Ranked spellings of words by the romanisations that a language's people use."""

import math
from collections import defaultdict
from collections.abc import Iterable

from onoma.languages.language import Language
from onoma.names.writer import NameWriter
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_blocks import WordBlocks, with_blocks
from onoma.spelling.one_word.words import WORD_BLOCK
from onoma.spelling.ranking import NOTHING, Ranking
from onoma.writing.registry import script_of

_REMEMBERED = 20_000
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
        self._remembered: dict[str, Ranking] = {}

    def _ranking(self, word: str, forms: Iterable[str]) -> Ranking:
        shares: dict[str, float] = defaultdict(float)
        for text, (_, share) in zip(forms, self._language.in_use, strict=True):
            # A letter of a neighbouring language is beyond the rules.
            if text.isascii() or self._language.script not in map(script_of, text):
                shares[text] += share
        texts = sorted(filter(None, shares), key=lambda text: -shares[text])
        if not texts:
            return NOTHING
        ranking = Ranking(texts, [math.log(min(shares[text], 1)) for text in texts])
        return with_blocks(ranking, self.blocks.get(word), WORD_BLOCK)

    def rank(self, words: Iterable[str], n: int) -> dict[str, Ranking]:
        """For each normalised word, all its spellings, however many `n` asks for."""
        remembered = self._remembered
        if len(remembered) > _REMEMBERED:
            remembered = self._remembered = {}
        wanted = dict.fromkeys(words)
        new = [word for word in wanted if word not in remembered]
        written = [self._writer.words(rules(new)) for rules, _ in self._language.in_use]
        rankings = [self._ranking(word, forms) for word, *forms in zip(new, *written, strict=True)]
        # Counts do not choose among the rules' spellings, but they do speak for this reading.
        firsts = ["".join(ranking.texts[:1]) for ranking in rankings]
        logs = self._prior.of_texts(firsts).tolist() if self._prior else [0.0] * len(new)
        for word, ranking, log in zip(new, rankings, logs, strict=True):
            remembered[word] = ranking._replace(support=_SUPPORT_PER_LOG * log)
        return {word: remembered[word] for word in wanted}
