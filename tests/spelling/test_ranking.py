import math
import random
from itertools import product as combinations

import numpy as np
import pytest

from onoma.spelling.one_word.word_blocks import Block, WordBlocks, with_blocks
from onoma.spelling.ranking import Ranking, Table, mixture, product, rankings_of, rescored


@pytest.mark.parametrize("seed", range(10))
def test_the_best_combinations_equal_enumeration(seed):
    chooser = random.Random(seed)
    words = [
        Ranking(list("abcde"), sorted((-5 * chooser.random() for _ in range(5)), reverse=True))
        for _ in range(3)
    ]
    everything = {
        f"{a} {b}-{c}": x + y + z
        for (a, x), (b, y), (c, z) in combinations(
            *(zip(w.texts, w.scores, strict=True) for w in words)
        )
    }
    found = product([words[0], " ", words[1], "-", words[2]], 12)
    assert found.texts == sorted(everything, key=everything.get, reverse=True)[:12]
    assert found.scores == pytest.approx([everything[text] for text in found.texts])


def halves(*texts):
    return Ranking(list(texts), [math.log(0.5)] * 2)


def test_a_mixture_worked_on_paper():
    found = mixture([(math.log(3), halves("a", "b")), (0, halves("b", "c"))])
    assert found.texts == ["b", "a", "c"]
    assert list(map(math.exp, found.scores)) == pytest.approx([4 / 8, 3 / 8, 1 / 8])


def test_blocks_take_their_share_and_keep_to_their_kind():
    table = WordBlocks.of({"x": [Block("c", 0.5, "place"), Block("a", 0.25)]})
    found = with_blocks(halves("a", "b"), table.get("x"), "block")
    assert dict(zip(found.texts, map(math.exp, found.scores), strict=True)) == pytest.approx(
        {"c": 0.5, "a": 0.375, "b": 0.125}
    )
    assert (table.get("x", "person"), table.get("y")) == ([Block("a", 0.25)], [])


def test_rows_become_rankings_and_are_scored_again():
    table = Table(["x"], np.arange(5.0)[:, None])
    logs = np.log([1, 3, 1, 2, 1])
    starts = np.array([0, 2, 2, 5], np.int32)
    first, empty, last = rankings_of(starts, list("abcdc"), logs, np.arange(3.0), table)
    assert (first.texts, empty.texts, sorted(last.texts)) == (["b", "a"], [], ["c", "d"])
    assert np.exp(first.scores + last.scores) == pytest.approx([0.75, 0.25, 0.5, 0.5])
    assert (first.features(0), last.support) == ({"x": 1.0}, 2.0)
    [again] = rescored([first], np.log([1, 9]), Table(["y"], np.array([[7.0], [8.0]])))
    assert (again.texts, again.features(0)) == (["a", "b"], {"x": 0.0, "y": 8.0})
    assert np.exp(again.scores) == pytest.approx([0.75, 0.25])


@pytest.mark.parametrize("seed", range(10))
def test_one_feature_equals_its_value_among_all(seed):
    chooser = random.Random(seed)

    def any_ranking(depth):
        if not depth:
            rows = [{chooser.choice("xy"): float(chooser.randrange(3))} for _ in range(2)]
            return Ranking(chooser.sample("abc", 2), [-0.5, -1.0], rows.__getitem__)
        first, second = any_ranking(depth - 1), any_ranking(depth - 1)
        if chooser.random() < 0.5:
            return product([first, second], 4).best(3)
        return mixture([(0.0, first), (-1.0, second)])

    ranking = any_ranking(3)
    for rank, name in combinations(range(len(ranking.texts)), "xyz"):
        assert ranking.feature(rank, name) == ranking.features(rank).get(name, 0.0)
    with pytest.raises(IndexError):
        ranking.features(len(ranking.texts))
