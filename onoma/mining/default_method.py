"""The default method: calibrated spans, evidence from the whole corpus, and no span used twice."""

import math
import pickle
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

import numpy as np

from onoma.base.errors import InputError
from onoma.base.work import ordered_map
from onoma.mining.found import MinedPair, Sentence, in_order
from onoma.mining.name_finder import Mention
from onoma.mining.spans import WEIGHTS, SpanSearch
from onoma.writing.normalise import source_form

_LEAST_VOTE = 0.2
_LEAST_CHANCE = 5e-3
_BEHIND_BEST = 7.0  # log odds
_EVIDENCE = 1.5
_SURE = 1.0  # log odds
_key = lru_cache(2**16)(source_form)


class Choice(NamedTuple):
    """One span for one mention, with the log odds of that against the name's absence."""

    line: int
    mention: Mention
    text: str
    span: tuple[int, int]
    odds: float


def _choices(search: SpanSearch, batch: Sequence[Sentence], given: bool) -> list[list[Choice]]:
    """The choices of each mention that has any."""
    batch = [sentence for sentence in batch if sentence.mentions]
    if not batch:
        return []
    found = search.candidates([s.text for s in batch], [s.mentions for s in batch], given)
    odds = (found.features * np.array(list(WEIGHTS.values()))).sum(axis=1).clip(max=50)
    owners = [(sentence, mention) for sentence in batch for mention in sentence.mentions]
    choices: dict[int, list[Choice]] = {}
    best = np.zeros(len(owners))
    np.maximum.at(best, found.mentions, odds)
    kept = odds > (best - _BEHIND_BEST).clip(math.log(_LEAST_CHANCE))[found.mentions]
    rows = zip(*(column[kept].tolist() for column in (*found[:3], odds)), strict=True)
    for owner, begin, end, score in rows:
        sentence, mention = owners[owner]
        choice = Choice(sentence.line, mention, sentence.text[begin:end], (begin, end), score)
        choices.setdefault(owner, []).append(choice)
    return list(choices.values())


def _chances(choices: Sequence[Choice]) -> dict[str, float]:
    """The probability of each spelling; one that stands twice in the sentence counts once."""
    weights: dict[str, float] = {}
    for choice in choices:
        weights[_key(choice.text)] = max(weights.get(_key(choice.text), 0), math.exp(choice.odds))
    total = 1 + sum(weights.values())
    return {text: weight / total for text, weight in weights.items()}


def _with_evidence(choices: Sequence[Choice], votes: Counter[tuple[str, str]]) -> list[Choice]:
    """Move weight to the spellings that other sentences chose. Their total stays the same."""
    if len(choices) == 1:
        return list(choices)
    name, own = _key(choices[0].mention.text), _chances(choices)
    gains = {
        text: (1 + max(votes[name, text] / 1000 - chance * (chance > _LEAST_VOTE), 0)) ** _EVIDENCE
        for text, chance in own.items()
    }
    mean = sum(gains[text] * chance for text, chance in own.items()) / sum(own.values())
    return [c._replace(odds=c.odds + math.log(gains[_key(c.text)] / mean)) for c in choices]


def _clash(a: Choice, b: Choice) -> bool:
    first, second = a.mention, b.mention
    same_words = first.begin < second.end and second.begin < first.end
    same_name = not set(first.text.split()).isdisjoint(second.text.split())
    return same_words or same_name or (a.span[0] < b.span[1] and b.span[0] < a.span[1])


def _claim(choices: Sequence[Choice]) -> tuple[int, float]:
    """Among sure names the longer span goes first, or John would take the start of Johnson's."""
    best = max(choices, key=lambda choice: choice.odds)
    return len(best.text) * (best.odds > _SURE), best.odds


def _assigned(mentions: list[list[Choice]], min_score: float) -> list[MinedPair]:
    """Give spans to the names of one sentence, the surest first."""
    pairs = []
    while mentions:
        choices = max(mentions, key=_claim)
        best = max(choices, key=lambda choice: choice.odds)
        mentions.remove(choices)
        if (chance := _chances(choices)[_key(best.text)]) >= min_score:
            pairs.append(MinedPair.of(best.line, best.mention, best.text, best.span, chance))
            mentions = [left for cs in mentions if (left := [c for c in cs if not _clash(c, best)])]
    return pairs


def mine_default(
    search: SpanSearch,
    batches: Iterable[Sequence[Sentence]],
    given: bool,
    min_score: float,
    jobs: int,
) -> Iterator[MinedPair]:
    """Read all of `batches`, keeping their candidates on disk; then choose."""
    votes: Counter[tuple[str, str]] = Counter()  # in thousandths
    try:
        with tempfile.TemporaryFile() as spool:
            for batch, mentions in ordered_map(
                lambda b: (b, _choices(search, b, given)), batches, jobs
            ):
                pickle.dump((mentions, [pair for s in batch for pair in s.settled]), spool)
                for choices in mentions:
                    for text, chance in _chances(choices).items():
                        if chance > _LEAST_VOTE:
                            votes[_key(choices[0].mention.text), text] += int(1000 * chance)
            spool.seek(0)
            while spool.peek(1):
                mentions, pairs = pickle.load(spool)
                for _, group in groupby(mentions, lambda choices: choices[0].line):
                    pairs += _assigned([_with_evidence(c, votes) for c in group], min_score)
                yield from in_order(pairs)
    except OSError as error:
        raise InputError(f"cannot keep candidates in a temporary file: {error.strerror}") from None
