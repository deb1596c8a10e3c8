"""A record's name as the units that are compared: in one order, with no titles, and cut small."""

from collections.abc import Collection, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.base.remembering import Memo
from onoma.languages.language import SERVANT, SyllabicLanguage
from onoma.languages.registry import language_in
from onoma.matching._links import Unit
from onoma.matching.reading.native_forms import origins_of
from onoma.matching.reading.vocabulary import vocabulary_of
from onoma.names.any_script import read_any
from onoma.names.grammar import grammar_of, roman
from onoma.names.parts import HYPHEN, Kind, Name, Part
from onoma.names.syllabic import likeliest_cut
from onoma.toolkit_wrappers.any_script import ascii_form
from onoma.writing.characters import CharacterMap, base_letters, pattern, replacing_letters
from onoma.writing.latin import LATIN
from onoma.writing.normalise import fold, outline
from onoma.writing.script import Script

DIGITS = Script("Digits")
_WORD_BYTES = 700
_SHORTEST_STEM = 2
_MOST_JOINED = 3
MOST_PARTS = 24  # of a name, that are compared
_BASE = CharacterMap(lambda letter: "".join(filter(str.isalpha, base_letters(letter))))
# As the machine-readable line of a passport has them (ICAO Doc 9303, part 3).
_SPELT_OUT = replacing_letters({"ä": "ae", "ö": "oe", "ü": "ue", "ø": "oe", "å": "aa"})


class Role(Enum):
    """A record may lack a particle, such as "bin" or "General", at no cost."""

    WORD = auto()
    INITIAL = auto()
    PARTICLE = auto()
    NUMBER = auto()
    GENERATION = auto()
    LEGAL_FORM = auto()


SPELT_ROLES = (Role.WORD, Role.PARTICLE)


class NamePart(NamedTuple):
    """`forms` are normalised. The last has all the letters, and others lack an article or such.

    A `glued` part was typed as one word with the part before it, or with only a hyphen between.
    `meaning` is the English for a word of business, or the letters of one that is `spelt_out`.
    """

    forms: tuple[str, ...]
    typed: str
    script: Script
    role: Role = Role.WORD
    glued: bool = False
    patronymic: bool = False
    sex: str = ""
    meaning: str = ""
    spelt_out: bool = False


Parts = Sequence[NamePart]


class Reading(NamedTuple):
    """One way to read a name, with its log odds against the likeliest."""

    parts: Parts
    log_odds: float = 0.0
    is_person: bool = True

    def origins(self) -> tuple[str, ...]:
        """The languages of few syllables that a person's name in Latin letters may be in."""
        words = []
        for part in self.parts if self.is_person else ():
            if part.script is not DIGITS and len(part.forms[-1]) > 1:
                if part.script is not LATIN:
                    return ()
                words.append(part.forms[-1])
        return origins_of(words) if len(words) > 1 else ()


def single_units(parts: Parts) -> list[Unit]:
    """Each part alone."""
    return [Unit(at, at + 1, part.forms, part.script) for at, part in enumerate(parts[:MOST_PARTS])]


def joined_units(parts: Parts) -> Iterator[Unit]:
    """Each few neighbours that may be one word elsewhere, and the whole name."""
    for first in range(len(parts) - 1):
        form = parts[first].forms[-1]
        forced = False
        for at in range(first + 1, len(parts)):
            before, part = parts[at - 1], parts[at]
            if part.script is not before.script or part.script is DIGITS:
                break
            if part.meaning and before.meaning:
                break
            if Role.INITIAL in (before.role, part.role) and not part.glued:
                break
            form += part.forms[-1]
            forced |= not part.glued and Role.PARTICLE not in (before.role, part.role)
            wanted = at - first < _MOST_JOINED or (first, at + 1) == (0, len(parts))
            if wanted and len(form) <= MAX_WORD_LETTERS:
                forms = [form]
                if len(parts) == 2 and forced:
                    forms.append(part.forms[-1] + before.forms[-1])
                yield Unit(first, at + 1, tuple(forms), part.script, forced)


def number_part(digits: str, typed: str) -> NamePart:
    return NamePart((digits[:MAX_WORD_LETTERS].lstrip("0") or "0",), typed, DIGITS, Role.NUMBER)


def _role(part: Part, letters: str, script: Script, glued: bool) -> Role:
    if part.kind in (Kind.PARTICLE, Kind.SUFFIX) or letters in vocabulary_of(script).titles:
        return Role.PARTICLE
    if part.kind is Kind.INITIAL or (len(letters) == 1 and script.spaced and not glued):
        return Role.INITIAL
    return Role.WORD


def _as_own_name(part: NamePart) -> list[NamePart]:
    """A word that may be a Chinese or Korean name, as a surname and a given name."""
    language = language_in(part.script)
    cut = likeliest_cut(part.forms[0], language) if isinstance(language, SyllabicLanguage) else None
    if not cut:
        return [part]
    parts: list[NamePart] = []
    position = 0
    for letters in (*cut.families, *cut.given):
        typed = part.typed[position : position + len(letters)]
        parts.append(NamePart((fold(letters),), typed, part.script, glued=bool(parts)))
        position += len(letters)
    return parts


