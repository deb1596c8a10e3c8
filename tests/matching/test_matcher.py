import csv
import io
import json
import math
import pickle
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import real_pairs, run, toy_pairs

import onoma

PUTIN = "فلاديمير بوتين"
SURE = math.log(10_000)


def score(query, known, **options):
    return onoma.Matcher(None, [known], **options).match(query)[0].score


@pytest.mark.parametrize(
    ("query", "known"),
    [
        (PUTIN, "PUTIN, Vladimir"),
        (PUTIN, "putin vladimir"),
        (PUTIN, "Vladimir Vladimirovich Putin"),
        (PUTIN, "V. Putin"),
        (PUTIN, "Владимир Путин"),
        ("Vladimir Putin", PUTIN),
        ("عبد الرحمن المصري", "Abdulrahman Masri"),
        ("فيصل بن فرحان", "Faisal Farhan"),
        ("毛泽东", "Mao Tse Dong"),
        ("毛泽东", "Zedong Mao"),
        ("김대중", "KIM, Dae Jung"),
        ("マイケル・コリンズ", "Michael Collins"),
        ("Mohammed Yousef", "Muhammad Yusuf"),
        ("بوينغ 747", "Boeing 747"),
    ],
)
def test_one_name_as_lists_write_it(query, known):
    assert score(query, known) > SURE


def test_titles_and_commas_count_for_nothing():
    plain = score(PUTIN, "Vladimir Putin")
    assert score(PUTIN, "Dr. Vladimir Putin") == score(PUTIN, "PUTIN, Vladimir") == plain
    assert score(PUTIN, "President Vladimir Putin") == pytest.approx(plain)


def test_a_conflict_costs_more_than_a_missing_part():
    whole, missing, other = (score(PUTIN, k) for k in ("Vladimir Putin", "Putin", "Gustav Putin"))
    assert whole > missing > other
    assert score(PUTIN, "Harold Jenkins") < 0


def test_a_rare_part_says_more_than_a_common_one():
    assert score("محمد", "Muhammad") + 2 < score("شوستاكوفيتش", "Shostakovich")


def test_digits_count():
    assert score("بوينغ ٧٤٧", "Boeing 747") > SURE > 0 > score("بوينغ 747", "Boeing 737")


def test_places_and_a_glossary_count_as_agreement():
    assert score("القاهرة", "Cairo") > 5 and score("西班牙", "Spain") > 5
    assert (
        score("Саша", "Alexander", glossary={"Alexander": "Саша"}) > 5 > score("Саша", "Alexander")
    )


@pytest.mark.parametrize("side", [0, 1])
def test_matches_have_the_pair_score_and_their_shares_sum_to_it(en_zh, side):
    known, pair = [pair[side] for pair in real_pairs("zh")], ("Clinton", "克林顿")
    found = pickle.loads(pickle.dumps(onoma.Matcher(en_zh, known))).match(pair[1 - side], 20)
    scores = [en_zh.score(*((name, pair[1]) if side == 0 else (pair[0], name))) for name in known]
    assert (found[0].name, found[0].index) == (pair[side], known.index(pair[side]))
    assert [m.score for m in found] == pytest.approx(sorted(scores, reverse=True)[:20], abs=1e-3)
    assert [m.score for m in found] == pytest.approx([sum(p[2] for p in m.parts) for m in found])


def people(count):
    words, chooser = toy_pairs(3000, seed=4), random.Random(0)
    return [tuple(map(" ".join, zip(*chooser.sample(words, 2), strict=True))) for _ in range(count)]


@pytest.mark.parametrize("side", [0, 1])
def test_the_index_finds_what_scoring_every_entry_finds(toy_model, side):
    pairs = people(600)
    matcher, queries = (
        onoma.Matcher(toy_model, [p[side] for p in pairs]),
        [p[1 - side] for p in pairs[:8]],
    )
    indexed, exhaustive = ([found[0] for found in matcher.match_all(queries, n)] for n in (1, 600))
    assert indexed == exhaustive
    assert [match.index for match in indexed] == list(range(8))


def test_one_string_is_not_a_list(toy_model):
    with pytest.raises(onoma.InputError, match="not one string"):
        onoma.Matcher(toy_model, "Putin")


PIECES = "al- Abdul bin H. O' Mr. VIII Li 7 - , ' · ال عبد م И. ь מ' ς ि เ ー 김 王 二世".split()
NAMES = st.lists(st.sampled_from([*PIECES, *" " * 8]), max_size=5).map("".join)


