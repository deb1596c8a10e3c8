"""An organisation's or a ship's name as the units that are compared."""

import re
from collections.abc import Iterator
from enum import IntEnum
from itertools import groupby

import numpy as np

from onoma.base.remembering import Memo, memoised
from onoma.matching.comparing import rarity
from onoma.matching.reading.parts import DIGITS, NamePart, PartReader, Role, number_part
from onoma.matching.reading.vocabulary import vocabulary_of
from onoma.names.any_script import read_any
from onoma.names.grammar import ROMAN_VALUES
from onoma.names.legal_forms import read_organisation
from onoma.names.parts import HYPHEN, Kind, Part
from onoma.writing.latin import LATIN
from onoma.writing.normalise import fold, outline, plain
from onoma.writing.registry import script_of

_SHIP_PREFIX = re.compile(r"^(\w+)(?:([/.]) ?(\w)\b\.?)? (?=.*\w)")
_WORD = re.compile(r"[^\s,.()\"«»/-]+")
_ACRONYM = re.compile(r"\w{2,6}|(?:\w\. ?){2,}\w?")
_WORD_BYTES = 700
_LEAST_SPOKEN = 2
_LONGEST_SHORT_NAME = 4  # letters of a script with no spaces
# Of `comparing.rarity`. A word of business that is commoner in names may be a person's: Marine.
_RARE_IN_NAMES = 11.5


class Sign(IntEnum):
    """How clearly a name is not a person's."""

    NONE = 0
    SOME = 1
    SURE = 2


def without_ship_prefix(text: str) -> tuple[str, Sign]:
    """The name after M/V or the like, and whether there was one."""
    found = _SHIP_PREFIX.match(text)
    if not found:
        return text, Sign.NONE
    prefix = outline(found[1] + (found[3] or ""))
    if prefix not in vocabulary_of(script_of(text[0]) or LATIN).ship_prefixes:
        return text, Sign.NONE
    return text[found.end() :], Sign.SURE if found[2] == "/" else Sign.SOME


def _pieces(word: str) -> list[str]:
    """A word of a script with no spaces, with the words of business cut from its ends."""
    script = script_of(word[-1])
    if not script or script.spaced:
        return [word]
    meanings = vocabulary_of(script).meanings
    if outline(word) not in meanings:
        for cut in range(1, len(word) - 1):
            if outline(word[cut:]) in meanings:
                return [*_pieces(word[:cut]), word[cut:]]
        for cut in range(len(word) - 2, 1, -1):
            if outline(word[:cut]) in meanings:
                return [word[:cut], *_pieces(word[cut:])]
    return [word]


@memoised(150)
def sign_of_word(typed: str) -> int:
    """The sum of the signs that it gives."""
    key = outline(typed)
    if not key:
        return Sign.NONE
    script = script_of(key[-1]) or LATIN
    vocabulary = vocabulary_of(script)
    if len(_pieces(typed)) > 1:
        return Sign.SURE if len(typed) > _LONGEST_SHORT_NAME else Sign.SOME
    if vocabulary.meaning_of(key) or key in vocabulary.numbers:
        is_rare = rarity([fold(typed)], np.array([np.inf]))[0] > _RARE_IN_NAMES
        return Sign.SURE if is_rare and (script.has_capitals and len(key) > 3) else Sign.SOME
    if key[0].isdecimal() and key.lstrip("0123456789") in vocabulary.number_endings:
        return Sign.SOME
    return Sign.NONE


def _as_acronym(text: str) -> Sign:
    if text.isupper() and _ACRONYM.fullmatch(text):
        return Sign.SOME
    script = script_of(text[0]) if text and not text.isascii() else None
    letters = vocabulary_of(script).spoken_letters(outline(text)) if script else ""
    if len(letters) > _LEAST_SPOKEN and len(letters) == len(_WORD.findall(text)):
        return Sign.SURE
    return Sign.SOME if len(letters) >= _LEAST_SPOKEN else Sign.NONE


def sign_of(name: str) -> Sign:
    """From its legal form, its words of business, and its shape."""
    read = read_organisation(name)
    if read.is_sure:
        return Sign.SURE
    rest, as_ship = without_ship_prefix(read.rest)
    total = as_ship + bool(read.forms) + _as_acronym(rest)
    total += sum(map(sign_of_word, _WORD.findall(rest)))
    return Sign(min(total, Sign.SURE))


def _joined(run: list[NamePart], letters: str) -> NamePart:
    form = "".join(part.forms[-1] for part in run)
    typed = (" " if letters else "").join(part.typed for part in run)
    return NamePart((form,), typed, run[0].script, meaning=letters, spelt_out=bool(letters))


