"""Neighbouring unknown words spelt as whole names."""

import threading
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from onoma.base.errors import InputError, check_choice, warn
from onoma.languages.language import SyllabicLanguage
from onoma.languages.registry import language_in
from onoma.mt.mt_output import Word
from onoma.mt.unknown_words import PREFIX_RULES, Alternatives, UnknownWords
from onoma.names.grammar import grammar_of
from onoma.spelling.answers import list_size
from onoma.spelling.routes.routing import Route, Router, no_model_warning
from onoma.writing.registry import script_of

_MOST_WORDS = 5  # a longer run is untranslated text
Run = Sequence[Word]


class Spelt(NamedTuple):
    """Spellings for `begin:end` of a line."""

    begin: int
    end: int
    spellings: Alternatives


def _text(run: Run) -> str:
    return " ".join(word.text for word in run)


def _neighbours(line: str, words: Sequence[Word]) -> Iterator[Run]:
    """Words of one script with single spaces between them."""
    cuts = [
        at
        for at, (a, b) in enumerate(pairwise(words), 1)
        if a.script is not b.script or line[a.end : b.begin] not in (" ", "\xa0", "\u3000")
    ]
    return (words[begin:end] for begin, end in pairwise([0, *cuts, len(words)]) if words)


def _may_follow(run: Run, word: Word) -> bool:
    language = language_in(word.script)
    first = run[0].text
    if isinstance(language, SyllabicLanguage):
        # An own name is one word, so only a surname is waiting for more.
        return len(run) == 1 and (len(first) == 1 or first in language.words.surnames)
    if first[0].islower():
        return False
    return not word.text[0].islower() or word.text in grammar_of(word.script).particles


class RunSpeller:
    """Safe to share between threads."""

    def __init__(self, router: Router, prefixes: str, min_confidence: float, n: int) -> None:
        check_choice("prefixes", prefixes, PREFIX_RULES)
        if not 0 <= min_confidence <= 1:
            raise InputError(f"the least confidence must be from 0 to 1, not {min_confidence}")
        self._router, self._settings = router, (prefixes, min_confidence, list_size(n))
        self._spellers: dict[Route, UnknownWords] = {}
        self._warned: set[object] = set()
        self._lock = threading.Lock()

    def _speller(self, route: Route) -> UnknownWords:
        with self._lock:
            if route not in self._spellers:
                self._spellers[route] = UnknownWords(route, *self._settings)
            return self._spellers[route]

    def _names(self, run: Run, speller: UnknownWords) -> Iterator[Run]:
        """A glossary's entry is one name. Elsewhere a prefix, such as "and", starts a new one."""
        name: list[Word] = []
        at = 0
        while at < len(run):
            word, size = run[at], speller.listed_words([word.text for word in run[at : at + 12]])
            listed = run[at : at + size]
            wanted = any(word.wanted for word in listed) or word.text.isupper()
            if listed and wanted and (size > 1 or not word.wanted):
                yield from (name, listed)
                name, at = [], at + size
                continue
            if name and not (
                word.wanted and _may_follow(name, word) and not speller.has_prefix(word.text)
            ):
                yield name
                name = []
            name += [word] * word.wanted
            at += 1
        yield name

    def _of_route(self, speller: UnknownWords, runs: Sequence[Run]) -> Iterator[list[Spelt]]:
        alone = speller.spell(word.text for run in runs for word in run if word.wanted)
        names = [list(filter(None, self._names(run, speller))) for run in runs]
        short = (
            name
            for some in names
            for name in some
            if len(name) <= _MOST_WORDS or speller.listed_words([w.text for w in name]) == len(name)
        )
        known = alone | speller.spell(map(_text, short))
        for some in names:
            parts: list[Run] = []
            for name in some:
                whole = known.get(_text(name))
                parts += [name] if whole and whole.texts else [[w] for w in name if w.wanted]
            found = (Spelt(part[0].begin, part[-1].end, known[_text(part)]) for part in parts)
            yield [spelt for spelt in found if spelt.spellings.texts]

    def _context(self, line: str, run: Run) -> str:
        """The text that chooses a run's language. Kanji are told from Chinese by kana near them."""
        script = run[0].script
        near = line[max(run[0].begin - 2, 0) : run[-1].end + 2]
        beside = (c for c in near if (own := script_of(c)) and own.name in script.mixes_with)
        return _text(run) + "".join(beside)

    def _with_no_model(self, runs: Sequence[Run]) -> Iterator[list[Spelt]]:
        """By a scheme, or roughly. Each run's wanted words are spelt together."""
        names = [[word for word in run if word.wanted] for run in runs]
        pieces = [
            [name] if len(name) == len(run) else [[w] for w in name]
            for name, run in zip(names, runs, strict=True)
        ]
        answers = iter(self._router.spell([_text(name) for some in pieces for name in some], 1))
        for some in pieces:
            found = []
            for name, answer in zip(some, answers, strict=False):
                if note := answer.warning or answer.error:
                    warn(f"{_text(name)}: {note}")
                if answer.ranking.texts:
                    spelling = Alternatives(answer.ranking.texts[:1], [0.0])
                    found.append(Spelt(name[0].begin, name[-1].end, spelling))
            yield found

    def spell(self, lines: Sequence[str], words: Sequence[Sequence[Word]]) -> list[list[Spelt]]:
        """For each line, those of its words that get a spelling, in order."""
        runs = [(at, run) for at, own in enumerate(words) for run in _neighbours(lines[at], own)]
        results: list[list[Spelt]] = [[] for _ in lines]
        left = dict(enumerate(runs))
        texts = [] if self._router.official else [self._context(lines[at], run) for at, run in runs]
        for route, some in self._router.choose(texts).items():
            found = self._of_route(self._speller(route), [runs[k][1] for k in some])
            for k, spelt in zip(some, found, strict=True):
                results[left.pop(k)[0]] += spelt
        if self._router.official or self._router.options.rough:
            found = self._with_no_model([run for _, run in left.values()])
            for (at, _), spelt in zip(left.values(), found, strict=True):
                results[at] += spelt
        else:
            scripts = {run[0].script for _, run in left.values()} - self._warned
            for script in scripts:
                self._warned.add(script)
                if not self._router.passes(script):
                    warn(no_model_warning(script))
        return [sorted(found) for found in results]
