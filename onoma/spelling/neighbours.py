"""What the prior over names says of the neighbouring words of a spelling."""

from collections.abc import Sequence
from functools import partial
from itertools import chain, pairwise

import numpy as np

from onoma.base.sequences import Array, offsets
from onoma.decoder.pool import Pool
from onoma.spelling.ranking import Features, Ranking
from onoma.stores.name_prior import NamePrior

# No dev name is in the prior, so the first cannot be tuned. The others are the best on dev for
# all languages together.
WEIGHTS = {"known_pair": 2.0, "affinity": 0.4, "role": 0.45}
_ROLE_PRIOR = np.array([[0.3], [0.7]])  # in uses: a new word is more often a family name


def _features(prior: NamePrior, texts: Sequence[str], starts: Array) -> Array:
    """Texts by `WEIGHTS`, summed over words or their pairs. A name's texts begin at `starts`."""
    words = prior.words_of(texts)
    owners, ids = words.owners, words.ids
    firsts = np.flatnonzero(owners[1:] == owners[:-1])
    if not len(firsts):
        return np.zeros((len(texts), len(WEIGHTS)))
    vectors = prior.vectors_of(words)
    columns = (
        prior.of_hashes(words.pair_hashes[firsts + 1]) > 0,
        np.einsum("ij,ij->i", vectors.take(ids[firsts], 0), vectors.take(ids[firsts + 1], 0)),
    )
    uses = prior.roles_of(words) + _ROLE_PRIOR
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
    row = int(rows[first + rank])
    own = dict(zip(WEIGHTS, table[row].tolist(), strict=True))
    return {**ranking.features(row - first), **own}


def with_neighbours(prior: NamePrior, rankings: Sequence[Ranking]) -> list[Ranking]:
    """Rank Latin spellings again, by how well their words go together."""
    texts = list(chain.from_iterable([ranking.texts for ranking in rankings]))
    starts = offsets([len(ranking.texts) for ranking in rankings])
    table = _features(prior, texts, starts)
    scores = np.fromiter(chain.from_iterable([ranking.scores for ranking in rankings]), float)
    scores += (table * list(WEIGHTS.values())).sum(axis=1)
    pool = Pool(starts, texts, (), table)
    rows = pool.ranking(scores)
    shares = (scores - pool.log_totals(scores)[pool.owners])[rows].clip(max=0).tolist()
    texts = list(map(texts.__getitem__, rows.tolist()))
    return [
        Ranking(texts[a:b], shares[a:b], partial(_row, ranking, table, a, rows), ranking.support)
        for ranking, (a, b) in zip(rankings, pairwise(starts.tolist()), strict=True)
    ]
