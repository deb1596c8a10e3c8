"""What a model learns from a list beyond its letters."""

import random

import pytest
from toy import toy_pairs

import onoma

HABITS = {
    "a non-joiner": "Alizadeh=علی\u200cزاده, Hasanzadeh=حسن\u200cزاده, Karimi=کریمی",
    "a joiner": "Sri=ශ්\u200dරී, Priya=ප්\u200dරියා, Nimal=නිමල්",
    "Thai am": "Lampang=ลำปาง, Kham=คำ, Amnat=อำนาจ",
    "vowel marks": "Hasan=حَسَن, Umar=عُمَر, Ali=عَلِي",
    "Turkish i": "Ильхам=İlham, Ышык=Işık, Измир=İzmir",
    "phonetic script": "Smith=smɪθ, Thomas=ˈtɒməs, Sean=ʃɔːn",
    "final sigma": "Nikos=Νίκος, Sofia=Σοφία, Kostas=Κώστας",
    "a separator": "Abebe=አበበ, Kebede=ከበደ, Addis Ababa=አዲስ፡አበባ",
}


def pairs_of(habit):
    return [tuple(pair.split("=")) for pair in HABITS[habit].split(", ")]


@pytest.mark.parametrize("habit", HABITS)
def test_the_targets_come_back_code_point_for_code_point(habit):
    sources, targets = zip(*pairs_of(habit), strict=True)
    assert tuple(onoma.train(pairs_of(habit)).transliterate_all(sources)) == targets


@pytest.mark.parametrize(
    ("habit", "unseen", "expected"),
    [
        ("a separator", "Abebe Kebede", "አበበ፡ከበደ"),
        ("Turkish i", "Ильмир", "İlmir"),
        ("phonetic script", "Smi", "smɪ"),
    ],
)
def test_a_habit_reaches_unseen_names(habit, unseen, expected):
    assert onoma.train(pairs_of(habit)).transliterate(unseen) == expected


def test_evaluate_does_not_hide_a_lost_mark():
    model = onoma.train(pairs_of("vowel marks"))
    assert model.evaluate([("Hasan", "حسن"), ("Umar", "عُمَر")])["top_1"] == 0.5


def test_a_listed_name_comes_back_as_it_was_most_often_listed():
    odd = [("Bada", "Жужа"), ("Bada", "Бада"), ("Bada", "Жужа"), ("Milo Bo", "Юпитер")]
    model = onoma.train([*toy_pairs(200), *odd])
    assert list(model.transliterate_all(["bada", "Milo Bo", "Badami"])) == [
        "Жужа",
        "Юпитер",
        "Бадами",
    ]


def test_words_are_aligned_whatever_their_order_and_number():
    words, chooser, pairs = toy_pairs(700), random.Random(0), []
    for _ in range(500):
        given, middle, family = chooser.sample(words[:600], 3)
        extra = f" {middle[1]}" * (chooser.random() < 0.2)
        pairs.append((f"{given[0]} {family[0]}", f"{family[1]} {given[1]}{extra}"))
    model = onoma.train(pairs)
    assert model.evaluate(words[600:])["top_1"] > 0.95
    assert model.transliterate("Bada Milo") == "Мило Бада"
