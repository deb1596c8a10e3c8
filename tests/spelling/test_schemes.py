"""Official spellings. Each right answer is worked from the scheme's own table."""

import pytest
from toy import run

import onoma


@pytest.mark.parametrize(
    ("scheme", "source", "name", "right"),
    [
        ("passport", "ru", "Юрий Щербаков", "Iurii Shcherbakov"),
        ("passport", "ru", "СОЛОВЬЁВ, Подъячев", "SOLOVEV, Podieiachev"),
        ("passport", "uk", "ЩЕРБАК Щербак", "SHCHERBAK Shcherbak"),
        ("passport", "uk", "Йосип Згурський", "Yosyp Zghurskyi"),
        ("passport", "bg", "Мария Цветкова", "Maria Tsvetkova"),
        ("passport", "sr", "Ђорђе ЉУБИЧИЋ", "Đorđe LJUBIČIĆ"),
        ("passport", "el", "ΓΚΙΚΑΣ Ευτυχία", "GKIKAS Eftychia"),
        ("passport", "ka", "ნინო ბერიძე", "Nino Beridze"),
        ("passport", "ja", "なんば ゆうこ", "Namba Yuko"),
        ("passport", "zh", "吕建华", "Lyu Jianhua"),
        ("hepburn", "ja", "しんいち", "Shin'ichi"),
        ("kunrei", "ja", "ふくしま", "Hukusima"),
        ("pinyin", "zh", "欧阳修", "Ouyang Xiu"),
        ("cantonese", "zh", "陳大文", "Chan Tai Man"),
        ("iso", "ru", "Щукин", "Ŝukin"),
        ("bgnpcgn-rus-Cyrl-Latn-1947", None, "ЕЛЕНА Щукина", "YELENA Shchukina"),
    ],
)
def test_a_scheme_gives_its_one_spelling(scheme, source, name, right):
    assert [found.text for found in onoma.nbest(name, source=source, scheme=scheme)] == [right]


def test_korean_sounds_change_in_a_place_and_not_in_a_person():
    assert onoma.transliterate("왕십리", scheme="revised", kind="place") == "Wangsimni"
    assert onoma.transliterate("한복남", scheme="revised", kind="person").startswith("Han Bok")


def test_an_open_language_is_named_only_where_the_answers_differ():
    assert "--from" in run("decode", "--scheme", "passport", "Ганна")[1]
    assert "--from" not in run("decode", "--scheme", "passport", "Роман")[1]


def test_a_scheme_that_the_language_lacks_lists_those_it_has():
    err = run("decode", "--scheme", "pinyin", "--from", "ru", "Иван", status=1)[1]
    assert "passport" in err and "bgn" in err


def test_an_uncovered_letter_is_reported_with_its_line_and_stays():
    out, err = run("decode", "--scheme", "passport", "--from", "bg", given="Иван\nѢлка\n")
    assert out == "Ivan\nѢlka\n"
    assert "line 2" in err


def test_arabic_with_no_vowels_never_passes_as_official():
    speller = onoma.Speller(source="ar", scheme="bgn")
    assert not speller.spell("مُحَمَّد").warning
    assert "vowel" in speller.spell("محمد").warning


def test_a_scheme_works_with_a_table_ascii_a_glossary_and_oov(tmp_path):
    (tmp_path / "fixed").write_text("Ђорђе\tGeorge\n", encoding="utf-8")
    flags = "--scheme", "passport", "--from", "sr", "--ascii", "--glossary", tmp_path / "fixed"
    table = run("decode", *flags, "--column", "name", "--append", given="name,n\nЂорђе Илић,1\n")[0]
    assert table.splitlines()[1] == "Ђорђе Илић,1,George Ilic"
    assert run("oov", *flags, given="said Љубица Илић .\n")[0] == "said Ljubica Ilic .\n"


def test_the_list_of_schemes_has_an_example_of_each():
    listed = onoma.schemes()
    assert {one.language for one in listed if one.name == "passport"} >= {
        *"ru uk bg sr el ka hy ja ko zh".split()
    }
    assert all(one.authority and one.year and one.spelling != one.example for one in listed)
    assert "Thai" in run("info", "--schemes")[0]
