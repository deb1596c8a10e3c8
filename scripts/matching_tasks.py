"""Real pairs hidden in a long list of other people's names, and how well a matcher finds them."""

import random
import re
import zlib
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, islice
from pathlib import Path
from typing import NamedTuple

from bundle_data import LANGUAGES, rows, whole_names

from onoma.languages.english import ENGLISH
from onoma.spelling.options import ORGANISATION, PERSON
from onoma.writing.latin import LATIN
from onoma.writing.normalise import loose_form
from onoma.writing.registry import main_script

LIST_SIZE = 100_000
_FALSE_ALARMS = 0.02
_SETS = {
    "UK list, Cyrillic": ("uk", "Cyrillic"),
    "UK list, Arabic script": ("uk", "Arabic"),
    **{f"Wikipedia, {code}": (f"wikipedia-{code}", None) for code in LANGUAGES if code != "uk"},
}
_SERVANT = re.compile(r"\babd ?[aeiou]?l? ?")
Ranked = Sequence[tuple[str, float]]


class Task(NamedTuple):
    """The known names, and the right entries of each query."""

    label: str
    known: list[str]
    right: dict[str, set[str]]


def _consonants(name: str) -> frozenset[str]:
    words = re.findall("[a-z]+", _SERVANT.sub("abd", loose_form(name)))
    rough = (
        re.sub("[aeiouhj]", "", LATIN.roughly(w)) or w
        for w in words
        if w not in ENGLISH.words.particles
    )
    return frozenset(re.sub(r"(.)\1+", r"\1", word) for word in rough)


class _Distinct:
    """Admits a name unless it could be another entry for someone who is there already."""

    def __init__(self) -> None:
        self._wholes: set[frozenset[str]] = set()
        self._subsets: set[frozenset[str]] = set()

    def admit(self, name: str) -> bool:
        whole = _consonants(name)
        subsets = {whole, *(frozenset(c) for n in (2, 3, 4) for c in combinations(whole, n))}
        if len(whole) < 2 or whole in self._subsets or not self._wholes.isdisjoint(subsets):
            return False
        self._wholes.add(whole)
        self._subsets |= subsets
        return True


def people(data: Path) -> list[str]:
    """The Latin names of all the training lists' people, shuffled."""
    lists = (whole_names(data, folder.name, "train") for folder in (data / "whole").iterdir())
    names = sorted({pair.source for pairs in lists for pair in pairs if pair.kind == PERSON})
    random.Random(1).shuffle(names)
    return names


def tasks(data: Path, part: str, most: int) -> Iterator[Task]:
    """With at most `most` queries of "dev" or "test". Names in neither are shared by a hash."""
    others = people(data)
    for label, (file, script) in _SETS.items():
        pairs, distinct = list(rows(data / "matching" / f"{file}.tsv")), _Distinct()
        kept = [
            pair for pair in sorted(pairs, key=lambda pair: not pair[1]) if distinct.admit(pair[0])
        ]
        parts = {
            pair.source: name
            for name in ("dev", "test")
            for pair in whole_names(data, file.removeprefix("wikipedia-"), name)
        }
        right: dict[str, set[str]] = {}
        for latin, native in kept:
            own = main_script([native])
            by_hash = "test" if zlib.crc32(latin.encode()) % 2 else "dev"
            if own and script in (None, own.name) and parts.get(latin, by_hash) == part:
                right.setdefault(native, set()).add(latin)
        known = [latin for latin, _ in kept]
        known += islice(filter(distinct.admit, others), LIST_SIZE - len(known))
        random.Random(2).shuffle(known)
        chosen = random.Random(3).sample(sorted(right), min(most, len(right)))
        yield Task(label, known, {query: right[query] for query in chosen})


def first_and_caught(task: Task, found: Mapping[str, Ranked]) -> tuple[float, float]:
    """The shares of queries whose entry is first; and also above 98% of the best wrong ones."""
    wrong, firsts = [], []
    for query, right in task.right.items():
        wrong.append(max((s for name, s in found[query] if name not in right), default=-1e9))
        firsts += [score for name, score in found[query][:1] if name in right]
    threshold = sorted(wrong)[-1 - int(_FALSE_ALARMS * len(wrong))]
    return len(firsts) / len(wrong), sum(score > threshold for score in firsts) / len(wrong)


def labelled_pairs(data: Path, part: str) -> list[list[str]]:
    """OpenSanctions' pairs: the odd lines are "dev", and the even ones "test"."""
    lines = list(rows(data / "matching" / "labelled.tsv"))
    return [list(line) for line in lines[part == "test" :: 2]]


def treasury_tasks(data: Path, part: str) -> Iterator[Task]:
    """An entry's first alias against the whole list. Entries are shared by a hash."""
    entries = list(rows(data / "matching" / "ofac.tsv"))
    known = [name for name, _, _ in entries]
    listed = set(known)
    for kind in PERSON, ORGANISATION:
        right = {}
        for name, own, aliases in entries:
            alias = aliases.split("|")[0]
            by_hash = "test" if zlib.crc32(name.encode()) % 2 else "dev"
            if own == kind and alias and alias not in listed and by_hash == part:
                right[alias] = {name}
        yield Task(f"US Treasury, {kind}", known, right)