def _with_generation(parts: list[NamePart]) -> list[NamePart]:
    """Jr goes last, wherever it stood. Junior may also be a given name, and Senior a surname."""
    for at, part in enumerate(parts[1:], 1):
        generation = vocabulary_of(part.script).generations.get(part.forms[-1])
        if generation and (part.role is Role.PARTICLE or len(parts) > 2):
            marked = NamePart((generation,), part.typed, DIGITS, Role.GENERATION)
            return [*parts[:at], *parts[at + 1 :], marked]
    return parts


def _as_servant(letters: str, script: Script) -> tuple[tuple[str, ...], str]:
    """The forms of a word's start, if that is "Abd al-", and the letters after it."""
    language = language_in(script)
    # A letter after the word lets the pattern match "Abdul" alone.
    affix = pattern(language.affix_pattern).match(f"{letters} {letters}")
    if not affix or not affix["servant"]:
        return (), ""
    standard = fold(language.affixes[SERVANT]).replace(" ", "")
    return (letters[: affix.end()][:3], standard), letters[affix.end() :]


def _forms(text: str, marked: str, letters: str, script: Script) -> tuple[str, ...]:
    """Of a word as it was read, then with no accents, and then with no apostrophe either."""
    article = language_in(script).fused_article
    if article and outline(letters).startswith(article):
        if len(stem := letters[len(article) :]) >= _SHORTEST_STEM:
            return stem, letters
    forms = dict.fromkeys([marked])
    if script.neighbours:
        usual = "".join([script.neighbours.get(letter, letter) for letter in letters])
        forms[usual[:MAX_WORD_LETTERS]] = None
    forms |= dict.fromkeys(vocabulary_of(script).without_titles(letters))
    if script is LATIN and (spelt_out := _SPELT_OUT.of(text)) != text:
        forms |= dict.fromkeys([text, _BASE.of(spelt_out)[:MAX_WORD_LETTERS]])
    forms.pop(letters, None)
    return *forms, letters


class PartReader:
    """Words in a script that is not `readable` are put in Latin letters, by a table of sounds."""

    def __init__(self, readable: Collection[Script]) -> None:
        self.readable = {LATIN, *readable}
        self.romanised: set[Script] = set()
        self._words: Memo[tuple[Part, bool], list[NamePart]]
        self._words = Memo(lambda key: self.new_word(*key), _WORD_BYTES)

    def word(self, part: Part, glued: bool) -> list[NamePart]:
        """`new_word`, remembered."""
        return self._words[part, glued]

    def new_word(self, part: Part, glued: bool) -> list[NamePart]:
        """The parts of one word. It is `glued` if only a hyphen stands before it."""
        letters = part.text.lower()
        script = part.script or LATIN
        if script not in self.readable:
            self.romanised.add(script)
            letters = "".join(map(ascii_form, letters)).lower()[:MAX_WORD_LETTERS]
            script = LATIN
        marked = _BASE.of(letters) if script is LATIN else letters
        letters = marked.replace("'", "")
        if not letters:
            return []
        glued = glued or letters in grammar_of(script).bound_words
        role = _role(part, letters, script, glued)
        sex = vocabulary_of(script).sex_of(outline(letters))
        forms, rest = _as_servant(letters, script)
        if not forms:
            is_particle = role is Role.PARTICLE
            forms = (letters,) if is_particle else _forms(part.text, marked, letters, script)
        whole = NamePart(forms, part.typed, script, role, glued, part.kind is Kind.PATRONYMIC, sex)
        return [whole, NamePart((rest,), "", script, glued=True)] if rest else [whole]

    def _parts(self, name: Name) -> list[NamePart]:
        """Those of "Family, Given" come given name first."""
        sides = name.around_comma()
        parts: list[NamePart] = []
        before = None
        for part in [*sides[1], *sides[0]] if sides else name.parts:
            if part.is_spelt or part.kind is Kind.SUFFIX:
                parts += self.word(part, before is HYPHEN)
            elif part.kind is Kind.NUMERAL:
                parts.append(number_part(str(part.value), part.typed))
            elif part.kind is Kind.NUMBER:
                parts.append(number_part(part.text, part.typed))
            before = part
        parts = _with_generation(parts)
        if len(parts) == 1:
            parts = _as_own_name(parts[0])
        if name.numeral:
            parts.append(number_part(str(name.numeral), roman(name.numeral)))
        return parts

    def readings(self, name: str) -> list[Reading]:
        """The likeliest first. A name with no letter or digit has none."""
        found = [(self._parts(read), odds) for odds, read in read_any(name).readings]
        return [Reading(parts, odds) for parts, odds in found if parts]

    def read(self, name: str) -> list[NamePart]:
        """The parts of the first reading."""
        return self._parts(read_any(name))
