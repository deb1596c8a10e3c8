"""A record's name as the parts that are compared: in one order, with no titles, and cut small."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from functools import cache
from typing import NamedTuple

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import CharacterMap, base_letters, compose
from onoma.writing.grammar import ROMAN_VALUES, grammar_of
from onoma.writing.latin import LATIN
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import fold, join_compounds, outline, plain
from onoma.writing.registry import script_of
from onoma.writing.script import Script

DIGITS = Script("Digits")
_COMMAS = re.compile("[,،、]")
_REMEMBERED = 200_000
_SHORTEST_STEM = 2
_LONGEST_OWN_NAME = 4
_MOST_JOINED = 3
_ALSO_NAMES = ("xi", "vi")


class Role(Enum):
    """A record may lack a particle, such as "bin" or "General", at no cost."""

    WORD = auto()
    INITIAL = auto()
    PARTICLE = auto()
    NUMBER = auto()
    TITLE = auto()


class NamePart(NamedTuple):
    """`forms` are normalised. The last has all the letters, and others lack an article or such.

    A `glued` part was typed as one word with the part before it, or with only a hyphen between.
    """

    forms: tuple[str, ...]
    typed: str
    script: Script
    role: Role = Role.WORD
    glued: bool = False


class Unit(NamedTuple):
    """The parts from `first` to before `end`, read as one. A `forced` join is a sign of doubt."""

    first: int
    end: int
    forms: tuple[str, ...]
    script: Script
    forced: bool = False


Parts = Sequence[NamePart]


def joined_units(parts: Parts) -> Iterator[Unit]:
    """Each few neighbours that may be one word elsewhere, and the whole name."""
    for first in range(len(parts) - 1):
        form, forced = parts[first].forms[-1], False
        for at in range(first + 1, len(parts)):
            before, part = parts[at - 1], parts[at]
            if part.script is not before.script or part.script is DIGITS:
                break
            if Role.INITIAL in (before.role, part.role) and not part.glued:
                break
            form += part.forms[-1]
            forced |= not part.glued and Role.PARTICLE not in (before.role, part.role)
            wanted = at - first < _MOST_JOINED or (first, at + 1) == (0, len(parts))
            if wanted and len(form) <= MAX_WORD_LETTERS:
                turned = [part.forms[-1] + before.forms[-1]] * (len(parts) == 2 and forced)
                yield Unit(first, at + 1, (form, *turned), part.script, forced)


@cache
def _roles(script: Script) -> dict[str, Role]:
    particles = (*script.particles, *script.honorifics)
    titles = dict.fromkeys(map(outline, script.titles if script.spaced else ()), Role.TITLE)
    return dict.fromkeys(map(outline, particles), Role.PARTICLE) | titles


@cache
def _affix(script: Script) -> re.Pattern[str]:
    return re.compile(script.affix_pattern)


def _kind(character: str) -> str:
    """The same for all the letters of a script, and for all digits."""
    if script := script_of(character):
        return chr(0x100 + sum(script.name.encode()) * len(script.name))
    if unicodedata.category(character) in ("Mn", "Mc", "Lm") or character == "'":
        return "a"
    return "d" if character.isdecimal() else "-" if character in "-=" else " "


_KINDS = CharacterMap(_kind)
_BASE = CharacterMap(lambda letter: "".join(filter(str.isalpha, base_letters(letter))))
_RUNS = re.compile(r"d+|([^ad -])(?:\1|a)*")


class PartReader:
    """Words in a script that is not `readable` are put in Latin letters, by a table of sounds."""

    def __init__(self, readable: Collection[Script]) -> None:
        self.readable = {LATIN, *readable}
        self._tokens: dict[str, tuple[NamePart, ...]] = {}
        self.romanised: set[Script] = set()

    def _word(self, typed: str, script: Script, glued: bool) -> Iterator[NamePart]:
        letters = fold(typed)[:MAX_WORD_LETTERS]
        if script not in self.readable:
            self.romanised.add(script)
            letters, script = "".join(map(ascii_form, letters)).lower()[:MAX_WORD_LETTERS], LATIN
        marked = letters.translate(_BASE) if script is LATIN else letters
        letters = marked.replace("'", "")
        if not letters:
            return
        article, glued = script.fused_article, glued or letters in script.bound_words
        # A letter after the word lets the pattern match "Abdul" alone.
        if (affix := _affix(script).match(f"{letters} {letters}")) and affix["servant"]:
            own, rest = letters[: affix.end()], letters[affix.end() :]
            yield NamePart((own[:3], own), typed, script, glued=glued)
            yield from [NamePart((rest,), "", script, glued=True)] * bool(rest)
        elif role := _roles(script).get(outline(letters)):
            yield NamePart((letters,), typed, script, role, glued)
        elif (
            article
            and outline(letters).startswith(article)
            and letters[len(article) + _SHORTEST_STEM - 1 :]
        ):
            yield NamePart((letters[len(article) :], letters), typed, script, glued=glued)
        else:
            role = Role.INITIAL if len(letters) == 1 and script.spaced else Role.WORD
            usual = "".join([script.neighbours.get(letter, letter) for letter in letters])
            forms = dict.fromkeys([marked, usual[:MAX_WORD_LETTERS], letters])
            yield NamePart(tuple(forms), typed, script, role, glued)

    def _token(self, token: str) -> Iterator[NamePart]:
        text = token if token.isascii() else without_look_alikes(token)
        script = next(filter(None, map(script_of, text)), None)
        if script and _roles(script).get(outline(text)) is Role.TITLE:
            yield NamePart((fold(text),), text, script, Role.TITLE)
            return
        if len(text) > 1 and text.isupper() and text.lower() in ROMAN_VALUES.keys() - _ALSO_NAMES:
            yield NamePart((str(ROMAN_VALUES[text.lower()]),), text, DIGITS, Role.NUMBER)
            return
        kinds = text.translate(_KINDS)
        for run in _RUNS.finditer(kinds):
            typed, glued = text[run.start() : run.end()], kinds[: run.start()].endswith("-")
            if own := script_of(typed[0]):
                yield from self._word(typed, own, glued)
            else:
                digits = "".join(str(int(digit)) for digit in typed[:MAX_WORD_LETTERS])
                yield NamePart((digits.lstrip("0") or "0",), typed, DIGITS, Role.NUMBER)

    def _own_name(self, part: NamePart) -> list[NamePart]:
        """A word that may be a Chinese or Korean name, as a surname and a given name."""
        letters, script = compose(part.forms[0]), part.script
        cut = 2 if len(letters) > 2 and letters[:2] in script.surnames else 1
        known = script.free_romanisation or letters[:cut] in script.surnames
        if not known or not cut < len(letters) <= min(cut + 2, _LONGEST_OWN_NAME):
            return [part]
        return [
            NamePart((fold(letters[:cut]),), part.typed[:cut], script),
            NamePart((fold(letters[cut:]),), part.typed[cut:], script, glued=True),
        ]

    def read(self, name: str) -> list[NamePart]:
        """The parts of "Family, Given" come given name first."""
        numeral = 0
        if not name.isascii():
            name = join_compounds(plain(name))
            if script := next(filter(None, map(script_of, name)), None):
                _, name, numeral = grammar_of(script).stripped(script.repaired(name))
        if len(pieces := _COMMAS.split(name)) == 2:
            name = f"{pieces[1]} {pieces[0]}"
        if len(tokens := self._tokens) > _REMEMBERED:
            tokens = self._tokens = {}
        parts: list[NamePart] = []
        for token in name.split():
            if (own := tokens.get(token)) is None:
                own = tokens[token] = tuple(self._token(token))
            parts += own
        if Role.TITLE in [part.role for part in parts]:
            parts = _without_titles(parts)
        if len(parts) == 1 and parts[0].script.given_name_joint is not None:
            parts = self._own_name(parts[0])
        if numeral:
            parts.append(NamePart((str(numeral),), str(numeral), DIGITS, Role.NUMBER))
        return parts


def _without_titles(parts: Parts) -> list[NamePart]:
    """In a script with no capitals, a later one is as often a name, as السيد is."""
    kept = [
        part._replace(role=Role.WORD) if part.role is Role.TITLE else part
        for at, part in enumerate(parts)
        if part.role is not Role.TITLE or (at and part.typed.lower() == part.typed.upper())
    ]
    return kept or [part._replace(role=Role.WORD) for part in parts]
