"""Cuts the text of a name into parts, from left to right."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterator

from onoma.base.remembering import memoised
from onoma.languages.language import ARTICLE, NO_MATCH, SERVANT, Language
from onoma.names.grammar import ROMAN_VALUES, grammar_of
from onoma.names.parts import HYPHEN, SPACE, Kind, Part, spaced_apart
from onoma.writing.characters import CharacterMap
from onoma.writing.latin import LATIN
from onoma.writing.registry import script_of

# Each character of a name is given one of these classes, and patterns run over the classes.
LETTER = "w"
FOREIGN = "f"
_ACCENT = "a"
_BREAK = " "
_DIGIT = "d"
_DOT = "."
_OTHER = "o"
_MARK_CLASSES = {"'": "'", " ": _BREAK, "·": _BREAK, "-": "-", "=": "-", ".": _DOT}
_WORD = re.compile(r"'?w[wa]*(?:'w[wa]*)*'?")
_TOKENS = re.compile(
    rf"(?P<word>{_WORD.pattern})|(?P<gap> +)|(?P<hyphen>-)|(?P<foreign>f+)|(?P<digits>d+)|."
)
_SEPARATOR_NAMES = ("WORDSPACE", "TSHEG", "WORD SEPARATOR", "WORD DIVIDER")
ALSO_NAMES = ("vi", "xi", "i", "v", "x")  # Roman numerals only when typed in capitals
_INITIALS = re.compile("[B-DF-HJ-NP-TV-XZ]{2,3}")
_INDIAN_INITIALS = re.compile("[A-Z][A-Z]|[A-Z][B-DF-HJ-NP-TV-XZ]{2}")  # AK Antony, but not RAO
_WORD_BYTES = 350
_LONGEST_PLAIN_INITIAL = 2


def is_word_space(character: str) -> bool:
    """Whether a character is some script's own mark between words."""
    return any(word in unicodedata.name(character, "") for word in _SEPARATOR_NAMES)


