"""The compiled context network, and the search that uses it, against plain NumPy."""

from itertools import product

import numpy as np
import pytest

from onoma.base.sequences import Sequences
from onoma.blocks.table import BlockTable
from onoma.decoder._kernel import ContextLearner, NgramScorer, input_rows
from onoma.decoder.block_model import Beam, BlockDecoder, BlockModel, Stream
from onoma.decoder.context import ContextModel
from onoma.decoder.ngram import estimate
from onoma.decoder.quantised import Quantised
from onoma.writing.alphabet import Alphabet
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN

SOURCE, TARGET = Alphabet.of(["ab"], LATIN), Alphabet.of(["где"], CYRILLIC)
LETTERS, PIECES = [0, 0, 0, 1, 1], [[], [0], [1, 2], [0], [2, 2, 1]]
LABELS = [0, 1, 2, 1, 3]
BLOCKS = BlockTable(Sequences.singles(np.array(LETTERS)), Sequences.of(PIECES), np.zeros((5, 1)))
GROUPS = input_rows(SOURCE, TARGET)


def random_arrays(seed):
    random = np.random.default_rng(seed)
    return [random.normal(0, 0.2, s).astype("f4") for s in ((GROUPS[-1], 64), (4, 64), 5)]


def active_rows(word, at, written):
    """`written` has the pieces so far, in the order of writing; None hides them."""
    window = [word[k] + 1 if 0 <= k < len(word) else 0 for k in range(at - 5, at + 6)]
    rows = [GROUPS[0] + 3 * k + sound for k, sound in enumerate(window)]
    rows += [GROUPS[1] + word[at], GROUPS[2] + word[0], GROUPS[2] + 3 + word[-1]]
    if written is None:
        return [*rows, 0]
    latest = [*sum(written, [])[::-1], -1, -1, -1, -1][:4]
    sizes = [1, 1, *(min(len(piece), 3) for piece in written)]
    rows += [GROUPS[3] + 4 * k + letter + 1 for k, letter in enumerate(latest)]
    return [*rows, GROUPS[4] + latest[0] + 1, GROUPS[5] + 4 * sizes[-1] + sizes[-2]]


def log_probability(arrays, path, reverse=False, blind=False):
    inputs, outputs, biases = (np.asarray(array, float) for array in arrays)
    word, written, total = [LETTERS[block] for block in path], [], 0.0
    direction = -1 if reverse else 1
    for at in range(len(path))[::direction]:
        hidden = inputs[active_rows(word, at, None if blind else written)].sum(axis=0).clip(0)
        scores = outputs[LABELS] @ hidden + biases
        total += scores[path[at]] - np.logaddexp.reduce(scores[np.equal(LETTERS, word[at])])
        written.append(PIECES[path[at]][::direction])
    return total


@pytest.mark.parametrize("seed", range(4))
def test_every_feature_of_the_search_equals_enumeration(seed):
    contexts, exact = [], []
    for reverse in False, True:
        inputs, outputs, biases = random_arrays([seed, reverse])
        context = ContextModel(reverse, Quantised.of(inputs), Quantised.of(outputs), biases)
        contexts.append(context)
        exact.append((context.inputs.values(), context.outputs.values(), biases))
    joint = estimate(Sequences.of(np.random.default_rng(seed).integers(5, size=(9, 4))), 5, 3)
    model = BlockModel(BLOCKS, ["table"], [Stream("back", "blocks", True, joint)], contexts)
    decoder = BlockDecoder(model, SOURCE, TARGET)
    weights = {**dict.fromkeys(decoder.names, 0.0), "context": 0.3, "context_left": 0.6}
    expected = {}
    for path in product([0, 1, 2], [3, 4], [0, 1, 2], [0, 1, 2]):
        features = [
            NgramScorer(joint).score(Sequences.of([path[::-1]]))[0],
            log_probability(exact[0], path, blind=True),
            log_probability(exact[0], path),
            log_probability(exact[1], path, reverse=True),
        ]
        text = "".join(TARGET.symbols[letter] for block in path for letter in PIECES[block])
        scored = 0.3 * features[1] + 0.6 * features[2], features
        expected[text] = max(expected.get(text, scored), scored)
    pool = decoder.search(["abaa"], weights, Beam(500, 9, 1e3, -1e3)).pool
    assert sorted(pool.texts) == sorted(expected)
    np.testing.assert_allclose(
        pool.features[:, 1:5], [expected[text][1] for text in pool.texts], atol=1e-2
    )


@pytest.mark.parametrize("reverse", [False, True])
def test_a_step_of_training_follows_the_gradient(reverse):
    before, path, rate = random_arrays(1), [2, 4, 0, 3], 1e-3
    network = ContextLearner(*before, reverse, BLOCKS, SOURCE, TARGET, np.zeros(5, bool), 1)
    words, order = Sequences.of([[LETTERS[block] for block in path]]), np.zeros(1, np.longlong)
    likelihood = network.train(words, np.int32(path), order, rate, 0, 0.0, dropout=0.0)
    assert likelihood == pytest.approx(log_probability(before, path, reverse), abs=0.05)
    after, random = network.arrays(), np.random.default_rng(0)
    for k in [0, 1, 2] * 3:
        direction = random.normal(size=before[k].shape)
        up, down = (
            log_probability(
                [*before[:k], before[k] + step * direction, *before[k + 1 :]], path, reverse
            )
            for step in (1e-6, -1e-6)
        )
        moved = ((after[k] - before[k]) * direction).sum() / rate
        assert moved == pytest.approx((up - down) / 2e-6, rel=0.05, abs=0.1)


@pytest.mark.parametrize("block", [0, 1, 2])
def test_sampling_rare_blocks_gives_the_softmax_its_total_on_average(block):
    arrays, rare = random_arrays(2), np.array([True, False, True, False, False])
    network = ContextLearner(*arrays, False, BLOCKS, SOURCE, TARGET, rare, 2)
    step = Sequences.of([[0]]), np.int32([block]), np.zeros(1, np.longlong), 0.0
    totals = {round(np.exp(-network.train(*step, seed, 0.0, dropout=0.0)), 5) for seed in range(20)}
    assert len(totals) == 2
    assert sum(totals) / 2 == pytest.approx(np.exp(-log_probability(arrays, [block])), rel=1e-3)


def test_dropout_leaves_its_share_of_the_active_units_untrained():
    inputs, outputs, biases = random_arrays(3)
    step, still = (Sequences.of([[0]]), np.int32([1]), np.zeros(1, np.longlong), 0.1), []
    for seed in range(50):
        network = ContextLearner(
            abs(inputs), outputs, biases, False, BLOCKS, SOURCE, TARGET, np.zeros(5, bool), 1
        )
        network.train(*step, seed, 0.0, dropout=0.25)
        still.append(network.arrays()[1][1] == outputs[1])
    assert np.mean(still) == pytest.approx(0.25, abs=0.03)
