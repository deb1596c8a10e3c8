"""Estimate the prior over names from every training list and the census."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from pathlib import Path

from build_affinity import train_affinity
from bundle_data import LANGUAGES, listed_pairs, rows, whole_names, words

from onoma.spelling.options import PERSON
from onoma.stores.name_prior import FAMILY, GIVEN, NamePrior, write_prior
from onoma.training.name_pairs import NamePair
from onoma.writing.normalise import count_key, loose_form, plain

_PEOPLE_PER_USE = 1500
_LEAST_PAIR_USES = 2
_LEAST_ROLE_USES = 0.9
_LEAST_SEARCHED = 0.15
# Lists of names under CC0 or MIT, with the uses that an entry counts for. An entry of these has
# no bearer that we know of, and often stands in several languages' lists.
_LISTS = {"rigour": 0.3, "titles": 0.3, "algeria": 0.3, "faker": 0.3, "tamil-names": 0.3}


def _words(name: str) -> list[str]:
    return plain(name).translate(str.maketrans("-·=.", "    ")).split()


def _pairs(data: Path) -> Iterator[tuple[NamePair, bool]]:
    """Each pair, and whether its native side is spelt well enough to count."""
    for code, language in LANGUAGES.items():
        for name in code, *language.corpora.own_sets:
            yield from ((pair, True) for pair in whole_names(data, name, "train"))
        for name in language.corpora.read_only:
            yield from ((pair, False) for pair in whole_names(data, name, "train"))
        yield from ((pair, True) for pair in words(data, code))
        for source, uses in _LISTS.items():
            yield from ((p._replace(weight=uses), True) for p in listed_pairs(data, code, source))


def build_prior(data: Path, path: Path) -> None:
    """Latin words count with and without their accents. Only pairs of words seen often are kept."""
    latin: dict[str, float] = defaultdict(float)
    native: dict[str, float] = defaultdict(float)
    neighbours: dict[str, float] = defaultdict(float)
    roles: dict[str, float] = defaultdict(float)
    people: set[str] = set()
    for pair, native_counts in _pairs(data):
        for word in _words(pair.source):
            for key in {count_key(word), count_key(loose_form(word))}:
                latin[key] += pair.weight
        if native_counts and pair.weight >= 1:
            for word in _words(pair.target):
                native[count_key(word)] += pair.weight
        if pair.kind == PERSON:
            name = NamePrior.keys([pair.source])[0]
            people.add(name)
            for first, second in pairwise(name.split()):
                neighbours[f"{first} {second}"] += pair.mass
                roles[GIVEN + first] += 1
            if len(name.split()) > 1:
                roles[FAMILY + name.split()[-1]] += 1
    for census in sorted((data / "latin").glob("*.tsv")):
        role = GIVEN if "given" in census.name else FAMILY
        for word, bearers in rows(census):
            latin[count_key(word)] += int(bearers) / _PEOPLE_PER_USE
            roles[role + count_key(word)] += int(bearers) / _PEOPLE_PER_USE
    counts = native | latin | {pair: 1.0 for pair, n in neighbours.items() if n >= _LEAST_PAIR_USES}
    counts |= {key: uses for key, uses in roles.items() if uses >= _LEAST_ROLE_USES}
    counts.pop("", None)
    searched = sorted(word for word, n in latin.items() if n >= _LEAST_SEARCHED and word.isascii())
    vectors = train_affinity([both for name in sorted(people) for both in pairwise(name.split())])
    write_prior(counts, searched, vectors, path)
