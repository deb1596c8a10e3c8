"""Scores pairs of whole names: compares their parts in batches, and weighs the evidence."""

import threading
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError, warn
from onoma.base.sequences import Array
from onoma.base.work import batched
from onoma.formats.glossary import Entries
from onoma.languages.english import ENGLISH
from onoma.languages.registry import language_in, languages_of
from onoma.matching import evidence
from onoma.matching.across_scripts import PairComparer, ThroughEnglish
from onoma.matching.comparing import Comparer, Likeness, SameScript, rarity
from onoma.matching.evidence import Link, Share, named_link
from onoma.matching.fixed_names import grouped
from onoma.matching.other_readings import HanReadings
from onoma.matching.pair_model import PairScorer
from onoma.matching.parts import DIGITS, PartReader, Parts, Reading, Role, Unit, joined_units
from onoma.spelling.options import Options
from onoma.spelling.routes.identifying import Identifier, modelled_languages
from onoma.spelling.routes.routing import Router
from onoma.stores.model_file import ModelFile
from onoma.writing.normalise import outline
from onoma.writing.script import Script

_SETTLED = 2.0  # a part with so good a link elsewhere is not tried in a join
_LEAST_JOIN = -1.0  # a log ratio
_MOST_PARTS = 24


class Record(NamedTuple):
    """One reading of a name. `language` is that of its letters, where a script has several."""

    parts: Parts
    language: str | None
    log_odds: float = 0.0


Pair = tuple[Record, Record]  # a query and a known name
Languages = tuple[str | None, str | None]  # of the same two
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
        self._file = file
        self._router = Router(Options(), None, None, source)
        self._identifier = Identifier(modelled_languages().get(source or ""))
        self._han = None if file else HanReadings(modelled_languages().get(source or ""))
        if file:
            PairScorer.of(file)
        scripts = file.scripts if file else [one.script for one in modelled_languages().values()]
        self.reader = PartReader(list(scripts))
        # All that an index of a list depends on.
        self.stamp = f"{sorted(script.name for script in self.reader.readable)} {source} {not file}"
        self._listed = grouped([*glossary, *((second, first) for first, second in glossary)])
        self._comparers: dict[object, Comparer | None] = {}
        self._lock = threading.RLock()

    def languages(self, names: Sequence[str], parts: Sequence[Parts]) -> list[str | None]:
        """For each name with these parts, its language, if its script leaves any choice."""
        found: list[str | None] = [None] * len(names)
        if self._file:
            return found
        for script in {part.script for some in parts for part in some}:
            if len(languages_of(script)) > 1:
                rows = [
                    at for at, some in enumerate(parts) if any(p.script is script for p in some)
                ]
                languages = self._identifier.languages([names[at] for at in rows], script)
                for at, language in zip(rows, languages, strict=True):
                    found[at] = language.code if language else None
        return found

    def languages_among(self, names: Sequence[str], script: Script) -> list[str | None]:
        """The languages of a list's names in one script."""
        if self._file:
            return [None]
        batches = (self._identifier.languages(some, script) for some in batched(names, 4096))
        found = dict.fromkeys(language for some in batches for language in some)
        return [language.code if language else None for language in found]

    def readings(self, names: Sequence[str]) -> list[list[Reading]]:
        """Each name as it is typed, and any other way that its Chinese characters are read."""
        found = list(map(self.reader.readings, names))
        for own, others in zip(found, self._han.of(names) if self._han else (), strict=False):
            own += [Reading(self.reader.read(text), odds) for text, odds in others]
        return found

    def records(self, names: Sequence[str]) -> list[list[Record]]:
        """The readings of each name; none if it has no letter or digit."""
        before = set(self.reader.romanised)
        readings = self.readings(names)
        for script in self.reader.romanised - before:
            warn(f"no model reads {script.name}, so such names are compared by rough sounds")
        languages = self.languages(names, [some[0].parts if some else () for some in readings])
        return [
            [Record(parts, language, odds) for parts, odds in some]
            for some, language in zip(readings, languages, strict=True)
        ]

    def _made(self, query: Script, known: Script, languages: Languages) -> Comparer | None:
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
            code = language_in(known, languages[1]).code
            return PairComparer(ModelFile.bundled(f"{ENGLISH.code}-{code}"), True)
        code = language_in(query, languages[0]).code
        if known.international:
            return PairComparer(ModelFile.bundled(f"{code}-{ENGLISH.code}"), False)
        onward = self.comparer(ENGLISH.script, known, (None, languages[1]))
        return onward and ThroughEnglish(self._router.route(code), onward)

    def comparer(self, query: Script, known: Script, languages: Languages) -> Comparer | None:
        """None for digits, and for two scripts that nothing joins."""
        if DIGITS in (query, known) or DIGITS.name == known.name:
            return None
        key = query, known, language_in(query, languages[0]), language_in(known, languages[1])
        if key not in self._comparers:
            with self._lock:
                if key not in self._comparers:
                    self._comparers[key] = self._made(query, known, languages)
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
            languages = pairs[number][0].language, pairs[number][1].language
            if comparer := self.comparer(first.script, second.script, languages):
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

    def _plain_link(self, query: Record, known: Record, first: Unit, second: Unit) -> Link | None:
        """Of a number or an initial."""
        roles = query.parts[first.first].role, known.parts[second.first].role
        if Role.NUMBER in roles:
            return named_link("number", first, second) if first.forms == second.forms else None
        comparer = self.comparer(first.script, second.script, (query.language, known.language))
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
        for number, (query, known) in enumerate(pairs):
            for first, second in product(single_units(query.parts), single_units(known.parts)):
                if (
                    query.parts[first.first].role not in plain
                    and known.parts[second.first].role not in plain
                ):
                    jobs.append((number, first, second))
                elif link := self._plain_link(query, known, first, second):
                    links[number].append(link)
        self._add_links(jobs, pairs, links, decode=True)
        return links

    def shares(self, pairs: Sequence[Pair], links: list[list[Link]]) -> list[list[Share]]:
        """For each pair, the shares of its score. Joins are added to its `single_links`."""
        jobs = [
            (number, *units)
            for number, (query, known) in enumerate(pairs)
            for units in self._joins(query.parts, known.parts, links[number])
        ]
        self._add_links(jobs, pairs, links, decode=False)
        return [
            evidence.aligned(query.parts, known.parts, own, query.log_odds + known.log_odds)
            for (query, known), own in zip(pairs, links, strict=True)
        ]

    def score(self, name: str, other: str) -> float:
        """Of the best two readings. Minus infinity if either name has no letter or digit."""
        queries, known = self.records([name, other])
        pairs = list(product(queries, known))
        return max(
            map(evidence.total, self.shares(pairs, self.single_links(pairs))), default=-np.inf
        )
