import gzip
import math

import openpyxl
import pytest
from toy import real_pairs, toy_pairs

from onoma import InputError, OnomaWarning
from onoma.base.errors import BadLine
from onoma.formats.pair_files import read_pairs
from onoma.formats.rows import Layout
from onoma.formats.text_files import TextFile
from onoma.spelling.counts import Counts
from onoma.stores.count_index import CountIndex

pytestmark = pytest.mark.filterwarnings("ignore::onoma.OnomaWarning")
PAIRS = [("محمد", "Muhammad"), ("علي", "Ali"), ("حسن", "Hassan")]
XML = '<?xml version="1.0" encoding="UTF-8"?>\n<TransliterationCorpus>\n{}</TransliterationCorpus>'


def table(pairs, template="{}\t{}\n"):
    return "".join(template.format(*pair) for pair in pairs)


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None, **layout):
        (tmp_path / "list").write_bytes(data if isinstance(data, bytes) else data.encode())
        return [
            pair[:2]
            for pair in read_pairs(
                TextFile(tmp_path / "list", encoding), Layout(**layout, flags=True)
            )
        ]

    return read


@pytest.mark.parametrize(
    "data",
    [
        table(PAIRS).encode("utf-8-sig"),
        table(PAIRS).encode("utf-16"),
        table(PAIRS).encode("utf-16-be"),
        gzip.compress(table(PAIRS).encode(), mtime=0),
        table(PAIRS, "{}\t{}\r"),
        table(PAIRS, '"{}","{}"\r\n\r\n'),
        "sep=;\n" + table(PAIRS, "{}; {};7\n"),
        "Our names\n\nArabic,English,Year\n" + table(PAIRS, "{},{},1990\n"),
        "id\ttarget\tsource\n" + table(PAIRS, "1\t{1}\t{0}\n"),
        XML.format(
            table(
                PAIRS,
                '<Name ID="1"><SourceName>{}</SourceName><TargetName>{}</TargetName></Name>\n',
            )
        ),
    ],
    ids=range(10),
)
def test_files_as_saved(read, data):
    assert read(data) == PAIRS


@pytest.mark.parametrize(
    ("pairs", "page"),
    [
        (real_pairs("ar"), "cp1256"),
        (real_pairs("zh"), "gb18030"),
        ([("Clinton", "克林頓"), ("Obama", "歐巴馬"), ("Washington", "華盛頓")], "big5"),
        (toy_pairs(30), "cp1251"),
        ([("Somchai", "สมชาย"), ("Lampang", "ลำปาง"), ("Anan", "อนันต์")], "cp874"),
        ([("Müller", "Mueller"), ("José", "Hose"), ("François", "Fransua")], "cp1252"),
    ],
)
def test_code_pages_are_detected_and_announced(read, pairs, page):
    with pytest.warns(OnomaWarning, match="--encoding"):
        assert read(table(pairs).encode(page)) == pairs


def test_a_quoted_cell_may_hold_a_tab_and_a_lone_quote_is_text(read):
    assert read('"a\tb"\tعلي\n"c\tحسن\n') == [("a b", "علي"), ('"c', "حسن")]
    assert read('"\teagle"\n') == [('"', 'eagle"')]


def test_a_workbook(read, tmp_path):
    book = openpyxl.Workbook()
    for row in [("Arabic", "English"), (), *PAIRS]:
        book.active.append(row)
    book.save(tmp_path / "book.xlsx")
    assert read((tmp_path / "book.xlsx").read_bytes()) == PAIRS


def test_flags_choose_columns_direction_and_encoding(read):
    data = ("Note,Latin,Script\n" + table(PAIRS, "x,{1},{0}\n")).encode("cp1256")
    assert read(data, "cp1256", columns=("Latin", "Script"), reverse=True) == PAIRS


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (table(PAIRS) + "lonely\n", "list, line 4: expected a name and its spelling"),
        ("a,b;c\nd,e;f\n", "--delimiter"),
        ("ab\tcd\tعلي\nef\tgh\tحسن\n", "--columns"),
        (table(PAIRS).encode() + b"\xff\tx\n", "line 4: some bytes do not fit"),
        (gzip.compress(table(PAIRS).encode(), mtime=0)[:-9], "cannot read"),
        ('a,б\n"c,д\n', "line 2: broken quoting"),
        (XML.format("<Name>\n</Nome>\n"), "line 4: broken XML"),
        (
            '<?xml version="1.0"?>\n<!DOCTYPE x [<!ENTITY a "aa">]>\n<TransliterationCorpus/>',
            "entities",
        ),
        (
            '<!DOCTYPE x [<!ENTITY a SYSTEM "list">]>\n<TransliterationCorpus/>',
            "entities",
        ),
    ],
    ids=range(9),
)
def test_faults_name_the_place_or_the_flag(read, data, message):
    with pytest.raises(InputError, match=message):
        read(data)


