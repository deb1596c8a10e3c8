"""The bundled models on whole names. The right answers are model-labelled."""

import re
import unicodedata
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import onoma
from onoma.stores.model_file import BUNDLED, bundled_names

model = cache(onoma.load)
CASES = [
    # Chinese people
    ("zh-en", "姚明", "Yao Ming"),
    ("zh-en", "习近平", "Xi Jinping"),
    ("zh-en", "朱鎔基", "Zhu Rongji"),
    ("zh-en", "王 伟", "Wang Wei"),
    # Their surnames
    ("zh-en", "诸葛亮", "Zhuge Liang"),
    ("zh-en", "曾国藩", "Zeng Guofan"),
    ("zh-en", "仇英", "Qiu Ying"),
    # Foreign, dotted
    ("zh-en", "喬治‧華盛頓", "George Washington"),
    ("zh-en", "比尔.盖茨", "Bill Gates"),
    # Foreign, undotted
    ("zh-en", "比尔盖茨", "Bill Gates"),
    ("zh-en", "普京", "Putin"),
    # Chinese grammar
    ("zh-en", "亨利八世", "Henry VIII"),
    ("zh-en", "克林顿先生", "Mr. Clinton"),
    ("zh-en", "克林顿2", "Clinton2"),
    # Places from Chinese
    ("zh-en", "纽约", "New York"),
    ("zh-en", "北京", "Beijing"),
    ("zh-en", "西班牙", "Spain"),
    # From pinyin
    ("en-zh", "Mao Zedong", "毛泽东"),
    ("en-zh", "Yao Ming", "姚明"),
    ("en-zh", "Lü Bu", "吕布"),
    # Into Chinese
    ("en-zh", "George Washington", "乔治·华盛顿"),
    ("en-zh", "Henry VIII", "亨利八世"),
    ("en-zh", "Mr. Clinton", "克林顿先生"),
    # Places into Chinese
    ("en-zh", "Paris", "巴黎"),
    ("en-zh", "New York", "纽约"),
    # The article
    ("en-ar", "al-Dahmani", "الدهماني"),
    ("en-ar", "Ar-Razi", "الرازي"),
    ("en-ar", "Al Masri", "المصري"),
    ("en-ar", "Nur ud-Din", "نور الدين"),
    # Compounds
    ("en-ar", "Abdel Fattah", "عبد الفتاح"),
    ("en-ar", "Abdulaziz", "عبد العزيز"),
    ("en-ar", "bin Salman", "بن سلمان"),
    # From Arabic
    ("ar-en", "فيصل", "Faisal"),
    ("ar-en", "نتنياهو", "Netanyahu"),
    ("ar-en", "القاهرة", "Cairo"),
    ("ar-en", "إليزابيث الثانية", "Elizabeth II"),
    # A number inside an Arabic name
    ("ar-en", "محمد الخامس المصري", "Mohammed V al-Masri"),
    # A number inside a Hebrew name
    ("he-en", "הנרי השמיני טיודור", "Henry VIII Tudor"),
    # Patronymics
    ("ru-en", "Иван Петрович Павлов", "Ivan Petrovich Pavlov"),
    # From Korean
    ("ko-en", "김대중", "Kim Dae-jung"),
    ("ko-en", "스즈키 이치로", "Ichiro Suzuki"),
    # Into Korean
    ("en-ko", "Park Ji-sung", "박지성"),
    ("en-ko", "Kim Min-jun", "김민준"),
    # Neighbours' letters
    ("ru-en", "Іван", "Ivan"),
    ("ru-en", "Әуезов", "Auezov"),
    # Look-alikes
    ("ru-en", "Cмирнов", "Smirnov"),
    ("ru-en", "Ивaнов", "Ivanov"),
    # Kana marks
    ("ja-en", "ロバ－ト", "Robert"),
    ("ja-en", "サヽキ", "Sasaki"),
    # Russian form
    ("en-ru", "O'Connor", "О'Коннор"),
    ("en-ru", "J. Smith", "Дж. Смит"),
    ("en-ru", "Yu. Gagarin", "Ю. Гагарин"),
    # Hebrew initials
    ("en-he", "N. Levi", "נ. לוי"),
]


@pytest.mark.parametrize(("name", "typed", "right"), CASES)
def test_each_kind_of_name(name, typed, right):
    assert model(name).using(ascii=name.endswith("-en") or None).transliterate(typed) == right


