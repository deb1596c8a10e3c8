"""Reranking an N-best list by word counts (Zhao et al., section 5.3)."""

import json
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import numpy as np

from onoma.base.errors import InputError, line_error
from onoma.base.sequences import Array
from onoma.decoder.pool import weight_vector
from onoma.formats.delimited import unquoted
from onoma.formats.moses_formats import MIDDLE, parse_score, run_together
from onoma.formats.text_files import TextFile
from onoma.spelling import counts
from onoma.spelling.counts import Counts
from onoma.toolkit_wrappers import word_frequencies
from onoma.writing.latin import LATIN
from onoma.writing.normalise import loose_form

_SAME_NAME = 0.55  # how alike two spellings of one name sound, at least, from 0 to 1
_EVERYDAY_WORD = 3e-5  # a share of running text


class Entry(NamedTuple):
    """One candidate: the name that it is for, and the other fields of its line."""

    key: str
    text: str
    score: float
    fields: Sequence[str]


def _entry(line: str) -> Entry:
    if "\t" not in line and len(fields := [field.strip() for field in line.split("|||")]) >= 4:
        if not fields[0].isdecimal():
            raise InputError(f"the sentence number {fields[0]!r} is not a number")
        return Entry(fields[0], run_together(fields[1]), parse_score(fields[3]), fields)
    fields = line.rstrip().split("\t")
    if fields[-1].startswith('"'):  # a spreadsheet has quoted every cell
        fields = list(map(unquoted, fields))
    if len(fields) == 3 and fields[1].strip():
        return Entry(fields[0], fields[1], parse_score(fields[2]), fields)
    raise InputError(
        "expected source, candidate and score between tabs, or a Moses "
        f"N-best line; found {line[:60]!r}"
    )


def _merged(entries: Sequence[Entry]) -> list[Entry]:
    """One entry for each spelling: its best, with the probability of all its segmentations."""
    groups: dict[str, list[Entry]] = {}
    for entry in entries:
        groups.setdefault(entry.text, []).append(entry)
    return [
        max(group, key=lambda entry: entry.score)._replace(
            score=float(np.logaddexp.reduce([entry.score for entry in group]))
        )
        for group in groups.values()
    ]


def _respelt(word: str, others: Sequence[Sequence[str]]) -> bool:
    """Whether a candidate that lacks this name has another spelling of it."""
    from rapidfuzz.distance import Indel

    sound = LATIN.roughly(loose_form(word))
    return any(
        Indel.normalized_similarity(sound, LATIN.roughly(loose_form(other))) >= _SAME_NAME
        for names in others
        if word not in names
        for other in names
    )


def _scored_texts(entries: Sequence[Entry]) -> list[str]:
    """What the counts see of each candidate. Of a sentence, that is the names in dispute."""
    texts = [entry.text for entry in entries]
    if all(
        len(entry.fields) == 3 or len(entry.text.split()) < 2 or _is_letters(entry)
        for entry in entries
    ):
        return texts
    words = [text.split() for text in texts]
    if not any(word[0].isupper() for some in words for word in some):
        raise InputError(
            "this list has sentences with no capitals, so its names cannot be told from other words"
        )
    shared = set(words[0]).intersection(*words)
    names = [[word for word in some if word[0].isupper() and word not in shared] for some in words]
    # A sentence's first word has a capital too, so a name must also be no everyday word.
    everyday = word_frequencies.frequency_table("en")
    for some, own in zip(words, names, strict=True):
        if some and some[0] in own and everyday.get(some[0].lower(), 0) > _EVERYDAY_WORD:
            own.remove(some[0])
    return [" ".join(word for word in own if _respelt(word, names)) for own in names]


def _is_letters(entry: Entry) -> bool:
    return MIDDLE in entry.fields[1].split()


class Reranker:
    """`weight` scales the counts against the list's own scores."""

    def __init__(self, known: Counts, weight: float, sort_by_count: bool, n: int | None) -> None:
        if not known:
            raise InputError("reranking needs counts")
        self._counts, self._sort_by_count, self._n = known, sort_by_count, n
        weights = known.first_weights({"letters": 0.0})
        self._weights = weight * weight_vector(known.feature_names, weights)

    def _ranked(self, texts: Sequence[str], before: Array) -> tuple[Array, Array, Array]:
        features = self._counts.of_names(texts)
        if self._sort_by_count:
            scores = counts.by_count(features[:, self._counts.count_column], before)
        else:
            scores = counts.MODEL_SCALE * before + features @ self._weights
        return np.argsort(-scores, kind="stable")[: self._n], scores, features

    def _lines(self, entries: Sequence[Entry]) -> Iterator[str]:
        if not (entries := _merged(entries)):
            return
        before = np.array([entry.score for entry in entries])
        order, scores, features = self._ranked(_scored_texts(entries), before)
        for row in order:
            fields = list(entries[row].fields)
            if len(fields) == 3:
                share = scores[row] - np.logaddexp.reduce(scores)
                yield f"{fields[0]}\t{fields[1]}\t{share:z.4f}\n"
                continue
            added = zip(self._counts.feature_names, features[row], strict=True)
            fields[2] += "".join(f" {name}= {value:.4f}" for name, value in added)
            fields[3] = f"{scores[row]:.4f}"
            yield " ||| ".join(fields) + "\n"

    def _json_line(self, line: str) -> str:
        try:
            record = json.loads(line)
            found: list[dict[str, Any]] = record["candidates"]
            texts, before = (
                [str(c["text"]) for c in found],
                [parse_score(str(c["score"])) for c in found],
            )
        except (ValueError, KeyError, TypeError, RecursionError) as error:
            raise InputError(f"expected a line of decode --format jsonl ({error})") from None
        if found:
            order, scores, _ = self._ranked(texts, np.array(before))
            scores -= np.logaddexp.reduce(scores)
            record["candidates"] = [{**found[row], "score": round(scores[row], 4)} for row in order]
        return json.dumps(record, ensure_ascii=False) + "\n"

    def rerank(self, file: TextFile) -> Iterator[str]:
        """The file's lines in their own format, with each name's candidates in their new order."""
        entries: list[Entry] = []
        for number, line in file.lines():
            try:
                if line.startswith("{") and "\t" not in line:
                    yield self._json_line(line)
                elif line.strip():
                    entry = _entry(line)
                    # With no sentence numbers, a name given twice shows by its list starting again.
                    if entries and (
                        entry.key != entries[0].key
                        or (len(entry.fields) == 3 and entry == entries[0])
                    ):
                        yield from self._lines(entries)
                        entries = []
                    entries.append(entry)
            except InputError as error:
                raise line_error(file.name, number, error) from None
        try:
            yield from self._lines(entries)
        except InputError as error:
            raise line_error(file.name, number, error) from None
