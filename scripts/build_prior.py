"""Estimate the prior over names from every training list and the census."""

from collections import defaultdict
from itertools import pairwise
from pathlib import Path

from build_affinity import train_affinity
from whole_names import LANGUAGES, rows, sets_of, whole_names, words

from onoma.spelling.options import PERSON
from onoma.stores.name_prior import FAMILY, GIVEN, NamePrior, write_prior
from onoma.writing.normalise import count_key, loose_form, plain

_PEOPLE_PER_USE = 1500
_LEAST_PAIR_USES = 2
_LEAST_ROLE_USES = 0.9
_LEAST_SEARCHED = 0.15


def _words(name: str) -> list[str]:
    return (
        plain(name).replace("-", " ").replace("·", " ").replace("=", " ").replace(".", " ").split()
    )


def build_prior(data: Path, path: Path) -> None:
    """Latin words count with and without their accents. Only pairs of words seen often are kept."""
    latin: dict[str, float] = defaultdict(float)
    native: dict[str, float] = defaultdict(float)
    neighbours: dict[str, float] = defaultdict(float)
    roles: dict[str, float] = defaultdict(float)
    people: set[str] = set()
    for code in LANGUAGES:
        lists = [(name, whole_names(data, name, "train")) for name in sets_of(f"{code}-en")]
        for name, pairs in (*lists, (code, words(data, code))):
            for pair in pairs:
                for word in _words(pair.source):
                    for key in {count_key(word), count_key(loose_form(word))}:
                        latin[key] += pair.weight
                for word in _words(pair.target) if name in sets_of(f"en-{code}") else ():
                    native[count_key(word)] += pair.weight
                if pair.kind == PERSON:
                    people.add(key := NamePrior.keys([pair.source])[0])
                    for both in pairwise(words_of_name := key.split()):
                        neighbours[" ".join(both)] += pair.mass
                        roles[GIVEN + both[0]] += 1
                    if words_of_name[1:]:
                        roles[FAMILY + words_of_name[-1]] += 1
    for census in sorted((data / "latin").glob("*.tsv")):
        for word, bearers in rows(census):
            latin[count_key(word)] += (uses := int(bearers) / _PEOPLE_PER_USE)
            roles[(GIVEN if "given" in census.name else FAMILY) + count_key(word)] += uses
    counts = native | latin | {pair: 1.0 for pair, n in neighbours.items() if n >= _LEAST_PAIR_USES}
    counts |= {key: uses for key, uses in roles.items() if uses >= _LEAST_ROLE_USES}
    counts.pop("", None)
    searched = sorted(w for w, n in latin.items() if n >= _LEAST_SEARCHED and w.isascii())
    vectors = train_affinity([both for name in sorted(people) for both in pairwise(name.split())])
    write_prior(counts, searched, vectors, path)
