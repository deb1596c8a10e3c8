"""The known names that fit a query best: candidates from the index, and then their full scores."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array, Ints, best_of_each
from onoma.matching.comparing import Comparer
from onoma.matching.evidence import Share, rough_total, total
from onoma.matching.index import ListIndex, letter_bit
from onoma.matching.name_scorer import NameScorer, Query, single_units
from onoma.matching.parts import Parts, Role, joined_units
from onoma.matching.word_trie import WordTrie
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.script import Script

BATCH = 64
_MOST_JOINED_PARTS = 8
SHORT_LIST = 200  # all of its entries are scored
_MOST_CANDIDATES, _SPARE_CANDIDATES = 40, 2
_MARGIN = 5.0  # how far an entry's rough score may trail the best
_BEAM, _JOIN_BEAM, _MOST_WORDS, _FLOOR = 400, 60, 200, -7.0
_PARTIAL = -4.0  # the log ratio of a word that is only the start or the end of a query's
_LEAST_GAIN, _SPELT_GAIN, _BEYOND_RARITY = 0.5, 14.0, 3.0
_HIT, _SCALE = 2.0, 0.5  # any likeness saves a part from conflict
_WHOLE, _JOIN, _HEAD, _TAIL = range(4)
Words = tuple[Ints, Array]


class Found(NamedTuple):
    """An entry, its score, and the score's shares as (query's text, entry's text, log odds)."""

    entry: int
    name: str
    score: float
    parts: list[tuple[str, str, float]]


class _Wanted(NamedTuple):
    """A word to look for: whole, as a join of parts, or as the start or the end of `forms`."""

    forms: tuple[str, ...]
    script: Script
    language: str | None
    mode: int


def _wanted(query: Query) -> list[_Wanted]:
    singles = single_units(query.parts)
    words = [u for u in singles if query.parts[u.first].role in (Role.WORD, Role.NUMBER)]
    units = [(unit, _WHOLE) for unit in words or singles]
    if len(words) == 1:  # it may be two words in the list
        units = [(words[0], _HEAD), (words[0], _TAIL)]
        letters = words[0].forms[-1]
        if words[0].script.logographic and letters[1:]:  # or have a rare surname
            units += [
                (words[0]._replace(forms=(cut,)), _WHOLE) for cut in (letters[0], letters[1:])
            ]
    for unit in joined_units(query.parts[:_MOST_JOINED_PARTS]):
        if unit.end - unit.first == 2 and (len(words) < 3 or not unit.forced):
            units.append((unit, _JOIN))
    return [
        _Wanted(u.forms[: 3 - 2 * u.forced], u.script, query.language, mode) for u, mode in units
    ]


def _typed(parts: Parts, places: Sequence[int]) -> str:
    """A part that was cut from a word shows as that word."""
    texts = []
    for at in places:
        part = parts[at]
        if part.typed or at == places[0]:
            tight = part.glued and not part.script.spaced
            texts.append(" " * (not tight) + (part.typed or parts[at - 1].typed))
    return "".join(texts).strip()


