"""The words of a sentence that may be names."""

import math
import re
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.languages.registry import language_in
from onoma.names.any_script import reader_of
from onoma.toolkit_wrappers import city_names, moses_text, word_frequencies
from onoma.writing.normalise import fold, plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

_CHUNKS = re.compile(r"[^\s—–/“”‘\"]+")
_POSSESSIVE = re.compile("['’]s?$")
_HYPHEN = re.compile("[-‐‑]")
_SENTENCE_STARTS = re.compile(r"(?:^\W*|[.!?:][\s\"”]+|[“‘\"]\s*)$")
_ADJECTIVE = re.compile("(.{3,}?)(?:i?ans?|ns?|ese|ish|is?)")
# Shares of running text. A word commoner than the first is never a name; the second is for a
# sentence's first word, whose capital says nothing.
_FUNCTION_WORD, _ORDINARY_FIRST_WORD = 1.2e-3, 3e-4
_RARE = 5e-5
_MOST_WORDS = 3


class Mention(NamedTuple):
    """A possible name at `begin:end`, or at -1 if it is not in the sentence.

    `frequency` is the log of the word's uses in a thousand million, or 0. `words` is more than 1
    for neighbours that may be transliterated as a whole.
    """

    text: str
    begin: int
    end: int
    frequency: float = 0.0
    words: int = 1


@cache
def _regions() -> frozenset[str]:
    return frozenset(word for name in city_names.region_names() for word in name.lower().split())


def _is_nationality(word: str) -> bool:
    """Whether a word is made from a country's name, as Syrian is."""
    match = word not in _regions() and _ADJECTIVE.fullmatch(word)
    return bool(
        match and any(match[1] + end in _regions() for end in ("", "a", "e", "ia", "o", "y"))
    )


def _log_uses(frequency: float) -> float:
    return math.log(max(frequency * 1e9, 1))


def _trimmed(text: str, begin: int, end: int) -> tuple[int, int]:
    end = begin + len(_POSSESSIVE.sub("", text[begin:end].rstrip(".’")))
    while begin < end and not text[begin].isalnum():
        begin += 1
    return begin, end


def _tokens(chunk: str) -> Iterator[tuple[int, int]]:
    """Moses' tokens, with the halves of O'Neill joined again."""
    spans: list[tuple[int, int]] = []
    position = 0
    # The tokeniser cuts at accents that stand alone and at soft hyphens, so it sees stand-ins.
    shown = "".join(
        "x" if c.isalnum() or not plain(c) or 0x300 <= ord(c) < 0x370 else plain(c)[:1]
        for c in chunk
    )
    for token in [shown] if shown.isalpha() else moses_text.tokenize(shown):
        if (begin := shown.find(token, position)) < 0:
            continue
        joined = spans and begin == position and token[0] == "'" and len(token) > 3
        position = begin + len(token)
        spans.append((spans.pop()[0] if joined else begin, position))
    return (_trimmed(chunk, *span) for span in spans)


class NameFinder:
    """Finds capitalised words of one script."""

    def __init__(self, script: Script) -> None:
        self._script = script
        code = language_in(script).code
        self._frequencies = {}
        if code in word_frequencies.languages():
            self._frequencies = word_frequencies.frequency_table(code)
        self._in_chunk = lru_cache(2**16)(self._chunk_names)

    def _frequency(self, word: str) -> float:
        return self._frequencies.get(fold(plain(word)), 0.0)

    def _is_name(self, word: str) -> bool:
        capitalised = (
            word[:1].isupper() and not word.isupper() and script_of(word[0]) is self._script
        )
        if not capitalised or len(word) > MAX_WORD_LETTERS or any(map(str.isdigit, word)):
            return False
        # Before another word, the reader tells a title from a name.
        if reader_of(self._script).read(f"{word} {word}").title:
            return False
        return self._frequency(word) < _FUNCTION_WORD and not _is_nationality(word.lower())

    def _parts(self, token: str) -> Iterator[tuple[int, int]]:
        """Jean-Luc, Jong-un and al-Jadaan are one name each; of London-based, only London is."""
        parts = _HYPHEN.split(token)
        attached = parts[0].lower() + "-" in self._script.initial_markers
        own = [
            self._is_name(p) or (k and len(p) <= 4 and self._frequency(p) < _RARE and p.isalpha())
            for k, p in enumerate(parts)
        ]
        if any(map(self._is_name, parts)) and all(own[attached:]):
            yield 0, len(token)
            return
        begin = 0
        for part in parts:
            if self._is_name(part):
                yield begin, begin + len(part)
            begin += len(part) + 1

    def _chunk_names(self, chunk: str) -> list[tuple[int, int, float]]:
        return [
            (begin + a, begin + b, self._frequency(chunk[begin + a : begin + b]))
            for begin, end in _tokens(chunk)
            for a, b in self._parts(chunk[begin:end])
        ]

    def find(self, sentence: str) -> list[Mention]:
        """Each possible name, and each run of them."""
        singles = []
        for chunk in _CHUNKS.finditer(sentence):
            if chunk[0].islower() or len(chunk[0]) > 10 * MAX_WORD_LETTERS:
                continue
            for a, b, frequency in self._in_chunk(chunk[0]):
                begin, end = chunk.start() + a, chunk.start() + b
                before = sentence[max(begin - 6, 0) : begin]
                first = bool(_SENTENCE_STARTS.search(before)) and not re.search(
                    r"\b[A-Z]\w{0,2}\. $", before
                )
                if not first or frequency < _ORDINARY_FIRST_WORD:
                    singles.append(Mention(sentence[begin:end], begin, end, _log_uses(frequency)))
        return singles + self._runs(sentence, singles)

    def _runs(self, sentence: str, singles: Sequence[Mention]) -> list[Mention]:
        """Names with the capitalised words before them, which may be as common as "New"."""
        runs = []
        for name in singles:
            begin = name.begin
            for words in range(2, _MOST_WORDS + 1):
                if (
                    not (before := re.search(r"\b\w+\s$", sentence[max(begin - 20, 0) : begin]))
                    or not before[0].istitle()
                ):
                    break
                begin -= len(before[0])
                runs.append(Mention(sentence[begin : name.end], begin, name.end, words=words))
        return runs

    def given(self, sentence: str, names: Sequence[str]) -> list[Mention]:
        """A tagger's names, a word at a time and as wholes."""
        mentions = []
        for name in filter(None, map(str.strip, names)):
            words = name.split()
            for text in [*words, *([name] if len(words) > 1 else [])]:
                found = (
                    re.search(rf"(?<!\w){re.escape(text)}(?!\w)", sentence)
                    if text in sentence
                    else None
                )
                begin, end = found.span() if found else (-1, -1)
                if len(text) <= MAX_WORD_LETTERS:
                    mentions.append(
                        Mention(
                            text, begin, end, _log_uses(self._frequency(text)), len(text.split())
                        )
                    )
        return mentions
