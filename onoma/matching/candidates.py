"""The entries of a list that are worth a full score for a query, from its index."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cache, lru_cache
from itertools import chain, islice, zip_longest
from typing import NamedTuple

import numpy as np

from onoma.base.remembering import memoised
from onoma.base.sequences import Array, Ints
from onoma.matching._links import Unit
from onoma.matching.comparing import Comparer
from onoma.matching.index import ListIndex, letter_bit
from onoma.matching.name_scorer import NameScorer
from onoma.matching.organisations.acronyms import acronyms_of, as_acronym
from onoma.matching.reading.native_forms import standard_forms
from onoma.matching.reading.parts import Role, joined_units
from onoma.matching.reading.records import Record
from onoma.matching.word_trie import Limits, WordTrie
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.script import Script

_WORDS_BYTES = 2000
_MOST_JOINED_PARTS = 8
SHORT_LIST = 200  # it gives as many matches as are asked for, however poor
FEW_PAIRS = 400  # of words; a list that makes no more with a query is scored whole
_MOST_CANDIDATES = 40
_MARGIN = 4.5  # how far an entry's rough score may trail the best
_FOR_A_WORD = Limits(beam=400, words=120, floor=-7.0, node_margin=10.0, word_margin=12.0)
_FOR_A_JOIN = _FOR_A_WORD._replace(beam=60)
_PARTIAL = -4.0  # the log ratio of a word that is only the start or the end of a query's
_LEAST_GAIN, _SPELT_GAIN, _BEYOND_RARITY = 0.5, 14.0, 3.0
_HIT, _SCALE = 2.0, 0.5  # any likeness saves a part from conflict
_WHOLE, _JOIN, _HEAD, _TAIL = range(4)
Words = tuple[Ints, Array]
Rough = tuple[Ints, Array]  # entries, the best first, with their rough scores


class _Wanted(NamedTuple):
    """A word to look for: whole, as a join of parts, or as the start or the end of `forms`."""

    forms: tuple[str, ...]
    script: Script
    language: str | None
    mode: int
    others: tuple[str, ...] = ()  # Latin words that stand for it, which are looked up as they are


def _wanted(query: Record) -> list[_Wanted]:
    singles = query.singles
    words = [u for u in singles if query.parts[u.first].role in (Role.WORD, Role.NUMBER)]
    units = [(unit, _WHOLE) for unit in words or singles]
    if len(words) == 1:  # it may be two words in the list
        units = [(words[0], _HEAD), (words[0], _TAIL)]
        letters = words[0].forms[-1]
        if words[0].script.logographic and letters[1:]:  # or have a rare surname
            units += [
                (Unit(words[0].first, words[0].end, (cut,), words[0].script), _WHOLE)
                for cut in (letters[0], letters[1:])
            ]
    for unit in joined_units(query.parts[:_MOST_JOINED_PARTS]):
        is_likely = len(words) < 3 or not unit.forced or not query.is_person
        if unit.end - unit.first == 2 and is_likely:
            units.append((unit, _JOIN))
    # Of a forced join, only the words in their own order are looked for.
    wanted = []
    for unit, mode in units:
        forms = unit.forms[:1] if unit.forced else unit.forms
        others = standard_forms(forms, query.origins)
        if mode != _JOIN and query.parts[unit.first].meaning:
            others.append(query.parts[unit.first].meaning)
        if mode != _JOIN and not query.is_person and as_acronym(query.parts[unit.first]):
            others.append(as_acronym(query.parts[unit.first]))
        wanted.append(_Wanted(forms, unit.script, query.language, mode, tuple(others)))
    if not query.is_person and (acronyms := acronyms_of(query.parts)):
        wanted.append(_Wanted((), LATIN, None, _JOIN, tuple(sorted(acronyms))))
    return wanted


@cache
def _edges(length: int, mode: int) -> tuple[Array, Array]:
    """The scores of starting at each place in a word, and of ending there."""
    opening, closing = np.full((2, length + 1), -np.inf, np.float32)
    closing[-1] = 0
    if mode == _TAIL:
        opening[2:-2] = _PARTIAL
    else:
        opening[0] = 0
    if mode == _HEAD:
        closing[2:-2] = _PARTIAL
    return opening, closing


def _in_turn(readings: Sequence[Rough], least: int) -> dict[int, None]:
    """The entries that are close to the best of any reading, and each reading's own first few."""
    best = max((scores.max(initial=0) for _, scores in readings), default=0)
    share = math.ceil(least / max(len(readings), 1))
    kept = []
    for at, (entries, scores) in enumerate(readings):
        close = int((scores > best - _MARGIN).sum())
        kept.append(entries[: max(close, share if at else least)].tolist())
    # The readings take turns, so that each one's best entries come first.
    in_turn = chain.from_iterable(zip_longest(*kept))
    return dict.fromkeys(entry for entry in in_turn if entry is not None)


