import random
import warnings

import pytest
from toy import run

import onoma
from onoma.spelling.names import NameSpeller


def test_one_file_may_mix_scripts_and_latin_passes_through():
    names = "Чайковский\n김대중\nبوتين\n\nJosé  Núñez\nジョン・レノン\n"
    spelt = "Tchaikovsky\nKim Dae-jung\nPutin\n\nJosé  Núñez\nJohn Lennon\n"
    assert run("decode", given=names)[0] == spelt
    assert run("decode", "--ascii", given=names)[0] == spelt.replace("José  Núñez", "Jose  Nunez")


def test_persian_is_told_from_arabic_unless_the_user_says():
    arabic, persian = onoma.load("ar-en"), onoma.load("fa-en")
    assert onoma.nbest("پرویز کریمی") == persian.nbest("پرویز کریمی")
    assert onoma.nbest("فاطمة الزهراء") == arabic.nbest("فاطمة الزهراء")
    assert onoma.nbest("فاطمة", source="fa") == persian.nbest("فاطمة") != arabic.nbest("فاطمة")


def test_two_other_scripts_are_joined_through_english():
    assert list(onoma.transliterate_all(["بوتين", "Putin", "Путин"], "ru")) == ["Путин"] * 3


def test_a_script_with_no_model_is_kept_with_one_warning_or_made_rough():
    out, err = run("decode", given="ಕಾವೇರಿ\nಕಮಲ\nПутин\n")
    assert out == "ಕಾವೇರಿ\nಕಮಲ\nPutin\n"
    assert err.count("no model for the Kannada script") == 1 and "--rough" in err
    assert run("decode", "--rough", "ಕಾವೇರಿ", "Путин")[0] == "Kaveri\nPutin\n"


@pytest.mark.parametrize(
    ("name", "language"),
    [
        ("Юрий Щербаков", "ru"),
        ("Ганна Іваненко", "uk"),
        ("Олена Шевченко", "uk"),
        ("Петър Иванов", "bg"),
        ("Георги Щерев", "bg"),
        ("Ђорђе Љубичић", "sr"),
        ("خالد الحربي", "ar"),
        ("پرویز کریمی", "fa"),
        ("شہباز بٹ", "ur"),
        ("佐藤 健", "ja"),
        ("王小明", "zh"),
    ],
)
def test_the_language_of_a_shared_script(name, language):
    assert onoma.Speller().spell(name).language == language


def test_a_name_is_judged_alone_and_a_mixed_list_gets_one_hint():
    russian = "Юрий Щербаков\nАнна Смирнова\nОльга Щукина\n"
    out, err = run("decode", given=russian + "Ганна Іваненко\n")
    assert out.endswith("Hanna Ivanenko\n")
    assert err.count("--from ru") == 1
    assert "--from" not in run("decode", given=russian)[1]


def test_an_unknown_language_lists_the_known():
    with pytest.raises(onoma.InputError, match="en, ar, bg"):
        onoma.transliterate("Anna", "xx")


def test_a_fault_in_one_name_costs_no_other_its_answer(toy_model, monkeypatch):
    def faulty(speller, names, n):
        return [1][len(names)] if "Bo" in names else spell(speller, names, n)

    spell = NameSpeller.spell
    monkeypatch.setattr(NameSpeller, "spell", faulty)
    answers = toy_model._router.spell(["Bada", "Bo", "Milo"], 1)
    assert [answer.ranking.texts[:1] for answer in answers] == [["Бада"], [], ["Мило"]]
    assert "IndexError" in answers[1].error


def test_an_ascii_locale_still_reads_the_arguments(monkeypatch):
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    assert run("decode", "بوتين")[0] == "Putin\n"


@pytest.mark.parametrize("spell", [onoma.transliterate, lambda text: onoma.Filler().fill(text)])
def test_kanji_beside_kana_are_not_read_as_chinese(spell):
    assert spell("山田 さくら") == "Yamada Sakura"


def test_hanja_beside_hangul_are_korean():
    assert onoma.transliterate("金민준") == "Kim Min-jun"


@pytest.mark.parametrize("source", [None, "ja", "ko", "ru"])
def test_any_mixture_of_scripts_gets_an_answer(source):
    chooser = random.Random(0)
    pieces = [*"王 龘 々 市 (株) 有限公司 김 대로 ソニー さ Иван ООО علي ( - 1 X".split(), " "]
    speller = onoma.Speller(source=source)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", onoma.OnomaWarning)
        for _ in range(60):
            name = "".join(chooser.choices(pieces, k=5))
            assert speller.spell(name).text, name
