import gzip
import pickle
import re
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st
from toy import run

import onoma


def test_a_sentence_like_figure_5(ar_en):
    filled = ar_en.fill(
        "prime minister {UNK رانيل ويكرامسينغه } warned  {UNK تشاندريكا } , 4 january ."
    )
    assert re.fullmatch(r"prime minister Ran\w+ Wi\w+ warned  Chandri\w+ , 4 january \.", filled)


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("met UNKبوتين, then (كلينتون).", "met Putin, then (Clinton)."),
        ("UNKNOWN, UNK and UNKIND بوتين", "UNKNOWN, UNK and UNKIND Putin"),
        ("UNKNATO and UNK1997", "NATO and 1997"),
        (
            '<a title="بوتين">بوتين</a> http://x.example/بوتين',
            '<a title="بوتين">Putin</a> http://x.example/بوتين',
        ),
        ("\tبُوتين، ٣ \r\n", "\tPutin، ٣ \r\n"),
        ("with وبوتين", "with and Putin"),
        ("والرازي", "and al-Razi"),
        ("king عبد الله left", "king Abdullah left"),
    ],
)
def test_only_unknown_words_change(ar_en, sentence, expected):
    assert ar_en.fill(sentence) == expected


@given(
    st.text(st.characters(max_codepoint=0x5FF), max_size=60).filter(lambda text: "UNK" not in text)
)
def test_text_with_no_unknown_word_passes_through(ar_en, text):
    assert ar_en.fill(text + " UNKNOWN") == text + " UNKNOWN"


def test_the_command_keeps_every_other_byte():
    data = "\ufeffone\r\n\n  two\rبوتين\nlast".encode()
    assert run("oov", "-m", "ar-en", given=data)[0].encode() == data.replace(
        "بوتين".encode(), b"Putin"
    )


def test_latin_text_keeps_acronyms_addresses_and_entities(toy_model):
    kept = "UNKNOWN NATO bada@milo.example www.bada.example/milo &amp; <b> A4"
    assert toy_model.fill(f"{kept} Bada UNKMilo") == f"{kept} Бада Мило"


@pytest.mark.parametrize(
    ("rule", "expected"), [("translate", "and Putin"), ("keep", "و Putin"), ("drop", "Putin")]
)
def test_what_becomes_of_a_prefix(ar_en, rule, expected):
    assert onoma.Filler(ar_en, prefixes=rule).fill("وبوتين") == expected


def test_markers_buckwalter_and_the_glossary(ar_en):
    assert onoma.Filler(ar_en, markers=["<unk>{}</unk>"]).fill("a <unk>بوتين</unk>!") == "a Putin!"
    assert (
        onoma.Filler(ar_en, buckwalter=True).fill("he met {UNK bwtyn } and UNKklyntwn.")
        == "he met Putin and Clinton."
    )
    filler = onoma.Filler(ar_en, glossary={"بوتين": "Poutine", "نيو يورك": "NYC"})
    assert filler.fill("بوتين وبوتين in نيو يورك") == "Poutine and Poutine in NYC"


def test_a_doubtful_word_stays_as_it_was(ar_en):
    sentence = "{UNK خثغظقص } and كلينتون"
    assert onoma.Filler(ar_en, min_confidence=0.7).fill(sentence) == "{UNK خثغظقص } and Clinton"


def test_the_sentence_chooses_with_a_language_model(ar_en, tmp_path):
    words = "".join(
        f"-3\t{word}\t-3\n"
        for word in ("<unk>", "<s>", "</s>", "mohamed", "muhammad", "salah", "ali")
    )
    (tmp_path / "lm").write_text(
        "\\data\\\nngram 1=7\nngram "
        f"2=2\n\n\\1-grams:\n{words}\n"
        "\\2-grams:\n-0.1\tmohamed salah\n-0.1\tmuhammad ali\n\n\\end\\\n"
    )
    filler = onoma.Filler(ar_en, lm=tmp_path / "lm")
    assert filler.fill("محمد salah met محمد ali") == "Mohamed salah met Muhammad ali"
    with pytest.raises(onoma.InputError, match="language model"):
        onoma.Filler(ar_en, lm=__file__)