class Candidates:
    """Safe to share between threads."""

    def __init__(self, scorer: NameScorer, index: ListIndex) -> None:
        self.scorer = scorer
        self.index = index
        self._words = memoised(_WORDS_BYTES)(self._similar_words)
        self._bits = lru_cache(2**12)(self._letter_bits)
        self._comparers = cache(self._new_comparers)

    def _new_comparers(
        self, script: Script, language: str | None
    ) -> list[tuple[Comparer, WordTrie]]:
        both = []
        for known, trie in self.index.tries.items():
            codes = self.index.languages.get(known.name, [None])
            found = [self.scorer.comparer(script, known, (language, code)) for code in codes]
            if known is script:
                found = found[:1]
            both += [(comparer, trie) for comparer in found if comparer]
        return both

    def _searched(self, form: str, wanted: _Wanted, spelt: dict[str, float]) -> Iterator[Words]:
        """What the tries have. The form's likely spellings are added to `spelt`."""
        listed = self.scorer.listed_forms(form)
        read = [part.forms[0] for text in listed for part in self.scorer.reader.parts.read(text)]
        own = dict.fromkeys(map(outline, [form, *listed, *read]), 0.0)
        limits = _FOR_A_JOIN if wanted.mode == _JOIN else _FOR_A_WORD
        for comparer, trie in self._comparers(wanted.script, wanted.language):
            own |= comparer.spellings([form], wanted.mode != _JOIN)[0]
            for automaton in comparer.automata(form, trie.sounds):
                yield trie.search(automaton, *_edges(automaton.length, wanted.mode), limits)
        if wanted.mode != _TAIL:
            for text, log in own.items():
                spelt[text] = max(log, spelt.get(text, log))

    def _similar_words(self, wanted: _Wanted) -> Words:
        """The best first. A word that many entries hold gains less."""
        spelt = dict.fromkeys(map(outline, wanted.others), 0.0)
        found = [words for form in wanted.forms for words in self._searched(form, wanted, spelt)]
        found.append((self.index.words_of(list(spelt)), _SPELT_GAIN + np.array([*spelt.values()])))
        words, scores = map(np.concatenate, zip(*found, strict=True))
        words, scores = words[words >= 0], scores[words >= 0]
        rarity = math.log(len(self.index)) - np.log(self.index.uses(words))
        gains = np.minimum(scores, rarity + _BEYOND_RARITY + (scores - scores.max(initial=0)) / 2)
        order = np.argsort(-gains, kind="stable")
        return words[order], np.maximum(_HIT + _SCALE * gains[order], _LEAST_GAIN)

    def _letter_bits(self, form: str, script: Script, language: str | None) -> int:
        comparer = (
            self.scorer.comparer(script, LATIN, (language, None))
            if LATIN in self.index.tries
            else None
        )
        letters = [
            c for c in "abcdefghijklmnopqrstuvwxyz" if comparer and comparer.begins_alike(form, c)
        ]
        return sum({letter_bit(form[0]), *map(letter_bit, letters)})

    def _entries(self, query: Record, wanted: Sequence[_Wanted], least: int) -> Rough:
        bits = [0, 0]
        for part in query.parts:
            if part.role in (Role.LEGAL_FORM, Role.GENERATION):
                continue
            own = self._bits(part.forms[0][:2], part.script, query.language)
            bits[part.role is Role.INITIAL] |= own
        most = max(_MOST_CANDIDATES, least)
        entries, scores = self.index.best(list(map(self._words, wanted)), bits[0], bits[1], most)
        return entries, scores + _SCALE * query.log_odds

    def _is_scored_whole(self, query: Sequence[Record], least: int) -> bool:
        pairs = sum([len(reading.parts) for reading in query]) * self.index.parts
        return len(self.index) <= least or pairs <= FEW_PAIRS

    def _from_index(self, queries: Sequence[Sequence[Record]], least: int) -> Iterator[list[int]]:
        readings = list(chain.from_iterable(queries))
        wanted = list(map(_wanted, readings))
        # Spelling is much faster in batches, and is remembered.
        forms: dict[tuple[Script, str | None, bool], list[str]] = defaultdict(list)
        for word in chain.from_iterable(wanted):
            forms[word.script, word.language, word.mode != _JOIN] += word.forms
        for (script, language, decode), some in forms.items():
            for comparer, _ in self._comparers(script, language):
                comparer.spellings(some, decode)
        each = (self._entries(*both, least) for both in zip(readings, wanted, strict=True))
        for some_readings in queries:
            entries = _in_turn(list(islice(each, len(some_readings))), least)
            if len(self.index) <= SHORT_LIST and len(entries) < least:
                entries |= dict.fromkeys(self.index.readable[:least])
            yield list(entries)

    def of(self, queries: Sequence[Sequence[Record]], least: int) -> list[Sequence[int]]:
        """For each query, the entries that are worth a full score: `least`, if any are like it."""
        whole = [self._is_scored_whole(query, least) for query in queries]
        found = self._from_index([q for q, w in zip(queries, whole, strict=True) if not w], least)
        return [range(len(self.index)) if is_whole else next(found) for is_whole in whole]