class ListSearch:
    """Safe to share between threads."""

    def __init__(self, scorer: NameScorer, index: ListIndex) -> None:
        self.scorer, self.index = scorer, index
        self._words = lru_cache(2**13)(self._similar_words)
        self._parts = lru_cache(2**14)(lambda entry: scorer.reader.read(index.name(entry)))
        self._bits = lru_cache(2**12)(self._letter_bits)

    def _comparers(
        self, script: Script, language: str | None
    ) -> Iterator[tuple[Comparer, WordTrie]]:
        for known, trie in self.index.tries.items():
            if comparer := self.scorer.comparer(script, known, language):
                yield comparer, trie

    def _searched(self, form: str, wanted: _Wanted) -> Iterator[Words]:
        listed = self.scorer.listed_forms(form)
        read = (part.forms[0] for text in listed for part in self.scorer.reader.read(text))
        spelt, mode = dict.fromkeys(map(outline, [form, *listed, *read]), 0.0), wanted.mode
        for comparer, trie in self._comparers(wanted.script, wanted.language):
            spelt |= comparer.spellings([form], mode != _JOIN)[0]
            for automaton in comparer.automata(form, trie.sounds):
                opening, closing = np.full((2, automaton.length + 1), -np.inf)
                opening[0], closing[-1] = -np.inf if mode == _TAIL else 0, 0
                if mode in (_HEAD, _TAIL):
                    (opening if mode == _TAIL else closing)[2:-2] = _PARTIAL
                beam = _JOIN_BEAM if mode == _JOIN else _BEAM
                words, scores = trie.search(automaton, opening, closing, beam, _MOST_WORDS, _FLOOR)
                yield words, scores
        if mode != _TAIL:
            words = self.index.words_of(list(spelt))
            yield words[words >= 0], _SPELT_GAIN + np.array(list(spelt.values()))[words >= 0]

    def _similar_words(self, wanted: _Wanted) -> Words:
        """The best first. A word that many entries hold gains less."""
        found = [words for form in wanted.forms for words in self._searched(form, wanted)]
        if not found:
            return np.zeros(0, np.int32), np.zeros(0)
        words, scores = map(np.concatenate, zip(*found, strict=True))
        rarity = math.log(len(self.index)) - np.log(self.index.uses(words))
        gains = np.minimum(scores, rarity + _BEYOND_RARITY + (scores - scores.max(initial=0)) / 2)
        order = np.argsort(-gains, kind="stable")
        return words[order], (_HIT + _SCALE * gains[order]).clip(_LEAST_GAIN)

    def _letter_bits(self, form: str, script: Script, language: str | None) -> int:
        comparer = (
            self.scorer.comparer(script, LATIN, language) if LATIN in self.index.tries else None
        )
        letters = [
            c for c in "abcdefghijklmnopqrstuvwxyz" if comparer and comparer.begins_alike(form, c)
        ]
        return sum({letter_bit(form[0]), *map(letter_bit, letters)})

    def _entries(self, query: Query, wanted: Sequence[_Wanted], least: int) -> list[int]:
        bits = [0, 0]
        for part in query.parts:
            own = self._bits(part.forms[0][:2], part.script, query.language)
            bits[part.role is Role.INITIAL] |= own
        most = max(_MOST_CANDIDATES, least)
        entries, scores = self.index.best(list(map(self._words, wanted)), bits[0], bits[1], most)
        close = int((scores > scores.max(initial=0) - _MARGIN).sum())
        return list(entries[: max(close, least)].tolist())

    def candidates(self, queries: Sequence[Query], least: int) -> list[Sequence[int]]:
        """For each query, the entries that are worth a full score: `least`, if any are like it."""
        if len(self.index) <= max(SHORT_LIST, least):
            return [range(len(self.index))] * len(queries)
        wanted = list(map(_wanted, queries))
        # Spelling is much faster in batches, and is remembered.
        forms: dict[tuple[Script, str | None, bool], list[str]] = defaultdict(list)
        for word in chain.from_iterable(wanted):
            forms[word.script, word.language, word.mode != _JOIN] += word.forms
        for (script, language, decode), some in forms.items():
            for comparer, _ in self._comparers(script, language):
                comparer.spellings(some, decode)
        return [self._entries(*both, least) for both in zip(queries, wanted, strict=True)]

    def scored(
        self, queries: Sequence[Query], entries: Sequence[Sequence[int]], most: int | None = None
    ) -> list[list[tuple[int, list[Share]]]]:
        """For each query, those of its entries that have parts, with the shares of their scores.

        With `most`, only so many of the first, and so many of those whose words agree best.
        """
        pairs = [
            (at, entry)
            for at, some in enumerate(entries)
            for entry in some
            if queries[at].parts and self._parts(entry)
        ]
        jobs = [(queries[at], self._parts(entry)) for at, entry in pairs]
        links = self.scorer.single_links(jobs)
        if most and pairs:
            owners = np.array([at for at, _ in pairs])
            rankings = -np.arange(len(pairs)), np.array(list(map(rough_total, links)))
            rows = np.union1d(*(best_of_each(owners, own, most) for own in rankings)).tolist()
            pairs, jobs, links = (
                [pairs[k] for k in rows],
                [jobs[k] for k in rows],
                [links[k] for k in rows],
            )
        shares = self.scorer.shares(jobs, links)
        results: list[list[tuple[int, list[Share]]]] = [[] for _ in queries]
        for (at, entry), own in zip(pairs, shares, strict=True):
            results[at].append((entry, own))
        return results

    def best(self, names: Sequence[str], n: int) -> list[list[Found]]:
        """For each name, up to `n` entries, the best first."""
        queries, results = self.scorer.queries(names), []
        entries = self.candidates(queries, n + n // 2 + _SPARE_CANDIDATES)
        most = 2 * (n + 1) if len(self.index) > max(SHORT_LIST, n) else None
        for query, scored in zip(queries, self.scored(queries, entries, most), strict=True):
            found = []
            for entry, shares in sorted(scored, key=lambda item: (-total(item[1]), item[0]))[:n]:
                known = self._parts(entry)
                parts = [
                    (_typed(query.parts, s.query), _typed(known, s.known), s.value) for s in shares
                ]
                found.append(Found(entry, self.index.name(entry), total(shares), parts))
            results.append(found)
        return results
