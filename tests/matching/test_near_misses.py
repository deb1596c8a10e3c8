"""Relatives, near namesakes and organisations. The right answers are model-labelled."""

import json
import math
import pickle

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import run, toy_pairs

import onoma
from onoma.matching.reading.records import RecordReader
from onoma.matching.weights import Weights


def match(query, known, **options):
    return onoma.Matcher(None, [known], **options).match(query)[0]


@pytest.mark.parametrize(
    ("query", "same", "other"),
    [
        ("Orlov Denis Arkadyevich", "Denis Orlov", "Orlov Maxim Arkadyevich"),
        ("Саша Белова", "Sasha Belova", "Sasha Belov"),
        ("Henry Boyle Jr.", "Henry Boyle", "Henry Boyle Sr."),
        ("Henry Boyle Jr.", "Henry Boyle Junior", "Henry Boyle"),
        ("Hsu Chih-hsiung", "Xu Zhixiong", "Hsu Chih-hung"),
        ("Lee Soo-hee", "Yi Su-hui", "Lee Soo-ho"),
        ("Huzita Syun", "Fujita Shun", "Huzita Ryun"),
        ("Ilia Chtcherbakov", "Ilya Shcherbakov", "Ilia Cherbakov"),
        ("吕志强", "LYU ZHIQIANG", "LIU ZHIQIANG"),
        ("Uwe Böhm", "Uwe Boehm", "Uwe Bahm"),
        ("Md Anwar", "Mohammad Anwar", "Mehdi Anwar"),
        ("Smt. Kavita Rao", "Kavita Rao", "Smt. Savita Rao"),
        ("Dineshbhai Patel", "Dinesh Patel", "Sureshbhai Patel"),
        ("Bob Whitfield", "Robert Whitfield", "Roger Whitfield"),
        ("Джеймс Уитфилд", "Jim Whitfield", "Tim Whitfield"),
        ("陳大文", "Chan Tai Man", "Chan Siu Man"),
        ("山田太郎", "YAMADA, Taro", "YAMADA, Jiro"),
        ("Open Joint Stock Company Granit", "OJSC Granit", "Open Joint Stock Company Bazis"),
        ("ТОВ Калина", "Kalyna LLC", "TOV Malyna"),
        ("Kestrel Trading Company", "Kestrel Trdg Co", "Osprey Trading Company"),
        ("Торговая компания Вектор", "Vektor Trading Co.", "Vektor Shipping Co."),
        ("WHO", "World Health Organization", "Woo"),
        ("سي إن إن", "CNN", "Sian Inn"),
        ("Battalion Twenty-One", "21st Battalion", "Battalion Twenty-Two"),
        ("M/V Kestrel II", "Kestrel 2", "M/V Kestrel III"),
    ],
)
def test_the_same_name_beats_a_near_miss(query, same, other):
    assert match(query, same).score > match(query, other).score


def test_a_brother_stays_below_a_long_lists_threshold_however_much_he_shares():
    shared = "Abdulaziz Suleiman Khwarizmi Alharbi"
    found = match(f"Omar {shared}", f"Fahad {shared}")
    assert found.score < math.log(100_000) < match(f"Omar {shared}", f"Umar {shared}").score
    assert "different given names" in found.reasons
    assert sum(share for _, _, share in found.parts) == pytest.approx(found.score)


def test_the_mixture_of_rivals_worked_on_paper():
    weights = Weights({"stranger": {}, "relative": {"base": math.log(4), "conflict": -math.log(2)}})
    score, rival = weights.against_all(math.log(6), ["base", "conflict"])
    assert (math.exp(score), rival) == (pytest.approx(1 / (1 / 6 + 1 / 2)), "relative")


@pytest.mark.parametrize(
    ("query", "known", "reason"),
    [
        ("Tsai Ming", "Cai Ming", "two spellings of one native name"),
        ("Bob Whitfield", "Robert Whitfield", "a nickname"),
        ("Henry Boyle Jr.", "Henry Boyle Sr.", "different generations"),
        ("Sasha Belova", "Sasha Belov", "a man's form and a woman's"),
        ("Orion LLC", "Orion JSC", "different legal forms"),
        ("IBM", "International Business Machines", "an acronym"),
    ],
)
def test_the_reason_is_in_plain_words(query, known, reason):
    assert reason in "; ".join(match(query, known).reasons)


