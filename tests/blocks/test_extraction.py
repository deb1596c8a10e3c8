import math
from itertools import product

import numpy as np
import pytest
from toy import toy_pairs

from onoma.base.sequences import Sequences
from onoma.base.work import Work
from onoma.blocks._extraction import BlockLoops
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.alignment import Links
from onoma.blocks.extraction import LetterTables, best_agreed, tune_block_weights
from onoma.blocks.segmentation import pieces_of
from onoma.blocks.table import CountedBlocks, scored_table
from onoma.writing.alphabet import Alphabet
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN

WEIGHTS = np.array([0.5, 0.5, 0.5, 0.5, 0.5, 0.5, 5.0])


def aligned(pairs):
    pairs = [(source.lower(), target.lower()) for source, target in pairs]
    sources, targets = zip(*pairs, strict=True)
    return AlignedWords.train(
        pairs, Alphabet.of(sources, LATIN), Alphabet.of(targets, CYRILLIC), Work()
    )


@pytest.fixture(scope="module")
def words():
    return aligned(toy_pairs(200))


@pytest.fixture(scope="module")
def tables(words):
    return LetterTables.of(words.aligner, words.links)


def one_way(f, j0, j1, e, i0, i1, lexicon, fertility):
    """Eqs. 5 to 10 and 12, by enumeration."""
    ways = (k for k in product(range(7), repeat=i1 - i0) if sum(k) == j1 - j0)
    fertile = max(math.prod(fertility[e[i0:i1], k]) for k in ways)
    focused = lexicon[np.ix_(e, f)].astype(float)
    block = (focused / focused.sum(axis=1, keepdims=True))[i0:i1, j0:j1]
    centre = np.mean((np.arange(i0, i1) + 0.5) @ block / block.sum(axis=0)) / len(e)
    distortion = -((centre - (j0 + j1) / 2 / len(f)) ** 2) / (2 * 0.04)
    return [max(math.log(fertile), -50), distortion, np.log(block.mean(axis=0)).sum()]


@pytest.mark.parametrize("span", [(0, 1, 0, 1), (0, 3, 0, 2), (1, 3, 1, 4), (2, 4, 0, 1)])
def test_the_seven_features_equal_brute_force(words, tables, span):
    j0, j1, i0, i1 = span
    for pair in range(5):
        f, e = words.links.source[pair], words.links.target[pair]
        expected = [
            *one_way(f, j0, j1, e, i0, i1, tables.source_lexicon, tables.target_fertility),
            *one_way(e, i0, i1, f, j0, j1, tables.target_lexicon, tables.source_fertility),
            words.links.grid(pair)[j0:j1, i0:i1].sum() / (j1 - j0),
        ]
        found = BlockLoops(words.links, tables).features(pair, np.array([span], np.int32))
        np.testing.assert_allclose(found[0], expected, atol=1e-6)


def test_hill_climbing_finds_what_exhaustive_search_finds(words, tables):
    loops = BlockLoops(words.links, tables)
    blocks = loops.extract(0, 40, 5, WEIGHTS, 1, False)
    assert np.array_equal(blocks, loops.extract(0, 40, 5, WEIGHTS, 1, False))
    best = []
    for pair, j0, j1, i0, i1 in blocks.tolist():
        spans = [(j0, j1, a, b) for b in range(len(words.links.target[pair]) + 1) for a in range(b)]
        best.append(
            spans[(loops.features(pair, np.array(spans, np.int32)) @ WEIGHTS).argmax()][2:]
            == (i0, i1)
        )
    assert len(best) > 500
    assert np.mean(best) > 0.99


def test_downhill_moves_attach_up_to_two_unaligned_letters_on_each_side(tables):
    links = Links.given(Sequences.of([[0]]), Sequences.of([[0] * 5]), [[(0, 3)]])
    spans = BlockLoops(links, tables).extract(0, 1, 5)[:, 3:].tolist()
    assert sorted(spans) == [[1, 4], [1, 5], [2, 4], [2, 5], [3, 4], [3, 5]]


def test_tuning_reaches_the_gold_blocks(words, tables):
    gold = best_agreed(words.links, words.agreement)
    assert tune_block_weights(gold, gold, tables)[1] > 0.8


def test_relative_frequencies(words):
    blocks = CountedBlocks(
        Sequences.of([[0], [0], [1]]), Sequences.of([[0], [1], [1]]), np.array([3, 1, 4])
    )
    scores = np.exp(scored_table(blocks, words.aligner).scores)
    np.testing.assert_allclose(scores[:, [0, 2]], [[1, 0.75], [0.2, 0.25], [0.8, 1]], rtol=1e-5)


def test_segmentation_is_consistent_and_doubts_wrong_pairs():
    pairs = toy_pairs(400)
    words = aligned([*pairs[:380], *((pairs[k][0], pairs[k - 1][1]) for k in range(381, 400))])
    cuts = words.segmented(Work())
    assert cuts.posterior[:380].min() > 0.9
    assert np.median(cuts.posterior[380:]) < 0.01
    pieces = words.target.decode(pieces_of(words.links.target, cuts.sizes))
    letters = "".join(source.lower() for source, _ in pairs[:380])
    assert {piece for letter, piece in zip(letters, pieces, strict=False) if letter == "m"} == {"м"}
