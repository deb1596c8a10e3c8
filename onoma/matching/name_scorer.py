"""Scores pairs of whole names: compares their parts in batches, and weighs the evidence."""

import threading
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import product

import numpy as np

from onoma.base.errors import InputError, warn
from onoma.base.sequences import Array
from onoma.formats.glossary import Entries
from onoma.languages.english import ENGLISH
from onoma.languages.registry import language_in
from onoma.matching import evidence
from onoma.matching._links import Comparison, Link, Unit, joins_to_try, plan, settled_links
from onoma.matching.across_scripts import PairComparer, ThroughEnglish
from onoma.matching.comparing import Comparer, Likeness, SameScript, certainty, rarity
from onoma.matching.evidence import Judge, Verdict
from onoma.matching.fixed_names import grouped
from onoma.matching.latin_words import CommercialWords, PersonalWords
from onoma.matching.organisations.judging import OrganisationJudge, legal_cause
from onoma.matching.organisations.rarity import Uses, WordRarity
from onoma.matching.pair_model import PairScorer
from onoma.matching.people import PersonJudge
from onoma.matching.reading.parts import (
    DIGITS,
    MOST_PARTS,
    SPELT_ROLES,
    NamePart,
    Role,
)
from onoma.matching.reading.records import Pair, Record, RecordReader
from onoma.spelling.options import ANY_KIND, Options
from onoma.spelling.routes.routing import Router
from onoma.stores.model_file import ModelFile
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.script import Script

_LEAST_JOIN = -1.0  # a log ratio
_MOST_EDITS = 0.55  # a letter; words of one script that differ more are in conflict
_NO_LINK = -np.inf
_BY_SOUND = SameScript(LATIN)
_COMMERCIAL_WORDS = CommercialWords()


Languages = tuple[str | None, str | None]  # of a query and a known name
_Units = Iterable[tuple[Unit, Unit]]  # of a query and of a known name


@cache
def _personal_words(first: tuple[str, ...], second: tuple[str, ...]) -> Comparer:
    """For two names of these origins."""
    return PersonalWords([code for code in first if code in second])


def _mean_the_same(first: NamePart, second: NamePart) -> bool:
    """Whether two different words are one word of business, or one acronym."""
    if not (first.meaning or second.meaning) or first.forms == second.forms:
        return False
    return (first.meaning or first.forms[-1]) == (second.meaning or second.forms[-1])


