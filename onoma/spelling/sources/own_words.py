"""A name as one of the language's own, spelt word by word as its people spell theirs."""

from collections.abc import Sequence
from itertools import chain

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.names.parts import Name
from onoma.spelling.engine import Engine
from onoma.spelling.one_word.source_words import Stems
from onoma.spelling.options import ALWAYS, NEVER, PLACE
from onoma.spelling.own.own_model import ORIGIN, OWN, Origin
from onoma.spelling.sources.by_words import WordByWord
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing

# One word's log odds count for no more than this, either way.
_MOST_FOR, _MOST_AGAINST = 8.0, -10.0
_LEAST_FOR_ALL = 0.6  # of the weight; chosen on dev, with its local words joined in twos
# Below the first score the own reading is not worth spelling, and above the second no other is.
# Latin letters say less of a name's origin. On dev, narrower ranges lose right answers.
_DOUBTFUL, _DOUBTFUL_IN_LATIN = (-2.0, 2.0), (-4.0, 5.0)


class OwnWords(Source):
    """The words of a name are judged together: one foreign word speaks against them all."""

    first_weights = {
        "local": 0.0,
        "local_words": 0.3,
        "least_local_word": 0.3,
        "local_single": 0.0,
        "local_support": 0.3,
        "local_attested": 0.0,
    }

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._weigh_every_word()
        self._origin = engine.file.part(ORIGIN, Origin)
        # A damaged table shows now, and not part way through a list.
        self._origin.log_probs(Stems(["\0"]))

    def _weigh_every_word(self) -> None:
        """Move weight from the least local word to all of them. A word alone scores as before.

        Where the local dev names are single words, tuning cannot tell the two weights apart.
        """
        both = self.weights["local_words"] + self.weights["least_local_word"]
        self.weights["local_words"] = max(self.weights["local_words"], _LEAST_FOR_ALL * both)
        self.weights["least_local_word"] = both - self.weights["local_words"]

    @classmethod
    def serves(cls, engine: Engine) -> bool:
        return {OWN, ORIGIN} <= set(engine.file.part_names) and engine.options.own_names != NEVER

    def _signs(self, names: Sequence[Name]) -> Array:
        """For names that have words, rows of all the features but the last two."""
        words = [name.words for name in names]
        own, foreign = self._origin.log_probs(Stems(list(chain.from_iterable(words))))
        odds = (own - foreign).clip(_MOST_AGAINST, _MOST_FOR)
        starts = offsets(map(len, words))
        columns = [
            np.ones(len(names)),
            np.add.reduceat(odds, starts[:-1]),
            np.minimum.reduceat(odds, starts[:-1]),
            np.diff(starts) == 1,
        ]
        return np.column_stack(columns)

    def offers(self, batch: Batch) -> dict[int, Offer]:
        engine = self.engine
        always = engine.options.own_names == ALWAYS
        named = [
            at for at, name in enumerate(batch.names) if name.words and at not in batch.settled
        ]
        if not named:
            return {}
        signs = self._signs([batch.names[at] for at in named])
        scores = signs @ list(self.weights.values())[:-2]
        unlikely, certain = _DOUBTFUL_IN_LATIN if engine.source.international else _DOUBTFUL
        rows = np.flatnonzero((scores > unlikely) | always | batch.exhaustive).tolist()
        if not rows:
            return {}
        speller = WordByWord(engine, engine.own_words, own_names=True)
        rankings = speller.spelt(batch, [named[row] for row in rows])
        found = {}
        standing = Standing.REQUIRED if always else None
        may_settle = speller.searches and engine.options.kind != PLACE and not batch.exhaustive
        for row, (ranking, unspelt) in zip(rows, rankings, strict=True):
            if unspelt:
                continue
            at = named[row]
            values = [*signs[row].tolist(), ranking.support, speller.attested(ranking)]
            features = dict(zip(self.weights, values, strict=True))
            found[at] = self.whole_offer(ranking, features, standing)
            batch.by_sound[at] = ranking
            if may_settle and scores[row] > certain:
                batch.settled.add(at)
        return found
