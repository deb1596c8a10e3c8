"""How likely a word is in a name of the source language. It chooses between ways to read one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from onoma.base.hashed import HashedCounts, code_points, encoded
from onoma.base.sequences import Array, Sequences
from onoma.decoder._kernel import NgramScorer
from onoma.decoder.ngram import NgramModel, estimate
from onoma.languages.language import ARTICLE, SERVANT

_MARKS = ARTICLE + SERVANT
_MOST_NGRAMS = 25_000
_STEPS_PER_NAT = 4
# A letter that no word had is one of about this many.
_UNSEEN_LETTERS = 1000


@lru_cache(256)
def _id_table(letters: str) -> Array:
    """By code point. The last entry stands for every code point beyond the table."""
    table = np.full(max(map(ord, letters), default=0) + 2, len(letters), np.int32)
    table[code_points(letters)] = np.arange(len(letters))
    return table


def _ids(letters: str, words: Sequence[str]) -> Sequences:
    codes, starts = encoded(words)
    return Sequences(_id_table(letters).take(codes, mode="clip"), starts)


@dataclass(frozen=True)
class SourceWords:
    """Counts of words, smoothed by an n-gram over their `letters`.

    Of the `total`, the count `new` is for words as yet unseen; `marked` is the share of those
    that have an affix.
    """

    letters: str
    spelling: NgramModel
    counts: HashedCounts
    total: float
    new: float
    marked: float = 0.0

    @classmethod
    def of(
        cls, counts: Mapping[str, float], order: int, least: float = 0, most: int = _MOST_NGRAMS
    ) -> "SourceWords":
        """From each word's uses. A word with under the `least` teaches only the `most` n-grams."""
        stems = sorted({word.lstrip(_MARKS) for word in counts})
        letters = "".join(sorted(set("".join(stems))))
        spelling = estimate(_ids(letters, stems), len(letters) + 1, order, most=most)
        kept = {word: count for word, count in counts.items() if count >= least}
        new = 1.0 + sum(count for count in counts.values() if count < least)
        new += sum(count < 2 for count in kept.values())
        marked = sum(word[0] in _MARKS for word in counts) / (len(counts) + 1)
        table = HashedCounts.of(kept)
        return cls(
            letters, spelling.rounded(_STEPS_PER_NAT), table, sum(kept.values()) + new, new, marked
        )

    def letters_only(self) -> "SourceWords":
        """This model without its counts."""
        return SourceWords(self.letters, self.spelling, HashedCounts.of({}), 1.0, 1.0, self.marked)

    @cached_property
    def _scorer(self) -> NgramScorer:
        return NgramScorer(self.spelling)

    def _smoothed(self, words: Sequence[str], unseen: Array) -> Array:
        seen = np.log(self.counts.counts(words) + 1e-300)
        logs: Array = np.logaddexp(seen, unseen + math.log(self.new)) - math.log(self.total)
        return logs

    def log_probs(self, words: Sequence[str]) -> Array:
        """Of each word, which may have the mark of an affix."""
        stems = [word.lstrip(_MARKS) for word in words]
        ids = _ids(self.letters, stems)
        unknown = np.bincount(ids.owners, ids.items == len(self.letters), len(stems))
        logs = self._smoothed(stems, self._scorer.score(ids) - unknown * math.log(_UNSEEN_LETTERS))
        if stems == words:
            return logs
        affixed = self._smoothed(words, logs + math.log(self.marked + 1e-9))
        return np.where([a != b for a, b in zip(words, stems, strict=True)], affixed, logs)

    def is_plain(self, word: str) -> bool:
        """Whether the word is known, and never with the article."""
        plain, with_article = self.counts.counts([word, ARTICLE + word])
        return bool(plain and not with_article)
