"""The known names that fit a query best: candidates from the index, and then their full scores."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from onoma.base.remembering import Remembered
from onoma.base.sequences import best_of_each
from onoma.matching._links import Link, total
from onoma.matching.candidates import FEW_PAIRS, Candidates
from onoma.matching.evidence import Verdict
from onoma.matching.index import ListIndex
from onoma.matching.name_scorer import NameScorer
from onoma.matching.reading.parts import Parts
from onoma.matching.reading.records import Pair, Record
from onoma.matching.reasons import HARMLESS, reason_for
from onoma.writing.normalise import outline

BATCH = 256
_SPARE_CANDIDATES = 1
_SPARE_VERDICTS = 3
_RECORD_BYTES = 1500
_PAIRS_AT_ONCE = 20_000  # of words; this bounds the memory
_MOST_NAMES_OF_A_RECORD = 4  # that are expected among the candidates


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


def _typed(parts: Parts, places: Sequence[int]) -> str:
    """A part that was cut from a word shows as that word."""
    texts = []
    for at in places:
        part = parts[at]
        if part.typed or at == places[0]:
            tight = part.glued and not part.script.spaced
            texts.append(" " * (not tight) + (part.typed or parts[at - 1].typed))
    return "".join(texts).strip()


def _size_of(records: Sequence[Record]) -> int:
    return _RECORD_BYTES * len(records)


class ListSearch:
    """Safe to share between threads."""

    def __init__(self, scorer: NameScorer, index: ListIndex) -> None:
        self.scorer, self.index = scorer, index
        scorer.weigh_by(index.uses_of, len(index))
        self.candidates = Candidates(scorer, index).of
        self._records: Remembered[int, list[Record]] = Remembered(_size_of)

    def _read(self, entries: Sequence[int]) -> dict[int, list[Record]]:
        records = self.scorer.reader.records(list(map(self.index.name, entries)))
        return dict(zip(entries, records, strict=True))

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
        known = self._records.of(chain.from_iterable(entries), self._read)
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
        most = wanted + _SPARE_VERDICTS if self.index.parts > FEW_PAIRS else None
        return [
            list(map(self._found, islice(self._by_record(some), n)))
            for some in self.scored(queries, entries, most)
        ]
