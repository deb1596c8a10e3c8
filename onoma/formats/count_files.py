"""Word counts from a user's file or from wordfreq, in batches."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from onoma.base.errors import InputError, line_error, warn
from onoma.formats.text_files import TextFile
from onoma.toolkit_wrappers import word_frequencies

WORDFREQ = "wordfreq:"
_BATCH = 200_000
_MARKERS = frozenset({"<s>", "</s>", "<unk>"})
_LOOSE = re.compile(r'\s*"?(?P<words>[^\t]*?[^\d\s"])"?\s*[\t,; ]\s*"?(?P<count>\d{1,29})"?[\s,;]*')
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:[,\s]\d{3}){1,9}")
_POINT_OR_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")


def _wordfreq_counts(language: str) -> Iterator[tuple[str, float]]:
    known = word_frequencies.languages()
    if language not in known:
        raise InputError(f"wordfreq has no language {language!r}; it has {', '.join(known)}")
    return word_frequencies.frequencies(language)


def _file_counts(file: TextFile) -> Iterator[tuple[str, float]]:
    for number, line in file.lines():
        words, tab, field = line.rpartition("\t")
        if tab and field.isdecimal() and len(field) < 30:
            count = float(field)
        else:
            words, count = _loose_count(line, number, file.name)
        if count and words and (words[0] != "<" or words.lower() not in _MARKERS):
            yield words, count


def _loose_count(line: str, number: int, file: str) -> tuple[str, float]:
    """A line as a spreadsheet or another tool writes it: other separators, quotes, a header."""
    if not line.strip(' \t,;"'):
        return "", 0
    words, tab, field = (part.strip(' "') for part in line.rpartition("\t"))
    if tab and _POINT_OR_THOUSANDS.fullmatch(field):
        raise line_error(
            file, number, f"{field} could be a fraction or thousands; write a whole number"
        )
    with suppress(ValueError):
        count = float(re.sub(r"\D", "", field) if _GROUPED.fullmatch(field) else field)
        if tab and 0 <= count < 1e30:
            return words, count
    if match := _LOOSE.fullmatch(line):
        return match["words"], float(match["count"])
    if number == 1 and re.search("count|freq", line, re.IGNORECASE):
        warn(f"{file}, line 1: skipped as a header")
        return "", 0
    raise line_error(file, number, f"expected words, a tab and a count, found {line[:60]!r}")


def count_batches(source: str, encoding: str | None) -> Iterator[tuple[list[str], list[float]]]:
    """The words and counts of `source`, which is a path or wordfreq:LANG."""
    if source.startswith(WORDFREQ):
        counts = _wordfreq_counts(source.removeprefix(WORDFREQ))
    else:
        counts = _file_counts(TextFile(source, encoding, encoding_flag="--counts-encoding"))
    while batch := list(islice(counts, _BATCH)):
        yield [words for words, _ in batch], [count for _, count in batch]
