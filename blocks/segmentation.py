"""The smallest blocks: one source letter with the piece of the target that it spells.

Letter links give the first cut. EM then makes the cuts consistent, in a mixture with a model that
writes the target with no regard to the source (after Sajjad et al. 2012), so that pairs that are
not transliterations teach it nothing and can be told apart.
"""

from dataclasses import dataclass

import numpy as np

from onoma.base.sequences import Array, Ints, Sequences, offsets
from onoma.base.work import Work
from onoma.blocks._segmentation import SegmentationLoops
from onoma.blocks.table import distinct_blocks

LONGEST_PIECE = 8
_ITERATIONS = 6
# Taking nearly one off each count stops a pair from vouching for its own units.
_DISCOUNT = 0.9


@dataclass(frozen=True)
class Segmentation:
    """`sizes` has the length of each source letter's piece; the others have a value a pair."""

    sizes: Ints
    aligned: Array
    posterior: Array  # that the pair is a transliteration
    log_ratio: Array  # of its likelihood as one, and as two unrelated words


def pieces_of(target: Sequences, sizes: Ints) -> Sequences:
    """The target words cut into pieces of those sizes."""
    return Sequences(target.items, offsets(sizes))


def sizes_from_links(source: Sequences, target: Sequences, ends: tuple[Array, Array]) -> Ints:
    """Give each target letter to its first linked source letter, or to the one before it."""
    owner = np.full(len(target.items), len(source.items))
    np.minimum.at(owner, ends[1], ends[0])
    unlinked = owner == len(source.items)
    owner[unlinked] = source.starts[target.owners[unlinked]]
    return np.bincount(np.maximum.accumulate(owner), minlength=len(source.items)).astype(np.int32)


def _unrelated(words: Sequences) -> tuple[Array, Array]:
    """Each letter's share of all letters, and each word's probability under a letter bigram."""
    size = int(words.items.max()) + 2
    before = np.insert(words.items, words.starts[:-1], size - 1).astype(np.int64)
    after = np.insert(words.items, words.starts[1:], size - 1)
    shares = np.bincount(after, minlength=size) / len(after)
    _, bigram, counts = np.unique(before * size + after, return_inverse=True, return_counts=True)
    chance = (counts[bigram] - 1 + 20 * shares[after]) / (np.bincount(before)[before] + 19)
    owners = np.repeat(np.arange(len(words)), words.lengths + 1)
    return shares, np.exp(np.bincount(owners, np.log(chance)))


def segment(
    source: Sequences,
    target: Sequences,
    first_sizes: Ints,
    work: Work,
    prior: float = 0.9,
    longest: int = LONGEST_PIECE,
) -> Segmentation:
    """Improve the cuts `first_sizes`. `prior` is a first guess at the share of true pairs."""
    letters, pieces, unit_ids = distinct_blocks(
        Sequences.singles(source.items), pieces_of(target, first_sizes)
    )
    counts = np.bincount(unit_ids).astype(float)
    shares, unrelated = _unrelated(target)
    base = np.exp(np.bincount(pieces.owners, np.log(shares[pieces.items] / 2), len(pieces))) / 2
    loops = SegmentationLoops(source, target, letters.items, pieces)
    likelihoods = np.zeros(len(source))
    for iteration in range(_ITERATIONS):
        weights = ((counts - _DISCOUNT).clip(0) + base) * (pieces.lengths <= longest)
        weights /= np.bincount(letters.items, counts)[letters.items] + 1
        noise = unrelated * (1 - prior) / prior + 1e-300
        counts = np.zeros(len(weights))
        for begin, end in work.steps("Cutting into blocks", len(source), iteration, _ITERATIONS):
            loops.expect(begin, end, weights, noise, counts, likelihoods)
        posterior = likelihoods / (likelihoods + noise)
        prior = float(posterior.mean().clip(0.01, 0.99))
    sizes = first_sizes.copy()
    for begin, end in work.steps("Choosing blocks", len(source)):
        loops.viterbi(begin, end, weights, sizes)
    return Segmentation(
        sizes,
        likelihoods > 1e-300,
        posterior,
        np.log((likelihoods + 1e-300) / (unrelated + 1e-300)),
    )
