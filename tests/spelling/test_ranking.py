import math
import random
from itertools import product as combinations

import pytest

from onoma.spelling.one_word.word_blocks import Block, WordBlocks, with_blocks
from onoma.spelling.ranking import Ranking, mixture, product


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