def test_a_place_is_known_only_as_a_whole_name_and_not_as_a_person():
    assert "巴黎" not in model("en-zh").transliterate("Paris Hilton")
    assert model("ar-en").using(kind="person").transliterate("القاهرة") != "Cairo"
    assert model("zh-en").using(kind="place").transliterate("王庄") == "Wangzhuang"
    assert model("zh-en").using(kind="person").transliterate("王庄") == "Wang Zhuang"


def test_informal_arabic_reads_the_same():
    spell = model("ar-en").nbest
    assert spell("مصطفي حمزه") == spell("مصطفى حمزة")


def test_chinese_forms():
    spell = model("en-zh").using(chinese="traditional").transliterate
    assert spell("George Washington") == "喬治·華盛頓"
    assert spell("J. R. R. Tolkien").startswith("J·R·R·")
    assert model("zh-en").transliterate("王乾") == "Wang Qian"


def test_neighbouring_words_choose_each_others_spelling():
    first = model("he-en").nbest("ג'ון סמית")[0]
    assert first.text == "John Smith"
    assert first.features["known_pair"] == 1 and first.features["role"] > 0
    assert "role" not in model("he-en").using(counts="none").nbest("ג'ון סמית")[0].features


def test_a_glossary_fixes_a_whole_name_or_a_word_in_one():
    fixed = model("ar-en").using(glossary={"Poutine": "بوتين", "القاهرة": "Le Caire"})
    assert fixed.transliterate("فلاديمير بوتين") == "Vladimir Poutine"
    assert fixed.transliterate("القاهره") == "Le Caire"


WORDS = ["Mikhail", "Karim", "Thompson", "Anaximander", "Shostakovich", "Ngozi", "Kafka"]
WELL_FORMED = {
    "en-he": lambda word: not re.search("[ךםןףץ][א-ת]", word),
    "en-el": lambda word: (
        not re.search("ς.|σ$", word) and unicodedata.normalize("NFD", word).count("\u0301") < 2
    ),
    "en-th": lambda word: not re.search("^[ะ-ฺ็-๎]|[เ-ไ]($|[^ก-ฮ])", word),
    "en-hi": lambda word: not re.search("(^|[अ-औा-्])[ा-्]", word),
}


@pytest.mark.parametrize("name", WELL_FORMED)
def test_every_alternative_is_well_formed(name):
    texts = [c.text for found in model(name).nbest_all(WORDS, 20) for c in found]
    assert len(texts) > 100
    assert [word for text in texts for word in text.split() if not WELL_FORMED[name](word)] == []


PIECES = (
    "al- El ash- Abdul bin van H. J Yu. O' Mr. Jr. VIII Li Kim Anna 7 - . , ' · ( ال عبد بن محمد م "
    "الدين الأول علی‌ Иван И. ь מ' ם Νίκος ς राम ि สม เ ー ヽ ジョン 김 ᄀ 王 二世 先生 ա"
).split() + [" "] * 12


@pytest.mark.filterwarnings("ignore::onoma.OnomaWarning")
@pytest.mark.parametrize("name", bundled_names())
@settings(max_examples=12)
@given(
    st.lists(st.lists(st.sampled_from(PIECES), max_size=6).map("".join), min_size=12, max_size=12)
)
def test_any_name_gets_ranked_answers_on_one_line(name, typed):
    typed = [*typed, "Mohammed al-H."]
    for text, found in zip(typed, model(name).nbest_all(typed, 3), strict=True):
        assert found or not text.strip()
        assert all(c.text.strip() and "\n" not in c.text and c.score < 1e-9 for c in found)
        assert [c.score for c in found] == sorted((c.score for c in found), reverse=True)


def test_the_bundled_files_are_small_and_say_where_they_come_from():
    assert len(bundled_names()) == 36
    assert sum(path.stat().st_size for path in BUNDLED.iterdir()) <= 60e6
    notice = (BUNDLED / "NOTICE").read_text(encoding="utf-8")
    assert "Nara Institute" in notice
    for name in bundled_names():
        about = model(name).info["about"]
        assert about["licence"]
        assert all(source in notice for source in about["sources"])


@pytest.mark.parametrize("code", ["ru", "uk", "bg", "sr", "el", "hy"])
def test_a_script_with_capitals_gets_them(code):
    assert model(f"en-{code}").transliterate("Harold Stefanakos").istitle()
