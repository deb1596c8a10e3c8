import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from onoma.base.sequences import Sequences
from onoma.languages.registry import language_in
from onoma.names.prefixes import prefix_cuts
from onoma.names.style import Style
from onoma.names.writer import NameWriter
from onoma.writing.alphabet import Alphabet
from onoma.writing.arabic import ARABIC
from onoma.writing.buckwalter import to_arabic
from onoma.writing.latin import LATIN
from onoma.writing.letter_classes import LetterClass, class_stream, letter_class
from onoma.writing.normalise import source_form

SAME = [
    ("MÜLLER", "mu\u0308ller"),
    ("Ｓｍｉｔｈ", "smith"),
    ("ｶﾞｲ", "ガイ"),
    ("O’Neill", "o'neill"),
    ("Jean‑Luc", "jean-luc"),
    ("Wil\u00adson", "wilson"),
    ("van\u00a0der", "van der"),
    ("\u200fعلي\u200d", "علي"),
    ("مُحَمَّد", "محمد"),
    ("محـــمد", "محمد"),
    ("ﻣﺤﻤﺪ", "محمد"),
    ("کریم", "كريم"),
    ("عبد الله", "عبدالله"),
    ("דָּוִד", "דוד"),
    ("喬治•華盛頓", "乔治·华盛顿"),
    ("乔治‧布什", "乔治・布什"),
]


@pytest.mark.parametrize(("typed", "plain"), SAME)
def test_typed_forms_equal_their_plain_form(typed, plain):
    assert source_form(typed) == source_form(plain)


@given(st.text(st.sampled_from("aÉéßİı ·-'ـَمیﻻ한ガ華Ж\u0301\u200d"), max_size=8))
def test_normalising_twice_or_decomposed_changes_nothing(text):
    once = source_form(text)
    assert source_form(once) == once == source_form(unicodedata.normalize("NFD", text))


@pytest.mark.parametrize(
    ("letters", "expected"),
    [
        ("aéاאяアᅡα", "VOWEL"),
        ("bبבбカᄀβक", "CONSONANT"),
        ("yوיй", "NOCLASS"),
        ("7-ь", "UNKNOWN"),
    ],
)
def test_letter_classes(letters, expected):
    assert {letter_class(letter).name for letter in letters} == {expected}


def test_markers_are_classes_only_at_a_words_edge():
    words = ["والدهمانية", "خالد"]
    alphabet = Alphabet.of(words, ARABIC)
    classes = class_stream(alphabet, words, alphabet.encode(words)).tolist()
    assert classes[:3] == [LetterClass.INITIAL] * 3
    assert classes[9] == LetterClass.FINAL
    assert LetterClass.INITIAL not in classes[3:]


def test_latin_is_capitalised_as_a_name():
    words = ["o'neill", "mcdonald", "al-dahmani", "sa'id", "jean-luc", "ludwig van beethoven"]
    assert NameWriter(language_in(LATIN), Style()).words(words) == [
        "O'Neill",
        "McDonald",
        "al-Dahmani",
        "Sa'id",
        "Jean-Luc",
        "Ludwig van Beethoven",
    ]


def test_buckwalter():
    assert [to_arabic(word) for word in ("grAbw", "qXTp", "$Ay|'", ">Hmd")] == [
        "غرابو",
        "قشطة",
        "شايآء",
        "أحمد",
    ]


def test_the_article_loses_its_alif_after_lam():
    assert (2, "to", "al-") in [
        reading[:3] for reading in prefix_cuts("للدهماني", language_in(ARABIC))
    ]


@given(st.lists(st.lists(st.integers(0, 3000), max_size=9), min_size=1))
def test_distinct_sequences(rows):
    kinds, ids = Sequences.of(rows).distinct()
    assert kinds.rows() == sorted(map(list, set(map(tuple, rows))))
    assert kinds.take(ids).rows() == rows
