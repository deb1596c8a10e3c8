"""The evidence that two people's names are one."""

from collections.abc import Sequence
from operator import attrgetter

from onoma.base.remembering import memoised
from onoma.matching._links import Link, Share, unlinked
from onoma.matching.evidence import Judge, order_causes
from onoma.matching.reading.parts import NamePart, Parts, Role
from onoma.matching.weights import OF_PEOPLE, WORD_FEATURES
from onoma.stores.name_prior import shared_prior
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import undoubled
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline

_CONFLICTS = {
    "number_conflict": (Role.NUMBER,),
    "generation_conflict": (Role.GENERATION,),
    "conflict": (Role.WORD,),
    "initial_conflict": (Role.WORD, Role.INITIAL),
}
_MISSING = {
    Role.INITIAL: "missing_initial",
    Role.NUMBER: "missing_number",
    Role.GENERATION: "missing_generation",
    Role.PARTICLE: "particle",
}
_BESIDE_THE_NAME = (Role.PARTICLE, Role.GENERATION)
_IN_QUERY_ORDER = attrgetter("query.first")
_HARMLESS = {"particle", "missing_generation"}
_SHORTEST_GIVEN_NAME = 4
_LEAST_USES = 4
_CONSONANT_EDIT = WORD_FEATURES.index("consonant_edit")
_UNSPELT = WORD_FEATURES.index("unspelt")
_POOR_FIT = WORD_FEATURES.index("poor_fit")


def _differ_in_sex(first: NamePart, second: NamePart) -> bool:
    """Ivanov and Ivanova, Daniel and Daniela, or Mario and Maria."""
    if first.sex and second.sex:
        return first.sex != second.sex
    if first.script is not LATIN or second.script is not LATIN:
        return False
    for one, other in (first.forms[-1], second.forms[-1]), (second.forms[-1], first.forms[-1]):
        if len(one) >= _SHORTEST_GIVEN_NAME and other == one.removesuffix("o") + "a":
            return True
    return False


@memoised(150)
def _is_usual_given_name(word: str) -> bool:
    as_given, as_family = shared_prior().role_uses([word])[:, 0].tolist()
    return bool(as_given >= _LEAST_USES and as_given > as_family)


def _steady_sounds(word: str) -> list[str]:
    """The consonants that all spellings of one name keep, unlike the ph of Stephen."""
    letters = word.replace("th", "").replace("dh", "").replace("d", "t")
    return [letter for letter in undoubled(letters) if letter in "lmnrt"]


def _are_two_given_names(link: Link) -> bool:
    """Maria and Marina are alike, but each is a name of its own, and so no slip for the other."""
    features, units = link.cause, (link.query, link.known)
    if not isinstance(features, list) or link.size > 2:
        return False
    if not (link.query.script.has_capitals and link.known.script.has_capitals):
        return False  # other scripts blur these sounds
    if not features[_CONSONANT_EDIT] and not (features[_UNSPELT] and features[_POOR_FIT]):
        return False
    words = [outline(ascii_form(unit.forms[-1])) for unit in units]
    latin = [word for word, unit in zip(words, units, strict=True) if unit.script is LATIN]
    if _steady_sounds(words[0]) == _steady_sounds(words[1]):
        return False
    return all(map(_is_usual_given_name, latin or words))


def _words(parts: Parts) -> list[int]:
    return [at for at, part in enumerate(parts) if part.role not in _BESIDE_THE_NAME]


def _is_given(parts: Parts, at: int) -> bool:
    """Whether a word stands where a given name does: before a patronymic, or else first."""
    for place, part in enumerate(parts):
        if part.patronymic:
            return at == place - 1
    return _words(parts)[:1] == [at]


def _missing(parts: Parts, at: int) -> str:
    if parts[at].role in _MISSING:
        return _MISSING[parts[at].role]
    if parts[at].patronymic:
        return "missing_patronymic"
    words = _words(parts)
    if at == words[0]:
        return "missing_first"
    return "missing_last" if at == words[-1] else "missing"


class PersonJudge(Judge):
    """A family shares most parts of its names, so a conflict can outweigh many agreements."""

    weights = OF_PEOPLE

    def _left_over(self, query: Parts, known: Parts, links: Sequence[Link]) -> list[Share]:
        """A part conflicts with one that is left on the other side, and else it is missing."""
        left = unlinked(query, known, links)
        shares = []
        for cause, roles in _CONFLICTS.items():
            if not (left[0] and left[1]):
                break
            firsts = [at for at in left[0] if query[at].role in roles]
            if not firsts:
                continue
            seconds = [at for at in left[1] if known[at].role in roles]
            for first, second in zip(firsts, seconds, strict=False):
                causes = [cause]
                if _is_given(query, first) and _is_given(known, second):
                    causes.append("given_conflict")
                shares.append(self.share([first], [second], *causes))
                left[0].remove(first)
                left[1].remove(second)
        shares += [self.share([at], [], _missing(query, at)) for at in left[0]]
        shares += [self.share([], [at], _missing(known, at)) for at in left[1]]
        return shares

    def _agreement(self, query: Parts, known: Parts, link: Link) -> Share:
        own, other = query[link.query.end - 1], known[link.known.end - 1]
        if own.role is other.role is Role.PARTICLE:
            return self.of_particles(link)
        more = []
        if query[link.query.first].patronymic and known[link.known.first].patronymic:
            more.append("patronymic_agrees")
        if _differ_in_sex(own, other):
            more.append("sex_conflict")
        elif _are_two_given_names(link):
            more.append("other_given_name")
        return self.linked(link, *more)

    def explained(self, query: Parts, known: Parts, links: list[Link]) -> list[Share]:
        links.sort(key=_IN_QUERY_ORDER)
        shares = [self._agreement(query, known, link) for link in links]
        named = [k for k in links if query[k.query.end - 1].role not in _BESIDE_THE_NAME]
        left = self._left_over(query, known, links)
        whole = ["base", *order_causes(named)]
        # The parts of a name are not independent.
        whole += ["further_agrees"] * (len(named) - 2)
        if faults := {str(share.causes[0]) for share in left} - _HARMLESS:
            whole.append("any_conflict" if faults & _CONFLICTS.keys() else "any_missing")
        if len(named) < 2 and len(_words(query)) < 2 and len(_words(known)) < 2:
            whole.append("one_word")
        return [*shares, *left, self.share([], [], *whole)]
