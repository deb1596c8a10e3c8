"""The marks that an MT system puts on its unknown words."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.toolkit_wrappers import word_frequencies
from onoma.toolkit_wrappers.moses_text import unescape
from onoma.writing import buckwalter

MARKUP_AND_ADDRESSES = (
    r"</?[A-Za-z!?][^<>]*>|(?<![\w.+-])[\w.+-]+@[\w-]+(?:\.[\w-]+)+"
    r"|(?<![A-Za-z])(?:[A-Za-z]{2,10}://|www\.|mailto:)[^\s<>\"]+"
    r"|(?<![\w.-])[A-Za-z0-9-]+(?:\.[A-Za-z0-9-]+)*\.[a-z]{2,4}\b(?:/[^\s<>\"]*)?"
)
_PAPER_MARKER = r"\{UNK\s+(?:(?P<spaced>[^{}]*?|\S+(?: \S+){0,20}?)\s+\}|(?P<tight>[^{}]*)\})"
_MOSES_MARKER = r"(?<![A-Za-z0-9])UNK(?P<glued>[^\s<]*)"
_REAL_WORD = 1e-6  # the list has nearly every string of four or five letters, rarely


class Marked(NamedTuple):
    """`begin:end` of the bare line was marked, and stood there as `typed`."""

    begin: int
    end: int
    typed: str


def _user_pattern(number: int, marker: str) -> str:
    before, gap, after = marker.partition("{}")
    if not gap or not (before + after).strip():
        raise InputError(
            f"a marker needs {{}} where the word stands, and text beside it, as "
            f"in '<unk>{{}}</unk>'; not {marker!r}"
        )
    inner = ".+?" if before and after else r"\S+"
    return rf"{re.escape(before)}(?P<user{number}>{inner}){re.escape(after)}"


def _is_english(word: str, least_share: float = 0.0) -> bool:
    return word_frequencies.frequency_table("en").get(word.lower(), 0) > least_share


class Markers:
    """Moses' UNK, the paper's {UNK ...}, and the user's own."""

    def __init__(self, markers: Sequence[str], in_buckwalter: bool) -> None:
        own = [_user_pattern(number, marker) for number, marker in enumerate(markers)]
        kept = f"(?P<kept>{MARKUP_AND_ADDRESSES})"
        self._pattern = re.compile("|".join([*own, _PAPER_MARKER, _MOSES_MARKER, kept]))
        self._signs = ["UNK", *(max(marker.split("{}"), key=len) for marker in markers)]
        self._in_buckwalter = in_buckwalter

    def _is_marker(self, line: str, match: re.Match[str]) -> bool:
        """UNKNOWN is a word, and UNKNATO is a marker before one."""
        glued = match["glued"]
        letters = re.split("[^A-Za-z]", glued)[0]
        if letters.isupper():
            is_word = _is_english("unk" + letters, _REAL_WORD * (len(letters) < 3))
            return not is_word and (self._in_buckwalter or _is_english(letters))
        # Moses' tokens stand between spaces, unlike the word UNK in "(UNK)" or "UNK, then".
        before = line[match.start() - 1 : match.start()]
        prose = (before.strip() and not glued[:1].isalnum()) or glued in tuple(".,;:!?")
        tokenised = line.rstrip("\r\n").endswith(" ") or line.count(" UNK") > 1
        return bool(glued) and (not prose or (tokenised and not before.strip()))

    def removed(self, line: str) -> tuple[str, list[Marked]]:
        """The bare line, and where the marks were."""
        if not any(sign in line for sign in self._signs):
            return line, []
        pieces: list[str] = []
        marked, position, length = [], 0, 0
        for match in self._pattern.finditer(line):
            kind = match.lastgroup or ""
            if kind == "kept" or (kind == "glued" and not self._is_marker(line, match)):
                continue
            text = match[kind]
            if self._in_buckwalter and any(map(str.isalpha, unescape(text))):
                text = buckwalter.to_arabic(unescape(text))
            pieces += line[position : match.start()], text
            begin, position = length + match.start() - position, match.end()
            length = begin + len(text)
            marked.append(Marked(begin, length, match[0]))
        return "".join([*pieces, line[position:]]), marked
