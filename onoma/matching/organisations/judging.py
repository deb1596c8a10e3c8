"""The evidence that two organisations' or ships' names are one."""

from collections.abc import Iterator, Sequence

import numpy as np

from onoma.matching._links import Link, Share, Unit, unlinked
from onoma.matching.comparing import Bond, certainty
from onoma.matching.evidence import Judge, order_causes, word_features
from onoma.matching.organisations.acronyms import as_acronym, runs_for
from onoma.matching.organisations.rarity import WordRarity
from onoma.matching.reading.parts import NamePart, Parts, Role
from onoma.matching.weights import OF_ORGANISATIONS, Cause
from onoma.names.legal_forms import family_of

_NAMING = (Role.WORD, Role.INITIAL, Role.NUMBER)
_RARITY_OF_A_NUMBER = 6.0
_FREE = {Role.PARTICLE: "particle", Role.LEGAL_FORM: "missing_legal_form"}


def legal_cause(first: str, second: str) -> str:
    """How two legal forms compare, by their English equivalents."""
    if first == second:
        return "same_legal_form"
    families = family_of(first), family_of(second)
    if all(families) and families[0] != families[1]:
        return "legal_conflict"
    return "like_legal_form"


class OrganisationJudge(Judge):
    """Each word counts by its rarity, whether it agrees or not."""

    weights = OF_ORGANISATIONS

    def __init__(self, rarity: WordRarity) -> None:
        self.rarity = rarity

    def _weight(self, part: NamePart) -> float:
        if part.role is Role.NUMBER:
            return _RARITY_OF_A_NUMBER
        return self.rarity.of(part.forms[0]) if part.role in _NAMING else 0.0

    def acronym_links(self, query: Parts, known: Parts) -> Iterator[Link]:
        """Each acronym of one name, with each run of the other's words that it may stand for."""
        for is_known, (parts, others) in enumerate(((query, known), (known, query))):
            for at, part in enumerate(parts):
                letters = as_acronym(part)
                short = Unit(at, at + 1, part.forms, part.script)
                for first, end in runs_for(letters, others) if letters else ():
                    long = Unit(first, end, (), others[first].script)
                    units = (long, short) if is_known else (short, long)
                    yield self.link(("acronym", len(letters) - 1), *units)

    def same_meaning(self, part: NamePart, query: Unit, known: Unit) -> Link:
        """Of a word and its translation, its abbreviation, or its letters spelt out."""
        word = part.meaning or part.forms[-1]
        rare, length = np.array([[self.rarity.of(word)], [len(word)]])
        features = word_features(certainty(rare, length, Bond.SAME_MEANING), same_script=True)
        return self.link(features[0].tolist(), query, known)

    def _missing(self, part: NamePart) -> list[Cause]:
        if part.role in _FREE:
            return [_FREE[part.role]]
        if part.role is Role.NUMBER:
            return ["missing_number"]
        return ["missing", ("missing_rarity", self._weight(part))]

    def _left_over(self, query: Parts, known: Parts, left: Sequence[list[int]]) -> list[Share]:
        """The rarest word that is left in one name conflicts with the rarest in the other."""
        own = sorted(left[0], key=lambda at: -self._weight(query[at]))
        other = sorted(left[1], key=lambda at: -self._weight(known[at]))
        shares = []
        for roles in (Role.NUMBER,), (Role.WORD, Role.INITIAL):
            firsts = [at for at in own if query[at].role in roles]
            seconds = [at for at in other if known[at].role in roles]
            for first, second in zip(firsts, seconds, strict=False):
                weight = min(self._weight(query[first]), self._weight(known[second]))
                causes: list[Cause] = ["conflict", ("conflict_rarity", weight)]
                if Role.NUMBER in roles:
                    causes = ["number_conflict"]
                shares.append(self.share([first], [second], *causes))
                own.remove(first)
                other.remove(second)
        shares += [self.share([at], [], *self._missing(query[at])) for at in own]
        shares += [self.share([], [at], *self._missing(known[at])) for at in other]
        return shares

    def _unmatched(self, parts: Parts, left: Sequence[int]) -> float:
        """The share of a name's weight that found no partner."""
        whole = sum(map(self._weight, parts))
        return sum([self._weight(parts[at]) for at in left]) / whole if whole else 0.0

    def explained(self, query: Parts, known: Parts, links: list[Link]) -> list[Share]:
        links.sort(key=lambda link: link.query.first)
        shares = []
        named = []
        for link in links:
            ends = query[link.query.end - 1].role, known[link.known.end - 1].role
            if ends == (Role.PARTICLE, Role.PARTICLE):
                shares.append(self.of_particles(link))
                continue
            shares.append(self.linked(link))
            if query[link.query.first].role is not Role.LEGAL_FORM:
                named.append(link)
        left = unlinked(query, known, links)
        less, more = sorted([self._unmatched(query, left[0]), self._unmatched(known, left[1])])
        whole: list[Cause] = ["base", *order_causes(named)]
        whole += ["further_agrees"] * (len(named) - 1)
        if more:
            whole += ["any_missing", ("unmatched", more), ("unmatched_in_both", less)]
        return [*shares, *self._left_over(query, known, left), self.share([], [], *whole)]
