"""The manual's examples give the output that it shows. Decimals may differ between machines."""

import doctest
import os
import re
import subprocess
import sys

import pytest
from toy import ROOT

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
DECIMAL = re.compile(r"-?\d+\.\d+(?:e-\d+)?")


def examples(page):
    blocks = re.findall(r"```console\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)
    return [
        example.split("\n", 1)
        for block in blocks
        for example in re.split(r"^\$ ", block, flags=re.MULTILINE)[1:]
    ]


@pytest.mark.parametrize(
    "page", [page for page in PAGES if examples(page)], ids=lambda page: page.name
)
def test_commands(page, tmp_path):
    path = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
    for command, shown in examples(page):
        done = subprocess.run(
            ["bash", "-o", "pipefail", "-c", command],
            cwd=tmp_path,
            env={**os.environ, "PATH": path},
            capture_output=True,
            encoding="utf-8",
        )
        assert done.returncode == 0, done.stderr
        assert DECIMAL.sub("#", done.stdout).strip() == DECIMAL.sub("#", shown).strip(), command
        ours, theirs = (list(map(float, DECIMAL.findall(text))) for text in (done.stdout, shown))
        assert ours == pytest.approx(theirs, abs=0.02), command


def test_python():
    result = doctest.testfile(str(ROOT / "docs/python.md"), module_relative=False, encoding="utf-8")
    assert result.attempted > 4
    assert not result.failed


def test_links_and_source_files_exist():
    named = []
    for page in PAGES:
        text = page.read_text(encoding="utf-8")
        named += [page.parent / link for link in re.findall(r"\]\((?!http)([^)#]+)", text)]
        for path in re.findall(r"`([\w/]+/\w+\.(?:pyx|py|pxi))", text):
            named.append(ROOT / path if path.startswith("scripts") else ROOT / "onoma" / path)
    assert len(named) > 30
    assert [path for path in named if not path.exists()] == []
