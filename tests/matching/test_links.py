"""The compiled bookkeeping of a score, against plain versions."""

import math
import random
from collections import defaultdict
from itertools import product

import numpy as np
import pytest

from onoma.matching._links import (
    Comparison,
    Link,
    Unit,
    disjoint,
    joins_to_try,
    plan,
    unlinked,
    weighed,
)
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN


def unit(first, size=1):
    return Unit(first, first + size, ("a",), LATIN)


def places(one):
    return set(range(one.first, one.end))


def random_links(chooser, longest):
    def any_unit():
        return unit(chooser.randrange(5), chooser.randint(1, longest))

    return [
        Link(chooser.randrange(9), any_unit(), any_unit(), "") for _ in range(chooser.randrange(7))
    ]


@pytest.mark.parametrize("seed", range(30))
def test_the_best_links_come_first_and_share_no_part(seed):
    links = random_links(random.Random(seed), 2)
    expected = []
    free = [set(range(6)), set(range(6))]
    for link in sorted(links, key=lambda link: -link.value - link.size / 2):
        if places(link.query) <= free[0] and places(link.known) <= free[1]:
            expected.append(link)
            free = [free[0] - places(link.query), free[1] - places(link.known)]
    assert disjoint(links, 0.5) == expected
    assert unlinked(range(6), range(6), expected) == list(map(sorted, free))


@pytest.mark.parametrize("seed", range(30))
def test_a_join_is_tried_with_its_one_partner_or_with_any_free_word(seed):
    settled = random_links(random.Random(seed), 1)
    joins, words = [unit(at, 2) for at in range(4)], list(map(unit, range(5)))
    expected = []
    for join, word in product(joins, words):
        partners = {link.known.first for link in settled if link.query.first in places(join)}
        is_free = all(link.known.first != word.first for link in settled)
        if partners == {word.first} or (is_free and not partners):
            expected.append((join, word))
    assert joins_to_try(joins, words, settled, True) == expected
    turned = [Link(link.value, link.known, link.query, "") for link in settled]
    assert joins_to_try(joins, words, turned, False) == [pair[::-1] for pair in expected]


def test_each_pair_of_forms_is_compared_once_and_the_best_makes_the_link():
    comparisons = defaultdict(Comparison)
    query = Unit(0, 1, ("a", "b"), LATIN)
    known = [
        Unit(0, 1, ("x",), LATIN),
        Unit(1, 2, ("я",), CYRILLIC),
        Unit(2, 4, ("x",), LATIN, forced=True),
        Unit(4, 5, ("y",), LATIN),
    ]
    links = []
    plan(None, product([query], known), links, lambda _, own, other: comparisons[other.script])
    assert comparisons[CYRILLIC].forms == [("a", "я"), ("b", "я")]
    assert comparisons[LATIN].forms == [("a", "x"), ("b", "x"), ("a", "y"), ("b", "y")]
    comparisons[LATIN].make_links([1.0, 2.0, -math.inf, -math.inf], np.arange(4.0)[:, None], -0.5)
    found = [(link.value, link.known, link.cause) for link in links]
    assert found == [(2.0, known[0], [1.0]), (1.5, known[2], [1.0])]


def test_causes_weighed_on_paper():
    assert weighed(["a", "unknown", ("a", 2), [1.0, 3.0]], {"a": 0.5}, [10.0, 100.0]) == 311.5
