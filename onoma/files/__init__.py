"""What each command does with files. docs/python.md describes the names in `__all__`."""

from importlib import import_module
from typing import TYPE_CHECKING

from onoma.files.streams import Report
from onoma.formats.rows import Layout

if TYPE_CHECKING:
    from onoma.files.aligning import align_file
    from onoma.files.filling import fill_file, moses_file
    from onoma.files.known_list import KnownList
    from onoma.files.matching import match_file
    from onoma.files.mining import mine_files, sift_file
    from onoma.files.moses import export, letters_file, rerank_file
    from onoma.files.spelling import spell_file
    from onoma.files.tables import Table, read_glossary
    from onoma.files.training import evaluate_file, train_files

__all__ = [
    "KnownList",
    "Layout",
    "Report",
    "Table",
    "align_file",
    "evaluate_file",
    "export",
    "fill_file",
    "letters_file",
    "match_file",
    "mine_files",
    "moses_file",
    "read_glossary",
    "rerank_file",
    "sift_file",
    "spell_file",
    "train_files",
]

# Loaded on first use, so that a command starts without what it does not need.
_HOMES = {
    "KnownList": "known_list",
    "Table": "tables",
    "read_glossary": "tables",
    "align_file": "aligning",
    "evaluate_file": "training",
    "export": "moses",
    "fill_file": "filling",
    "letters_file": "moses",
    "match_file": "matching",
    "mine_files": "mining",
    "moses_file": "filling",
    "rerank_file": "moses",
    "sift_file": "mining",
    "spell_file": "spelling",
    "train_files": "training",
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name not in _HOMES:
            raise AttributeError(f"module 'onoma.files' has no attribute {name!r}")
        return getattr(import_module(f"onoma.files.{_HOMES[name]}"), name)
