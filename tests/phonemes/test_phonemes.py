import re

import numpy as np
import pytest
from toy import real_pairs, toy_pairs

import onoma
from onoma.base.sequences import Sequences
from onoma.base.work import Work
from onoma.phonemes.chunks import MUTE, align_chunks, alignments, chunks, is_vowel, units_of
from onoma.phonemes.decoding import Pinyin
from onoma.phonemes.maxent import MaxEntSearch, Objective, train_maxent
from onoma.writing.alphabet import Alphabet
from onoma.writing.han import HAN
from onoma.writing.syllables import basic_symbols, is_final


def symbols(text):
    return [symbol for syllable in text.split() for symbol in basic_symbols(syllable)]


@pytest.mark.parametrize(
    ("syllable", "expected"),
    [
        ("lang", "l -a -ng"),
        ("zhuang", "zh -u -a -ng"),
        ("xiao", "x -i -ao"),
        ("er", "'er"),
        ("an", "'a -n"),
        ("ni", "n -i"),
        ("ying", "y -i -ng"),
    ],
)
def test_compound_finals_are_split(syllable, expected):
    assert basic_symbols(syllable) == tuple(expected.split())


def test_frances_taylor():
    phonemes, pinyin = (
        "F R AE N S IH S T EY L ER".split(),
        symbols("fu lang xi si tai le"),
    )
    assert len(chunks(phonemes, is_vowel)) == len(chunks(pinyin, is_final)) == 7
    [only] = alignments(phonemes, pinyin)
    units = ["".join(unit).replace("-", "") for unit in units_of(only)]
    assert units == "fu l a ng x i si t ai l e".split()


def test_mutes_and_the_third_layout_multiply_the_alignments():
    # Three English chunks against two: the mute has three places.
    assert len(list(alignments(["D", "EY", "V", "IH", "D"], symbols("da wei")))) == 3
    assert list(alignments(["HH", "AA"], ["'a"])) == [
        [("HH", ("'a",)), ("AA", ())],
        [("HH", ()), ("AA", ("'a",))],
    ]
    assert units_of([("L", ("l",)), (MUTE, ("-i",))]) == [("l", "-i")]


def test_em_drops_the_phoneme_that_other_pairs_drop():
    pairs = [("D EY V IH D", "da wei"), ("D EY V IH", "da wei"), ("V IH D", "wei")]
    found = align_chunks(
        [(english.split(), symbols(chinese)) for english, chinese in pairs], Work()
    )
    assert found[0] == [("d",), ("-a",), ("w",), ("-ei",), ()]


def test_the_maxent_gradient_equals_finite_differences():
    random = np.random.default_rng(0)
    words = Sequences.of([random.integers(3, size=4).tolist() for _ in range(8)])
    objective = Objective(
        words, random.integers(3, size=32).astype(np.int32), random.integers(1, 3, 8), 3, 3
    )
    weights = random.normal(size=len(objective.features))
    steps = 1e-5 * np.eye(len(weights))
    numeric = [
        (objective(weights + step)[0] - objective(weights - step)[0]) / 2e-5 for step in steps
    ]
    np.testing.assert_allclose(objective(weights)[1], numeric, atol=1e-5)


def test_the_beam_gives_a_distribution_and_only_legal_syllables():
    pinyin = Pinyin(Alphabet.of(["马林阿"], HAN), split_finals=True)
    names = pinyin.symbols.sounds
    pieces = Sequences.singles(np.random.default_rng(0).integers(len(names), size=400))
    model = train_maxent(Sequences.of([[0, 1]] * 200), pieces, np.ones(200), 2, Work())
    _, found, _ = MaxEntSearch(model, pinyin.automaton()).search(Sequences.of([[0, 1]]), 99)
    assert {" ".join(names[k] for k in row) for row in found.rows()} == {"m -a", "'a 'a"}
    anything = np.zeros((1, len(names) + 1), np.int32)
    assert np.exp(
        MaxEntSearch(model, anything).search(Sequences.of([[0]]), 99)[2]
    ).sum() == pytest.approx(1, abs=1e-5)


@pytest.mark.parametrize("system", ["phoneme", "phoneme-direct", "phoneme-channel"])
def test_each_system_trains_and_spells(system):
    model = onoma.train(real_pairs("zh"), system=system)
    assert "马丁" in [candidate.text for candidate in model.nbest("Martin")]
    assert re.fullmatch("[\u4e00-\u9fff]+", model.transliterate("Marlinat"))  # not in CMUdict
    assert "ma ding" in [
        candidate.text for candidate in model.using(chinese="pinyin").nbest("Martin")
    ]


def test_other_scripts_are_refused_with_the_reason():
    with pytest.raises(onoma.TrainingError, match="from Latin to Cyrillic"):
        onoma.train(toy_pairs(10), system="phoneme")
