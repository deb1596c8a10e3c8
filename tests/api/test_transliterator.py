import itertools
import pickle
from concurrent.futures import ThreadPoolExecutor

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import real_pairs, run, toy_pairs

import onoma
import onoma.files
from onoma.spelling.answers import BATCH
from onoma.transliterator import engine_of

NAMES = [name for name, _ in toy_pairs(700, seed=3)]


def test_the_public_names():
    assert sorted(onoma.__all__) == sorted(
        (
            "Candidate Filler InputError Match Matcher MinedPair ModelError OnomaError "
            "OnomaWarning SchemeInfo Speller Spelling TrainingError Transliterator bundled_models "
            "choices language_names load mine model_info nbest schemes sift train transliterate "
            "transliterate_all"
        ).split()
    )
    for module in onoma, onoma.files:
        assert all(callable(getattr(module, name)) for name in module.__all__)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("  bada   MILO ", "Бада Мило"),
        ("Bada-Milo", "Бада-Мило"),
        ("Bádà", "Бада"),
        ("B. D. Milo", "Б. Д. Мило"),
        ("Milo 2 (Bada)", "Мило 2 (Бада)"),
        ("milo viii", "Мило VIII"),
        ("Bada JR.", "Бада Jr."),
        ("Иван Milo", "Иван Мило"),
        ("иван", "иван"),
        ("", ""),
    ],
)
def test_names_as_typed(toy_model, typed, expected):
    assert toy_model.transliterate(typed) == expected


def test_an_unseen_letter_is_read_by_its_sound_or_costs_only_itself(toy_model):
    assert toy_model.transliterate("Baqda") == "Бакда"
    with pytest.warns(onoma.OnomaWarning, match="left out ʔ"):
        assert toy_model.transliterate("Baʔda") == "Бада"
    with pytest.warns(onoma.OnomaWarning, match="kept as typed"):
        assert toy_model.transliterate("ʔʔʔ Bada") == "ʔʔʔ Бада"


@pytest.mark.filterwarnings("ignore::onoma.OnomaWarning")
@given(st.text(max_size=12) | st.text("abcé\n -'.·1ж\u0301\ud800", max_size=12))
def test_any_text_gets_an_answer_on_one_line(toy_model, text):
    assert "\n" not in toy_model.transliterate(text)


def test_a_list_for_several_words_is_the_best_of_all_combinations(toy_model):
    firsts, seconds = toy_model.nbest("Cishya"), toy_model.nbest("Chyace")
    sums = sorted((a.score + b.score for a in firsts for b in seconds), reverse=True)
    assert len(sums) > 10
    assert [c.score for c in toy_model.nbest("Cishya Chyace")] == pytest.approx(sums[:10], abs=1e-3)


def test_a_speller_gives_each_name_its_own_language_warning_or_error():
    found = list(onoma.Speller().spell_all(["Путин", "ሰላም", "x" * 1001, None]))
    assert [one.text for one in found] == ["Putin", "ሰላም", "", ""]
    assert [one.language for one in found] == ["ru", None, None, None]
    assert "--rough" in found[1].warning
    assert "longer" in found[2].error


def test_the_number_of_cores_changes_no_answer(toy_file):
    names = itertools.islice(itertools.product(NAMES, NAMES[:9]), 4 * BATCH)
    given = "".join(f"{first} {second}\n" for first, second in names)
    command = "decode", "-m", toy_file, "-n", "3", "--jobs"
    assert run(*command, "1", given=given) == run(*command, "3", given=given)


def test_limits_are_refused(toy_model):
    for name, n in ("ba" * 51, 1), ("ba " * 400, 1), ("Bada", 0), ("Bada", 1001), (None, 1):
        with pytest.raises(onoma.InputError):
            toy_model.nbest(name, n)


def test_the_batch_form_is_lazy(toy_model):
    answers = toy_model.transliterate_all(itertools.cycle(["Bada", ""]), jobs=2)
    assert list(itertools.islice(answers, 3)) == ["Бада", "", "Бада"]


def test_jobs_threads_and_pickles_change_nothing(toy_model):
    alone = list(toy_model.nbest_all(NAMES))
    assert list(toy_model.nbest_all(NAMES * 5, jobs=3)) == alone * 5  # several batches
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(toy_model.nbest, NAMES)) == alone
    assert list(pickle.loads(pickle.dumps(toy_model)).nbest_all(NAMES)) == alone


def test_a_model_goes_to_the_workers_of_a_dask_cluster(toy_model):
    from dask.distributed import Client, LocalCluster

    options = {
        "n_workers": 2,
        "threads_per_worker": 1,
        "dashboard_address": None,
        "host": "127.0.0.1",
    }
    with LocalCluster(**options) as cluster, Client(cluster) as client:
        shared = client.scatter(toy_model, broadcast=True)
        parts = client.map(
            lambda names, model: list(model.transliterate_all(names)),
            [NAMES[:9], NAMES[9:20]],
            model=shared,
        )
        assert sum(client.gather(parts), []) == list(toy_model.transliterate_all(NAMES[:20]))


def test_counts_choose_a_listed_spelling_but_keep_an_unlisted_name(ar_en, tmp_path):
    plain = [c.text for c in ar_en.using(counts="none").nbest("تشاندريكا")]
    (tmp_path / "counts").write_text(
        f"{plain[1]}\t9\n{plain[9]}\t10\nthe\t99999\n", encoding="utf-8"
    )
    counted = ar_en.using(counts=tmp_path / "counts")
    assert counted.transliterate("تشاندريكا") == plain[1]
    assert counted.using(sort_by_count=True).transliterate("تشاندريكا") == plain[9]
    assert counted.transliterate("بوريسوف") == "Borisov"


def test_a_whole_names_count_replaces_its_words(ar_en, tmp_path):
    (tmp_path / "counts").write_text(
        "mohammed\t500\nmohamed\t50\nsalah\t90\nthe\t9999999\nmohamed salah\t40\n"
    )
    model = ar_en.using(counts=tmp_path / "counts")
    assert model.transliterate("محمد صلاح") == "Mohamed Salah"


def test_own_names_can_be_forced_or_forbidden(zh_en):
    assert zh_en.using(own_names="always").transliterate("西安") == "Xi'an"
    assert zh_en.using(own_names="never").transliterate("朱镕基") != "Zhu Rongji"


def test_a_character_unseen_in_training_is_read_by_its_sound():
    model = onoma.train([pair[::-1] for pair in real_pairs("zh")]).using(own_names="never")
    assert model.transliterate("码丁") == model.transliterate("马丁") == "Martin"


def test_names_readings_are_learnt(en_zh):
    assert engine_of(en_zh).pinyin("布什齐格勒曾") == "bu shi qi ge le zeng".split()
    assert en_zh.using(chinese="pinyin").transliterate("Bush") == "bu shi"