def test_an_overlong_line_keeps_its_place(tmp_path):
    (tmp_path / "long").write_text("a\n" + "x" * 3_000_000 + "\r\nb")
    lines = [line for batch in TextFile(tmp_path / "long").batches() for line in batch]
    assert lines == ["a", "", "b"]
    assert isinstance(lines[1], BadLine)


def test_counts_fold_case_skip_markers_and_pass_32_bits(tmp_path):
    text = f"<S>\t{10**13}\nAli\t{2**33}\nali\t{2**33}\nabu bakr\t{2**34}\n"
    (tmp_path / "counts.gz").write_bytes(gzip.compress(text.encode()))
    found = CountIndex(str(tmp_path / "counts.gz")).of_texts(["ALI", "Abu Bakr", "<S>", "omar"])
    assert found.tolist() == pytest.approx([math.log(5e8), math.log(5e8), 0, 0])


def test_a_count_file_is_indexed_once_and_again_when_it_changes(tmp_path, monkeypatch):
    monkeypatch.setenv("ONOMA_CACHE", str(tmp_path / "cache"))
    path = tmp_path / "counts"
    path.write_text("ali\t1\n")
    CountIndex(str(path))
    [index] = (tmp_path / "cache").glob("*.index")
    made = index.stat().st_mtime_ns
    CountIndex(str(path))
    assert index.stat().st_mtime_ns == made
    path.write_text("omar\t1\n")
    assert (CountIndex(str(path)).of_texts(["ali", "omar"]) > 0).tolist() == [False, True]


def test_bad_counts(tmp_path):
    (tmp_path / "counts").write_text("ali\t3\nomar\tmany\n")
    with pytest.raises(InputError, match="counts, line 2"):
        CountIndex(str(tmp_path / "counts"))
    (tmp_path / "counts").write_text("ali\t1,200\nomar\t5.000\n")
    with pytest.raises(InputError, match="line 2: 5.000 could be"):
        CountIndex(str(tmp_path / "counts"))
    with pytest.raises(InputError, match="it has ar, .*, en, "):
        CountIndex("wordfreq:xx")


def test_count_features_worked_on_paper(tmp_path):
    (tmp_path / "counts").write_text("peter\t6\npeter's\t3\npeters\t1\n")
    features = Counts(None, CountIndex(str(tmp_path / "counts"))).features(["Peter", "Pete"])
    count = math.log(6e8)
    assert [column[0] for column in features.values()] == pytest.approx(
        [1, count, count - 9.2, 5, math.log(3e8), math.log(1e8)]
    )
    assert not any(column[1] for column in features.values())


@pytest.mark.parametrize(
    ("language", "word"), [("el", "Γιώργος"), ("de", "Strauß"), ("tr", "Işık")]
)
def test_counts_are_looked_up_as_wordfreq_folds_them(language, word):
    assert CountIndex(f"wordfreq:{language}").of_texts([word])[0] > 0


def test_decimal_commas_are_not_taken_for_the_delimiter(read):
    assert read(table(PAIRS, "{};{};1,5\n")) == PAIRS


def test_a_line_of_exactly_the_limit_is_read(toy_model):
    assert toy_model.fill("." * 1_000_000 + "\n") == "." * 1_000_000 + "\n"


def test_a_stray_zero_byte_does_not_make_a_short_file_utf_16(read):
    with pytest.raises(InputError, match="line 1: a zero byte"):
        read("Ivan\tИван\0\nAnna\tАнна\n")
    assert read("アキオ\tあきお\n".encode("utf-16-le")) == [("アキオ", "あきお")]
