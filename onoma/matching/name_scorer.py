"""Scores pairs of whole names: compares their parts in batches, and weighs the evidence."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError, warn
from onoma.base.sequences import Array
from onoma.formats.glossary import Entries
from onoma.formats.model_file import ModelFile, bundled_languages
from onoma.matching import evidence
from onoma.matching.across_scripts import PairComparer, ThroughEnglish
from onoma.matching.comparing import Comparer, Likeness, SameScript, rarity
from onoma.matching.evidence import Link, Share, named_link
from onoma.matching.fixed_names import grouped
from onoma.matching.pair_model import PairScorer
from onoma.matching.parts import DIGITS, PartReader, Parts, Role, Unit, joined_units
from onoma.spelling.options import Options
from onoma.spelling.routing import ENGLISH, Router, script_of_language
from onoma.writing.normalise import outline
from onoma.writing.script import Script

_SETTLED = 2.0  # a part with so good a link elsewhere is not tried in a join
_LEAST_JOIN = -1.0  # a log ratio
_MOST_PARTS = 24


class Query(NamedTuple):
    """`language` is that of its letters, where a script has several."""

    parts: Parts
    language: str | None


Pair = tuple[Query, Parts]  # a query and a known name
_Job = tuple[int, Unit, Unit]  # the number of a pair of names, and a unit of each


def single_units(parts: Parts) -> list[Unit]:
    """Each part alone."""
    return [
        Unit(at, at + 1, part.forms, part.script) for at, part in enumerate(parts[:_MOST_PARTS])
    ]


class NameScorer:
    """Uses the pair model of `file`, or else the bundled ones. Safe to share between threads."""

    def __init__(
        self, file: ModelFile | None, glossary: Entries = (), source: str | None = None
    ) -> None:
        if file and source:
            raise InputError("a model has its own languages; give either it or them")
        self._file, self._source = file, source
        self._router = Router(Options(), None, None, source)
        if file:
            PairScorer.of(file)
        scripts = file.scripts if file else map(script_of_language, bundled_languages())
        self.reader = PartReader(list(scripts))
        self._listed = grouped([*glossary, *((second, first) for first, second in glossary)])
        self._comparers: dict[object, Comparer | None] = {}
        self._lock = threading.RLock()

    def queries(self, names: Sequence[str]) -> list[Query]:
        """The names in parts."""
        before = set(self.reader.romanised)
        found = [Query(self.reader.read(name), None) for name in names]
        for script in self.reader.romanised - before:
            warn(f"no model reads {script.name}, so such names are compared by rough sounds")
        for script in (
            () if self._file else {part.script for query in found for part in query.parts}
        ):
            if len(script.language_odds("")) > 1:
                some = [
                    at for at, q in enumerate(found) if any(p.script is script for p in q.parts)
                ]
                languages = self._router.languages_of([names[at] for at in some], script)
                for at, language in zip(some, languages, strict=True):
                    found[at] = Query(found[at].parts, language)
        return found

    def _bundled(self, script: Script, language: str | None) -> str:
        own = script.language_odds("")
        return next(
            code for code in (language, self._source, script.language) if code and code in own
        )

    def _made(self, query: Script, known: Script, language: str | None) -> Comparer | None:
        if self._file and sorted(s.name for s in self._file.scripts) == sorted(
            [query.name, known.name]
        ):
            model = PairScorer.of(self._file).model
            from_names = model.names_are_source if query is known else query is model.names.script
            return PairComparer(self._file, from_names)
        if query is known:
            return SameScript(query)
        if self._file:
            warn(f"{self._file.name} cannot compare {query.name} with {known.name} names")
            return None
        if query.international:
            return PairComparer(ModelFile.bundled(f"{ENGLISH}-{self._bundled(known, None)}"), True)
        code = self._bundled(query, language)
        if known.international:
            return PairComparer(ModelFile.bundled(f"{code}-{ENGLISH}"), False)
        onward = self.comparer(script_of_language(ENGLISH), known, None)
        return onward and ThroughEnglish(self._router.route(code), onward)

    def comparer(self, query: Script, known: Script, language: str | None) -> Comparer | None:
        """None for digits, and for two scripts that nothing joins."""
        if (key := (query, known, language)) not in self._comparers:
            with self._lock:
                digits = DIGITS.name in (query.name, known.name)
                if key not in self._comparers:
                    self._comparers[key] = None if digits else self._made(query, known, language)
        return self._comparers[key]

    def listed_forms(self, form: str) -> set[str]:
        """What the glossary says is the same name."""
        return self._listed.get(outline(form), set()) if self._listed else set()

    def _with_glossary(self, likeness: Likeness, pairs: Sequence[tuple[str, str]]) -> Likeness:
        listed = np.array([outline(b) in map(outline, self.listed_forms(a)) for a, b in pairs])
        lengths = np.array([max(map(len, pair)) for pair in pairs])
        rare = np.minimum(*(rarity(side, lengths) for side in zip(*pairs, strict=True)))
        certain = Likeness(rare, 0 * rare, rare, lengths, 0 * rare)
        better = listed & (rare > likeness.ratio)
        return Likeness(*(np.where(better, a, b) for a, b in zip(certain, likeness, strict=True)))

    def _add_links(
        self, jobs: Sequence[_Job], pairs: Sequence[Pair], links: list[list[Link]], decode: bool
    ) -> None:
        rows: dict[Comparer, dict[tuple[str, str], int]] = defaultdict(dict)
        planned = []
        for number, first, second in jobs:
            if comparer := self.comparer(first.script, second.script, pairs[number][0].language):
                own = rows[comparer]
                wanted = [own.setdefault(p, len(own)) for p in product(first.forms, second.forms)]
                planned.append((number, first, second, comparer, wanted))
        tables: dict[Comparer, tuple[list[float], Array]] = {}
        for comparer, own in rows.items():
            likeness = comparer.compare(list(own), decode)
            likeness = self._with_glossary(likeness, list(own)) if self._listed else likeness
            features = evidence.word_features(likeness, isinstance(comparer, SameScript))
            values = (features * list(evidence.WORD_WEIGHTS.values())).sum(axis=1)
            values[likeness.ratio < (evidence.LEAST_RATIO if decode else _LEAST_JOIN)] = -np.inf
            tables[comparer] = values.tolist(), features
        joined = evidence.NAME_WEIGHTS["joined"]
        for number, first, second, comparer, wanted in planned:
            found, features = tables[comparer]
            row = max(wanted, key=found.__getitem__) if wanted[1:] else wanted[0]
            if (value := found[row] + joined * (first.forced or second.forced)) > -np.inf:
                links[number].append(Link(value, first, second, features[row]))

    def _plain_link(self, query: Query, known: Parts, first: Unit, second: Unit) -> Link | None:
        """Of a number or an initial."""
        roles = query.parts[first.first].role, known[second.first].role
        if Role.NUMBER in roles:
            return named_link("number", first, second) if first.forms == second.forms else None
        comparer = self.comparer(first.script, second.script, query.language)
        forms = product(first.forms, second.forms)
        alike = comparer and any(comparer.begins_alike(*pair) for pair in forms)
        return (
            named_link("initial", first, second) if alike and Role.PARTICLE not in roles else None
        )

    @staticmethod
    def _joins(query: Parts, known: Parts, links: Sequence[Link]) -> Iterator[tuple[Unit, Unit]]:
        """A few parts against one, unless a part among them plainly belongs elsewhere."""
        settled = [(k.query.first, k.known.first) for k in links if k.value > _SETTLED]
        if len(settled) == len(query) == len(known):
            return
        for side, (parts, others) in enumerate(((query, known), (known, query))):
            words = [u for u in single_units(others) if others[u.first].role is Role.WORD]
            for unit in joined_units(parts[:_MOST_PARTS]):
                partners = {
                    pair[1 - side] for pair in settled if unit.first <= pair[side] < unit.end
                }
                taken = {pair[1 - side] for pair in settled} - partners
                for single in words if len(partners) < 2 else ():
                    if single.first in partners if partners else single.first not in taken:
                        yield (single, unit) if side else (unit, single)
        if not settled:  # a translated name, such as a country's, agrees only as a whole
            wholes = [
                [u for u in joined_units(p) if u.end - u.first == len(p)] for p in (query, known)
            ]
            yield from product(*wholes)

    def single_links(self, pairs: Sequence[Pair]) -> list[list[Link]]:
        """For each pair, the ways in which one part may agree with one."""
        links: list[list[Link]] = [[] for _ in pairs]
        jobs: list[_Job] = []
        plain = Role.NUMBER, Role.INITIAL
        for number, (query, parts) in enumerate(pairs):
            for first, second in product(single_units(query.parts), single_units(parts)):
                if (
                    query.parts[first.first].role not in plain
                    and parts[second.first].role not in plain
                ):
                    jobs.append((number, first, second))
                elif link := self._plain_link(query, parts, first, second):
                    links[number].append(link)
        self._add_links(jobs, pairs, links, decode=True)
        return links

    def shares(self, pairs: Sequence[Pair], links: list[list[Link]]) -> list[list[Share]]:
        """For each pair, the shares of its score. Joins are added to its `single_links`."""
        jobs = [
            (number, *units)
            for number, (query, parts) in enumerate(pairs)
            for units in self._joins(query.parts, parts, links[number])
        ]
        self._add_links(jobs, pairs, links, decode=False)
        return [
            evidence.aligned(query.parts, parts, own)
            for (query, parts), own in zip(pairs, links, strict=True)
        ]

    def score(self, name: str, other: str) -> float:
        """Minus infinity if either has no letter or digit."""
        pair = query, known = self.queries([name])[0], self.reader.read(other)
        if not (query.parts and known):
            return -np.inf
        return evidence.total(self.shares([pair], self.single_links([pair]))[0])