def test_a_legal_form_never_carries_a_match():
    form = "Public Joint Stock Company"
    assert match(f"{form} Granit", f"{form} Vostok").score < match("Granit", "Granit LLC").score - 4


def test_a_word_that_the_list_is_full_of_counts_little():
    def share(others):
        known = ["Orion Zvezdatel LLC", *(f"{a} {others or b} LLC" for a, b in pairs)]
        return onoma.Matcher(None, known).match("Orion Zvezdatel LLC")[0].parts[1][2]

    pairs = [(latin, latin[::-1]) for latin, _ in toy_pairs(300)]
    assert share("Zvezdatel") < share("") - 2


def test_the_kind_settles_what_a_name_leaves_open():
    query, known = "Ivanov S.A.", "Ivanov Sergey Andreyevich"
    assert match(query, known).score == match(query, known, kind="person").score
    assert match(query, known, kind="person").score > match(query, known, kind="organisation").score
    with pytest.raises(onoma.InputError, match="vessel"):
        match(query, known, kind="ship")


def test_an_acronym_and_another_romanisation_are_found_through_the_index():
    known = [f"{a} {a[::-1]}" for a, _ in toy_pairs(400)]
    known += ["World Health Organization", "Hsieh Chia-jung", "BBC"]
    matcher = onoma.Matcher(None, known)
    queries = ["WHO", "Xie Jiarong", "British Broadcasting Corporation"]
    assert [found[0].name for found in matcher.match_all(queries, 1)] == known[-3:]


def test_a_short_list_gives_as_many_matches_as_are_asked_for():
    known = [f"{a} {a[::-1]} {a[1:]}" for a, _ in toy_pairs(200)]
    assert len(onoma.Matcher(None, known).match("Xiqqu Wyfz Jogg", 7)) == 7


def test_a_record_is_reported_once_with_the_name_that_matched(tmp_path):
    aliases = ["Leo Tolstoi;Лев Толстой|L. Tolstoy", None]
    matcher = onoma.Matcher(None, ["Lev Tolstoy", "Mark Twain"], aliases=aliases)
    found = pickle.loads(pickle.dumps(matcher)).match("Лев Толстой")
    assert [(one.index, one.name) for one in found] == [(0, "Лев Толстой"), (1, "Mark Twain")]
    (tmp_path / "known.csv").write_text("first,last,also\nMark,Twain,Samuel Clemens;Sam Clemens\n")
    flags = "--known-column first --known-column last --known-aliases also --format jsonl".split()
    out = run("match", "--known", tmp_path / "known.csv", *flags, "Samuel Clemens", "Mark Twain")[0]
    records = [json.loads(line)["matches"] for line in out.splitlines()]
    assert [[(m["line"], m["name"]) for m in some] for some in records] == [
        [(2, "Samuel Clemens")],
        [(2, "Mark Twain")],
    ]


WORDS = (
    "Anna Lee Tsai Müller İpek van Al al Abdul Abdel Rahman Jr Junior II Xi V Dr St Petrovich Bank "
    "Trading Co SA Ltd Limited Joint Stock Company One Md RK MV Smt Uddin Maheshbhai Иван"
).split()


@given(st.lists(st.lists(st.sampled_from(WORDS), max_size=4).map(" ".join), min_size=20))
def test_the_short_way_through_plain_names_reads_them_as_the_full_reader_does(names):
    reader = RecordReader(None, None, "any")
    assert reader.readings(names) == reader.full_readings(names)
    assert reader.plain.reading("Anna Müller")


@pytest.mark.parametrize("query", ["Maria Petrovna Ivanova", "Иванова Мария Петровна"])
def test_a_sister_with_a_like_name_is_below_the_same_woman_with_no_patronymic(query):
    sister = match(query, "Ivanova Marina Petrovna")
    assert sister.score < match(query, "Maria Ivanova").score
    assert any("two different given names" in reason for reason in sister.reasons)


@pytest.mark.parametrize(("first", "second"), [("Stephen", "Steven"), ("Ahmet", "Ahmed")])
def test_two_usual_spellings_of_one_given_name_are_not_two_names(first, second):
    assert match(f"{first} Kowalczyk", f"{second} Kowalczyk").score > math.log(100_000)


def test_a_japanese_company_is_read_in_japanese():
    query = "株式会社山田製作所"
    same, other = (match(query, f"Yamada {word} KK") for word in ("Seisakusho", "Shokuhin"))
    assert same.score > math.log(100_000) > other.score
