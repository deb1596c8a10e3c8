import math
from itertools import combinations_with_replacement, pairwise, product

import numpy as np
import pytest

from onoma.base.sequences import Sequences
from onoma.blocks._segmentation import SegmentationLoops

PIECES = [list(piece) for size in range(3) for piece in product(range(2), repeat=size)]
UNITS = list(product(range(2), PIECES))


def all_cuts(source, target):
    for cuts in combinations_with_replacement(range(len(target) + 1), len(source) - 1):
        pieces = [target[a:b] for a, b in pairwise([0, *cuts, len(target)])]
        if all(piece in PIECES for piece in pieces):
            yield [UNITS.index(unit) for unit in zip(source, pieces, strict=True)]


@pytest.mark.parametrize("seed", range(10))
def test_expected_counts_and_the_best_cut_equal_enumeration(seed):
    random = np.random.default_rng(seed)
    source, target = (random.integers(2, size=size).tolist() for size in (3, seed % 5 + 1))
    weights, noise = random.random(len(UNITS)), random.random(1)
    letters, pieces = zip(*UNITS, strict=True)
    loops = SegmentationLoops(
        Sequences.of([source]), Sequences.of([target]), np.int32(letters), Sequences.of(pieces)
    )
    paths = [(units, math.prod(weights[units])) for units in all_cuts(source, target)]
    total, expected = sum(chance for _, chance in paths), np.zeros(len(UNITS))
    for units, chance in paths:
        np.add.at(expected, units, chance / (total + noise[0]))
    counts, likelihoods, sizes = np.zeros(len(UNITS)), np.zeros(1), np.zeros(3, np.int32)
    loops.expect(0, 1, weights, noise, counts, likelihoods)
    loops.viterbi(0, 1, weights, sizes)
    assert likelihoods[0] == pytest.approx(total)
    np.testing.assert_allclose(counts, expected)
    chances = {tuple(len(pieces[unit]) for unit in units): chance for units, chance in paths}
    assert chances[tuple(sizes)] == pytest.approx(max(chances.values()))
