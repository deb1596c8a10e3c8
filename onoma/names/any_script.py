"""Reading a name whose script is not known beforehand, or that has several."""

from functools import cache

from onoma.languages.registry import language_in
from onoma.names.parts import Kind, Name, Part
from onoma.names.reader import NameReader
from onoma.writing.latin import LATIN
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script


@cache
def reader_of(script: Script) -> NameReader:
    """One for names that are compared, and not written."""
    return NameReader(language_in(script), lenient=True)


def _with_foreign_words(name: Name) -> Name:
    parts: list[Part] = []
    for part in name.parts:
        if part.kind is Kind.FOREIGN:
            parts += read_any(part.typed).parts
        else:
            parts.append(part)
    others = [(odds, _with_foreign_words(other)) for odds, other in name.others]
    return name.changed(parts=parts, others=others)


def read_any(typed: str) -> Name:
    """By the grammar of its first letter's script; a word in another is read by that one's."""
    if typed.isascii():
        return reader_of(LATIN).read(typed)
    text = without_look_alikes(plain(typed))
    name = reader_of(next(filter(None, map(script_of, text)), LATIN)).read(text)
    if any(part.kind is Kind.FOREIGN for part in name.parts):
        return _with_foreign_words(name)
    return name
