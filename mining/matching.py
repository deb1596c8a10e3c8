"""Ranking known names by how well they fit a name in the other script (Lee and Chang, 4.2)."""

from collections.abc import Sequence

import numpy as np

from onoma.corpus.sequences import Array
from onoma.mining.lattice import NEVER
from onoma.mining.pair_model import PairScorer

# A search gives up on a name as soon as it falls below the bar, so high bars are tried first.
_BARS = (2.0, -6.0, -20.0, NEVER / 2)


class NameIndex:
    """Known names on one side of a pair model, made ready for many queries."""

    def __init__(self, scorer: PairScorer, names: Sequence[str], are_spellings: bool) -> None:
        self._scorer, self._size, self._are_spellings = scorer, len(names), are_spellings
        if are_spellings:
            self._sounds = scorer.model.spellings.names(names)[0]
            self._pieces, self._priors = scorer.pieces(self._sounds), scorer.log_prior(self._sounds)
        else:
            self._lattice, self._lengths = scorer.lattice(names)

    def best(self, query: str, n: int) -> tuple[Array, Array]:
        """The places and the scores of the `n` names that fit `query` best."""
        scorer, everyone = self._scorer, np.arange(self._size)
        if self._are_spellings:
            (lattice, lengths), sounds = scorer.lattice([query]), self._sounds
            pieces, priors, names, texts = self._pieces, self._priors, 0 * everyone, everyone
        else:
            lattice, lengths, sounds = (
                self._lattice,
                self._lengths,
                scorer.model.spellings.names([query])[0],
            )
            pieces, priors, names, texts = (
                scorer.pieces(sounds),
                scorer.log_prior(sounds),
                everyone,
                0 * everyone,
            )
        heard = np.flatnonzero((lengths[names] > 0) & (sounds.lengths[texts] > 0))
        names, texts = names[heard], texts[heard]
        begins, ends, priors = sounds.starts[texts], sounds.starts[texts + 1], priors[texts]
        for bar in _BARS:
            scores = lattice.scores(pieces, names, begins, ends, priors + bar) - priors
            if len(found := np.flatnonzero(np.isfinite(scores))) >= n:
                break
        best = found[np.argsort(-scores[found], kind="stable")[:n]]
        return heard[best], scores[best]
