"""Alternatives handed to Moses before it translates: as XML input, or as a phrase table."""

import math
import re
from collections.abc import Collection, Iterator, Sequence

from onoma.base.errors import InputError
from onoma.formats.moses_formats import phrase_line, xml_option
from onoma.formats.text_files import TextFile
from onoma.mt.mt_output import UnknownFinder
from onoma.mt.unknown_words import Alternatives, UnknownWords
from onoma.toolkit_wrappers.moses_text import escape, unescape
from onoma.writing import buckwalter
from onoma.writing.script import Script

# Markup that Moses reads: a span that already has options, or a wall or a zone.
_MARKUP = r"<(?P<tag>\w+)\s[^<>]*\btranslation=[^<>]*>.*?</(?P=tag)>|</?(?:wall|zone|ne)\b[^<>]*>"
_TOKENS = re.compile(rf"(?P<markup>{_MARKUP})|(?:(?!</?(?:wall|zone|ne)\b[^<>]*>)\S)+")


def read_vocabulary(file: TextFile) -> set[str]:
    """The words of a list, or the one-word sources of a phrase table, not escaped."""
    words: set[str] = set()
    for _, line in file.lines():
        source, table, _ = line.partition("|||")
        tokens = source.split("\t")[0].split()
        if len(tokens) == 1 or (tokens and not table):
            words.update(unescape(token.split("|")[0] or token) for token in tokens)
    if not words:
        raise InputError(f"{file.name} holds no words")
    return words


def _is_factored(tokens: Sequence[str]) -> bool:
    """In factored text every token has as many factors; elsewhere | is only a character."""
    counts = {token.count("|") if all(token.split("|")) else 0 for token in tokens}
    return len(counts) == 1 and counts != {0}


class MosesInput:
    """Offers spellings for the tokens that are in the source script and not in `vocabulary`."""

    def __init__(
        self,
        words: UnknownWords,
        source: Script,
        target: Script,
        vocabulary: Collection[str],
        in_buckwalter: bool,
    ) -> None:
        self._words, self._vocabulary, self._in_buckwalter = words, vocabulary, in_buckwalter
        self._finder = UnknownFinder(source, target, (), False, words.glossary)
        self._written: set[str] = set()

    def _options(self, tokens: Collection[str]) -> dict[str, Alternatives]:
        """For those that have any. A token's punctuation stays in each option."""
        texts = {
            t: buckwalter.to_arabic(t) if self._in_buckwalter else t
            for t in tokens
            if t not in self._vocabulary
        }
        found = {
            token: words
            for token, text in texts.items()
            if (words := self._finder.words(text, True))
        }
        spellings = self._words.spell(word.word for words in found.values() for word in words)
        options = {}
        for token, words in found.items():
            text = texts[token]
            for begin, end, word in words[:0:-1]:
                text = text[:begin] + next(iter(spellings[word].texts), word) + text[end:]
            begin, end, word = words[0]
            if spellings[word].texts:
                options[token] = Alternatives(
                    [text[:begin] + t + text[end:] for t in spellings[word].texts],
                    spellings[word].scores,
                )
        return options

    def _surfaces(self, line: str) -> Iterator[tuple[re.Match[str], str, str]]:
        """Each token with its word, not escaped, and its other factors."""
        tokens = [match for match in _TOKENS.finditer(line) if not match["markup"]]
        factored = not self._in_buckwalter and _is_factored([match[0] for match in tokens])
        for match in tokens:
            word, bar, factors = match[0].partition("|") if factored else (match[0], "", "")
            yield match, unescape(word), bar + factors

    def as_xml(self, lines: Sequence[str]) -> str:
        """The lines as Moses XML input, with all their text escaped once."""
        tokens = [list(self._surfaces(line)) for line in lines]
        options = self._options({word for found in tokens for _, word, _ in found})
        parts: list[str] = []
        for line, found in zip(lines, tokens, strict=True):
            position = 0
            for match, word, factors in found:
                token = escape(word) + factors
                if word in options:
                    token = xml_option(
                        token, options[word].texts, list(map(math.exp, options[word].scores))
                    )
                parts += line[position : match.start()], token
                position = match.end()
            parts += line[position:], "\n"
        return "".join(parts)

    def as_table(self, lines: Sequence[str]) -> str:
        """Phrase table lines for the words of `lines` that have had none yet."""
        words = dict.fromkeys(
            w for line in lines for _, w, _ in self._surfaces(line) if w not in self._written
        )
        self._written.update(words)
        return "".join(
            phrase_line(escape(word), escape(text), [math.exp(score)] * 4, "0-0", "0 0 0")
            for word, spellings in self._options(words).items()
            for text, score in zip(*spellings, strict=True)
        )
