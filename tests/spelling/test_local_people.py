"""The bundled models on a language's own people. The right answers are model-labelled."""

import math
import random
from functools import cache

import pytest

import onoma
from onoma.names.parts import Name
from onoma.spelling import confidence
from onoma.spelling.balance import Balance
from onoma.spelling.ranking import Ranking
from onoma.spelling.sources.offers import Batch, Offer

speller = cache(onoma.Speller)


def best(name, **options):
    return speller(**options).spell(name).text


@pytest.mark.parametrize(
    ("name", "right"),
    [
        ("Μαρία Παπαδοπούλου", "Maria Papadopoulou"),
        ("Анна Ковальская", "Anna Kovalskaya"),
        ("Анджей Ковальский", "Andrzej Kowalski"),
        ("Бермет Асан кызы", "Bermet Asan kyzy"),
        ("محمدرضا کریمی", "Mohammad Reza Karimi"),
        ("मुकेश जैन", "Mukesh Jain"),
        ("आर. के. शर्मा", "R. K. Sharma"),
        ("高丽娜", "Gao Lina"),
        ("李 娜", "Li Na"),
        ("노아름", "Noh A-reum"),
        ("천영수", "Chun Young-soo"),
        ("위성민", "Wi Sung-min"),
        ("コンドウ リエ", "Kondo Rie"),
        ("Григорій Лисенко", "Hryhorii Lysenko"),
        ("Петър Иванов", "Petar Ivanov"),
        ("Ђорђе Љубичић", "Đorđe Ljubičić"),
        ("ნინო ბერიძე", "Nino Beridze"),
        ("Արամ Պետրոսյան", "Aram Petrosyan"),
        ("রফিকুল ইসলাম", "Rafiqul Islam"),
        ("முருகன்", "Murugan"),
        ("عمران بٹ", "Imran Butt"),
        ("山田太郎", "Yamada Taro"),
        ("朱鎔基", "Zhu Rongji"),
        ("張藝謀", "Zhang Yimou"),
        ("髙橋 一郎", "Takahashi Ichiro"),
        ("佐々木", "Sasaki"),
        ("田中", "Tanaka"),
        ("横浜", "Yokohama"),
        ("神戸", "Kobe"),
        ("王", "Wang"),
        ("刘 女士", "Ms. Liu"),
        ("মোছাঃ রহিমা খাতুন", "Mst. Rahima Khatun"),
        ("山田健市", "Yamada Kenichi"),
        ("이나리", "Lee Na-ri"),
        ("김민구", "Kim Min-gu"),
        ("Иванов-Петров", "Ivanov-Petrov"),
        ("มาลี ทองดี", "Mali Thongdi"),
        ("วีระ ชัยมงคล", "Wira Chaimongkhon"),
        ("จอห์น สมิธ", "John Smith"),
        ("น.ส.สุดา แสงทอง", "Miss Suda Saengthong"),
        ("मो. इरफान", "Muhammad Irfan"),
        ("मो यान", "Mo Yan"),
    ],
)
def test_into_english(name, right):
    assert best(name) == right


@pytest.mark.parametrize(
    ("name", "to", "right"),
    [
        ("Reza", "fa", "رضا"),
        ("Noureddine", "ar", "نور الدين"),
        ("Mohd Salim", "ar", "محمد سليم"),
        ("IULIIA SHCHERBAKOVA", "ru", "Юлия Щербакова"),
        ("ANDREI ARSENEV", "ru", "Андрей Арсеньев"),
        ("Ryoko Sato", "ja", "リョウコ・サトウ"),
        ("AK Gupta", "hi", "एके गुप्ता"),
        ("Tao Zhang", "zh", "张涛"),
        ("Lyu Xiaoming", "zh", "吕小明"),
        ("Hanna Ivanenko", "uk", "Ганна Іваненко"),
        ("Nino Beridze", "ka", "ნინო ბერიძე"),
    ],
)
def test_from_english(name, to, right):
    assert best(name, to=to) == right


def test_the_user_may_say_whose_names_they_are():
    assert best("Ковальский", source="ru", own_names="always").startswith("Koval")
    assert best("Ковальский", source="ru", own_names="never") == "Kowalski"


def test_hanja_take_the_korean_sound_of_a_first_syllable():
    assert best("李民浩", source="ko") == "Lee Min-ho"


def test_a_traditional_name_has_its_hong_kong_spelling_and_a_kanji_name_its_other_readings():
    assert "Chan Tai Man" in [found.text for found in onoma.nbest("陳大文")]
    readings = speller().spell("佐藤 健", 5)
    assert {"Sato Ken", "Sato Takeshi"} <= {found.text for found in readings.candidates}
    assert readings.confidence < 0.8


@pytest.mark.parametrize(
    ("given", "letters", "vowel", "ending"),
    [
        ("Владимир", "бвдклмнпрт", "у", "ов"),
        ("Γιώργος", "κλμνπρτ", "α", "άκης"),
        ("გიორგი", "ბდლმნრ", "ა", "ძე"),
        ("Петър", "бвдклмнпрт", "а", "ев"),
    ],
)
def test_a_rare_surname_survives_beside_a_famous_given_name(given, letters, vowel, ending):
    chooser = random.Random(0)
    for _ in range(40):
        stem = vowel.join(chooser.sample(letters, 3))
        found = speller().spell(f"{given} {stem + ending}")
        by_rule = best(stem + ending, source=found.language, scheme="passport")
        written, expected = (
            [c for c in text.lower().replace("w", "v") if c in "bdklmnprtv"][:3]
            for text in (found.text.split()[-1].replace("c", "k").replace("C", "k"), by_rule)
        )
        assert written == expected, found.text


def test_unaccounted_consonants_worked_on_paper():
    balance = Balance.of(dict.fromkeys("бвр", 1.0) | {"щ": 2.0}, dict.fromkeys("bvrsc", 1.0))
    found = balance.unaccounted(["брав", "щ"], ["brav", "bbrra", "a", "shch"], [0, 0, 0, 1])
    assert found.tolist() == pytest.approx([0, 0.4, 2.4, 0])


@pytest.mark.parametrize(
    ("base", "first", "second"), [(-math.log(3), 0.5, 1 / 6), (math.log(3), 0.9, 0.1)]
)
def test_calibration_worked_on_paper(base, first, second):
    ranking = Ranking(["a", "b"], [math.log(0.75), math.log(0.25)])
    weights = confidence.FIRST_WEIGHTS | {"base": base}
    batch = Batch([Name([])], 2)
    batch.offers[0].append(Offer(ranking, log_weight=0.0))
    [found] = confidence.calibrated([ranking], confidence.signs(batch, [ranking], [0]), weights)
    assert list(map(math.exp, found.scores)) == pytest.approx([first, second])
