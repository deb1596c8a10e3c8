"""Word counts from a user's file or from wordfreq, in batches."""

import math
import re
from collections.abc import Iterator
from itertools import islice

from onoma.corpus.errors import InputError, line_error, warn
from onoma.corpus.text_files import TextFile
from onoma.toolkit_wrappers import word_frequencies

WORDFREQ = "wordfreq:"
_BATCH = 200_000
_MARKERS = frozenset({"<s>", "</s>", "<unk>"})
_LOOSE = re.compile(r'\s*"?(?P<words>[^\t]*?[^\d\s"])"?\s*[\t,; ]\s*"?(?P<count>\d{1,29})"?[\s,;]*')


def _wordfreq_counts(language: str) -> Iterator[tuple[str, float]]:
    known = word_frequencies.languages()
    if language not in known:
        raise InputError(f"wordfreq has no language {language!r}; it has {', '.join(known)}")
    return word_frequencies.frequencies(language)


def _file_counts(file: TextFile) -> Iterator[tuple[str, float]]:
    for number, line in file.lines():
        words, tab, field = line.rpartition("\t")
        try:
            count = float(field)
        except ValueError:
            count = math.nan
        if not (tab and 0 <= count < 1e30):
            words, count = _loose_count(line, number, file.name)
        if count and words and (words[0] != "<" or words.lower() not in _MARKERS):
            yield words, count


def _loose_count(line: str, number: int, file: str) -> tuple[str, float]:
    """A line as a spreadsheet or another tool writes it: other separators, quotes, a header."""
    if not line.strip(' \t,;"'):
        return "", 0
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
        counts = _file_counts(TextFile(source, encoding))
    while batch := list(islice(counts, _BATCH)):
        yield [words for words, _ in batch], [count for _, count in batch]
