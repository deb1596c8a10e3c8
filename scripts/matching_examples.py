"""Pairs of names to fit matching on: right ones, strangers, and relatives that are made up."""

import math
import random
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from matching_tasks import Task, labelled_pairs, tasks, treasury_tasks

import onoma
from onoma.matching.index import ListIndex, index_arrays
from onoma.matching.list_search import ListSearch
from onoma.matching.name_scorer import NameScorer

_QUERIES, _CANDIDATES, _DRAWN = 300, 10, 3
_VARIANT_SHARE = 0.12
_WORDS, _IN_ORDER = 40, (" ar", " fa", " he", " el", " ja")
_RELATIVES = 0.3  # that a list is taken to hold for each person who is looked for
_LABELLED_WEIGHT = 4.0
LABELLED_EVEN_SCORE = 8.0  # at which a labelled pair is as likely true as false
_SYLLABIC = (" zh", " ko")


class Example(NamedTuple):
    """`weight` is how many such pairs it stands for."""

    query: str
    known: str
    is_right: bool
    weight: float = 1.0


class Group(NamedTuple):
    """`prior` is a pair's log odds before its names are seen. Words are weighed in `listed`."""

    label: str
    examples: list[Example]
    prior: float
    listed: Sequence[str] = ()


def _queries(task: Task, chooser: random.Random) -> Iterator[tuple[str, set[str]]]:
    """Each query; and for some, a variant with an initial, and one in the list's own script."""
    for query, right in task.right.items():
        yield query, right
        if query.isascii():
            continue
        first, _, rest = query.partition(" ")
        if chooser.random() < _VARIANT_SHARE and rest and "," not in query:
            if not task.label.endswith(_SYLLABIC):
                yield f"{first[0]}. {rest}", right
        if chooser.random() < _VARIANT_SHARE:
            yield onoma.transliterate(query), right


def _given_name(name: str, label: str) -> re.Match[str] | None:
    if "," in name:
        return re.search(r"(?<=, )\w+", name)
    if label.endswith(_SYLLABIC):
        return re.search(r"(?<=-)[a-z]+$", name) or re.match(r"\w{4,}(?= )", name)
    return re.match(r"\w+(?= )", name)


def _relatives(name: str, task: Task, given: Sequence[str], chooser: random.Random) -> list[str]:
    """With another given name of the same list; and with a woman's surname too, if it has one."""
    own = _given_name(name, task.label)
    other = chooser.choice(given)
    if not own or other[0].lower() == own[0][0].lower() and other[-1] == own[0][-1]:
        return []
    found = [name[: own.start()] + other + name[own.end() :]]
    if (woman := re.sub(r"(?<=[oe]v)\b", "a", name)) != name and chooser.random() < 0.3:
        found.append(woman)
    return found


def _examples(task: Task, search: ListSearch) -> Iterator[Example]:
    """Each query with its candidates, its right entries, their relatives, and a few by chance."""
    chooser = random.Random(0)
    queries = list(_queries(task, chooser))
    records = search.scorer.reader.records([query for query, _ in queries])
    found = (_given_name(min(right), task.label) for right in task.right.values())
    given = [match[0] for match in found if match]
    for (query, right), entries in zip(
        queries, search.candidates(records, _CANDIDATES), strict=True
    ):
        near = {task.known[entry] for entry in entries[: 2 * _CANDIDATES]} | right
        yield from (Example(query, name, name in right) for name in sorted(near))
        for name in chooser.sample(task.known, _DRAWN):
            if name not in near:
                yield Example(query, name, False, len(task.known) / _DRAWN)
        if not task.label.endswith("organisation"):
            for name in _relatives(min(right), task, given, chooser):
                yield Example(query, name, False, _RELATIVES)


def _word_examples(task: Task, scorer: NameScorer) -> Iterator[Example]:
    """For lists of given or of family names alone, in which many entries are equal."""
    split = ((re.split("[ ·・]", query), min(right).split()) for query, right in task.right.items())
    twos = [(own, theirs) for own, theirs in split if len(own) == len(theirs) == 2]
    for place in (0, -1) if task.label.endswith(_IN_ORDER) else ():
        uses = Counter(name.split()[place] for name in task.known)
        known = list(uses)
        right = {own[place]: theirs[place] for own, theirs in twos[:_WORDS]}
        search = ListSearch(scorer, ListIndex(index_arrays(known, scorer.reader)))
        found = search.candidates(scorer.reader.records(list(right)), _CANDIDATES)
        for (query, answer), entries in zip(right.items(), found, strict=True):
            yield Example(query, answer, True)
            for name in map(known.__getitem__, entries):
                yield Example(query, name, False, uses[name] - (name == answer))


def groups(data: Path) -> Iterator[Group]:
    """From the dev part of every set."""
    labelled = [
        Example(first, second, same == "true", _LABELLED_WEIGHT)
        for first, second, _, same, _ in labelled_pairs(data, "dev")
    ]
    yield Group("labelled", labelled, -LABELLED_EVEN_SCORE)
    scorer = NameScorer(None)
    for task in *treasury_tasks(data, "dev"), *tasks(data, "dev", _QUERIES):
        search = ListSearch(scorer, ListIndex(index_arrays(task.known, scorer.reader)))
        examples = [*_examples(task, search), *_word_examples(task, scorer)]
        listed = task.known if task.label.startswith("US") else ()
        yield Group(task.label, examples, -math.log(len(task.known)), listed)
