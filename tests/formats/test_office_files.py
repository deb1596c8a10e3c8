"""Files as offices keep them lose nothing on their way through."""

import io
import json
import zipfile

import openpyxl
import pytest
from openpyxl.worksheet.table import Table
from toy import run

from onoma import files


@pytest.fixture
def decode(toy_file):
    return lambda *flags, **others: run("decode", "-m", toy_file, *flags, **others)


def saved(book, path, changes=(), more=()):
    """With some bytes of its parts changed, and `more` parts that openpyxl does not know."""
    data = io.BytesIO()
    book.save(data)
    with zipfile.ZipFile(data) as old, zipfile.ZipFile(path, "w") as new:
        for name in old.namelist():
            part = old.read(name)
            for before, after in changes:
                part = part.replace(before, after)
            new.writestr(name, part)
        for name, part in more:
            new.writestr(name, part)
    return path


def book_of(*rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    ("name", "table", "expected"),
    [
        ("a.tsv", 'id\tname\n1\t"Bada\nMilo"\n', '1\t"Bada\nMilo"\tБада Мило\n'),
        ("a.csv", 'name\n"Bada\nMilo"\n', '"Bada\nMilo",Бада Мило\n'),
        ("a.tsv", 'id\tname\n1\t"Bada\n2\tMilo\n', "2\tMilo\tМило\n"),
    ],
)
def test_a_quoted_line_break_stays_and_a_lone_quote_swallows_nothing(
    decode, tmp_path, name, table, expected
):
    (tmp_path / name).write_text(table)
    assert decode(tmp_path / name, "--column", "name", "--append")[0].endswith(expected)


def test_a_workbook_keeps_its_parts_and_values_and_its_table_grows(decode, tmp_path):
    book = book_of(["name", "sum"], ["Bada", "=1+1"])
    book.active.add_table(Table(displayName="staff", ref="A1:B2"))
    stored = [(b"<f>1+1</f><v />", b"<f>1+1</f><v>2</v>"), (b"</f><v></v>", b"</f><v>2</v>")]
    path = saved(book, tmp_path / "in.xlsx", stored, [("xl/media/image1.png", b"a picture")])
    decode(path, "--column", "name", "--append", "-o", tmp_path / "out.xlsx")
    assert zipfile.ZipFile(tmp_path / "out.xlsx").read("xl/media/image1.png") == b"a picture"
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx", data_only=True).active
    assert [cell.value for cell in sheet[2]] == ["Bada", 2, "Бада"]
    assert sheet.tables["staff"].ref == sheet.tables["staff"].autoFilter.ref == "A1:C2"


def test_a_formula_with_no_value_gets_a_warning(decode, tmp_path):
    path = saved(book_of(["Bada"], ["=A1"]), tmp_path / "in.xlsx")
    assert "line 2: a formula has no stored value" in decode(path)[1]


def test_a_hidden_sheet_is_passed_over_and_an_escape_is_read(decode, tmp_path):
    book = book_of(["Bo"])
    book.create_sheet("shown").append(["Bada_x000D_Milo"])
    book.active.sheet_state = "hidden"
    book.active = 1
    path = saved(book, tmp_path / "in.xlsx", [(b"_x005F_x000D_", b"_x000D_")])
    assert decode(path)[0] == "Бада Мило\n"


def test_a_far_formatted_cell_adds_no_rows(decode, tmp_path):
    book = book_of(["name"], ["Bada"])
    book.active["XFD1048576"].number_format = "0.0"
    decode(
        saved(book, tmp_path / "in.xlsx"), "--column", "1", "--append", "-o", tmp_path / "o.xlsx"
    )
    assert zipfile.ZipFile(tmp_path / "o.xlsx").getinfo("xl/worksheets/sheet1.xml").file_size < 5000


def test_a_glossary_is_found_on_a_later_sheet(decode, tmp_path):
    book = book_of(["Notes on this file"])
    book.create_sheet("pairs").append(["Bada", "Бадья"])
    assert decode("--glossary", saved(book, tmp_path / "fixed.xlsx"), "Bada")[0] == "Бадья\n"


def test_each_of_several_columns_gets_its_own(decode):
    out = decode("--column", "a", "--column", "b", "--append", given="a,b\nBada,Milo\n,Bo\n")[0]
    assert out.splitlines()[1:] == ["Bada,Milo,Бада,Мило", ",Bo,,Бо"]


def test_two_columns_with_one_heading_are_told_and_both_kept(decode, toy_file, tmp_path):
    table = "name,note,note\nBada,x,y\n"
    assert "columns 2 and 3" in decode("--column", "note", given=table)[1]
    (tmp_path / "known").write_text(table)
    command = "match", "-m", toy_file, "--known", tmp_path / "known", "--known-column", "name"
    [found] = json.loads(run(*command, "--format", "jsonl", "Бада")[0])["matches"]
    assert list(found["columns"].values()) == ["x", "y"]


def test_a_bad_byte_costs_only_its_row_and_stays(decode):
    rows = "".join(f"{number},Bádà\n" for number in range(30)).encode()
    table = b"id,name\n" + rows + b"30,Mi\xfflo\n"
    out, err = decode("--column", "name", "--append", "--skip-bad-lines", given=table)
    assert out.encode(errors="surrogateescape").endswith("Бада\n".encode() + b"30,Mi\xfflo,\n")
    assert "line 32" in err


@pytest.mark.parametrize(
    ("name", "data", "kind"),
    [
        ("a.json", b'[{"name": "Bada"}]', "JSON"),
        ("a.parquet", b"PAR1\x15\x04\0\0", "Parquet"),
        ("a.pdf", b"%PDF-1.7\n", "PDF"),
    ],
)
def test_another_format_is_refused_by_its_name(decode, tmp_path, name, data, kind):
    (tmp_path / name).write_bytes(data)
    assert kind in decode(tmp_path / name, status=1)[1]


def test_an_ending_is_written_as_it_says_or_refused(decode, tmp_path):
    decode("Bada", "-o", tmp_path / "out.json")
    assert json.loads((tmp_path / "out.json").read_text())[0]["source"] == "Bada"
    assert "not .xls" in decode("Bada", "-o", tmp_path / "out.xls", status=1)[1]


@pytest.mark.parametrize(("flag", "text"), [("--glossary", "Bo\tБо\n"), ("--counts", "бо\t5\n")])
def test_no_input_can_be_the_output(decode, tmp_path, flag, text):
    (tmp_path / "kept").write_text(text, encoding="utf-8")
    err = decode("Bada", flag, tmp_path / "kept", "-o", tmp_path / "kept", status=1)[1]
    assert "also an input" in err
    assert (tmp_path / "kept").read_text(encoding="utf-8") == text


def test_a_program_can_read_a_table_and_write_it_with_more(tmp_path):
    (tmp_path / "in.csv").write_text("Staff\nid;name\n007;Bada\n008;Mi;lo\n")
    table = files.Table(tmp_path / "in.csv")
    assert (table.headings[:2], table.lines, list(table.faults)) == (["id", "name"], [3, 4], [1])
    table.write(tmp_path / "out.csv", {"new": ["=1+1", ""]})
    assert (tmp_path / "out.csv").read_text().splitlines()[2] == "007;Bada;;'=1+1"
