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


def test_a_script_with_no_model_gets_one_warning():
    out, err = run("decode", given="დავით\nნინო\nПутин\n")
    assert out == "დავით\nნინო\nPutin\n"
    assert err.count("no model for the Georgian script") == 1 and "onoma train" in err
    with pytest.warns(onoma.OnomaWarning, match="Japanese kanji"):
        assert onoma.transliterate("山田", source="ja") == "山田"


def test_an_unknown_language_lists_the_known():
    with pytest.raises(onoma.InputError, match="en, ar, el"):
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
    with pytest.warns(onoma.OnomaWarning, match="Japanese kanji"):
        assert spell("山田 さくら") == "山田 Sakura"