def test_xml_offers_options_for_missing_words_and_escapes_once(toy_file, tmp_path):
    table = "milo ||| мило ||| 1 1 1 1\nbada bo ||| бада бо ||| 1 1 1 1\n"
    (tmp_path / "table.gz").write_bytes(gzip.compress(table.encode()))
    command = "oov", "-m", toy_file, "--mode", "xml", "--vocab", tmp_path / "table.gz", "-n", "2"
    lines = run(*command, given='milo bada &amp; < <wall/> "bo"&[|]\n\nbada|NN milo|NN\n')[
        0
    ].splitlines()
    assert len(lines) == 3
    assert lines[0].startswith('milo <n translation="Бада') and " &amp; &lt; <wall/> " in lines[0]
    first, _, second = ElementTree.fromstring(f"<s>{lines[0]}</s>")
    assert (first.text, second.text) == ("bada", '"bo"&[|]')
    assert second.get("translation").startswith('"Бо"&[|]')
    assert 0.5 < sum(map(float, first.get("prob").split("||"))) <= 1.00001
    assert lines[2].endswith(">bada|NN</n> milo|NN")


def test_table_has_each_word_once(toy_file):
    out, _ = run(
        "oov", "-m", toy_file, "--mode", "table", "-n", "1", given="bada 12\n\nbada bo&amp;di\n"
    )
    rows = [line.split(" ||| ") for line in out.splitlines()]
    assert [row[:2] for row in rows] == [["bada", "Бада"], ["bo&amp;di", "Бо&amp;Ди"]]
    assert (len(rows[0][2].split()), rows[0][3:]) == (4, ["0-0", "0 0 0"])


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("in UNK، UNK%50 UNK-بوتين UNK&quot;هيلاري&quot; ", "in ، %50 -Putin &quot;Hillary&quot; "),
        ("said UNKعبد UNKالله in", "said Abdullah in"),
        ("to UNKنيو UNKيورك .", "to New York ."),
        ("للأسد", "to al-Assad"),
        ("met普京and习近平", "met Putin and Xi Jinping"),
        ("UNKПутин met 김대중", "Putin met Kim Dae-jung"),
    ],
)
def test_real_mt_output_with_no_model_given(sentence, expected):
    assert onoma.Filler().fill(sentence) == expected


def test_an_escape_inside_a_word_is_part_of_it(ar_en, en_ar):
    assert ar_en.fill("UNKأو&apos;نيل") == ar_en.transliterate("أو'نيل").replace("'", "&apos;")
    assert en_ar.fill("UNKO UNK&apos;Brien") == en_ar.transliterate("O'Brien")


def test_placeholders_and_contractions_are_not_spelt(toy_model):
    kept = "%s %(name)s {name} ${bada} don&apos;t"
    assert toy_model.fill(f"{kept} Bada") == f"{kept} Бада"


def test_a_filler_takes_a_glossarys_path_and_can_be_pickled(ar_en, tmp_path):
    (tmp_path / "glossary").write_text("Big Apple\tنيو يورك\n", encoding="utf-8")
    filler = pickle.loads(pickle.dumps(onoma.Filler(ar_en, glossary=tmp_path / "glossary")))
    assert filler.fill("in UNKنيو UNKيورك") == "in Big Apple"


@pytest.fixture
def as_xml(tmp_path):
    (tmp_path / "vocab").write_text("قال\n", encoding="utf-8")
    command = "oov", "--mode", "xml", "--vocab", tmp_path / "vocab", "-n", "1"
    return lambda text, *flags: re.sub(' prob=".*?"', "", run(*command, *flags, given=text)[0])


def test_xml_offers_a_name_of_several_tokens_as_one(as_xml, tmp_path):
    assert as_xml("قال عبد الله") == 'قال <n translation="Abdullah">عبد الله</n>\n'
    (tmp_path / "glossary").write_text("نيو يورك\tNYC\n", encoding="utf-8")
    assert '"NYC">نيو يورك<' in as_xml("قال نيو يورك", "--glossary", tmp_path / "glossary")


def test_tokenising_keeps_chinese_words_and_a_backslash_keeps_its_attribute(as_xml):
    assert as_xml("克林顿!", "--tokenize") == '<n translation="Clinton">克林顿</n> !\n'
    assert '\\"' not in as_xml("بوتين\\")


def test_xml_leaves_the_words_that_a_phrase_covers(tmp_path):
    (tmp_path / "table").write_text("الأمم المتحدة ||| the UN ||| 1 1 1 1\n", encoding="utf-8")
    command = "oov", "--mode", "xml", "--vocab", tmp_path / "table"
    covered, alone = run(*command, given="الأمم المتحدة\nالمتحدة\n")[0].splitlines()
    assert covered == "الأمم المتحدة"
    assert alone.startswith("<n ")


def test_a_word_is_not_taken_for_a_place_that_it_hardly_resembles():
    assert onoma.Filler().fill("الله") == "Allah"
