from itertools import product

import numpy as np
import pytest

from onoma.base.sequences import Sequences
from onoma.matching._lattice import best_words
from onoma.matching.lattice import NO_MATCH_TYPES, Lattice, PathSteps, Spans, UnitTable
from onoma.mining.paper_training import dice, good_turing, match_type_trigram, sound_alike

ZERO = np.zeros(1, np.int32)


def random_case(seed):
    random = np.random.default_rng(seed)

    def logs(*shape):
        return -4 * random.random(shape, np.float32)

    table = UnitTable(
        Sequences.of([random.permutation(4)[:2].tolist() for _ in range(3)]),
        logs(6),
        np.array([0, 1, 0], np.int32),
        np.array([0, 1, 1, 0], np.int32),
        logs(2, 2) - 2,
        logs(4),
        NO_MATCH_TYPES,
    )
    name, text = random.integers(-1, 3, (3, 2)), random.choice([-1, 1, 2, 3, 3], (4, 2))
    return table, *(
        Spans(ids.astype(np.int32), np.array([0, len(ids)], np.int32)) for ids in (name, text)
    )


def step_score(table, unit, piece):
    if unit < 0:
        return table.insertions[piece]
    listed = dict(zip(table.pieces[unit], table.scores[2 * unit :], strict=False))
    return max(
        listed.get(piece, -np.inf),
        table.backoffs[table.unit_classes[unit], table.piece_classes[piece]],
    )


def brute_force(table, name, text, j=0, i=0):
    best = 0 if (j, i) == (len(name), len(text)) else -np.inf
    for h, k in product(range(3), repeat=2):
        if (h or k) and j + h <= len(name) and i + k <= len(text):
            unit, piece = name[j, h - 1] if h else -1, text[i, k - 1] if k else 0
            if piece >= 0 and (unit >= 0 or not h):
                best = max(
                    best,
                    step_score(table, unit, piece) + brute_force(table, name, text, j + h, i + k),
                )
    return best


@pytest.mark.parametrize("seed", range(25))
def test_windows_and_paths_equal_brute_force(seed):
    table, name, text = random_case(seed)
    lattice = Lattice(table, name)
    expected = {end: brute_force(table, name.ids, text.ids[:end]) for end in range(1, 5)}
    for floor in -99, -7:
        _, ends, scores = lattice.windows(text, ZERO, ZERO, ZERO + 4, floor)
        wanted = {end: score for end, score in expected.items() if score > floor}
        assert dict(zip(ends.tolist(), scores.tolist(), strict=True)) == pytest.approx(
            wanted, abs=1e-4
        )
    steps = lattice.paths(text, ZERO, ZERO, ZERO + 4)
    total = sum(step_score(table, *step) for step in zip(steps.units, steps.pieces, strict=True))
    assert (total or -np.inf) == pytest.approx(expected[4], abs=1e-4)


def test_the_best_cut_into_words():
    before, after = best_words(np.array([[-2, -3], [-2, -1], [-5, -np.inf]], float))
    assert (before.tolist(), after.tolist()) == ([0, -2, -3, -3], [-3, -1, -5, 0])


def test_dice_as_in_the_nayyar_example():
    assert dice(["nay", "yar"], ["na", "ya"])(np.array([0, 1]), np.array([0, 1])).tolist() == [
        0.8,
        0.8,
    ]


def test_good_turing():
    adjusted = good_turing(np.array([1] * 6 + [2] * 2 + [3]))
    assert adjusted[[0, 6]].tolist() == pytest.approx([2 * 2 / 6, 3 * 1 / 2])


def test_match_types_count_ten_h_matches_on_each_side():
    two_matches = PathSteps(*np.array([[0, 0, 1, 0, 0]] * 2).T)
    chances = np.exp(match_type_trigram(two_matches))
    assert chances[3 * 0 + 2].argmax() == 2  # after H D comes D
    assert chances[3 * 2 + 2].argmax() == 0  # after D D comes H


@pytest.mark.parametrize(
    ("unit", "piece", "alike"),
    [
        ("c", "ke", True),
        ("th", "si", True),
        ("m", "k", False),
        ("in", "-in", True),
        ("t", "-a", False),
    ],
)
def test_lee_starts_from_similar_sounds(unit, piece, alike):
    assert sound_alike(unit, piece) is alike
