import math
from itertools import product

import numpy as np
import pytest

from onoma.base.sequences import Sequences
from onoma.decoder._kernel import NgramScorer
from onoma.decoder.ngram import discounts, estimate
from onoma.toolkit_wrappers.kenlm_model import KenlmModel


@pytest.mark.parametrize(
    ("order", "count", "most"),
    [(2, 1, None), (3, 10, None), (3, 400, None), (6, 400, None), (5, 200, 90)],
)
def test_kenlm_finds_distributions_that_sum_to_one_and_our_scores(tmp_path, order, count, most):
    random = np.random.default_rng(order)
    words = [
        random.choice(3, random.integers(1, 8), p=[0.6, 0.3, 0.1]).tolist() for _ in range(count)
    ]
    model = estimate(Sequences.of(words), 4, order, most=most)
    assert len(model.tokens) <= (most or math.inf)
    (tmp_path / "lm").write_text("\n".join(model.arpa("abcd")) + "\n")
    kenlm = KenlmModel(tmp_path / "lm")
    histories = [h for size in range(5) for h in product("abcd", repeat=size)]
    for history in histories:
        logs = [kenlm.score([*history, letter], end=False) for letter in "abcd"] + [
            kenlm.score(history)
        ]
        assert np.exp(np.array(logs) - kenlm.score(history, end=False)).sum() == pytest.approx(
            1, abs=1e-4
        )
    ours = NgramScorer(model).score(Sequences.of([["abcd".index(c) for c in h] for h in histories]))
    np.testing.assert_allclose(ours, [kenlm.score(history) for history in histories], atol=1e-4)


def test_a_bigram_worked_on_paper():
    # From "a" and "a a": unigram contexts are a: 2 and </s>: 1, with discounts 1 and 0.5, so each
    # gets (count - discount) / 3 + 0.5 / 2. After <s>, a has 2 - 1 of 2;
    # after a, </s> has 2 - 1 of 3.
    a, end = 1 / 3 + 0.25, 0.5 / 3 + 0.25
    expected = (0.5 + 0.5 * a) * (1 / 3 + 0.5 * end)
    model = estimate(Sequences.of([[0], [0, 0]]), 1, 2)
    assert NgramScorer(model).score(Sequences.of([[0]]))[0] == pytest.approx(math.log(expected))


def test_discounts_follow_chen_and_goodman():
    counts = np.repeat([1, 2, 3, 4], [8, 4, 2, 1])
    np.testing.assert_allclose(discounts(counts), [0, 0.5, 1.25, 2])