class Cutter:
    """`is_letter` says which letters make words, and `letters` gives a word's normal form.

    `is_plain_word` tells the Al of Al Smith from that of Al Masri, by the word after it.
    """

    def __init__(
        self,
        language: Language,
        is_letter: Callable[[str], bool],
        letters: Callable[[str], str],
        affixes: Collection[str],
        is_plain_word: Callable[[str], bool] | None,
        expects_initials: bool = False,
    ) -> None:
        self._initials = _INDIAN_INITIALS if expects_initials else _INITIALS
        self._script = language.script
        self._grammar = grammar_of(language.script)
        self._is_letter = is_letter
        self._letters = letters
        self._affixes = affixes
        self._is_plain_word = is_plain_word
        pattern = language.affix_pattern if affixes else NO_MATCH
        self._affix = re.compile(pattern)
        self._any_affix = re.compile(rf"(?<!\S)(?:{pattern})") if affixes else None
        self.classes = CharacterMap(self._class_of)
        self._word = memoised(_WORD_BYTES)(self._new_word)
        self._ordinary_word = memoised(_WORD_BYTES)(self._new_ordinary_word)
        grammar = self._grammar
        self._special = {
            *ROMAN_VALUES,
            *grammar.suffixes,
            *grammar.abbreviations,
            *grammar.letter_names,
        }

    def _class_of(self, character: str) -> str:
        if script_of(character):
            return LETTER if self._is_letter(character) else FOREIGN
        if is_word_space(character):
            return _BREAK
        if character.isdecimal():
            return _DIGIT
        if unicodedata.combining(character) or unicodedata.category(character) in ("Lm", "Cf"):
            return _ACCENT
        return _MARK_CLASSES.get(character, _OTHER)

    def _new_word(self, typed: str) -> Part:
        kind = Kind.PARTICLE if self._grammar.is_particle(typed) else Kind.WORD
        return Part(kind, self._letters(typed), typed, self._script)

    def _new_ordinary_word(self, typed: str) -> Part | None:
        """None for a word whose kind depends on its neighbours."""
        part = self._new_word(typed)
        if len(part.text) == 1 or part.text in self._special or self._grammar.title_of(typed):
            return None
        return None if typed.isupper() and self._initials.fullmatch(typed) else part

    def _has_affix(self, text: str) -> bool:
        return self._any_affix is not None and bool(self._any_affix.search(text))

    def plain_word(self, typed: str) -> Part | None:
        """A word of the script's letters, if it is the same part wherever it stands."""
        if self._has_affix(f"{typed} {typed}"):
            return None
        part = self._new_ordinary_word(typed)
        return part if part and part.kind is Kind.WORD else None

    def ordinary_parts(self, text: str) -> list[Part] | None:
        """Most names are only ordinary words and spaces, and are cut much faster so."""
        typed = text.split(" ")
        if self.classes.runs("".join(typed)) != LETTER or self._has_affix(text):
            return None
        if len(typed) > 2 and self._grammar.inner_numeral.search(text):
            return None
        words = list(filter(None, map(self._ordinary_word, typed)))
        return spaced_apart(words) if len(words) == len(typed) else None

    def _affixed(self, text: str, classes: str, begin: int) -> tuple[Part, int] | None:
        affix = self._affix.match(text, begin)
        if not affix:
            return None
        mark = SERVANT if affix["servant"] else ARTICLE
        stem = _WORD.match(classes, affix.end())
        if mark not in self._affixes or not stem:
            return None
        letters = self._letters(text[stem.start() : stem.end()])
        stands_apart = mark == ARTICLE and not begin and affix[0].endswith(" ")
        if stands_apart and self._is_plain_word and self._is_plain_word(letters):
            return None
        return Part(Kind.WORD, mark + letters, text[begin : stem.end()], self._script), stem.end()

    @staticmethod
    def _is_numeral(text: str, classes: str, begin: int, end: int) -> bool:
        typed = text[begin:end]
        if typed.lower() not in ROMAN_VALUES or LETTER not in classes[:begin]:
            return False
        if typed.lower() not in ALSO_NAMES:
            return True
        if len(typed) > 1:
            return typed.isupper() and not text.isupper()
        return typed.isupper() and classes[end : end + 1] != _DOT and LETTER not in classes[end:]

    def _is_initial(self, word: Part, text: str, classes: str, end: int) -> bool:
        after = classes[end : end + 1]
        if len(word.typed) == _LONGEST_PLAIN_INITIAL and word.typed.istitle():  # Yu. Gagarin
            if classes.startswith(". w", end):
                return True
        if len(word.text.rstrip("'")) != 1 or not self._script.spaced:
            return False
        # A word of one letter is an initial by its dot or its capital, unlike the y of Ortega y.
        in_lower_case = text.islower() and word.text not in self._grammar.particles
        return after == _DOT or (after == _BREAK and (word.typed.isupper() or in_lower_case))

    def _is_spoken_letter(self, word: Part, text: str, classes: str, end: int) -> bool:
        """An initial such as आर., by its dot, or by another beside it."""
        names = self._grammar.letter_names
        if word.text not in names:
            return False
        if text.startswith((".", "॰"), end):
            return True
        spoken = [self._letters(typed) in names for typed in text.split()]
        return (
            spoken[:2] == [True, True] and not spoken[-1] and all(spoken[: text[:end].count(" ")])
        )

    def _is_inner_title(self, text: str, begin: int, end: int) -> bool:
        """A title after a comma, as in "Smith, Dr. John"."""
        after_comma = text[:begin].rstrip().endswith((",", "،"))
        return after_comma and bool(self._grammar.title_of(text[begin:end]))

    def _in_full(self, word: Part, classes: str, end: int) -> str | None:
        """Of an abbreviation before another word. One that is listed with a dot needs it."""
        known = self._grammar.abbreviations
        if LETTER not in classes[end:]:
            return None
        if classes.startswith(". ", end) and f"{word.text}." in known:
            return self._letters(known[f"{word.text}."])
        return known.get(word.text)

    def _in_context(self, text: str, classes: str, begin: int, end: int) -> tuple[Part, int]:
        if affixed := self._affixed(text, classes, begin):
            return affixed
        word = self._word(text[begin:end])
        if word.text in self._grammar.suffixes and LETTER in classes[:begin]:
            return word.changed(kind=Kind.SUFFIX, text=word.text.title()), end
        if self._script.international and self._is_numeral(text, classes, begin, end):
            value = ROMAN_VALUES[word.typed.lower()]
            return word.changed(kind=Kind.NUMERAL, text=str(value), value=value), end
        if in_full := self._in_full(word, classes, end):
            return word.changed(text=in_full), end + text.startswith(". ", end)
        if self._is_spoken_letter(word, text, classes, end):
            letter = self._grammar.letter_names[word.text]
            return Part(Kind.INITIAL, letter, word.typed, LATIN), end
        if self._is_inner_title(text, begin, end):
            title = word.changed(kind=Kind.TITLE, text=self._grammar.title_of(word.typed))
            return title, end + text.startswith(".", end)
        if self._is_initial(word, text, classes, end):
            return word.changed(kind=Kind.INITIAL), end
        return word, end

    def _foreign(self, text: str, classes: str, begin: int, end: int) -> Part:
        piece = text[begin:end]
        script = script_of(piece[0])
        if piece.isupper() and self._is_numeral(text, classes, begin, end):
            return Part(Kind.NUMERAL, piece, piece, script, ROMAN_VALUES[piece.lower()])
        return Part(Kind.FOREIGN, piece, piece, script)

    def _is_run_of_initials(self, text: str, begin: int, end: int) -> bool:
        """The RK of RK Sharma."""
        typed = text[begin:end]
        if begin or not self._initials.fullmatch(typed) or not text[end:].startswith(" "):
            return False
        return typed.lower() not in self._grammar.abbreviations and not text.isupper()

    def _scanned(self, text: str, classes: str) -> Iterator[Part]:
        position = 0
        while token := _TOKENS.match(classes, position):
            begin, position = token.span()
            piece = text[begin:position]
            if numeral := self._grammar.inner_numeral.match(text, begin):
                value = self._grammar.value_of(numeral[1])
                position = numeral.end()
                yield Part(Kind.NUMERAL, str(value), numeral[1], self._script, value)
            elif token["word"] and self._is_run_of_initials(text, begin, position):
                yield from (Part(Kind.INITIAL, c.lower(), c, self._script) for c in piece)
            elif token["word"]:
                part, position = self._in_context(text, classes, begin, position)
                yield part
            elif token["gap"] or token["hyphen"]:
                beside = classes[begin - 1 : begin] + classes[position : position + 1]
                if len(beside) == 2 and LETTER in beside and set(beside) <= set("wa'f"):
                    yield SPACE if token["gap"] else HYPHEN
                else:
                    yield Part(Kind.KEPT, piece.replace("·", " "), piece)
            elif token["foreign"]:
                yield self._foreign(text, classes, begin, position)
            elif token["digits"]:
                yield Part(Kind.NUMBER, "".join(str(int(digit)) for digit in piece), piece)
            else:
                yield Part(Kind.KEPT, piece, piece)

    def parts(self, text: str, classes: str) -> list[Part]:
        """Of a text with single spaces, whose characters have these `classes`."""
        return list(self._scanned(text, classes))
