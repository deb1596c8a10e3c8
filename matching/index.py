"""Ranking known names by how well they fit a name in the other script (Lee and Chang, 4.2)."""

from collections.abc import Sequence

import numpy as np

from onoma.base.errors import InputError
from onoma.base.sequences import Array
from onoma.matching.lattice import EXACT, NEVER, Patience
from onoma.matching.pair_model import PairScorer
from onoma.writing.reading import check_names
from onoma.writing.registry import main_script

# In a long list, a name that starts very badly is given up at once.
_LONG_LIST, _PATIENCE = 10_000, Patience(9.5, 2.5)
_FIRST_PART = 500
_ROUNDING = 1e-3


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

        def search(patience: Patience) -> tuple[Array, Array]:
            scores, done, bar = np.full(len(heard), -np.inf), 0, NEVER / 4
            # The search gives up on a name once it falls below the n-th best so far.
            while done < len(heard):
                part = slice(done, done := 2 * done + _FIRST_PART)
                jobs = names[part], begins[part], ends[part], priors[part] + bar
                scores[part] = lattice.scores(pieces, *jobs, patience) - priors[part]
                if len(found := scores[np.isfinite(scores)]) >= n:
                    bar = np.partition(found, -n)[-n] - _ROUNDING
            kept = np.flatnonzero(scores > bar)
            best = kept[np.argsort(-scores[kept], kind="stable")[:n]]
            return heard[best], scores[best]

        if len(heard) > _LONG_LIST and len((quick := search(_PATIENCE))[0]) == n:
            return quick
        return search(EXACT)


class KnownNames:
    """Names in either of a model's scripts, for queries in the other."""

    def __init__(self, scorer: PairScorer, names: list[str]) -> None:
        check_names(names)
        self.names = names
        scripts = [scorer.model.names.script, scorer.model.spellings.script]
        script = main_script(names)
        if script not in scripts:
            raise InputError(f"the known names must be in {scripts[0].name} or {scripts[1].name}")
        # With one script on both sides, the known names are the model's targets.
        spellings = script is scripts[1] and (
            script is not scripts[0] or scorer.model.names_are_source
        )
        self._index = NameIndex(scorer, names, spellings)
        self.query_script = scripts[not spellings]

    def best(self, name: str, n: int) -> list[tuple[int, float]]:
        """The places and the scores of the `n` known names that fit `name` best."""
        check_names([name])
        if n < 1:
            raise InputError(f"the number of matches must be at least 1, not {n}")
        places, scores = self._index.best(name, n)
        return list(zip(places.tolist(), scores.tolist(), strict=True))
