"""A name as typed, read into parts: the words to spell, and what stands between and around them."""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.base.limits import MAX_NAME_CHARACTERS, MAX_WORD_LETTERS
from onoma.writing.characters import CharacterMap
from onoma.writing.grammar import ROMAN_VALUES, grammar_of
from onoma.writing.letters import without_look_alikes
from onoma.writing.normalise import fold, join_compounds, plain
from onoma.writing.registry import script_of
from onoma.writing.script import ARTICLE, SERVANT, Script

# Each character of a name is given one of these kinds, and patterns run over the kinds.
_LETTER, _ACCENT, _APOSTROPHE, _BREAK, _HYPHEN, _DOT, _FOREIGN, _OTHER = "wa' -.fo"
_MARK_KINDS = {"'": _APOSTROPHE, " ": _BREAK, "·": _BREAK, "-": _HYPHEN, "=": _HYPHEN, ".": _DOT}
_WORD = re.compile(r"'?w[wa]*(?:'w[wa]*)*'?")
_TOKENS = re.compile(rf"(?P<word>{_WORD.pattern})|(?P<gap> +)|(?P<hyphen>-)|(?P<foreign>f+)|.")
_SEPARATOR_NAMES = ("WORDSPACE", "TSHEG", "WORD SEPARATOR", "WORD DIVIDER")
_ALSO_NAMES = ("vi", "xi", "i", "v", "x")  # Roman numerals only when typed in capitals


class Kind(Enum):
    """What a part is, and so what its `text` holds."""

    WORD = auto()  # normalised letters, after the mark of an affix if it has one
    INITIAL = auto()  # its letter
    NUMERAL = auto()  # a regnal number inside a name, in digits
    SPACE = auto()
    HYPHEN = auto()
    KEPT = auto()  # text that stays as it is


class Part(NamedTuple):
    """`typed` stands in for a word that has no spelling."""

    kind: Kind
    text: str
    typed: str = ""


class Name(NamedTuple):
    """A name's parts in order, between its title, in English, and its regnal number.

    `text` is all of it as plain text, and `foreign` has its letters that are of a third script.
    """

    parts: Sequence[Part]
    text: str = ""
    title: str = ""
    numeral: int = 0
    foreign: str = ""

    @property
    def dotted(self) -> bool:
        """Whether it has the dot that marks a foreign name."""
        return "·" in self.text

    @property
    def words(self) -> list[str]:
        """The text of its words."""
        return [part.text for part in self.parts if part.kind is Kind.WORD]

    @property
    def key(self) -> str:
        """Two names with one key are the same name."""
        key = "".join([" " if part is HYPHEN else part.text for part in self.parts])
        return f"{self.title}|{key}|{self.numeral}" if self.title or self.numeral else key


SPACE, HYPHEN = Part(Kind.SPACE, " "), Part(Kind.HYPHEN, "-")


def check_names(names: Iterable[object]) -> None:
    """Raise InputError unless all are strings within the limit."""
    for name in names:
        if not isinstance(name, str):
            raise InputError(f"a name must be a string, not {type(name).__name__}")
        if len(name) > MAX_NAME_CHARACTERS:
            raise InputError(f"the name is longer than {MAX_NAME_CHARACTERS:,} characters")


def shared_affixes(source: Script, target: Script) -> set[str]:
    """The affixes that one of the two scripts attaches, and the other has a form for."""
    attached = source is not target and (source.fused_article or target.fused_article)
    return source.affixes.keys() & target.affixes.keys() if attached else set()


def affixes_read(source: Script, target: Script, learnt: Collection[str]) -> set[str]:
    """Where the source attaches its affixes, only a model that learnt them apart reads them so."""
    return {
        mark
        for mark in shared_affixes(source, target)
        if mark in learnt or not source.fused_article
    }


def is_word_space(character: str) -> bool:
    """Whether a character is some script's own mark between words."""
    return any(word in unicodedata.name(character, "") for word in _SEPARATOR_NAMES)


