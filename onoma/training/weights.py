"""Tuning each set of weights on the dev words."""

from functools import partial

from onoma.base.work import Work
from onoma.decoder.block_model import UNUSED_FEATURES, Beam
from onoma.decoder.pool import Pool, joined_pools
from onoma.decoder.tuning import tune_weights
from onoma.spelling.balance import UNACCOUNTED
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_search import WordSearch
from onoma.training.training_data import TrainingData

Weights = dict[str, float]

WIDE_BEAM = Beam(32, 20, 20.0, -12.0)
_SIGNED = {"length", "borrowed", "blocks", UNACCOUNTED}
_BATCH = 250


class Tuner:
    """Tunes on at most `most` dev words, and keeps each set's accuracy on them."""

    def __init__(self, data: TrainingData, work: Work, most: int | None = None) -> None:
        some = slice(None, None, len(data.dev) // (most or 10**9) + 1)
        self._words, self._references = list(data.dev)[some], list(data.dev.values())[some]
        self._importance, self._work = data.dev_weights[some], work
        self.accuracy: dict[str, float] = {}

    def _pool(self, search: WordSearch, weights: Weights, beam: Beam, counts: Counts) -> Pool:
        def batch(begin: int) -> Pool:
            self._work.report("Tuning the weights", min((begin + _BATCH) / len(self._words), 1))
            return search.pool(
                self._words[begin : begin + _BATCH], UNUSED_FEATURES | weights, beam, counts
            )

        begins = range(0, len(self._words), _BATCH)
        return joined_pools(self._work.together([partial(batch, begin) for begin in begins]))

    def tune(
        self,
        name: str,
        search: WordSearch,
        steering: Weights,
        start: Weights,
        beam: Beam,
        counts: Counts | None = None,
    ) -> Weights:
        """Weights for the candidates that a search under `steering` finds."""
        if not self._words:
            return start
        pool = self._pool(search, steering, beam, counts or Counts())
        # Weights that only rescore are free of the search's need for scores that never rise.
        signed = _SIGNED if steering is start else pool.names
        weights = tune_weights(pool, self._references, start, signed, self._importance)
        answers = zip(pool.best_texts(UNUSED_FEATURES | weights), self._references, strict=True)
        right = sum(best in references for best, references in answers)
        self.accuracy[name] = round(right / len(self._words), 4)
        return weights
