import json
import random

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import run, toy_pairs, write_pairs

import onoma
from onoma.mining.name_finder import NameFinder
from onoma.writing.latin import LATIN

HARD_CASES = [
    ("Whitehead", "這句話出自英國哲學家懷海德的一本書。", "懷海德"),
    ("David", "这是大卫的书。", "大卫"),
    ("Ziegler", "齐格勒与意大利化学家居里奥共同获奖。", "齐格勒"),
    ("Jacey", "报告的作者是汤姆森和杰西。", "杰西"),
]


def mined(model, source, target, *names, **options):
    found = onoma.mine(model, [(source, target, *names)], tagged=bool(names), **options)
    return [(pair.name, pair.transliteration) for pair in found]


@pytest.mark.parametrize("method", ["default", "lin", "lee", "jin"])
@pytest.mark.parametrize(("name", "sentence", "expected"), HARD_CASES)
def test_the_papers_hard_cases(en_zh, method, name, sentence, expected):
    assert mined(en_zh, name, sentence, name, method=method) == [(name, expected)]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("However, Mr. Adams met O'Neill's son.", ["Adams", "O'Neill"]),
        ("The London-based NATO aide Jean-Luc spoke.", ["London", "Jean-Luc"]),
        ("Kerber thanked al-Jadaan and Kim Jong-un.", ["Kerber", "al-Jadaan", "Kim", "Jong-un"]),
        ("People say “Mona\u0301e” is Syrian.", ["Mona\u0301e"]),
    ],
)
def test_finding_names(sentence, expected):
    found = [mention for mention in NameFinder(LATIN).find(sentence) if mention.words == 1]
    assert [sentence[m.begin : m.end] for m in found] == expected


def test_raw_sentences_in_both_scripts_and_either_direction(en_zh, zh_en):
    english = "On Monday, Hillary Clinton flew from New York to Berlin with Merriweather."
    simplified = "周一，希拉里·克林顿和 Merriweather 从纽约飞往柏林。"
    expected = [
        ("Hillary", "希拉里"),
        ("Clinton", "克林顿"),
        ("New York", "纽约"),
        ("Berlin", "柏林"),
    ]
    assert mined(en_zh, english, simplified) == mined(zh_en, english, simplified) == expected
    assert mined(zh_en, simplified, english) == [pair[::-1] for pair in expected]
    assert mined(zh_en, simplified, english, "克林顿") == [("克林顿", "Clinton")]
    assert ("Clinton", "克林頓") in mined(en_zh, english, "週一，希拉里·克林頓從紐約飛往柏林。")


def test_it_abstains_when_the_name_is_not_there(en_zh):
    assert mined(en_zh, "Kavanaugh spoke.", "这位法官发表了讲话。", "Kavanaugh") == []


def test_two_names_do_not_claim_the_same_characters(en_zh):
    assert mined(en_zh, "", "约翰逊到了。", "John", "Johnson") == [("Johnson", "约翰逊")]


def test_other_sentences_settle_a_doubtful_edge(en_zh):
    doubtful, plain = ("", "他见到了安赛密尔。", "Anselmi"), ("", "安赛密，你好。", "Anselmi")
    options = {"tagged": True, "min_score": 0}

    def first(*sentences):
        return next(onoma.mine(en_zh, [doubtful, *sentences], **options))

    helped = first(*[plain] * 30)
    assert helped.transliteration == "安赛密"
    assert first().transliteration != "安赛密" or first().score < helped.score


def test_spans_follow_arabic_words_less_their_prefixes(ar_en):
    found = mined(
        ar_en,
        "Talks between Clinton and Putin began in London.",
        "بدأت المحادثات بين كلينتون وبوتين بلندن.",
    )
    assert found == [("Clinton", "كلينتون"), ("Putin", "بوتين"), ("London", "لندن")]


def test_the_glossary_is_rule_r1(en_zh):
    found = mined(
        en_zh,
        "David left England.",
        "大卫离开了英國。",
        "David",
        "England",
        method="lee",
        glossary={"England": "英国"},
    )
    assert sorted(found) == [("David", "大卫"), ("England", "英國")]


def test_a_papers_method_needs_chinese(ar_en):
    with pytest.raises(onoma.InputError, match="English and Chinese"):
        mined(ar_en, "Putin", "بوتين", method="lin")


