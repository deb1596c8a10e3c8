"""What the prior over names says of the neighbouring words of a spelling."""

from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.formats.name_prior import NamePrior
from onoma.spelling.ranking import Features, Ranking

# No dev name is in the prior, so the first cannot be tuned. The others are the best on dev for
# all languages together.
WEIGHTS = {"known_pair": 3.0, "affinity": 0.5, "role": 0.5}
_ROLE_PRIOR = np.array([[0.3], [0.7]])  # in uses: a new word is more often a family name


def _features(prior: NamePrior, texts: Sequence[str]) -> Array:
    """Texts by `WEIGHTS`, each summed over a text's words or pairs of words."""
    split = [key.split() for key in prior.keys(texts)]
    words = [word for some in split for word in some]
    owners = np.repeat(np.arange(len(texts)), list(map(len, split)))
    firsts = np.flatnonzero(owners[1:] == owners[:-1])
    if not len(firsts):
        return np.zeros((len(texts), len(WEIGHTS)))
    places = {word: place for place, word in enumerate(dict.fromkeys(words))}
    ids, vectors = np.array([places[word] for word in words]), prior.vectors(list(places))
    columns = (
        prior.has([f"{words[at]} {words[at + 1]}" for at in firsts.tolist()]),
        (vectors[ids[firsts]] * vectors[ids[firsts + 1]]).sum(axis=1),
    )
    uses = prior.role_uses(list(places)) + _ROLE_PRIOR
    lasts = np.append(owners[1:] != owners[:-1], True)
    roles = np.log(uses / uses.sum(axis=0) / _ROLE_PRIOR)[lasts.astype(int), ids]
    roles *= np.bincount(owners)[owners] > 1
    sums = [np.bincount(owners[firsts], column, len(texts)) for column in columns]
    return np.column_stack([*sums, np.bincount(owners, roles, len(texts))])


def _row(ranking: Ranking, table: Array, first: int, rows: Array, rank: int) -> Features:
    own = dict(zip(WEIGHTS, table[rows[rank]].tolist(), strict=True))
    return {**ranking.features(int(rows[rank]) - first), **own}


def with_neighbours(
    prior: NamePrior, weights: Mapping[str, float], rankings: Sequence[Ranking]
) -> list[Ranking]:
    """Rank Latin spellings again, by how well their words go together."""
    texts = [text for ranking in rankings for text in ranking.texts]
    table, starts = _features(prior, texts), offsets(len(r.texts) for r in rankings).tolist()
    scores = np.array([score for ranking in rankings for score in ranking.scores])
    scores += (table * [weights[name] for name in WEIGHTS]).sum(axis=1)
    results = []
    for ranking, first, end in zip(rankings, starts, starts[1:], strict=False):
        rows = first + np.argsort(-scores[first:end], kind="stable")
        shares = scores[rows] - np.logaddexp.reduce(scores[rows])
        features = partial(_row, ranking, table, first, rows)
        ranked = [texts[row] for row in rows.tolist()]
        results.append(Ranking(ranked, shares.tolist(), features, ranking.support))
    return results
