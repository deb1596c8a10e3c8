"""How likely a word is in a name of the source language. It chooses between ways to read one."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property, lru_cache

import numpy as np

from onoma.base._hashing import hash_words
from onoma.base.hashed import HashedCounts, code_points, encoded, hash_keys
from onoma.base.holders import holder
from onoma.base.sequences import Array, Ints, Sequences
from onoma.decoder._kernel import NgramScorer
from onoma.decoder.ngram import NgramModel, estimate
from onoma.languages.language import ARTICLE, SERVANT

_MARKS = ARTICLE + SERVANT
_MARK_SET = frozenset(_MARKS)
_MOST_NGRAMS = 25_000
_STEPS_PER_NAT = 4
_UNSEEN_LETTER = math.log(1000)  # a letter that no word had is one of about this many


@lru_cache(256)
def _id_table(letters: str) -> Array:
    """By code point. The last entry stands for every code point beyond the table."""
    table = np.full(max(map(ord, letters), default=0) + 2, len(letters), np.int32)
    table[code_points(letters)] = np.arange(len(letters))
    return table


class Stems:
    """Words with no marks of affixes, as arrays, which several models can then read."""

    def __init__(self, words: Sequence[str]) -> None:
        self.marked = [at for at, word in enumerate(words) if word[:1] in _MARK_SET]
        self.marked_hashes = hash_keys([words[at] for at in self.marked])
        stems = [word.lstrip(_MARKS) for word in words] if self.marked else words
        self.codes, self.starts = encoded(stems)
        self.hashes = hash_words(self.codes, self.starts)


def _ids(letters: str, codes: Array, starts: Ints) -> Sequences:
    return Sequences(_id_table(letters).take(codes, mode="clip"), starts)


@holder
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
        spelling = estimate(_ids(letters, *encoded(stems)), len(letters) + 1, order, most=most)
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

    def _smoothed(self, hashes: Array, unseen: Array) -> Array:
        logs = unseen + math.log(self.new)
        counts = self.counts.counts_of_hashes(hashes)
        seen = np.flatnonzero(counts)
        logs[seen] = np.logaddexp(np.log(counts[seen]), logs[seen])
        return logs - math.log(self.total)

    def of_stems(self, stems: Stems) -> Array:
        """`log_probs` of words that have been made ready."""
        ids = _ids(self.letters, stems.codes, stems.starts)
        logs = self._scorer.score(ids)
        unknown = np.flatnonzero(ids.items == len(self.letters))
        np.subtract.at(logs, np.searchsorted(ids.starts[1:], unknown, "right"), _UNSEEN_LETTER)
        logs = self._smoothed(stems.hashes, logs)
        if stems.marked:
            affixed = logs[stems.marked] + math.log(self.marked + 1e-9)
            logs[stems.marked] = self._smoothed(stems.marked_hashes, affixed)
        return logs

    def log_probs(self, words: Sequence[str]) -> Array:
        """Of each word, which may have the mark of an affix."""
        return self.of_stems(Stems(words))

    def is_plain(self, word: str) -> bool:
        """Whether the word is known, and never with the article."""
        plain, with_article = self.counts.counts([word, ARTICLE + word])
        return bool(plain and not with_article)
