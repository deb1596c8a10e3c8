import csv
import io
import json
import signal
import subprocess
from functools import partial
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from toy import ONOMA, run, write_pairs

from onoma.cli.main import onoma as group

AWKWARD = 'Bada & <Milo> "Bo" | [Di]'


@pytest.mark.parametrize("command", group.list_commands(None))
def test_help_has_an_example(command):
    assert (
        f"onoma {command}"
        in CliRunner().invoke(group, [command, "--help"]).output.split("Example")[1]
    )


def test_text_has_one_line_for_each_line(toy_file):
    out, err = run("decode", "-m", toy_file, given="Bada\r\n\r\nBaʔda\r\nMilo Bada")
    assert out == "Бада\n\nБада\nМило Бада\n"
    assert "line 3: left out ʔ" in err


def test_one_bad_line_does_not_cost_the_others(toy_file):
    out, err = run(
        "decode", "-m", toy_file, given=b"Bada\n" + b"ba" * 600 + b"\nMi\0lo\nMilo\n", status=1
    )
    assert out == "Бада\n\n\nМило\n"
    assert "line 2" in err and "line 3" in err


def test_names_on_the_command_line_but_not_a_missing_file(toy_file):
    assert run("decode", "-m", toy_file, "Bada", "Milo")[0] == "Бада\nМило\n"
    assert "cannot read names.txt" in run("decode", "-m", toy_file, "names.txt", status=1)[1]


def test_the_wrong_script_gets_one_warning(toy_file):
    out, err = run("decode", "-m", toy_file, given="علي\nحسن\n" * 20)
    assert out == "علي\nحسن\n" * 20
    assert err.count("\n") == 1 and "Arabic" in err and "reads Latin" in err


def test_each_format_holds_the_same_list_and_text_stays_text(toy_file, toy_model):
    def decode(form):
        return run("decode", "-m", toy_file, "-n", "3", "--format", form, given=f"\n{AWKWARD}\n")[0]

    texts = [candidate.text for candidate in toy_model.nbest(AWKWARD, 3)]
    assert texts[0] == 'Бада & <Мило> "Бо" | [Ди]'
    assert [line.split("\t")[:2] for line in decode("tsv").splitlines()] == [
        [AWKWARD, text] for text in texts
    ]
    blank, record = map(json.loads, decode("jsonl").splitlines())
    assert (blank["candidates"], [c["text"] for c in record["candidates"]]) == ([], texts)
    assert [
        e.text for e in ElementTree.fromstring(decode("news").encode()).iter("TargetName")
    ] == texts
    index, letters, features, _ = decode("moses").splitlines()[0].split(" ||| ")
    assert index == "1" and "letters= " in features
    assert letters.startswith("Б а д а _middle &amp; _middle &lt; М") and "&#124;" in letters


def test_a_spreadsheet_gets_no_formula(toy_file):
    out, _ = run("decode", "-m", toy_file, "--format", "csv", given="=Bada(1)\n-Milo\n")
    assert [row[:2] for row in csv.reader(io.StringIO(out))][1:] == [
        ["'=Bada(1)", "'=Бада(1)"],
        ["'-Milo", "'-Мило"],
    ]


def test_news_xml_goes_round(toy_file, tmp_path):
    (tmp_path / "run.xml").write_text(
        run("decode", "-m", toy_file, "--format", "news", "Bada", "Milo")[0], encoding="utf-8"
    )
    assert run("decode", "-m", toy_file, tmp_path / "run.xml")[0] == "Бада\nМило\n"
    assert (
        json.loads(run("evaluate", "-m", toy_file, tmp_path / "run.xml", "--json")[0])["news_acc"]
        == 1
    )


def test_evaluate_counts_each_source_once_and_checks_the_direction(toy_file, tmp_path):
    pairs = write_pairs(tmp_path / "pairs", [("Bada", "Вада"), ("bada", "бада"), ("Milo", "Мила")])
    scores = json.loads(run("evaluate", "-m", toy_file, pairs, "--json")[0])
    assert (scores["names"], scores["top_1"], scores["within_one_edit"]) == (2, 0.5, 1)
    assert "--reverse" in run("evaluate", "-m", toy_file, pairs, "--reverse", status=1)[1]


def test_align(toy_file):
    assert (
        run("align", "-m", toy_file, given="Bada Mi\tБада Ми\n")[0] == "0-0 1-1 2-2 3-3 5-5 6-6\n"
    )
    assert (
        run("align", "-m", toy_file, "--format", "grid", given="Ba\tБа\n")[0]
        == "   б  а\nb  #  .\na  .  #\n\n"
    )


def test_info(toy_file):
    rows = [line.split() for line in run("info")[0].splitlines()[1:-1]]
    assert len(rows) == 36
    assert rows[0][:3] == ["ar-en", "Arabic", "English"] and rows[0][3].endswith("%")
    assert "target_script: Cyrillic" in run("info", "-m", toy_file)[0]


@pytest.mark.parametrize(
    ("lines", "first"),
    [
        ("x\tKlintun\t-0.5\nx\tClinton\t-1.5\n", "x\tClinton\t"),
        (
            "0 ||| k l i n t u n ||| LM0= -3 ||| -0.5\n0 ||| c l i n t o n ||| LM0= -4 ||| -1.5\n",
            "0 ||| c l i n t o n ||| LM0= -4 listed= 1",
        ),
        (
            '{"candidates": [{"text": "Klintun", "score": -0.5}, '
            '{"text": "Clinton", "score": -1.5}]}\n',
            '{"candidates": [{"text": "Clinton"',
        ),
    ],
)
def test_rerank(lines, first):
    out, _ = run("rerank", "--counts", "wordfreq:en", given=lines + lines.replace("0 |", "1 |"))
    assert out.startswith(first)
    assert out.count("\n") == 2 * lines.count("\n")


def test_rerank_names_a_bad_line():
    assert (
        "line 2: the score 'high'"
        in run("rerank", "--counts", "wordfreq:en", given="x\tAli\t-1\nx\tAly\thigh\n", status=1)[1]
    )


def started(*arguments):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    # A test run in the background ignores Ctrl-C, and its children would too.
    listen = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    return subprocess.Popen([*ONOMA, *map(str, arguments)], preexec_fn=listen, **pipes)


@pytest.mark.parametrize("command", ["decode", "oov"])
def test_each_line_is_answered_before_the_next_and_ctrl_c_is_quiet(toy_file, command):
    with started(command, "-m", toy_file) as process:
        for line, answer in ("Bada\n", "Бада\n"), ("Milo\n", "Мило\n"):
            process.stdin.write(line.encode())
            process.stdin.flush()
            assert process.stdout.readline().decode() == answer
        process.send_signal(signal.SIGINT)
        assert (process.wait(60), process.stderr.read()) == (130, b"")


def test_a_closed_pipe_is_silent(toy_file, tmp_path):
    (tmp_path / "names").write_text("Bada\n" * 100_000)
    with started("decode", "-m", toy_file, tmp_path / "names") as process:
        process.stdout.readline()
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (141, b"")
