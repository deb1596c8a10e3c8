"""What the prior over names says of the neighbouring words of a spelling."""

from collections.abc import Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.spelling.ranking import Features, Ranking
from onoma.stores.name_prior import NamePrior

# No dev name is in the prior, so the first cannot be tuned. The others are the best on dev for
# all languages together.
WEIGHTS = {"known_pair": 2.0, "affinity": 0.4, "role": 0.45}
_ROLE_PRIOR = np.array([[0.3], [0.7]])  # in uses: a new word is more often a family name


def _features(prior: NamePrior, texts: Sequence[str], starts: Array) -> Array:
    """Texts by `WEIGHTS`, summed over words or their pairs. A name's texts begin at `starts`."""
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
    table = np.column_stack([*sums, np.bincount(owners, roles, len(texts))])
    # Or Ali Reza would beat Alireza, just by having one more pair.
    pairs = np.bincount(owners[firsts], None, len(texts)).clip(1)
    usual = np.repeat(pairs[starts[:-1].clip(max=len(texts) - 1)], np.diff(starts))
    scaled: Array = table * (usual / pairs)[:, None]
    return scaled


def _row(ranking: Ranking, table: Array, first: int, rows: Array, rank: int) -> Features:
    own = dict(zip(WEIGHTS, table[rows[rank]].tolist(), strict=True))
    return {**ranking.features(int(rows[rank]) - first), **own}


def with_neighbours(prior: NamePrior, rankings: Sequence[Ranking]) -> list[Ranking]:
    """Rank Latin spellings again, by how well their words go together."""
    texts = [text for ranking in rankings for text in ranking.texts]
    starts = offsets(len(ranking.texts) for ranking in rankings)
    table = _features(prior, texts, starts)
    scores = np.array([score for ranking in rankings for score in ranking.scores])
    scores += (table * list(WEIGHTS.values())).sum(axis=1)
    results = []
    for ranking, (first, end) in zip(rankings, pairwise(starts.tolist()), strict=True):
        rows = first + np.argsort(-scores[first:end], kind="stable")
        shares = scores[rows] - np.logaddexp.reduce(scores[rows])
        features = partial(_row, ranking, table, first, rows)
        ranked = [texts[row] for row in rows.tolist()]
        results.append(Ranking(ranked, shares.tolist(), features, ranking.support))
    return results
