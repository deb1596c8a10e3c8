"""The one reader, and that `decode` and `match` agree because of it."""

import pytest

import onoma
from onoma.names.any_script import read_any
from onoma.names.parts import Kind
from onoma.names.syllabic import FamilyAndGiven, latin_cuts, native_cuts

GAPS = (Kind.SPACE, Kind.HYPHEN, Kind.KEPT)


def kinds(name):
    return " ".join(part.kind.name.lower() for part in name.parts if part.kind not in GAPS)


@pytest.mark.parametrize(
    ("typed", "title", "expected", "numeral"),
    [
        ("Dr. Ludwig van Beethoven", "Dr.", "word particle word", 0),
        ("Yu. A. Gagarin", "", "initial initial word", 0),
        ("Иван Петрович Павлов", "", "word patronymic word", 0),
        ("Иван Петрович", "", "word word", 0),
        ("Smith, Dr. John Jr.", "", "word title word suffix", 0),
        ("Charles V", "", "word", 5),
        ("Vladimir V.", "", "word initial", 0),
        ("Карл V", "", "word numeral", 0),
        ("Wei Xi", "", "word word", 0),
        ("查理五世", "", "word", 5),
        ("محمد الخامس العلوي", "", "word numeral word", 0),
        ("克林顿先生", "Mr.", "word", 0),
        ("Apollo 11", "", "word number", 0),
        ("Иван Smith", "", "word word", 0),
        ("", "", "", 0),
    ],
)
def test_parts(typed, title, expected, numeral):
    name = read_any(typed)
    assert (name.title, kinds(name), name.numeral) == (title, expected, numeral)


@pytest.mark.parametrize(
    ("typed", "first", "second"),
    [
        ("Vladimir V", ("word", 5), ("word initial", 0)),
        ("GEORGE VI", ("word word", 0), ("word", 6)),
    ],
)
def test_an_ambiguous_name_has_each_reading_with_its_odds(typed, first, second):
    (best_odds, best), (other_odds, other) = read_any(typed).readings
    assert [(kinds(name), name.numeral) for name in (best, other)] == [first, second]
    assert other_odds < best_odds == 0


def test_only_a_comma_between_two_names_turns_them():
    family, given = read_any("Xi, Jinping").around_comma()
    assert (family[0].text, given[0].text) == ("xi", "jinping")
    assert read_any("John Smith, Jr.").around_comma() is None


def test_own_names_are_cut_in_every_way_that_leaves_a_given_name():
    assert native_cuts(["欧阳修"]) == [
        FamilyAndGiven("欧", ["阳修"]),
        FamilyAndGiven("欧阳", ["修"]),
    ]
    assert [cut.family for cut in latin_cuts(["wei", "wang"])] == ["wei", "wang"]
    assert [cut.family for cut in latin_cuts(["wei", "wang"], may_be_last=False)] == ["wei"]


def scores(query, *known):
    return {match.name: match.score for match in onoma.Matcher(None, known).match(query)}


@pytest.mark.parametrize(
    ("query", "right", "others"),
    [
        ("查理五世", "Charles V", ["Charles I", "Charles X"]),
        ("محمد السادس", "Mohammed VI", ["Mohammed V", "Mohammed I"]),
    ],
)
def test_match_reads_regnal_numbers(query, right, others):
    found = scores(query, right, *others)
    assert all(found[right] > found[other] + 5 for other in others)


def test_decode_reads_family_comma_given():
    assert onoma.transliterate("Xi, Jinping", "zh") == "习近平"
    assert onoma.transliterate("Иванов, Иван") == "Ivanov, Ivan"


def test_match_reads_an_initial_of_two_letters():
    two, one = (scores(f"{y}. Gagarin", "Юрий Гагарин")["Юрий Гагарин"] for y in ("Yu", "Y"))
    assert two == pytest.approx(one) and two > 9


def test_match_reads_a_listed_name_in_its_own_language():
    found = scores("Parviz Gorgani", "پرویز گرگانی", "برويز قرقاني")
    assert found["پرویز گرگانی"] > 12
