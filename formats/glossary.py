"""Names whose spelling the user knows."""

from collections.abc import Mapping

from onoma.base.errors import InputError, warn
from onoma.formats.pair_files import Layout, read_pairs
from onoma.formats.text_files import TextFile
from onoma.writing.normalise import source_form


def glossary_key(name: str) -> str:
    """The form in which a name is looked up."""
    return " ".join(source_form(name).replace("·", " ").split())


def keyed(glossary: Mapping[str, str]) -> dict[str, str]:
    """A caller's glossary by `glossary_key`."""
    if not all(
        isinstance(text, str) and text.strip() for pair in glossary.items() for text in pair
    ):
        raise InputError("a glossary must map names to spellings, both strings that are not empty")
    return {glossary_key(name): " ".join(spelling.split()) for name, spelling in glossary.items()}


def read_glossary(file: TextFile) -> dict[str, str]:
    """A table of names and spellings. The first entry for a name wins, as in a mined lexicon."""
    entries: dict[str, str] = {}
    overruled = [
        pair.line
        for pair in read_pairs(file, Layout())
        if entries.setdefault(glossary_key(pair.source), pair.target) != pair.target
    ]
    if overruled:
        warn(
            f"{file.name}, line {overruled[0]}: this name has an earlier entry, "
            f"which wins ({len(overruled)} such lines)"
        )
    return entries
