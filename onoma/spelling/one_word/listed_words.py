"""A language's own words from Latin, where a listed name is romanised exactly so."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from onoma.decoder.block_model import Beam
from onoma.spelling.one_word.words import WordRanker
from onoma.spelling.ranking import Ranking, mixture, with_shares
from onoma.writing.normalise import fold

_LISTED_SHARE = 0.7


class ListedWordRanker(WordRanker):
    """By Bayes' rule: a name's count, times the share of people who romanise it so.

    The letter model alone prefers Василев to Васильев for Vasilev, as ь is not written.
    """

    def _log_counts(self, rankings: Mapping[str, Ranking]) -> dict[str, float]:
        """Of the spellings that the lexicon has."""
        lexicon = self._counts.prior
        assert lexicon
        texts = [text for ranking in rankings.values() for text in ranking.texts]
        logs = zip(texts, lexicon.of_texts(texts).tolist(), strict=True)
        return {text: log for text, log in logs if log > 0}

    def _shares(self, texts: Sequence[str]) -> dict[tuple[str, str], float]:
        """Of each native text with each of its Latin forms."""
        shares: dict[tuple[str, str], float] = defaultdict(float)
        for rules, share in self._writer.language.in_use:
            for text, latin in zip(texts, rules(list(map(fold, texts))), strict=True):
                shares[text, fold(latin)] += share
        return dict(shares)

    def _ranked(self, words: Sequence[str], beam: Beam) -> dict[str, Ranking]:
        rankings = super()._ranked(words, beam)
        counts = self._log_counts(rankings)
        shares = self._shares(list(counts))
        for word, ranking in rankings.items():
            texts = [text for text in ranking.texts if (text, word) in shares]
            if texts:
                scores = [counts[text] + math.log(shares[text, word]) for text in texts]
                listed = mixture([(0.0, Ranking(texts, scores))])
                scaled = [score + math.log(_LISTED_SHARE) for score in listed.scores]
                rankings[word] = with_shares(ranking, Ranking(listed.texts, scaled))
        return rankings
