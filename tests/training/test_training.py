import unicodedata

import pytest
from toy import real_pairs, run, toy_pairs, write_pairs

import onoma
from onoma.transliterator import engine_of

UNSEEN = [pair for pair in toy_pairs(150, seed=9) if pair not in toy_pairs(600)]


def test_the_default_system_learns_rules_that_need_context(toy_model):
    assert toy_model.evaluate(UNSEEN)["top_1"] > 0.97


@pytest.mark.parametrize("system", ["baseline", "l-block", "lcbe"])
def test_the_papers_systems_learn(system):
    model = onoma.train(toy_pairs(600), system=system)
    assert model.evaluate(UNSEEN)["top_1"] > 0.8
    assert model.info["settings"]["letter_order"] == 3
    assert ("block_weights" in model.info["training"]) == (system != "baseline")


def test_the_same_seed_gives_the_same_file_for_any_jobs(toy_model):
    assert (
        engine_of(onoma.train(toy_pairs(600), jobs=1)).file.data == engine_of(toy_model).file.data
    )
    assert (
        engine_of(onoma.train(toy_pairs(600), jobs=3, seed=1)).file.data
        != engine_of(toy_model).file.data
    )


@pytest.mark.parametrize("system", ["default", "lcbe"])
@pytest.mark.parametrize(
    "pairs",
    [toy_pairs(1), toy_pairs(10), real_pairs("ar")[:10], [p[::-1] for p in real_pairs("zh")[:10]]],
)
def test_ten_pairs_are_enough(system, pairs):
    source, target = pairs[0]
    assert target in [
        candidate.text for candidate in onoma.train(pairs, system=system).nbest(source, 50)
    ]


def test_hangul_is_learnt_as_jamo_and_always_well_formed():
    pairs = [
        ("kim", "김"),
        ("min", "민"),
        ("mina", "미나"),
        ("kan", "칸"),
        ("nam", "남"),
        ("ana", "아나"),
    ]
    model = onoma.train(pairs)
    texts = [c.text for name in ("kam", "nina", "kina", "manmi") for c in model.nbest(name, 30)]
    assert len(texts) > 4
    assert all(unicodedata.name(c).startswith("HANGUL SYLLABLE") for text in texts for c in text)


def test_no_word_starts_with_a_small_kana():
    model = onoma.train(
        [
            ("kya", "キャ"),
            ("kyu", "キュ"),
            ("ya", "ヤ"),
            ("maa", "マー"),
            ("amu", "アム"),
            ("kki", "ッキ"),
        ]
    )
    firsts = {c.text[0] for name in ("ya", "a", "kka", "yu") for c in model.nbest(name, 30)}
    assert firsts and firsts.isdisjoint("ャューッ")


@pytest.mark.parametrize(
    ("pairs", "options", "error"),
    [
        ([], {}, onoma.TrainingError),
        ([("12", "34")], {}, onoma.TrainingError),
        ([("a",)], {}, onoma.InputError),
        (toy_pairs(5), {"system": "best"}, onoma.InputError),
        (toy_pairs(5), {"letter_order": 7}, onoma.InputError),
        (toy_pairs(5), {"dev": [("علي", "Ali")]}, onoma.TrainingError),
    ],
)
def test_bad_training_input_is_a_typed_error(pairs, options, error):
    with pytest.raises(error):
        onoma.train(pairs, **options)


def test_progress_and_skipped_pairs_are_reported():
    stages, skipped = {}, {}
    pairs = [*toy_pairs(30), ("a", "б" * 40), ("Ali", "Ali")]
    model = onoma.train(pairs, progress=stages.__setitem__, on_skip=skipped.__setitem__)
    assert list(skipped) == [30, 31]
    assert model.info["pairs"] == {"given": 32, "used": 30, "skipped": 2}
    assert len(stages) > 3 and set(stages.values()) == {1}


def test_a_failed_training_leaves_the_old_model(tmp_path):
    (tmp_path / "model").write_text("old")
    (tmp_path / "pairs").write_text("Ali\tАли\nOmar\n", encoding="utf-8")
    assert (
        "pairs, line 2" in run("train", tmp_path / "pairs", "-o", tmp_path / "model", status=1)[1]
    )
    assert (tmp_path / "model").read_text() == "old"


def test_skipped_pairs_can_be_listed(tmp_path):
    pairs = write_pairs(tmp_path / "pairs", [*toy_pairs(12), ("Ali", "123")])
    run("train", pairs, "-o", tmp_path / "model", "--skipped", tmp_path / "skipped")
    assert (tmp_path / "skipped").read_text().startswith(f"{pairs}:13\tAli\t123\t")


@pytest.mark.parametrize("form", ["pharaoh", "tsv"])
def test_gold_links_are_what_align_writes(tmp_path, toy_file, form):
    pairs, gold = write_pairs(tmp_path / "pairs", toy_pairs(40)), tmp_path / "gold"
    gold.write_text(run("align", "-m", toy_file, pairs, "--format", form)[0], encoding="utf-8")
    command = "train", pairs, "-o", tmp_path / "model", "--system", "lcbe", "--gold-links", gold
    run(*command)
    assert onoma.load(tmp_path / "model").info["training"]["gold_links"] == "given"
    gold.write_text("0-0\n0-99\n")
    assert "gold, line 2" in run(*command, status=1)[1]


def test_a_model_remembers_its_counts_and_says_when_they_are_gone(tmp_path):
    counts = tmp_path / "counts"
    counts.write_text("".join(f"{target}\t5\n" for _, target in toy_pairs(300)), encoding="utf-8")
    onoma.train(toy_pairs(300), counts=counts).save(tmp_path / "model")
    assert "count" in onoma.load(tmp_path / "model").nbest("Bada")[0].features
    counts.unlink()
    with pytest.warns(onoma.OnomaWarning, match="missing"):
        assert onoma.load(tmp_path / "model").transliterate("Bada") == "Бада"
