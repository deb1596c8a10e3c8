"""How often whole names come out right, people and places apart."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from onoma.spelling.options import PERSON
from onoma.training.name_pairs import NamePair
from onoma.writing.characters import CharacterMap, base_letters
from onoma.writing.greek import GREEK
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of

Speller = Callable[[list[str]], Sequence[Sequence[str]]]

_ALIKE = {"-": " ", "=": "·", "ё": "е", "أ": "ا", "إ": "ا", "آ": "ا"}
_FOLDED = str.maketrans("ةىیکہھے", "هييكههي")
_SERVANT = re.compile(r"(?<!\w)abd\s?[aeou]l\s?")


def _character(character: str) -> str:
    script = script_of(character)
    accented = script and (script.international or script is GREEK)
    return (
        base_letters(character)
        if accented and character not in "ßæœþðə"
        else _ALIKE.get(character, character)
    )


_CHARACTERS = CharacterMap(_character)


def judged(name: str) -> str:
    """Two spellings are the same if this is. docs/results.md says what does not count."""
    text = _CHARACTERS.of(plain(name.replace("\u200c", " ")).lower())
    *first, last = _SERVANT.sub("abdul", text).split() or [""]
    return " ".join([*(word for word in first if word not in ("al", "el")), last])


class Scores(NamedTuple):
    """Numbers of names, and the shares that are right."""

    people: int
    people_top_1: float
    people_top_5: float
    places: int
    places_top_1: float


def judge_of(name: str, into_latin: bool) -> Callable[[str], str]:
    """The form in which the spellings of one set are compared."""
    if name.endswith("-kanji"):
        return lambda text: " ".join(sorted(judged(text).split()))
    if name.endswith("-local"):
        return lambda text: judged(text).replace(" ", "")
    if name.endswith("-folded") and not into_latin:
        return lambda text: judged(text.translate(_FOLDED)).replace(" ", "")
    return judged


def references(
    pairs: Sequence[NamePair], into_latin: bool, judge: Callable[[str], str]
) -> tuple[dict[str, set[str]], set[str]]:
    """The right spellings of each name, and the names that are people's."""
    right: dict[str, set[str]] = {}
    people = set()
    for pair in pairs:
        name, spelling = pair.reversed()[:2] if into_latin else pair[:2]
        right.setdefault(name, set()).add(judge(spelling))
        if pair.kind == PERSON:
            people.add(name)
    return right, people


def scores(name: str, pairs: Sequence[NamePair], into_latin: bool, spell: Speller) -> Scores:
    """Of the set `name`. `pairs` have their Latin side first. Any listed spelling is right."""
    judge = judge_of(name, into_latin)
    right, people = references(pairs, into_latin, judge)
    answers = dict(zip(right, spell(list(right)), strict=True))

    def share(names: set[str], depth: int) -> float:
        hits = sum(any(judge(text) in right[one] for text in answers[one][:depth]) for one in names)
        return round(hits / max(len(names), 1), 4)

    places = right.keys() - people
    return Scores(len(people), share(people, 1), share(people, 5), len(places), share(places, 1))
