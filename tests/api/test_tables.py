"""A user's table in, and the same table out with more columns."""

import io
import os
import pickle
import re
import zipfile

import numpy as np
import openpyxl
import pandas
import polars
import pytest
from click.testing import CliRunner
from toy import run, toy_pairs

import onoma
from onoma.cli.main import onoma as group


@pytest.fixture
def decode(toy_file):
    return lambda *flags, **others: run("decode", "-m", toy_file, *flags, **others)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        (
            'id,Full Name,zip\r\n007,"Bada, Milo",\r\n\r\n008,,01\r\n',
            "id,Full Name,zip,Full Name (Cyrillic)\r\n"
            '007,"Bada, Milo",,"Бада, Мило"\r\n\r\n008,,01,\r\n',
        ),
        (
            "\ufefffull name;sum\n Bada ;1,5\n=Milo\n",
            "\ufefffull name;sum;full name (Cyrillic)\n Bada ;1,5;Бада\n=Milo;;'=Мило\n",
        ),
    ],
)
def test_every_cell_stays_as_it_was(decode, table, expected):
    assert decode("--column", "FULL NAME", "--append", given=table)[0] == expected


def test_alternatives_and_confidence_get_columns(decode):
    out = decode(
        "--column", "name", "--append", "-n", "2", "--confidence", given="name\tx\nBada\t1\n"
    )[0]
    header, row = (line.split("\t") for line in out.splitlines())
    assert header[2:] == ["name (Cyrillic)", "name (Cyrillic) 2", "confidence"]
    assert row[:3] == ["Bada", "1", "Бада"] and 0.5 < float(row[4]) <= 1


def test_a_workbook_gets_text_and_no_formula(decode, tmp_path):
    decode("--column", "2", "--append", "-o", tmp_path / "out.xlsx", given="id,name\n007,=Bada\n")
    _, row = openpyxl.load_workbook(tmp_path / "out.xlsx").active.rows
    assert [(cell.value, cell.data_type) for cell in row] == [
        ("007", "s"),
        ("=Bada", "s"),
        ("=Бада", "s"),
    ]


def test_a_failed_run_leaves_the_old_output(decode, tmp_path):
    (tmp_path / "out.csv").write_text("old")
    decode(
        "--column", "1", "--append", "-o", tmp_path / "out.csv", given='a,b\n"Bada,1\n', status=1
    )
    assert (tmp_path / "out.csv").read_text() == "old"


def workbook(**sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


def test_a_stale_size_loses_no_row(decode):
    stale = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(workbook(a=[["Bada"]] * 20))) as old,
        zipfile.ZipFile(stale, "w") as new,
    ):
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"A1:A20", b"A1:A5"))
    assert decode(given=stale.getvalue())[0] == "Бада\n" * 20


def test_the_first_sheet_with_names_is_read_and_named(decode):
    data = workbook(sums=[[1]] * 9, staff=[["Bada"]], later=[["Milo"]] * 5)
    out, err = decode(given=data)
    assert out == "Бада\n" and "'staff'" in err
    assert decode("--sheet", "LATER", given=data)[0] == "Мило\n" * 5


def test_a_row_with_too_many_cells_is_an_error_in_its_place(decode):
    table = "id,name\n1,Bada, Milo\n2,Bo\n"
    out, err = decode("--column", "name", given=table, status=1)
    assert out == "\nБо\n" and "line 2: 3 cells" in err
    assert decode("--column", "name", "--skip-bad-lines", given=table)[0] == out


def test_many_warnings_of_a_kind_are_counted(decode):
    err = decode(given="Baʔda\n" * 50)[1]
    assert err.count("\n") == 6 and "45 more" in err


def test_a_dev_file_needs_no_weights(tmp_path):
    for name, end, seed in ("train", "\t2\n", 0), ("dev", "\n", 1):
        lines = ("\t".join(pair) + end for pair in toy_pairs(30, seed))
        (tmp_path / name).write_text("".join(lines), encoding="utf-8")
    run(
        "train",
        tmp_path / "train",
        "--dev",
        tmp_path / "dev",
        "--columns",
        "1,2,3",
        "-o",
        tmp_path / "m",
    )
    assert onoma.load(tmp_path / "m").info["training"]["dev_names"] == 30


@pytest.mark.parametrize("command", ["decode", "train", "evaluate", "align", "mine", "match"])
def test_every_command_with_a_table_has_the_same_flags(command):
    flags = set(re.findall("--[a-z-]+", CliRunner().invoke(group, [command, "--help"]).output))
    assert flags >= {"--sheet", "--delimiter", "--header", "--skip-bad-lines", "--encoding"}


@pytest.mark.parametrize(
    "column",
    [
        pandas.Series(["Bada", None, "Milo"], index=[5, 3, 9]),
        pandas.Series(["Bada", None, "Milo"], dtype="string"),
        polars.Series(["Bada", None, "Milo"]),
        np.array(["Bada", "", "Milo"]),
        np.array(["Bada", np.nan, "Milo"], object),
    ],
)
def test_a_missing_cell_keeps_its_place(toy_model, column):
    assert list(toy_model.transliterate_all(column)) == ["Бада", "", "Мило"]
    assert list(map(len, toy_model.nbest_all(column, np.int64(1)))) == [1, 0, 1]
    assert onoma.Matcher(toy_model, column).match("Мило")[0].index == 2


@pytest.mark.parametrize("frame", [pandas.DataFrame, polars.DataFrame])
def test_a_whole_frame_is_refused(toy_model, frame):
    with pytest.raises(onoma.InputError, match="one column"):
        toy_model.transliterate_all(frame({"name": ["Bada"]}))


def test_an_array_of_pairs_trains():
    assert onoma.train(np.array(toy_pairs(60))).transliterate("Bada") == "Бада"


def test_a_count_files_path_does_not_depend_on_the_folder(toy_model, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "counts").write_text("бада\t5\n", encoding="utf-8")
    data = pickle.dumps(toy_model.using(counts="counts"))
    os.chdir(tmp_path.parent)
    assert pickle.loads(data).nbest("Bada")[0].features["listed"] == 1


@pytest.mark.parametrize(("n", "rows"), [("1", 1), ("2", 2)])
def test_a_tsv_file_has_the_rows_that_are_printed(tmp_path, n, rows):
    printed, _ = run("decode", "-n", n, "--format", "tsv", "Иван")
    run("decode", "-n", n, "Иван", "-o", tmp_path / "out.tsv")
    assert (tmp_path / "out.tsv").read_text(encoding="utf-8") == printed
    assert printed.startswith("Иван\tIvan\t")
    assert len(printed.splitlines()) == rows
