"""Alternatives handed to Moses before it translates: as XML input, or as a phrase table."""

import math
import re
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from onoma.base.errors import InputError
from onoma.formats.moses_formats import phrase_line, xml_option
from onoma.formats.text_files import TextFile
from onoma.mt.mt_output import Word, WordFinder
from onoma.mt.runs import RunSpeller, Spelt
from onoma.spelling.routes.routing import Router
from onoma.toolkit_wrappers.moses_text import escape, unescape
from onoma.writing import buckwalter

# Markup that Moses reads: a span that already has options, or a wall or a zone.
_MARKUP = r"<(?P<tag>\w+)\s[^<>]*\btranslation=[^<>]*>.*?</(?P=tag)>|</?(?:wall|zone|ne)\b[^<>]*>"
_TOKENS = re.compile(rf"(?P<markup>{_MARKUP})|(?:(?!</?(?:wall|zone|ne)\b[^<>]*>)\S)+")


@dataclass(frozen=True)
class Vocabulary:
    """What Moses can translate, not escaped. `phrases` have spaces between their words."""

    words: Collection[str] = ()
    phrases: Collection[str] = ()
    longest_phrase: int = 0

    @classmethod
    def read(cls, file: TextFile) -> "Vocabulary":
        """From a list of words, or the sources of a phrase table."""
        words: set[str] = set()
        phrases: set[str] = set()
        for _, line in file.lines():
            source, is_table, _ = line.partition("|||")
            tokens = [unescape(t.split("|")[0] or t) for t in source.split("\t")[0].split()]
            if is_table and len(tokens) > 1:
                phrases.add(" ".join(tokens))
            else:
                words.update(tokens)
        if not words and not phrases:
            raise InputError(f"{file.name} holds no words")
        return cls(words, phrases, max((phrase.count(" ") + 1 for phrase in phrases), default=0))

    def known(self, words: Sequence[str]) -> list[bool]:
        """For each word of a sentence, whether it or a phrase that covers it there is listed."""
        known = [word in self.words for word in words]
        for begin in range(len(words)):
            for end in range(begin + 2, min(begin + self.longest_phrase, len(words)) + 1):
                if not all(known[begin:end]) and " ".join(words[begin:end]) in self.phrases:
                    known[begin:end] = [True] * (end - begin)
        return known


def _is_factored(tokens: Sequence[str]) -> bool:
    """In factored text every token has as many factors; elsewhere | is only a character."""
    counts = {token.count("|") if all(token.split("|")) else 0 for token in tokens}
    return len(counts) == 1 and counts != {0}


class _Token(NamedTuple):
    """`word` is not escaped. `at` is its place in the line's words, joined by spaces."""

    match: re.Match[str]
    word: str
    factors: str
    at: int


class _Offer(NamedTuple):
    """Spellings for the tokens from `first` to `last`."""

    first: int
    last: int
    texts: list[str]
    chances: list[float]


def _offers(text: str, tokens: Sequence[_Token], names: Sequence[Spelt]) -> list[_Offer]:
    """A token's punctuation stays in each option. Of several names in one, the first varies."""
    starts, groups = [token.at for token in tokens], list[tuple[int, int, list[Spelt]]]()
    for name in names:
        first, last = (bisect_right(starts, at) - 1 for at in (name.begin, name.end - 1))
        if groups and groups[-1][1] == first:
            groups[-1] = groups[-1][0], last, [*groups[-1][2], name]
        else:
            groups.append((first, last, [name]))
    offers = []
    for first, last, (name, *others) in groups:
        after, position = "", name.end
        for other in others:
            after += text[position : other.begin] + other.spellings.texts[0]
            position = other.end
        after += text[position:].split(" ", 1)[0].split("\n", 1)[0]
        texts = [text[starts[first] : name.begin] + t + after for t in name.spellings.texts]
        offers.append(_Offer(first, last, texts, list(map(math.exp, name.spellings.scores))))
    return offers


class MosesInput:
    """Offers spellings for the tokens that a router reads and `vocabulary` lacks."""

    def __init__(
        self, router: Router, runs: RunSpeller, vocabulary: Vocabulary, in_buckwalter: bool
    ) -> None:
        self._runs, self._vocabulary, self._in_buckwalter = runs, vocabulary, in_buckwalter
        self._finder = WordFinder(router)
        self._written: set[str] = set()

    def _read(self, line: str) -> tuple[str, list[_Token]]:
        """The line's words as a text in which markup is a line end, and its tokens."""
        matches = [match for match in _TOKENS.finditer(line) if not match["markup"]]
        factored = not self._in_buckwalter and _is_factored([match[0] for match in matches])
        pieces, tokens, length, position = [], [], 0, 0
        for match in matches:
            typed, bar, factors = match[0].partition("|") if factored else (match[0], "", "")
            word = unescape(typed)
            tokens.append(_Token(match, word, bar + factors, length + 1))
            gap = " " if line[position : match.start()].isspace() else "\n"
            pieces.append(gap + (buckwalter.to_arabic(word) if self._in_buckwalter else word))
            length, position = length + len(pieces[-1]), match.end()
        return "".join(pieces), tokens

    def _words(self, text: str, tokens: Sequence[_Token]) -> list[Word]:
        starts, words = [token.at for token in tokens], []
        known = self._vocabulary.known([token.word for token in tokens])
        for word in self._finder.words(text):
            own = known[bisect_right(starts, word.begin) - 1 : bisect_right(starts, word.end - 1)]
            wanted = not all(own)
            if wanted or not word.text.isupper():
                words.append(word._replace(wanted=wanted))
        return words

    def _offered(self, lines: Sequence[str]) -> Iterator[tuple[list[_Token], list[_Offer]]]:
        read = list(map(self._read, lines))
        spelt = self._runs.spell([text for text, _ in read], [self._words(*item) for item in read])
        for (text, tokens), names in zip(read, spelt, strict=True):
            yield tokens, _offers(text, tokens, names)

    def as_xml(self, lines: Sequence[str]) -> str:
        """The lines as Moses XML input, with all their text escaped once."""
        parts: list[str] = []
        for line, (tokens, offers) in zip(lines, self._offered(lines), strict=True):
            starting, position, at = {offer.first: offer for offer in offers}, 0, 0
            while at < len(tokens):
                offer = starting.get(at)
                own = tokens[at : (at := offer.last + 1 if offer else at + 1)]
                text = " ".join(escape(token.word) + token.factors for token in own)
                text = xml_option(text, offer.texts, offer.chances) if offer else text
                parts += line[position : own[0].match.start()], text
                position = own[-1].match.end()
            parts += line[position:], "\n"
        return "".join(parts)

    def as_table(self, lines: Sequence[str]) -> str:
        """Phrase table lines for the words and names of `lines` that have had none yet.

        Neighbours in a list of unknown words need not be so in the text, so each has its own too.
        """
        singles = (escape(token.word) for line in lines for token in self._read(line)[1])
        new = [word for word in dict.fromkeys(singles) if word not in self._written]
        rows = []
        for tokens, offers in self._offered([*new, *lines]):
            for first, last, texts, chances in offers:
                source = " ".join(escape(token.word) for token in tokens[first : last + 1])
                if source not in self._written:
                    self._written.add(source)
                    rows += [
                        phrase_line(source, escape(text), [chance] * 4, "0-0", "0 0 0")
                        for text, chance in zip(texts, chances, strict=True)
                    ]
        return "".join(rows)
