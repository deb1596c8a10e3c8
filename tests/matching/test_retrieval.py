"""The two compiled loops of the index, against brute force."""

from functools import cache

import numpy as np
import pytest

from onoma.base.sequences import Sequences, offsets
from onoma.matching._retrieval import best_entries
from onoma.matching.word_trie import ANYTHING, NOTHING, Automaton, Limits, WordTrie
from onoma.writing.latin import LATIN


def best_path(arcs, word, length):
    @cache
    def onward(state, read):
        scores = [0.0] if (state, read) == (length, len(word)) else [-np.inf]
        for symbol, first, second, score in arcs:
            if first == state and symbol == NOTHING:
                scores.append(score + onward(second, read))
            elif first == state and read < len(word) and symbol in (ANYTHING, word[read]):
                scores.append(score + onward(second, read + 1))
        return max(scores)

    return onward(0, 0)


@pytest.mark.parametrize("seed", range(10))
def test_a_wide_search_of_the_trie_equals_scoring_each_word(seed):
    random = np.random.default_rng(seed)
    words = [
        "abc",
        *("".join(random.choice(list("abc"), random.integers(1, 5))) for _ in range(40)),
    ]
    trie, numbers = WordTrie.of(words, LATIN, 0)
    arcs = [(NOTHING, 0, 1, -1), (NOTHING, 1, 2, -2), (ANYTHING, 2, 3, -3), (ANYTHING, 3, 3, -2)]
    arcs += [(random.integers(3), *random.integers(4, size=2), random.normal()) for _ in range(12)]
    edges = np.where(np.eye(4), 0, -np.inf)
    wide = Limits(999, 999, -1e9, 1e9, 1e9)
    found = trie.search(Automaton(3, np.array(arcs)), edges[0], edges[3], wide)
    expected = {
        number: best_path(arcs, list(map(trie.sounds.index, word)), 3)
        for word, number in zip(words, numbers.tolist(), strict=True)
    }
    assert dict(zip(*(side.tolist() for side in found), strict=True)) == pytest.approx(
        expected, abs=1e-4
    )


@pytest.mark.parametrize(
    ("limits", "kept"),
    [
        (Limits(9, 9, -9, 9, 9), ["ab", "ac", "bb", "bc"]),
        (Limits(1, 9, -9, 9, 9), ["ab", "ac"]),
        (Limits(9, 3, -9, 9, 9), ["ab", "ac", "bb"]),
        (Limits(9, 9, -0.5, 9, 9), ["ab", "ac"]),
        (Limits(9, 9, -9, 2, 9), ["ab", "ac"]),
        (Limits(9, 9, -9, 9, 0.5), ["ab"]),
    ],
)
def test_each_limit_of_the_search(limits, kept):
    words = ["ab", "ac", "bb", "bc"]  # they score 2, 1, -1 and -2
    trie, numbers = WordTrie.of(words, LATIN, 0)
    arcs = np.array([(0, 0, 1, 1), (1, 0, 1, -2), (1, 1, 2, 1), (2, 1, 2, 0)])
    edges = np.where(np.eye(3), 0, -np.inf)
    found, _ = trie.search(Automaton(2, arcs), edges[0], edges[2], limits)
    assert [word for word, number in zip(words, numbers, strict=True) if number in found] == kept


@pytest.mark.parametrize("seed", range(10))
def test_the_best_entries_equal_scoring_each(seed):
    random = np.random.default_rng(seed)
    postings = Sequences.of([random.choice(30, 6, replace=False).tolist() for _ in range(8)])
    summaries = random.integers([1, 0, 0], 4, size=(30, 3), dtype=np.int32)
    words = random.integers(8, size=(2, 3), dtype=np.int32)
    gains = -np.sort(-9 * random.random((2, 3), np.float32))
    expected = {}
    for entry in set(postings.take(words.ravel()).items.tolist()):
        held = np.array([[entry in postings[word] for word in part] for part in words])
        initial = bool(summaries[entry, 1] & 2 or summaries[entry, 2] & 1)
        expected[entry] = (gains * held).max(axis=1).sum() - summaries[entry, 0] / 2 + 3 * initial
    entries, scores = best_entries(
        postings.starts, postings.items, summaries, offsets([3, 3]), words.ravel(), gains.ravel(),
        1, 2, 0.5, 3.0, 5,
    )  # fmt: skip
    assert sorted(scores) == pytest.approx(sorted(expected.values())[-5:], abs=1e-4)
    assert scores.tolist() == pytest.approx([expected[entry] for entry in entries], abs=1e-4)
