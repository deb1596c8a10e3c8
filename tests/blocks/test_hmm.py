import math
from itertools import pairwise, product

import numpy as np
import pytest
from toy import real_pairs, toy_pairs

from onoma.base.sequences import Sequences
from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.alignment import Links
from onoma.blocks.hmm import Hmm, Side, normalised
from onoma.writing.alphabet import Alphabet
from onoma.writing.arabic import ARABIC
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN


def random_case(seed):
    random = np.random.default_rng(seed)
    sides = []
    for _ in range(2):
        letters = Sequences.of([random.integers(3, size=random.integers(1, 5)).tolist()])
        sides.append(
            Side(letters, random.integers(2, size=len(letters.items)).astype(np.int32), 3, 2)
        )
    return Hmm(*(normalised(random.random(shape)) for shape in ((4, 3), (3, 2), 8))), *sides


def all_paths(model, observed, hidden):
    """Eqs. 2 and 3, written out: each path's links, jumps and probability."""
    length = len(hidden.classes)
    for links in product(range(-1, length), repeat=len(observed.classes)):
        visited = [-1, *(i for i in links if i >= 0), length]
        if visited != sorted(visited):
            continue
        jumps = [min(b - a, 6) for a, b in pairwise(visited)] + [7] * links.count(-1)
        chance = math.prod(model.jumps[jumps])
        for f, c, i in zip(observed.letters.items, observed.classes, links, strict=True):
            chance *= model.lexicon[hidden.letters.items[i] if i >= 0 else -1, f]
            chance *= model.class_lexicon[hidden.classes[i] if i >= 0 else -1, c]
        yield links, jumps, chance


@pytest.mark.parametrize("seed", range(12))
def test_forward_backward_and_viterbi_equal_enumeration(seed):
    model, observed, hidden = random_case(seed)
    paths = list(all_paths(model, observed, hidden))
    total = sum(chance for *_, chance in paths)
    letter_counts, jump_counts = np.zeros((4, 3)), np.zeros(8)
    for links, jumps, chance in paths:
        np.add.at(jump_counts, jumps, chance / total)
        for f, i in zip(observed.letters.items, links, strict=True):
            letter_counts[hidden.letters.items[i] if i >= 0 else -1, f] += chance / total
    improved, likelihood = model.improved(observed, hidden, [(0, 1)])
    assert likelihood == pytest.approx(math.log(total))
    np.testing.assert_allclose(improved.lexicon, normalised(letter_counts), atol=1e-7)
    np.testing.assert_allclose(improved.jumps, normalised(jump_counts), atol=1e-7)
    chances = {links: chance for links, _, chance in paths}
    assert chances[tuple(model.best_links(observed, hidden, Work()))] == pytest.approx(
        max(chances.values())
    )


def test_em_never_lowers_the_likelihood():
    words = [[word.lower() for word in side] for side in zip(*toy_pairs(80), strict=True)]
    observed, hidden = (
        Side.of(Alphabet.of(w, s), w) for w, s in zip(words, (LATIN, CYRILLIC), strict=True)
    )
    shapes = (hidden.letter_count + 1, observed.letter_count), (7, 6), 8
    model, likelihoods = Hmm(*(normalised(np.ones(shape)) for shape in shapes)), []
    for _ in range(12):
        model, likelihood = model.improved(observed, hidden, [(0, 80)])
        likelihoods.append(likelihood)
    assert (np.diff(likelihoods) > -1e-6).all()
    assert likelihoods[-1] > likelihoods[0] + 500


def test_short_vowels_do_not_shift_the_consonants():
    pairs = [(latin.lower(), arabic) for latin, arabic in real_pairs("ar")]
    latin, arabic = zip(*pairs, strict=True)
    words = AlignedWords.train(
        pairs, Alphabet.of(latin, LATIN), Alphabet.of(arabic, ARABIC), Work()
    )
    grid = words.links.grid(latin.index("salman"))
    assert [grid[j].argmax() for j in (0, 2, 3, 4, 5)] == [0, 1, 2, 3, 4]


def test_growing_adds_neighbours_and_lone_letters_but_no_link_between_linked_letters():
    source, target = Sequences.of([[0, 0, 0, 0]]), Sequences.of([[0, 0, 0]])
    forward, backward = np.array([0, 0, 1, 0], np.int32), np.array([0, 2, -1], np.int32)
    grid = Links.grown(source, target, forward, backward).grid(0)
    assert np.argwhere(grid).tolist() == [[0, 0], [1, 0], [2, 1], [3, 0]]
    grid = Links.grown(
        source, target, np.array([0, 1, 2, -1], np.int32), np.array([0, 0, 2], np.int32)
    ).grid(0)
    assert np.argwhere(grid).tolist() == [[0, 0], [0, 1], [1, 1], [2, 2]]
