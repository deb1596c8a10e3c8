"""What the prior over names says of the neighbouring words of a spelling."""

from collections.abc import Sequence

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.decoder._kernel import weighted_sums
from onoma.spelling.ranking import Ranking, Table, rescored
from onoma.stores._name_words import line_sums
from onoma.stores.name_prior import NamePrior

# No dev name is in the prior, so the first cannot be tuned. The others are the best on dev for
# all languages together.
WEIGHTS = {"known_pair": 2.0, "affinity": 0.4, "role": 0.45}
_ROLE_PRIOR = np.array([[0.3], [0.7]])  # in uses: a new word is more often a family name


def _features(prior: NamePrior, texts: Sequence[str], starts: Array) -> Array:
    """Texts by `WEIGHTS`, summed over words or their pairs. A name's texts begin at `starts`."""
    words = prior.words_of(texts)
    uses = prior.roles_of(words) + _ROLE_PRIOR
    roles = np.log(uses / uses.sum(axis=0) / _ROLE_PRIOR)
    pair_logs = prior.of_hashes(words.pair_hashes)
    sums = line_sums(words.owners, words.ids, pair_logs, prior.vectors_of(words), roles, len(texts))
    # Or Ali Reza would beat Alireza, just by having one more pair.
    pairs = sums[:, -1].clip(1)
    usual = np.repeat(pairs[starts[:-1].clip(max=len(texts) - 1)], np.diff(starts))
    scaled: Array = sums[:, :-1] * (usual / pairs)[:, None]
    return scaled


def with_neighbours(prior: NamePrior, rankings: list[Ranking]) -> list[Ranking]:
    """Rank Latin spellings again, by how well their words go together."""
    texts: list[str] = []
    for ranking in rankings:
        texts += ranking.texts
    table = _features(prior, texts, offsets([len(ranking.texts) for ranking in rankings]))
    gains = weighted_sums(table, np.array(list(WEIGHTS.values())))
    return rescored(rankings, gains, Table(WEIGHTS, table))
