"""The unknown words in an MT system's output."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.formats.glossary import glossary_key
from onoma.toolkit_wrappers import word_frequencies
from onoma.toolkit_wrappers.moses_text import unescape
from onoma.writing import buckwalter
from onoma.writing.characters import CharacterMap
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_PROTECTED = (
    r"</?[A-Za-z!?][^<>]*>|&#?\w{1,10};|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
    r"|(?<![A-Za-z])(?:[A-Za-z]{2,10}://|www\.|mailto:)[^\s<>\"]+"
    r"|(?<![\w.-])[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*\.[a-z]{2,4}\b(?:/[^\s<>\"]*)?"
)
_PAPER_MARKER = r"\{UNK\s+(?:(?P<spaced>[^{}]*?|\S+(?: \S+){0,20}?)\s+\}|(?P<tight>[^{}]*)\})"
_MOSES_MARKER = r"(?<![A-Za-z0-9])UNK(?P<glued>[^\s<]*)"
# Over the kinds of characters: source letter, accent, invisible mark, inner joint and digit.
_WORD = re.compile("(?<![wd])w(?:[wa]|m+(?=[wa])|j(?=w))*")


class Unknown(NamedTuple):
    """`word` takes the place of `begin:end`."""

    begin: int
    end: int
    word: str


class Stretch(NamedTuple):
    """Text to search for words. The stretch `begin:end` also holds its markers, if it has any."""

    begin: int
    end: int
    text: str
    marked: bool


def _user_pattern(number: int, marker: str) -> str:
    before, gap, after = marker.partition("{}")
    if not gap or not (before + after).strip():
        raise InputError(
            f"a marker needs {{}} where the word stands, and text beside it, as "
            f"in '<unk>{{}}</unk>'; not {marker!r}"
        )
    inner = ".+?" if before and after else r"\S+"
    return rf"{re.escape(before)}(?P<user{number}>{inner}){re.escape(after)}"


class UnknownFinder:
    """Finds words left in the source script, and words between markers."""

    def __init__(
        self,
        source: Script,
        target: Script,
        markers: Sequence[str],
        in_buckwalter: bool,
        names: Collection[str],
    ) -> None:
        self._source, self._target, self._in_buckwalter, self._names = (
            source,
            target,
            in_buckwalter,
            names,
        )
        self._longest_name = max((name.count(" ") + 1 for name in names), default=1)
        own = [_user_pattern(number, marker) for number, marker in enumerate(markers)]
        self._special = re.compile(
            "|".join([*own, _PAPER_MARKER, _MOSES_MARKER, f"(?P<protected>{_PROTECTED})"])
        )
        self._signs = ["UNK", *(max(marker.split("{}"), key=len) for marker in markers)]
        self._kinds = CharacterMap(self._kind)

    def _kind(self, character: str) -> str:
        form, category = plain(character), unicodedata.category(character)
        if category[0] == "M":
            return "a"
        if form and script_of(form[0]) is self._source:
            return "w"
        if not form and not character.isspace():
            return "m"
        return (
            "j"
            if form in ("'", "·")
            else "d"
            if self._source.international and form.isdigit()
            else "."
        )

    def _is_marked(self, glued: str) -> bool:
        """UNKNOWN is a word, and UNKNATO is a marker before one."""
        word = re.match(r"[A-Za-z]*", glued)
        letters = word[0] if word else ""
        if not letters.isupper() or self._in_buckwalter and not self._listed("unk" + letters):
            return any(map(str.isalnum, glued[:1])) or (
                self._in_buckwalter and any(map(str.isalpha, glued))
            )
        return not self._listed("unk" + letters) and self._listed(letters)

    @staticmethod
    def _listed(word: str) -> bool:
        return word.lower() in word_frequencies.frequency_table("en")

    def stretches(self, line: str) -> Iterator[Stretch]:
        """The parts of `line` that may hold unknown words. URLs and markup are not among them."""
        marked = any(sign in line for sign in self._signs)
        if not marked and (
            (line.isascii() and not self._source.international) or self._source is self._target
        ):
            return
        position = 0
        for match in self._special.finditer(line):
            if self._source is not self._target:
                yield Stretch(position, match.start(), line[position : match.start()], False)
            position, kind = match.end(), match.lastgroup or ""
            if kind == "glued" and not self._is_marked(match[kind]):
                if not self._source.international:
                    position = match.start(kind)
            elif kind != "protected":
                text = (
                    buckwalter.to_arabic(unescape(match[kind]))
                    if self._in_buckwalter
                    else match[kind]
                )
                yield Stretch(match.start(), position, text, True)
        if self._source is not self._target:
            yield Stretch(position, len(line), line[position:], False)

    def words(self, text: str, marked: bool) -> list[Unknown]:
        """The words of a stretch; several as one where they are one name."""
        kinds = text.translate(self._kinds)
        if "w" not in kinds:
            return []
        if marked:
            for match in re.finditer(_PROTECTED, text):
                kinds = kinds[: match.start()] + "." * len(match[0]) + kinds[match.end() :]
        spans = [
            match.span()
            for match in _WORD.finditer(kinds)
            if kinds[match.end() : match.end() + 1] != "d"
        ]
        found, at = [], 0
        while at < len(spans):
            size = self._name_size(text, spans[at : at + max(self._longest_name, 2)])
            begin, end = spans[at][0], spans[at + size - 1][1]
            word = text[begin:end]
            # Text in other scripts keeps Latin acronyms as they are.
            if (
                marked
                or not self._source.international
                or not word.isupper()
                or glossary_key(word) in self._names
            ):
                found.append(Unknown(begin, end, word))
            at += size
        return found

    def _name_size(self, text: str, spans: Sequence[tuple[int, int]]) -> int:
        begin = spans[0][0]
        for size in range(len(spans), 1, -1):
            name = text[begin : spans[size - 1][1]]
            if self._names and any(
                glossary_key(name)[cut:] in self._names
                for cut in range(3 if self._source.prefixes else 1)
            ):
                return size
        joined = (
            len(spans) > 1
            and " " not in glossary_key(text[begin : spans[1][1]])
            and text[spans[0][1] : spans[1][0]].isspace()
        )
        return 2 if joined else 1
