"""Name pairs read into words: the source as a model reads it, the target as it was written."""

import re
import unicodedata
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.base.limits import MAX_WORD_LETTERS
from onoma.spelling.own_names import Syllable
from onoma.training.name_pairs import NamePair
from onoma.writing.characters import CharacterMap
from onoma.writing.grammar import ROMAN_VALUES, grammar_of
from onoma.writing.normalise import as_listed, plain
from onoma.writing.reading import Kind, Name, NameReader, Part
from onoma.writing.registry import script_of
from onoma.writing.script import ARTICLE, SERVANT, Script

_WORD = re.compile("w+")


class Token(NamedTuple):
    """A target word, from `begin` to `end` of the listed text. `mark` is that of its affix."""

    begin: int
    end: int
    mark: str
    stem: str


class Link(NamedTuple):
    """Source words that correspond to target words, as slices of each."""

    sources: slice
    targets: slice


@dataclass
class ListedPair:
    """`words` are the source's words and initials. `own` has the syllables of an own name."""

    pair: NamePair
    origin: int
    name: Name
    words: list[Part]
    listed: str
    tokens: list[Token]
    links: list[Link] = field(default_factory=list)
    own: list[Syllable] = field(default_factory=list)

    def surface(self, targets: slice) -> str:
        """Some target words as they were written."""
        return self.listed[self.tokens[targets.start].begin : self.tokens[targets.stop - 1].end]

    @property
    def gaps(self) -> list[str]:
        """What stands between the target's words."""
        return [
            self.listed[a.end : b.begin] for a, b in zip(self.tokens, self.tokens[1:], strict=False)
        ]

    @property
    def linked_sides(self) -> tuple[bool, bool]:
        """For the source and the target, whether every word has its counterpart."""
        sources = sum(link.sources.stop - link.sources.start for link in self.links)
        targets = sum(link.targets.stop - link.targets.start for link in self.links)
        return sources == len(self.words), targets == len(self.tokens)

    @property
    def is_complete(self) -> bool:
        """Whether both sides are linked."""
        return all(self.linked_sides)


def _kind(character: str) -> str:
    """w for what a word may hold: letters, marks, apostrophes and joiners."""
    return (
        "w"
        if unicodedata.category(character)[0] in "LM" or plain(f"a{character}a") in ("aa", "a'a")
        else " "
    )


_KINDS = CharacterMap(_kind)
_APOSTROPHES = CharacterMap(lambda mark: "'" if plain(f"a{mark}a") == "a'a" else mark)


class PairReader:
    """Reads the pairs of one list."""

    def __init__(
        self, source: Script, target: Script, affixes: Collection[str], informal: bool
    ) -> None:
        self._scripts, self._affixes = (source, target), affixes
        self._reader = NameReader(source, target, affixes, informal, None)
        self._affix = re.compile(target.affix_pattern if affixes else "(?!)")
        self._grammar = grammar_of(target)

    def _tokens(self, listed: str) -> list[Token]:
        same_places = listed.translate(_APOSTROPHES)
        bare = self._grammar.stripped(same_places)[1]
        if bare == listed and listed.isalpha() and not self._affix.match(listed):
            return [Token(0, len(listed), "", listed)]
        position = max(same_places.find(bare), 0)
        kinds, tokens = listed[: position + len(bare)].translate(_KINDS), list[Token]()
        while word := _WORD.search(kinds, position):
            if inner := self._grammar.numeral_at(same_places, word.start()):
                position = inner[1]
                continue
            mark, stem = "", word
            if (affix := self._affix.match(listed, word.start())) and (
                rest := _WORD.match(kinds, affix.end())
            ):
                mark, stem = SERVANT if affix["servant"] else ARTICLE, rest
            position, text = stem.end(), listed[stem.start() : stem.end()]
            numeral = (
                tokens
                and text.isupper()
                and text.lower() in ROMAN_VALUES
                and listed[position:][:1] != "."
            )
            suffix = tokens and text.lower() in self._scripts[1].suffixes
            if not numeral and not suffix:
                tokens.append(Token(word.start(), position, mark, text))
        return tokens

    def read(self, pair: NamePair, origin: int) -> ListedPair:
        """Raises InputError, with the reason, for a pair that cannot be used."""
        name, listed = self._reader.read(pair.source), as_listed(pair.target)
        if not name.parts or not plain(listed):
            raise InputError("a side is empty")
        words = [part for part in name.parts if part.kind in (Kind.WORD, Kind.INITIAL)]
        tokens = self._tokens(listed)
        if any(token.end - token.begin > MAX_WORD_LETTERS for token in tokens):
            raise InputError(f"a word is longer than {MAX_WORD_LETTERS} letters")
        tokens = [token for token in tokens if self._scripts[1] in map(script_of, token.stem)]
        words = [word for word in words if self._scripts[0] in map(script_of, word.text)]
        for side, found, script in (
            ("source", words, self._scripts[0]),
            ("target", tokens, self._scripts[1]),
        ):
            if not found:
                raise InputError(f"a {side} word has no {script.name} letter")
        return ListedPair(pair, origin, name, words, listed, tokens)

    def read_all(self, pairs: Sequence[NamePair]) -> tuple[list[ListedPair], dict[int, str]]:
        """The usable pairs, and the reason for each of the others."""
        listed, skipped = [], {}
        for origin, pair in enumerate(pairs):
            try:
                listed.append(self.read(pair, origin))
            except InputError as error:
                skipped[origin] = str(error)
        return listed, skipped
