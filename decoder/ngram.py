"""Interpolated modified Kneser-Ney n-gram models (Chen and Goodman 1998), and their ARPA form."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Ints, Sequences

_FALLBACK_DISCOUNTS = np.array([0.0, 0.5, 1.0, 1.5])
_WORTH_BY_ORDER = 0.7  # below 1, so that a kept n-gram's shorter forms are kept too
_NEVER = -99 * math.log(10)


@holder
class NgramModel:
    """A trie of n-grams in breadth-first order, with natural logs.

    Node 0 is the empty history. Its children are all tokens: `size` ordinary ones, then the end
    marker, then the begin marker.
    """

    order: int
    size: int
    tokens: Ints
    child_counts: Ints
    log_probs: Floats
    backoffs: Floats

    def rounded(self, steps: int = 16) -> "NgramModel":
        """This model with logs in so many `steps` to a nat, which take far less room in a file."""
        log_probs, backoffs = (
            np.round(steps * logs) / steps for logs in (self.log_probs, self.backoffs)
        )
        return replace(self, log_probs=log_probs.astype("f2"), backoffs=backoffs.astype("f2"))

    def arpa(self, names: Sequence[str]) -> Iterator[str]:
        """The lines of an ARPA file, with `names` for the ordinary tokens."""
        words = [*names, "</s>", "<s>"]
        parents = np.repeat(np.arange(len(self.tokens)), self.child_counts).tolist()
        texts, levels = [""], [0]
        for parent, token in zip(parents, self.tokens[1:].tolist(), strict=True):
            texts.append(f"{texts[parent]} {words[token]}" if parent else words[token])
            levels.append(levels[parent] + 1)
        order = levels[-1]
        sizes = np.bincount(levels)
        yield "\\data\\"
        yield from (f"ngram {n}={sizes[n] + (n == 1)}" for n in range(1, order + 1))
        log_probs = (self.log_probs.astype(float) / math.log(10)).tolist()
        backoffs = (self.backoffs.astype(float) / math.log(10)).tolist()
        for node in range(1, len(texts)):
            if levels[node] != levels[node - 1]:
                yield f"\n\\{levels[node]}-grams:"
            if node == 1:
                yield "-99\t<unk>\t0"
            backoff = f"\t{backoffs[node]:.6f}" if levels[node] < order else ""
            yield f"{log_probs[node]:.6f}\t{texts[node]}{backoff}"
        yield "\n\\end\\"


def discounts(counts: Array) -> Array:
    """D0 to D3+ from the counts of counts, or fixed ones where there are too few to estimate."""
    n = np.bincount(counts.clip(max=5).astype(np.int64), minlength=6).astype(float)
    if not n[1:5].all():
        return _FALLBACK_DISCOUNTS
    k = np.arange(1, 4)
    estimated = k - (k + 1) * n[1] / (n[1] + 2 * n[2]) * n[2:5] / n[1:4]
    return np.append(0.0, estimated) if (estimated > 0).all() else _FALLBACK_DISCOUNTS


@dataclass
class _Level:
    """The n-grams of one order. `parents` drop the last token and `suffixes` the first."""

    parents: Array
    tokens: Array
    suffixes: Array
    counts: Array


def _count(words: Sequences, size: int, order: int, weights: Array) -> list[_Level]:
    width = size + 2
    marked = np.insert(words.items, words.starts[1:], size)
    starts = words.starts[:-1] + np.arange(len(words))
    marked = np.insert(marked, starts, size + 1).astype(np.int64)
    weights = np.repeat(weights, words.lengths + 2)
    nothing = np.zeros(width, np.int64)
    levels = [_Level(nothing, np.arange(width), nothing, np.bincount(marked, weights, width))]
    ending_at = marked  # the n-gram that ends at each position, or -1
    for _ in range(order - 1):
        at = np.flatnonzero((ending_at[:-1] >= 0) & (marked[1:] != size + 1)) + 1
        if not len(at):
            break
        keys, first, ids = np.unique(
            ending_at[at - 1] * width + marked[at], return_index=True, return_inverse=True
        )
        counts = np.bincount(ids, weights[at])
        levels.append(_Level(keys // width, keys % width, ending_at[at[first]], counts))
        ending_at = np.full(len(marked), -1)
        ending_at[at] = ids
    return levels


def estimate(
    words: Sequences, size: int, order: int, weights: Array | None = None, most: int | None = None
) -> NgramModel:
    """Estimate from `words` over `size` tokens, each word seen `weights` times.

    Only about the `most` useful n-grams stay. The others give their probability to lower orders.
    """
    levels = _count(words, size, order, np.ones(len(words)) if weights is None else weights)
    worth = [level.counts * _WORTH_BY_ORDER**n for n, level in enumerate(levels)]
    everyone = np.concatenate(worth)
    bar = np.partition(everyone, -most)[-most] if most and most < len(everyone) else -1
    lower = np.array([1 / (size + 1)])
    log_probs, backoffs, kept = [np.zeros(1)], [], [np.ones(1, bool)]
    for n, level in enumerate(levels, 1):
        counts = level.counts.copy()
        if n < len(levels):
            # Only n-grams that start a word have no left context; they keep their own counts.
            contexts = np.bincount(levels[n].suffixes, minlength=len(counts))
            counts = np.where(contexts > 0, contexts, counts)
        if n == 1:
            counts[size + 1] = 0
        kept.append((worth[n - 1] > bar) | (n == 1))
        own = (counts - discounts(counts)[counts.clip(max=3).astype(np.int64)]) * kept[-1]
        totals = np.bincount(level.parents, counts, len(lower))
        spare = 1 - np.bincount(level.parents, own, len(lower)) / totals.clip(1e-300)
        lower = own / totals[level.parents] + spare[level.parents] * lower[level.suffixes]
        log_probs.append(np.log(lower))
        backoffs.append(np.log(spare))
    log_probs[1][size + 1] = _NEVER
    backoffs.append(np.zeros(len(lower)))
    child_counts = [
        np.bincount(level.parents[kept[n + 1]], minlength=len(kept[n]))
        for n, level in enumerate(levels)
    ]
    keep = np.concatenate(kept)
    return NgramModel(
        order,
        size,
        np.concatenate([[0], *(level.tokens for level in levels)])[keep].astype(np.int32),
        np.concatenate([*child_counts, np.zeros(len(lower))])[keep].astype(np.int32),
        np.concatenate(log_probs)[keep].astype(np.float32),
        np.concatenate(backoffs)[keep].astype(np.float32),
    )