class NameScorer:
    """Uses the pair model of `file`, or else the bundled ones. Safe to share between threads."""

    def __init__(
        self,
        file: ModelFile | None,
        glossary: Entries = (),
        source: str | None = None,
        kind: str = ANY_KIND,
    ) -> None:
        if file and source:
            raise InputError("a model has its own languages; give either it or them")
        self._file = file
        self._router = Router(Options(), None, None, source)
        if file:
            PairScorer.of(file)
        self.reader = RecordReader(file, source, kind)
        self._learnt_latin = file is not None and file.scripts == (LATIN, LATIN)
        self._people = PersonJudge()
        self._organisations = OrganisationJudge(WordRarity())
        self._listed = grouped([*glossary, *((second, first) for first, second in glossary)])
        self._comparers: dict[object, Comparer | None] = {}
        self._lock = threading.RLock()
        self.comparer = cache(self._comparer)

    def weigh_by(self, uses: Uses, entries: int) -> None:
        """From now on, a word that many entries of a list hold says little of an organisation."""
        self._organisations = OrganisationJudge(WordRarity(uses, entries))

    def judge(self, pair: Pair) -> Judge:
        """For the kind of these readings."""
        return self._people if pair[0].is_person else self._organisations

    def _made(self, query: Script, known: Script, languages: Languages) -> Comparer | None:
        if self._file and sorted(s.name for s in self._file.scripts) == sorted(
            [query.name, known.name]
        ):
            model = PairScorer.of(self._file).model
            from_names = model.names_are_source if query is known else query is model.names.script
            return PairComparer(self._file, from_names)
        if query is known:
            return _personal_words((), ()) if query is LATIN else SameScript(query)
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

    def _comparer(self, query: Script, known: Script, languages: Languages) -> Comparer | None:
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
        certain = certainty(rare, lengths)
        better = listed & (rare > likeness.ratio)
        return Likeness(*(np.where(better, a, b) for a, b in zip(certain, likeness, strict=True)))

    def _comparer_for(self, pair: Pair, first: Unit, second: Unit) -> Comparer | None:
        query, known = pair
        if first.script is not LATIN or second.script is not LATIN or self._learnt_latin:
            return self.comparer(first.script, second.script, (query.language, known.language))
        if query.origins and known.origins:
            return _personal_words(query.origins, known.origins)
        if first.end - first.first + second.end - second.first > 2:
            return _BY_SOUND
        return _personal_words((), ()) if query.is_person else _COMMERCIAL_WORDS

    def _features(
        self, comparer: Comparer, judge: Judge, forms: Sequence[tuple[str, str]], decode: bool
    ) -> tuple[list[float], Array]:
        """The value of each pair of forms as a link, and its features."""
        likeness = comparer.compare(forms, decode)
        if self._listed:
            likeness = self._with_glossary(likeness, forms)
        if isinstance(judge, OrganisationJudge):
            rare = [min(map(judge.rarity.of, pair)) for pair in forms]
            likeness = likeness._replace(rarity=np.array(rare))
        features = evidence.word_features(likeness, isinstance(comparer, SameScript))
        values = (features * judge.weights.words).sum(axis=1)
        values[likeness.ratio < (evidence.LEAST_RATIO if decode else _LEAST_JOIN)] = _NO_LINK
        values[likeness.edits > _MOST_EDITS * likeness.length] = _NO_LINK
        return values.tolist(), features

    def _add_links(
        self, pairs: Sequence[Pair], units: Iterable[_Units], links: list[list[Link]], decode: bool
    ) -> None:
        """Each distinct pair of forms is compared once."""
        comparisons: dict[tuple[Comparer, Judge], Comparison] = defaultdict(Comparison)

        def comparison_for(pair: Pair, first: Unit, second: Unit) -> Comparison | None:
            comparer = self._comparer_for(pair, first, second)
            return comparisons[comparer, self.judge(pair)] if comparer else None

        for pair, some, found in zip(pairs, units, links, strict=True):
            plan(pair, some, found, comparison_for)
        for (comparer, judge), comparison in comparisons.items():
            values, features = self._features(comparer, judge, comparison.forms, decode)
            comparison.make_links(values, features, judge.weights.named["joined"])

    def _plain_cause(self, pair: Pair, first: Unit, second: Unit) -> str | None:
        """Of a link between two parts that are not both words, if they have one."""
        query, known = pair
        roles = query.parts[first.first].role, known.parts[second.first].role
        if roles == (Role.LEGAL_FORM, Role.LEGAL_FORM):
            return legal_cause(first.forms[0], second.forms[0])
        if DIGITS in (first.script, second.script):
            return roles[0].name.lower() if first.forms == second.forms else None
        comparer = self.comparer(first.script, second.script, (query.language, known.language))
        if not comparer or Role.PARTICLE in roles:
            return None
        forms = product(first.forms, second.forms)
        return "initial" if any(comparer.begins_alike(*pair) for pair in forms) else None

    @staticmethod
    def _joins(query: Record, known: Record, links: list[Link]) -> _Units:
        """A few parts against one, unless a part among them plainly belongs elsewhere."""
        settled = settled_links(links)
        if len(settled) == len(query.parts) == len(known.parts):
            return []
        found = joins_to_try(query.joins, known.words, settled, True)
        found += joins_to_try(known.joins, query.words, settled, False)
        if not settled:  # a translated name, such as a country's, agrees only as a whole
            own, other = (
                [unit for unit in record.joins if unit.end - unit.first == len(record.parts)]
                for record in (query, known)
            )
            found += product(own, other)
        return found

    def _word_pairs(self, pair: Pair, links: list[Link]) -> _Units:
        """The single parts to compare by their letters. Links of others are added to `links`."""
        query, known = pair
        if query.is_plain and known.is_plain:
            return product(query.singles, known.singles)
        units = []
        for first, second in product(query.singles, known.singles):
            own, other = query.parts[first.first], known.parts[second.first]
            if own.role not in SPELT_ROLES or other.role not in SPELT_ROLES:
                if cause := self._plain_cause(pair, first, second):
                    links.append(self.judge(pair).link(cause, first, second))
            elif _mean_the_same(own, other):
                links.append(self._organisations.same_meaning(own, first, second))
            else:
                units.append((first, second))
        return units

    def single_links(self, pairs: Sequence[Pair]) -> list[list[Link]]:
        """For each pair, the ways in which one part may agree with one, or with an acronym."""
        links: list[list[Link]] = [[] for _ in pairs]
        units = list(map(self._word_pairs, pairs, links))
        for (query, known), own in zip(pairs, links, strict=True):
            if not query.is_person:
                parts = query.parts[:MOST_PARTS], known.parts[:MOST_PARTS]
                own += self._organisations.acronym_links(*parts)
        self._add_links(pairs, units, links, decode=True)
        return links

    def verdicts(self, pairs: Sequence[Pair], links: list[list[Link]]) -> list[Verdict]:
        """For each pair, its score. Joins are added to its `single_links`."""
        joins = [self._joins(*pair, own) for pair, own in zip(pairs, links, strict=True)]
        self._add_links(pairs, joins, links, decode=False)
        found = []
        for pair, own in zip(pairs, links, strict=True):
            query, known = pair
            odds = query.log_odds + known.log_odds
            found.append(self.judge(pair).verdict(query.parts, known.parts, own, odds))
        return found

    def score(self, name: str, other: str) -> float:
        """Of the best two readings. Minus infinity if either name has no letter or digit."""
        pairs = list(self.reader.pairs(*self.reader.records([name, other])))
        verdicts = self.verdicts(pairs, self.single_links(pairs))
        return max((verdict.score for verdict in verdicts), default=-np.inf)