def _spoken(part: NamePart) -> str:
    if part.script is DIGITS or part.meaning:
        return ""
    return vocabulary_of(part.script).spoken_letters(outline(part.forms[-1]))


def _with_acronyms(parts: list[NamePart]) -> Iterator[NamePart]:
    """A.B.B. is one word, and so is بي بي سي."""
    for (is_initial, is_spoken), group in groupby(
        parts, lambda part: (part.role is Role.INITIAL, bool(_spoken(part)))
    ):
        run = list(group)
        letters = "".join(map(_spoken, run))
        if is_initial and len(run) > 1:
            yield _joined(run, "")
        elif is_spoken and len(letters) >= _LEAST_SPOKEN:
            yield _joined(run, letters)
        else:
            yield from run


def _with_numbers(parts: list[NamePart]) -> list[NamePart]:
    """Forty-four is 44, and the nd of 2nd or the No of No. 2 is nothing."""
    found: list[NamePart] = []
    in_words = False  # whether the last number was
    for part in parts:
        word = outline(part.forms[-1])
        vocabulary = vocabulary_of(LATIN if part.script is DIGITS else part.script)
        last = found[-1] if found else None
        after_number = last is not None and last.role is Role.NUMBER
        if word in vocabulary.numbers:
            value = int(vocabulary.numbers[word])
            typed = part.typed
            if last and after_number and in_words:
                before = int(last.forms[0])
                if value >= 100 > before or before % 10 ** len(str(value)) == 0:
                    value = before * value if value > before else before + value
                    typed = f"{found.pop().typed} {typed}"
            found.append(number_part(str(value), typed))
        elif last and after_number and word in vocabulary.number_endings:
            found[-1] = last._replace(typed=last.typed + part.typed)
        elif part.role is Role.NUMBER and last and _is_number_sign(last):
            found[-1] = part
        else:
            found.append(part)
        in_words = word in vocabulary.numbers
    return found


def _is_number_sign(part: NamePart) -> bool:
    return part.script is not DIGITS and part.forms[-1] in vocabulary_of(part.script).number_signs


class OrganisationReader:
    """Reads each word as `reader` does."""

    def __init__(self, reader: PartReader) -> None:
        self._reader = reader
        self._words = Memo(self._new_word, _WORD_BYTES)

    def _new_word(self, wanted: tuple[Part, bool]) -> list[NamePart]:
        part, glued = wanted
        found = []
        pieces = _pieces(part.typed)
        for typed in pieces:
            piece = part.changed(text=fold(typed), typed=typed) if pieces[1:] else part
            key = outline(typed)
            vocabulary = vocabulary_of(script_of(typed[-1]) or LATIN)
            meaning = vocabulary.meaning_of(key)
            for word in self._reader.word(piece, glued):
                if meaning:
                    word = word._replace(role=Role.WORD, meaning=meaning)
                elif key in vocabulary.joining_words and part.kind is not Kind.INITIAL:
                    word = word._replace(role=Role.PARTICLE)
                elif word.role is Role.PARTICLE and len(key) > 3:  # King is no title here
                    word = word._replace(role=Role.WORD)
                found.append(word)
        return found

    def _parts(self, text: str) -> list[NamePart]:
        name = read_any(text.replace("&", " and "))
        parts: list[NamePart] = []
        before = None
        for part in name.parts:
            is_roman = part.typed.isupper() and part.typed.lower() in ROMAN_VALUES
            if part.kind is Kind.NUMERAL:
                parts.append(number_part(str(part.value), part.typed))
            elif part.kind is Kind.NUMBER:
                parts.append(number_part(part.text, part.typed))
            elif is_roman and len(part.typed) > 1 and parts:
                parts.append(number_part(str(ROMAN_VALUES[part.typed.lower()]), part.typed))
            elif part.is_spelt or part.kind is Kind.SUFFIX:
                parts += self._words[part, before is HYPHEN]
            before = part
        if name.numeral:
            parts.append(number_part(str(name.numeral), str(name.numeral)))
        return list(_with_acronyms(_with_numbers(parts)))

    def read(self, name: str, is_ship: bool = False) -> list[NamePart]:
        """Its legal forms come last. A ship has none."""
        text, as_ship = without_ship_prefix(plain(name))
        if is_ship or as_ship is Sign.SURE:
            return self._parts(text)
        read = read_organisation(name)
        parts = self._parts(read.rest)
        if as_ship and parts[1:]:
            parts[0] = parts[0]._replace(role=Role.PARTICLE)
        forms = (NamePart((f.english,), f.typed, DIGITS, Role.LEGAL_FORM) for f in read.forms)
        return [*parts, *forms]