class NameReader:
    """Reads names in `source` that are to be written in `target`.

    Letters of a third script belong to words only if they are `learnt`; None stands for all.
    `is_plain_word` tells the Al of Al Smith from that of Al Masri, by the word after it.
    """

    def __init__(
        self,
        source: Script,
        target: Script,
        affixes: Collection[str] = (),
        informal: bool = False,
        learnt: Collection[str] | None = (),
        is_plain_word: Callable[[str], bool] | None = None,
    ) -> None:
        self._source, self._target, self._learnt = source, target, learnt
        self._affixes, self._is_plain_word = affixes, is_plain_word
        self._affix = re.compile(source.affix_pattern if affixes else "(?!)")
        self._grammar = grammar_of(source)
        self._informal = str.maketrans(dict(source.informal)) if informal else {}
        self._kinds = CharacterMap(self._kind)

    def _is_third(self, script: Script | None) -> bool:
        """Whether a script is neither the target nor one that any text may hold."""
        return script is not None and script is not self._target and not script.international

    def _kind(self, character: str) -> str:
        script = script_of(character)
        if script is None:
            if is_word_space(character):
                return _BREAK
            if unicodedata.combining(character) or unicodedata.category(character) == "Lm":
                return _ACCENT
            return _MARK_KINDS.get(character, _OTHER)
        learnt = self._is_third(script) and (
            self._learnt is None or fold(character) in self._learnt
        )
        return _LETTER if script is self._source or learnt else _FOREIGN

    def letters(self, text: str) -> str:
        """Plain text as the letters of a word."""
        letters = fold(text).translate(self._informal) if self._informal else fold(text)
        if len(letters) > MAX_WORD_LETTERS:
            raise InputError(f"a word is longer than {MAX_WORD_LETTERS} letters")
        return letters

    def _affixed(self, text: str, kinds: str, begin: int) -> tuple[Part, int] | None:
        if not (affix := self._affix.match(text, begin)):
            return None
        mark = SERVANT if affix["servant"] else ARTICLE
        if mark not in self._affixes or not (stem := _WORD.match(kinds, affix.end())):
            return None
        letters = self.letters(text[stem.start() : stem.end()])
        loose = mark == ARTICLE and not begin and affix[0].endswith(" ")
        if loose and self._is_plain_word and self._is_plain_word(letters):
            return None
        return Part(Kind.WORD, mark + letters, text[begin : stem.end()]), stem.end()

    def _word(self, text: str, kinds: str, begin: int, end: int) -> Part:
        typed, after = text[begin:end], kinds[end : end + 1]
        letters, follows = self.letters(typed), _LETTER in kinds[:begin]
        if follows and letters in self._source.suffixes:
            return Part(Kind.KEPT, letters.title())
        if follows and letters in ROMAN_VALUES:
            last = len(letters) > 1 or (after != _DOT and _LETTER not in kinds[end:])
            capitals = typed.isupper() and (len(letters) == 1 or not text.isupper())
            if letters not in _ALSO_NAMES or (capitals and last):
                return Part(Kind.NUMERAL, str(ROMAN_VALUES[letters]))
        alone = len(letters.rstrip("'")) == 1 and self._source.spaced and letters != "'"
        # A word of one letter is an initial by its dot or its capital, unlike the y of Ortega y.
        capital = typed.isupper() or (text.islower() and letters not in self._source.particles)
        digraph = (
            len(typed) == 2 and typed.istitle() and kinds.startswith(". w", end)
        )  # Yu. Gagarin
        if digraph or (alone and (after == _DOT or (after == _BREAK and capital))):
            return Part(Kind.INITIAL, letters, typed)
        return Part(Kind.WORD, letters, typed)

    def _parts(self, text: str) -> Iterator[Part]:
        kinds, position = text.translate(self._kinds), 0
        while token := _TOKENS.match(kinds, position):
            begin, position = token.span()
            piece, beside = text[begin:position], kinds[begin - 1 : begin] + kinds[position:][:1]
            if begin and (numeral := self._grammar.numeral_at(text, begin)):
                value, position = numeral
                yield Part(Kind.NUMERAL, str(value))
            elif token["word"]:
                part, position = self._affixed(text, kinds, begin) or (
                    self._word(text, kinds, begin, position),
                    position,
                )
                yield part
            elif token["gap"] or token["hyphen"]:
                between_words = (
                    len(beside) == 2 and _LETTER in beside and set(beside) <= set("wa'f")
                )
                joint = SPACE if token["gap"] else HYPHEN
                yield joint if between_words else Part(Kind.KEPT, piece.replace("·", " "))
            elif token["foreign"] and len(piece) == 1 and text[position:][:1] == "·":
                yield Part(Kind.KEPT, piece + "." * (not self._target.keeps_initials))
            else:
                yield Part(Kind.KEPT, str(int(piece)) if piece.isdecimal() else piece)

    def spaced(self, key: str) -> str:
        """A key, with no spaces if the script needs none."""
        return key if self._source.spaced else key.replace(" ", "")

    def key(self, typed: str) -> str:
        """The form in which a whole name is looked up."""
        return self.spaced(self.read(typed).key)

    def read(self, typed: str) -> Name:
        """Cut any name into parts. Raises InputError if a word is too long."""
        whole = self._source.repaired(join_compounds(without_look_alikes(plain(typed))))
        title, text, numeral = self._grammar.stripped(whole)
        kinds = text.translate(self._kinds)
        foreign = ""
        if _FOREIGN in kinds:
            letters = (c for c, kind in zip(text, kinds, strict=True) if kind == _FOREIGN)
            foreign = "".join(letter for letter in letters if self._is_third(script_of(letter)))
        if _LETTER not in kinds:
            kept = [Part(Kind.KEPT, " ".join(typed.strip().splitlines()))] if text else []
            return Name(kept, whole, foreign=foreign)
        if not kinds.strip(_LETTER) and not self._affix.match(text):
            return Name([Part(Kind.WORD, self.letters(text), text)], whole, title, numeral)
        parts = list(self._parts(text))
        if parts[-1].kind is Kind.NUMERAL and parts[-2] is SPACE and not numeral:
            parts, numeral = parts[:-2], int(parts[-1].text)
        return Name(parts, whole, title, numeral, foreign)
