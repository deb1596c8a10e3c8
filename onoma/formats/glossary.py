"""Names whose spelling the user knows."""

import os
from collections.abc import Mapping, Sequence

from onoma.base.errors import InputError, warn
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.writing.normalise import source_form
from onoma.writing.registry import main_script
from onoma.writing.script import Script

Entries = tuple[tuple[str, str], ...]
Glossary = Mapping[str, str] | FilePath


def glossary_key(name: str) -> str:
    """The form in which a name is looked up."""
    return " ".join(source_form(name).replace("·", " ").split())


def facing(entries: Sequence[tuple[str, str]], source: Script, target: Script) -> Entries:
    """The entries with the name in `source` first, whichever way round each was given."""
    return tuple(
        (second, first)
        if main_script([first]) is not source and main_script([second]) is source is not target
        else (first, second)
        for first, second in entries
    )


def keyed(entries: Sequence[tuple[str, str]], source: Script, target: Script) -> dict[str, str]:
    """The spellings in `target` by `glossary_key`. The first entry for a name wins."""
    return {glossary_key(name): text for name, text in facing(entries, source, target)[::-1]}


def read_glossary(file: TextFile) -> Entries:
    """A table of names and spellings, such as a mined lexicon."""
    from onoma.formats.pair_files import read_pairs

    pairs, first = read_pairs(file, Layout()), dict[str, str]()
    overruled = [
        p.line for p in pairs if first.setdefault(glossary_key(p.source), p.target) != p.target
    ]
    if overruled:
        warn(
            f"{file.name}, line {overruled[0]}: this name has an earlier entry, "
            f"which wins ({len(overruled)} such lines)"
        )
    return tuple((pair.source, " ".join(pair.target.split())) for pair in pairs)


def glossary_entries(
    glossary: Glossary | None, encoding: str | None = None, scripts: Sequence[Script] = ()
) -> Entries:
    """A caller's glossary: a mapping, or the path of a table."""
    if isinstance(glossary, str | os.PathLike):
        return read_glossary(TextFile(glossary, encoding, scripts, secondary=True))
    if glossary is None:
        return ()
    pairs = list(glossary.items()) if hasattr(glossary, "items") else None
    if pairs is None or not all(isinstance(t, str) and t.strip() for pair in pairs for t in pair):
        raise InputError("a glossary must map names to spellings, both strings that are not empty")
    return tuple((name, " ".join(spelling.split())) for name, spelling in pairs)


def first_entries(entries: Entries) -> dict[str, str]:
    """Entries as a mapping, in their order."""
    found: dict[str, str] = {}
    for name, spelling in entries:
        found.setdefault(name, spelling)
    return found
