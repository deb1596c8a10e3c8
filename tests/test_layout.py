import tomllib
from pathlib import Path

from toy import ROOT

from onoma.base import errors


def test_tracebacks_name_the_files_of_the_checkout():
    assert Path(errors.warn.__code__.co_filename) == ROOT / "base/errors.py"


def test_the_checkers_see_every_folder():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["setuptools"]
    linked = {path.name for path in (ROOT / ".checkers/onoma").iterdir() if path.is_dir()}
    assert linked - {"__pycache__"} == {name[6:] for name in settings["packages"][1:]}
