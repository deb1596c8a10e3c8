from pathlib import Path

from toy import ROOT

from onoma.base import errors

LINKED = {"blocks", "decoder", "toolkit_wrappers"}


def test_tracebacks_name_the_files_of_the_checkout():
    assert Path(errors.warn.__code__.co_filename) == ROOT / "onoma/base/errors.py"


def test_only_three_folders_are_links():
    assert {path.name for path in (ROOT / "onoma").iterdir() if path.is_symlink()} == LINKED


def test_no_folder_has_much_more_than_twenty_modules():
    folders = [path.parent for path in (ROOT / "onoma").rglob("__init__.py")]
    sizes = {folder.name: len(list(folder.glob("[!_]*.py"))) for folder in folders}
    assert len(sizes) > 10
    assert {name: size for name, size in sizes.items() if size > 23} == {}
