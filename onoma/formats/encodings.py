"""Which encoding a file is in. A code page is guessed only when one reading is clearly best."""

import codecs
import math
import re
from collections import Counter
from collections.abc import Sequence
from functools import cache
from itertools import islice, pairwise

from onoma.base.errors import InputError
from onoma.languages.registry import language_in
from onoma.toolkit_wrappers import locale_names, word_frequencies
from onoma.writing.normalise import source_form
from onoma.writing.registry import SCRIPTS, script_of
from onoma.writing.script import Script

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_ACCENTED_LANGUAGES = ("fr", "de", "es", "pt", "sv", "pl", "cs", "tr")
# Costs and margins in natural logs.
_STRANGE_CHARACTER = 16.0
_COMMON_MARK = 6.0
_SCRIPT_CHANGE = 8.0
_RARER_PAGE = 8.0
_UNEXPECTED_SCRIPT = 15.0
_SAFE_MARGIN = 5.0
_SAMPLE_LINES = 300
_CONTROL = re.compile(b"[\x01-\x08\x0e-\x1a]")
UNDECODED = re.compile("[\udc80-\udcff]")


def marked_encoding(head: bytes) -> str | None:
    """The encoding that a byte-order mark shows, or UTF-16's zero bytes in a file without one."""
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[::2].count(0), head[1::2].count(0)
    if even + odd and even + odd >= head.count(b"\n") / 2:
        # A stray zero in a short file is no sign. Half the bytes of UTF-16 kana are "0".
        plain = 4 * (even + odd) < len(head) and not _CONTROL.search(head)
        if plain and 4 * head.count(b"0") < len(head) and looks_like_utf8(head, 0):
            return None
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def looks_like_utf8(data: bytes, damage: float = 0.5) -> bool:
    """Whether `data` is UTF-8 but for at most that share of damaged lines."""
    text = codecs.getincrementaldecoder("utf-8")("surrogateescape").decode(data)
    lines = [line for line in text.splitlines() if not line.isascii()]
    return sum(bool(UNDECODED.search(line)) for line in lines) <= damage * len(lines)


@cache
def _letter_costs(script: Script) -> dict[str, float]:
    letters: Counter[str] = Counter()
    for language in (
        _ACCENTED_LANGUAGES if script.international else (language_in(script).code or "en",)
    ):
        if language in word_frequencies.languages():
            words = [
                word for word, _ in islice(word_frequencies.frequencies(language, "small"), 10_000)
            ]
        else:
            words = [own for _, own in locale_names.place_names(language)]
        letters.update(source_form(" ".join(words)).replace(" ", ""))
    return {letter: math.log(letters.total() / count) for letter, count in letters.items()}


def _strangeness(text: str, script: Script) -> float:
    costs = _letter_costs(script)
    total = 0.0
    for character, count in Counter(text).items():
        if character in "’‘“”–—«»…·・、，。،؛؟\xa0\u200e\u200f":
            total += count * _COMMON_MARK
        elif not character.isascii():
            letters = source_form(character) if character.isalpha() else ""
            letters = character if script.international and letters.isascii() else letters or "\0"
            total += count * sum(costs.get(letter, _STRANGE_CHARACTER) for letter in letters)
    for before, after in pairwise(text):
        if before.isalpha() and after.isalpha() and not (before + after).isascii():
            first, second = script_of(before), script_of(after)
            mixed = first is not second and not (
                first and second and second.name in first.mixes_with
            )
            total += _SCRIPT_CHANGE * (mixed or (before.islower() and after.isupper()))
    return total


def guess_code_page(data: bytes, expected: Sequence[Script], file: str, flag: str) -> str:
    """The code page under which `data` reads most like text; InputError if it is a close call."""
    lines = [line for line in data.splitlines(keepends=True) if not line.isascii()]
    sample = b"".join(lines[:_SAMPLE_LINES])
    readings: dict[str, tuple[float, str]] = {}
    for script in SCRIPTS:
        for rarity, page in ((k, p) for k, pages in enumerate(script.code_pages) for p in pages):
            try:
                text = codecs.getincrementaldecoder(page)().decode(sample)
            except UnicodeError:
                continue
            cost = _strangeness(text, script) + _RARER_PAGE * rarity
            cost += _UNEXPECTED_SCRIPT * (bool(expected) and script not in expected)
            readings[text] = min((cost, page), readings.get(text, (math.inf, "")))
    ranked = sorted((cost, page, text) for text, (cost, page) in readings.items())
    if not ranked or ranked[0][0] > 0.6 * _STRANGE_CHARACTER * sum(b > 127 for b in sample):
        raise InputError(f"{file} is not text in UTF-8 or a known code page; name it with {flag}")
    close = [reading for reading in ranked if reading[0] < ranked[0][0] + _SAFE_MARGIN]
    if len(close) > 1:
        choices = " or ".join(f"{page} ({text.splitlines()[0][:30]!r})" for _, page, text in close)
        raise InputError(f"{file} is not UTF-8, and could be {choices}; choose with {flag}")
    return ranked[0][1]
