"""Name pairs read into words: the source as a model reads it, the target as it was written."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.base.limits import MAX_WORD_LETTERS
from onoma.languages.language import ARTICLE, SERVANT, Language
from onoma.names.parts import Name, Part
from onoma.names.reader import NameReader
from onoma.spelling.own.own_names import Syllable
from onoma.training.name_pairs import NamePair
from onoma.writing.characters import CharacterMap
from onoma.writing.normalise import as_listed, plain
from onoma.writing.registry import script_of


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


_MARKS = ARTICLE + SERVANT
_APOSTROPHES = CharacterMap(lambda mark: "'" if plain(f"a{mark}a") == "a'a" else mark)


class PairReader:
    """Reads the pairs of one list."""

    def __init__(
        self, source: Language, target: Language, affixes: Collection[str], informal: bool
    ) -> None:
        self._scripts = source.script, target.script
        self._reader = NameReader(source, target, affixes, informal, None)
        self._target_reader = NameReader(target, None, affixes, learnt=None, lenient=True)
        self._affix = re.compile(target.affix_pattern)

    def _tokens(self, listed: str) -> list[Token]:
        same_places = _APOSTROPHES.of(listed)
        name = self._target_reader.read_as_written(same_places)
        tokens = []
        position = len(same_places.partition("".join(p.typed or p.text for p in name.parts))[0])
        if position == len(same_places):  # a joint was not a plain space or hyphen
            position = 0
        for part in name.parts:
            if not part.is_spelt:
                continue
            begin = same_places.find(part.typed, position)
            position = begin + len(part.typed)
            affix = self._affix.match(same_places, begin) if part.text[0] in _MARKS else None
            if affix:
                tokens.append(Token(begin, position, part.text[0], listed[affix.end() : position]))
            else:
                tokens.append(Token(begin, position, "", listed[begin:position]))
        return tokens

    def read(self, pair: NamePair, origin: int) -> ListedPair:
        """Raises InputError, with the reason, for a pair that cannot be used."""
        name, listed = self._reader.read(pair.source), as_listed(pair.target)
        if not name.parts or not plain(listed):
            raise InputError("a side is empty")
        words = [part for part in name.parts if part.is_spelt]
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