def test_the_command_keeps_line_numbers_and_its_lexicon_trains(tmp_path):
    (tmp_path / "en").write_text("We saw Clinton.\n\nWe met Clinton and Obama.\n")
    (tmp_path / "zh").write_text(
        "我们看到了克林顿。\n\n我们见了克林頓和奥巴马。\n", encoding="utf-8"
    )
    command = "mine", "-m", "en-zh", "--source", tmp_path / "en", "--target", tmp_path / "zh"
    rows = [line.split("\t")[:3] for line in run(*command)[0].splitlines()]
    assert rows == [
        ["1", "Clinton", "克林顿"],
        ["3", "Clinton", "克林頓"],
        ["3", "Obama", "奥巴马"],
    ]
    first = json.loads(run(*command, "--format", "jsonl")[0].splitlines()[0])
    assert (first["name_span"], first["transliteration_span"]) == ([7, 14], [5, 8])
    lexicon = run(*command, "--format", "lexicon")[0]
    assert lexicon == "Clinton\t克林顿\t2\nObama\t奥巴马\t1\n"
    assert "2 pairs used" in run("train", "-o", tmp_path / "model", given=lexicon)[1]
    (tmp_path / "zh").write_text("一\n", encoding="utf-8")
    out, err = run(*command, status=1)
    assert not out
    assert "en has 3" in err and "zh has 1" in err


def test_a_noisy_list_is_sifted_with_no_model(tmp_path):
    true, others = toy_pairs(200), toy_pairs(801, seed=1)
    noisy = [*true, *((a[0], b[1]) for a, b in zip(others, others[1:], strict=False))]
    out, _ = run("mine", "--pairs", write_pairs(tmp_path / "noisy", noisy))
    lines = [int(line.split("\t")[0]) for line in out.splitlines()]
    assert sum(line <= 200 for line in lines) >= 195
    assert len(lines) <= 205


def test_mining_from_word_links(tmp_path):
    names, chooser = toy_pairs(300), random.Random(0)
    others = toy_pairs(600, seed=1)
    words = [(a[0], b[1]) for a, b in zip(others, others[1:], strict=False)]
    sentences = [(name, chooser.choice(words)) for name in names]
    (tmp_path / "f").write_text("".join(f"{a[0]} {b[0]}\n" for a, b in sentences))
    (tmp_path / "e").write_text("".join(f"{b[1]} {a[1]}\n" for a, b in sentences), encoding="utf-8")
    (tmp_path / "links").write_text("0-1 1-0\n" * 300)
    command = (
        "mine",
        "--source",
        tmp_path / "f",
        "--target",
        tmp_path / "e",
        "--links",
        tmp_path / "links",
    )
    found = {tuple(line.split("\t")[1:3]) for line in run(*command)[0].splitlines()}
    assert len(found ^ set(names)) <= 3
    (tmp_path / "links").write_text("0-1\n" * 6 + "0-2\n" * 294)
    assert "links, line 7: the link 0-2 is outside" in run(*command, status=1)[1]


@pytest.mark.parametrize("method", ["default", "lin", "lee", "jin"])
@given(
    st.text("Aan -'’é1.", max_size=14),
    st.text("安娜的·a 1。\u200d\ufe0f㍿", max_size=8),
    st.booleans(),
)
def test_spans_are_what_stands_in_any_sentence(en_zh, method, english, chinese, tagged):
    rows = [
        ("We saw Clinton there.", "我们在那里看到了克林顿和他的许多朋友。"),
        (english, chinese, english),
        ("", ""),
    ]
    for pair in onoma.mine(en_zh, rows, tagged=tagged, method=method, min_score=-1e9):
        assert rows[pair.line - 1][1][slice(*pair.transliteration_span)] == pair.transliteration


@pytest.mark.parametrize(
    ("english", "chinese", "name", "expected"),
    [
        ("Wang spoke first.", "王先生首先发言。", "Wang", "王"),
        ("The Qing ruled for long.", "清朝统治了很长时间。", "Qing", "清"),
        ("They flew to Spain.", "他们飞往西班牙。", "Spain", "西班牙"),
        ("He met Xi Jinping.", "他会见了习近平。", "Jinping", "近平"),
    ],
)
def test_pinyin_and_fixed_names_are_found(en_zh, english, chinese, name, expected):
    assert mined(en_zh, english, chinese, name) == [(name, expected)]


def test_the_scripts_choose_the_model():
    found = mined(None, "Talks with Merkel began.", "Начались переговоры с Меркель.")
    assert found == [("Merkel", "Меркель")]


def test_a_sentence_with_too_many_names_costs_only_itself(en_zh):
    crowd = "We saw " + ", ".join(name for name, _ in toy_pairs(210))
    rows = [(crowd, "很多人。"), ("We saw Clinton.", "我们看到了克林顿。")]
    with pytest.warns(onoma.OnomaWarning, match="line 1: skipped"):
        assert [(pair.line, pair.name) for pair in onoma.mine(en_zh, rows)] == [(2, "Clinton")]


def test_jobs_and_blank_lines_at_the_end_of_one_file_change_nothing(tmp_path):
    (tmp_path / "en").write_text("We saw Clinton.\n" * 600 + "\n\n")
    (tmp_path / "zh").write_text("我们看到了克林顿。\n" * 600, encoding="utf-8")
    command = "mine", "--source", tmp_path / "en", "--target", tmp_path / "zh", "--jobs"
    one, two = (run(*command, jobs)[0] for jobs in "12")
    assert one == two and one.count("克林顿") == 600
