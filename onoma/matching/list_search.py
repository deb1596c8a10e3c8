"""The known names that fit a query best: candidates from the index, and then their full scores."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import chain, islice, zip_longest
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array, Ints, best_of_each
from onoma.matching.comparing import Comparer
from onoma.matching.evidence import Link, Verdict, total
from onoma.matching.index import ListIndex, letter_bit
from onoma.matching.name_scorer import NameScorer, single_units
from onoma.matching.organisations.acronyms import acronyms_of, as_acronym
from onoma.matching.reading.native_forms import standard_forms
from onoma.matching.reading.parts import Parts, Role, joined_units
from onoma.matching.reading.records import Pair, Record
from onoma.matching.reasons import HARMLESS, reason_for
from onoma.matching.word_trie import WordTrie
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.script import Script

BATCH = 64
_MOST_JOINED_PARTS = 8
_REMEMBERED_ENTRIES = 2**14
SHORT_LIST = 200  # it gives as many matches as are asked for, however poor
_FEW_PAIRS = 400  # of words; a list that makes no more with a query is scored whole
_PAIRS_AT_ONCE = 20_000  # of words; this bounds the memory
_MOST_CANDIDATES, _SPARE_CANDIDATES = 40, 2
_MOST_NAMES_OF_A_RECORD = 4  # that are expected among the candidates
_MARGIN = 5.0  # how far an entry's rough score may trail the best
_BEAM, _JOIN_BEAM, _MOST_WORDS, _FLOOR = 400, 60, 200, -7.0
_PARTIAL = -4.0  # the log ratio of a word that is only the start or the end of a query's
_LEAST_GAIN, _SPELT_GAIN, _BEYOND_RARITY = 0.5, 14.0, 3.0
_HIT, _SCALE = 2.0, 0.5  # any likeness saves a part from conflict
_WHOLE, _JOIN, _HEAD, _TAIL = range(4)
Words = tuple[Ints, Array]


class Found(NamedTuple):
    """A record with its name that fits best, the score, and a reason for each of its shares.

    A share is (the query's text, the known name's text, log odds).
    """

    record: int
    name: str
    score: float
    parts: list[tuple[str, str, float]]
    reasons: list[str]


class Scored(NamedTuple):
    """An entry, with the two readings that gave its score."""

    score: float
    entry: int
    pair: Pair
    verdict: Verdict


class _Job(NamedTuple):
    """Two readings to score: of a query, and of the entry that has this rank among its own."""

    query: int
    rank: int
    entry: int
    pair: Pair


class _Wanted(NamedTuple):
    """A word to look for: whole, as a join of parts, or as the start or the end of `forms`."""

    forms: tuple[str, ...]
    script: Script
    language: str | None
    mode: int
    others: tuple[str, ...] = ()  # Latin words that stand for it, which are looked up as they are


def _wanted(query: Record) -> list[_Wanted]:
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
        scorer.weigh_by(index.uses_of, len(index))
        self._words = lru_cache(2**13)(self._similar_words)
        self._records: dict[int, list[Record]] = {}
        self._bits = lru_cache(2**12)(self._letter_bits)

    def _comparers(
        self, script: Script, language: str | None
    ) -> Iterator[tuple[Comparer, WordTrie]]:
        for known, trie in self.index.tries.items():
            codes = self.index.languages.get(known.name, [None])
            found = [self.scorer.comparer(script, known, (language, code)) for code in codes]
            if known is script:
                found = found[:1]
            yield from ((comparer, trie) for comparer in found if comparer)

    def _searched(self, form: str, wanted: _Wanted) -> Iterator[Words]:
        listed = self.scorer.listed_forms(form)
        read = (part.forms[0] for text in listed for part in self.scorer.reader.parts.read(text))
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
        if wanted.others:
            words = self.index.words_of(list(map(outline, wanted.others)))
            words = words[words >= 0]
            found.append((words, np.full(len(words), _SPELT_GAIN)))
        if not found:
            return np.zeros(0, np.int32), np.zeros(0)
        words, scores = map(np.concatenate, zip(*found, strict=True))
        rarity = math.log(len(self.index)) - np.log(self.index.uses(words))
        gains = np.minimum(scores, rarity + _BEYOND_RARITY + (scores - scores.max(initial=0)) / 2)
        order = np.argsort(-gains, kind="stable")
        return words[order], (_HIT + _SCALE * gains[order]).clip(_LEAST_GAIN)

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

    def _entries(self, query: Record, wanted: Sequence[_Wanted], least: int) -> list[int]:
        bits = [0, 0]
        for part in query.parts:
            if part.role in (Role.LEGAL_FORM, Role.GENERATION):
                continue
            own = self._bits(part.forms[0][:2], part.script, query.language)
            bits[part.role is Role.INITIAL] |= own
        most = max(_MOST_CANDIDATES, least)
        entries, scores = self.index.best(list(map(self._words, wanted)), bits[0], bits[1], most)
        close = int((scores > scores.max(initial=0) - _MARGIN).sum())
        return list(entries[: max(close, least)].tolist())

    def _is_scored_whole(self, query: Sequence[Record], least: int) -> bool:
        pairs = sum([len(reading.parts) for reading in query]) * self.index.parts
        return len(self.index) <= least or pairs <= _FEW_PAIRS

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
            # The readings take turns, so that each one's best entries come first.
            in_turn = chain.from_iterable(zip_longest(*islice(each, len(some_readings))))
            entries = dict.fromkeys(entry for entry in in_turn if entry is not None)
            if len(self.index) <= SHORT_LIST and len(entries) < least:
                entries |= dict.fromkeys(self.index.readable[:least])
            yield list(entries)

    def candidates(self, queries: Sequence[Sequence[Record]], least: int) -> list[Sequence[int]]:
        """For each query, the entries that are worth a full score: `least`, if any are like it."""
        whole = [self._is_scored_whole(query, least) for query in queries]
        found = self._from_index([q for q, w in zip(queries, whole, strict=True) if not w], least)
        return [range(len(self.index)) if is_whole else next(found) for is_whole in whole]

    def _known(self, entries: Iterable[int]) -> dict[int, list[Record]]:
        """The readings of these entries, among others."""
        records = self._records
        if len(records) > _REMEMBERED_ENTRIES:
            records = self._records = {}
        new = [entry for entry in dict.fromkeys(entries) if entry not in records]
        names = list(map(self.index.name, new))
        records.update(zip(new, self.scorer.reader.records(names), strict=True))
        return records

    def _closest(self, jobs: Sequence[_Job], links: list[list[Link]], most: int) -> list[int]:
        """The rows of each query's first few entries, and of those whose words agree best."""
        owners = np.array([job.query for job in jobs])
        judges = (self.scorer.judge(job.pair) for job in jobs)
        rough = [judge.rough_total(own) for judge, own in zip(judges, links, strict=True)]
        closest = set(best_of_each(owners, np.array(rough), most).tolist())
        return [row for row, job in enumerate(jobs) if row in closest or job.rank < most]

    def _jobs(
        self, queries: Sequence[Sequence[Record]], entries: Sequence[Sequence[int]]
    ) -> Iterator[list[_Job]]:
        """In chunks. A query's own are cut at places that depend on no other query."""
        known = self._known(chain.from_iterable(entries))
        chunk: list[_Job] = []
        size = 0
        for at, some in enumerate(entries):
            own_size = 0
            for rank, entry in enumerate(some):
                for pair in self.scorer.reader.pairs(queries[at], known[entry]):
                    chunk.append(_Job(at, rank, entry, pair))
                    own_size += len(pair[0].parts) * len(pair[1].parts)
                if own_size > _PAIRS_AT_ONCE:
                    yield chunk
                    chunk, size, own_size = [], 0, 0
            size += own_size
            if size > _PAIRS_AT_ONCE:
                yield chunk
                chunk, size = [], 0
        yield chunk

    def scored(
        self,
        queries: Sequence[Sequence[Record]],
        entries: Sequence[Sequence[int]],
        most: int | None = None,
    ) -> list[list[Scored]]:
        """For each query's readings, its entries that have parts, the best first.

        With `most`, only so many of the first, and so many of those whose words agree best.
        """
        best: list[dict[int, Scored]] = [{} for _ in queries]
        for jobs in filter(None, self._jobs(queries, entries)):
            links = self.scorer.single_links([job.pair for job in jobs])
            rows = self._closest(jobs, links, most) if most else range(len(jobs))
            pairs = [jobs[row].pair for row in rows]
            verdicts = self.scorer.verdicts(pairs, [links[row] for row in rows])
            for row, verdict in zip(rows, verdicts, strict=True):
                at, _, entry, pair = jobs[row]
                if entry not in best[at] or verdict.score > best[at][entry].score:
                    best[at][entry] = Scored(verdict.score, entry, pair, verdict)
        return [sorted(some.values(), key=lambda one: (-one.score, one.entry)) for some in best]

    def _found(self, scored: Scored) -> Found:
        query, known = scored.pair
        *shares, whole = scored.verdict.shares
        parts = [
            (_typed(query.parts, share.query), _typed(known.parts, share.known), share.value)
            for share in shares
        ]
        parts.append(("", "", scored.score - total(shares)))
        reasons = list(map(reason_for, shares))
        doubted = any(reason not in HARMLESS for reason in reasons)
        reasons.append(reason_for(whole, scored.verdict.rival if doubted else ""))
        entry = scored.entry
        return Found(self.index.owner(entry), self.index.name(entry), scored.score, parts, reasons)

    def _by_record(self, ranked: Iterable[Scored]) -> Iterable[Scored]:
        """Each record once, with its best score. If it has the very name, that is the one shown."""
        best: dict[int, Scored] = {}
        for scored in ranked:
            owner = self.index.owner(scored.entry)
            query, known = scored.pair
            if owner not in best:
                best[owner] = scored
            elif outline(query.text) == outline(known.text) != outline(best[owner].pair[1].text):
                best[owner] = scored._replace(score=best[owner].score)
        return best.values()

    def best(self, names: Sequence[str], n: int) -> list[list[Found]]:
        """For each name, up to `n` records, the best first."""
        queries = self.scorer.reader.records(names)
        wanted = n * min(self.index.most_names, _MOST_NAMES_OF_A_RECORD)
        entries = self.candidates(queries, wanted + wanted // 2 + _SPARE_CANDIDATES)
        most = 2 * (wanted + 1) if self.index.parts > _FEW_PAIRS else None
        return [
            list(map(self._found, islice(self._by_record(some), n)))
            for some in self.scored(queries, entries, most)
        ]