@pytest.mark.filterwarnings("ignore::onoma.OnomaWarning")
@given(st.lists(NAMES, max_size=4), NAMES)
def test_any_names_get_finite_scores(toy_model, known, query):
    found = onoma.Matcher(toy_model, [*known, *["Bada"] * 200]).match(query, 3)
    assert all(math.isfinite(match.score) for match in found)


def test_the_command_passes_nothing_over_in_silence(tmp_path):
    (tmp_path / "known").write_text("Bill Gates\n???\nሰላም\nBill Clinton\n", encoding="utf-8")
    out, err = run(
        "match", "--known", tmp_path / "known", "-n", "1", given="比尔·克林頓\n!\nSelam\n"
    )
    rows = [line.split("\t")[:2] for line in out.splitlines()]
    assert rows == [["比尔·克林頓", "Bill Clinton"], ["Selam", "ሰላም"]]
    assert (
        "input, line 2: no match" in err and "known, line 2: no letter" in err and "Ethiopic" in err
    )


def test_csv_and_jsonl_have_both_files_columns_and_the_parts(toy_file, tmp_path):
    (tmp_path / "known").write_text('ref;name\n=1+1;"MILO, Bada"\n02;Bo Di\n')
    command = "match", "-m", toy_file, "--known", tmp_path / "known", "--known-column", "Name"
    command += "--column", "2", "-n", "1", "--format"
    queries = "id,name\n007,Бада Мило\n008,\n"
    header, row, blank = csv.reader(io.StringIO(run(*command, "csv", given=queries)[0][1:]))
    assert header == "line,name,id,known line,known name,known ref,score,parts".split(",")
    assert row[:6] == ["2", "Бада Мило", "007", "2", "MILO, Bada", "'=1+1"]
    assert "Мило = MILO +" in row[7] and blank == ["3", "", "008", *[""] * 5]
    record = json.loads(run(*command, "jsonl", given=queries)[0].splitlines()[0])
    [found] = record["matches"]
    assert (record["columns"], found["columns"]) == ({"id": "007"}, {"ref": "=1+1"})
    assert [(part["name"], part["known"]) for part in found["parts"][:2]] == [
        ("Бада", "Bada"),
        ("Мило", "MILO"),
    ]


def test_an_encoding_does_not_garble_the_other_file(toy_file, tmp_path):
    (tmp_path / "known").write_text("Бада\n", encoding="utf-8")
    command = "match", "-m", toy_file, "--known", tmp_path / "known", "--encoding", "cp1252"
    assert run(*command, given="Badá\n".encode("cp1252"))[0].startswith("Badá\tБада\t")


def test_the_index_holds_a_particle_with_its_word():
    known = [*(f"Jacques {latin}" for latin, _ in toy_pairs(400)), "Jacques Le Goff"]
    assert onoma.Matcher(None, known).match("雅克·勒高夫")[0].name == "Jacques Le Goff"


def test_a_long_list_is_indexed_once_and_jobs_change_nothing(toy_file, tmp_path):
    pairs = people(15_000)
    (tmp_path / "known").write_text("?\n" + "".join(f"{name}\n" for name, _ in pairs))
    command = "match", "-m", toy_file, "--known", tmp_path / "known", "-n", "1", "--jobs"
    queries = "".join(f"{name}\n" for _, name in pairs[:200])
    (first, built), (second, opened) = (run(*command, jobs, given=queries) for jobs in "12")
    assert first == second
    assert [line.split("\t")[1] for line in first.splitlines()] == [name for name, _ in pairs[:200]]
    assert "indexing" in built and "indexing" not in opened and "line 1: no letter" in opened
    (tmp_path / "known").write_text("".join(f"{name} Bo\n" for name, _ in pairs))
    assert run(*command, "1", pairs[0][1])[0].split("\t")[1] == f"{pairs[0][0]} Bo"


@pytest.mark.parametrize(("file", "text"), [("known.csv", "1,Bada\n"), ("known", "1\tBada\n")])
def test_a_table_with_no_column_chosen_gets_a_warning(toy_file, tmp_path, file, text):
    (tmp_path / file).write_text(text)
    err = run("match", "-m", toy_file, "--known", tmp_path / file, "--", "Бада", "김")[1]
    assert "--known-column" in err and "no model reads Hangul" in err
