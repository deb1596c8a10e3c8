"""Which words of a listed pair are read, and which of them correspond."""

import pytest

from onoma.languages.registry import language_in
from onoma.training.listed_pairs import Link, PairReader
from onoma.training.name_pairs import NamePair
from onoma.training.word_links import _chosen
from onoma.writing.registry import main_script


def read(source, target):
    reader = PairReader(
        *(language_in(main_script([text])) for text in (source, target)), (), informal=False
    )
    return reader.read(NamePair(source, target), 0)


@pytest.mark.parametrize("mark", "\u0384\u00b4\u02b9'")
def test_a_regnal_number_is_no_word_however_it_is_marked(mark):
    assert [t.stem for t in read("Leo II", f"Λέων Β{mark}").tokens] == ["Λέων"]
    inside = read("Leo II Komnenos", f"Λέων Β{mark} Κομνηνός")
    assert [t.stem for t in inside.tokens] == ["Λέων", "Κομνηνός"]


@pytest.mark.parametrize(("joined", "expected"), [(11, "Scotland"), (15, "of Scotland")])
def test_words_are_joined_only_where_that_fits_far_better(joined, expected):
    pair = read("Мария Скотланд", "Mary of Scotland")
    scored = [
        (8, Link(slice(0, 1), slice(0, 1))),
        (10, Link(slice(1, 2), slice(2, 3))),
        (joined, Link(slice(1, 2), slice(1, 3))),
    ]
    assert [pair.surface(link.targets) for link in _chosen(pair, scored)] == ["Mary", expected]
