"""A name spelt word by word, in each of the ways that it may be read, ordered and joined."""

from collections.abc import Mapping, Sequence
from itertools import filterfalse, islice
from typing import NamedTuple

from onoma.decoder.pool import weight_vector
from onoma.names.parts import Name
from onoma.spelling import counts, neighbours
from onoma.spelling.assembling import Assembler
from onoma.spelling.engine import Engine
from onoma.spelling.one_word.rule_words import RuleRanker
from onoma.spelling.one_word.words import WordRanker
from onoma.spelling.options import PERSON, PLACE
from onoma.spelling.ranking import Ranking, mixture
from onoma.spelling.sources.offers import Batch, Offer, Source
from onoma.spelling.word_orders import Order, word_orders
from onoma.stores.name_prior import NamePrior


class Spelt(NamedTuple):
    """`unspelt` has the words that had no spelling, and so stand in it as they were typed."""

    ranking: Ranking
    unspelt: Sequence[str]


def _with_whole_counts(engine: Engine, ranking: Ranking) -> Ranking:
    """Where a name of several words is listed whole, that count replaces those of its words."""
    index = engine.counts.index
    assert index
    listed = (index.of_texts(ranking.texts) > 0) & [not text.isalpha() for text in ranking.texts]
    if not listed.any():
        return ranking
    whole = counts.name_features(index, ranking.texts)
    apart = [
        [ranking.features(k).get(name, 0.0) for name in counts.FEATURES] for k in range(len(whole))
    ]
    weights = engine.words.weights
    if engine.options.sort_by_count:
        weights = {**dict.fromkeys(counts.FEATURES, 0.0), "count": 1.0}
    scores = ranking.scores + listed * ((whole - apart) @ weight_vector(counts.FEATURES, weights))

    def features(rank: int) -> dict[str, float]:
        own = dict(zip(counts.FEATURES, whole[rank].tolist(), strict=True)) if listed[rank] else {}
        return {**ranking.features(rank), **own}

    return mixture([(0.0, Ranking(ranking.texts, scores.tolist(), features, ranking.support))])


def _is_one_word(orders: Sequence[Order]) -> bool:
    return len(orders) == 1 and len(orders[0].parts) == 1 and orders[0].parts[0].is_word


def _with_its_hyphens(order: Order) -> Order:
    """Нью-Йорк loses its hyphen, but a double surname does not."""
    return order._replace(joint=None) if order.joint == " " else order


def _without_spaces(ranking: Ranking) -> Ranking:
    return ranking.rewritten([text.replace(" ", "").capitalize() for text in ranking.texts])


def _latin_prior(engine: Engine) -> NamePrior | None:
    prior = engine.counts.prior
    return prior if engine.target.international and isinstance(prior, NamePrior) else None


class WordByWord:
    """Spells whole names with one of an engine's rankers of words."""

    def __init__(
        self, engine: Engine, ranker: WordRanker | RuleRanker, own_names: bool = False
    ) -> None:
        self._engine = engine
        self._own_people = own_names and engine.options.kind != PLACE
        self._ranker = ranker
        self.searches = isinstance(ranker, WordRanker)
        self._counts_pairs = isinstance(ranker, WordRanker) and "pair_count" in ranker.features
        self._prior = _latin_prior(engine) if self.searches else None

    def _assembled(
        self,
        names: Sequence[Name],
        orders: Sequence[Sequence[Order]],
        words: Mapping[str, Ranking],
        n: int,
    ) -> list[Ranking]:
        usual = Assembler(self._engine, words, self._ranker.blocks, n)
        if self._own_people:
            orders = [list(map(_with_its_hyphens, some)) for some in orders]
        if not self._own_people or not self._engine.source_language.keeps_words_whole:
            return list(map(usual.ranking, orders))
        unbroken = {word: _without_spaces(ranking) for word, ranking in words.items()}
        for_people = Assembler(self._engine, unbroken, self._ranker.blocks, n)
        rankings = []
        for name, some in zip(names, orders, strict=True):
            # One word alone may be a place, such as Si Racha.
            is_person = name.title or len(name.words) > 1 or self._engine.options.kind == PERSON
            rankings.append(for_people.ranking(some) if is_person else usual.ranking(some))
        return rankings

    def _one_reading(
        self, names: Sequence[Name], orders: Sequence[Sequence[Order]], n: int
    ) -> list[Spelt]:
        engine = self._engine
        wanted = [p.text for some in orders for order in some for p in order.parts if p.is_spelt]
        # An initial that was typed as the name of a Latin letter needs no search.
        if not engine.source.international:
            wanted = list(filterfalse(str.isascii, wanted))
        words = self._ranker.rank(wanted, n)
        rankings = self._assembled(names, orders, words, n)
        several = [at for at, some in enumerate(orders) if not _is_one_word(some)]
        longer = [rankings[at] for at in several]
        if self._prior and longer:
            longer = neighbours.with_neighbours(self._prior, longer)
        if engine.counts.index and engine.counts.index.has_phrases:
            longer = [_with_whole_counts(engine, ranking) for ranking in longer]
        for at, ranking in zip(several, longer, strict=True):
            rankings[at] = ranking
        unspellable = {word for word, ranking in words.items() if not ranking.texts}
        found = []
        for name, ranking in zip(names, rankings, strict=True):
            if name.title or name.numeral:
                ranking = ranking.rewritten([engine.writer.dressed(t, name) for t in ranking.texts])
            failed: Sequence[str] = ()
            if unspellable:
                typed = (part.typed for part in name.parts if part.text in unspellable)
                failed = [word for word in typed if word in ranking.texts[0]]
            found.append(Spelt(ranking, failed))
        return found

    def attested(self, ranking: Ranking) -> float:
        """The log of how often training saw the first spelling's words written so."""
        return ranking.feature(0, "pair_count") if self._counts_pairs else 0.0

    def _orders(self, batch: Batch, wanted: Sequence[int]) -> list[list[Order]]:
        """Of each reading of the wanted names. They are found once, for all sources."""
        new = {at: batch.names[at].readings for at in wanted if at not in batch.orders}
        parts = [read.parts for readings in new.values() for _, read in readings]
        each = iter(word_orders(self._engine, parts))
        for at, readings in new.items():
            batch.orders[at] = list(islice(each, len(readings)))
        return [orders for at in wanted for orders in batch.orders[at]]

    def spelt(self, batch: Batch, wanted: Sequence[int]) -> list[Spelt]:
        """The names at these positions, each in all its readings."""
        names = [batch.names[at] for at in wanted]
        readings = [read for name in names for _, read in name.readings]
        each = iter(self._one_reading(readings, self._orders(batch, wanted), batch.n))
        found = []
        for name in names:
            first = next(each)
            if name.others:
                others = [(odds, next(each).ranking) for odds, _ in name.others]
                first = first._replace(ranking=mixture([(0.0, first.ranking), *others]))
            found.append(first)
        return found


class ByWords(Source):
    """The spellings of the letter models that learnt from names of any origin."""

    first_weights = {"support": 0.0, "attested": 0.0}

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self._speller = WordByWord(engine, engine.words)
        self.other_features = engine.word_features
        if _latin_prior(engine):
            self.other_features = (*self.other_features, *neighbours.WEIGHTS)

    def offers(self, batch: Batch) -> dict[int, Offer]:
        wanted = [
            at for at, name in enumerate(batch.names) if name.parts and at not in batch.settled
        ]
        spelt = self._speller.spelt(batch, wanted)
        found = {}
        for at, (ranking, unspelt) in zip(wanted, spelt, strict=True):
            batch.by_sound[at] = ranking
            batch.unspelt[at] = unspelt
            found[at] = self.whole_offer(
                ranking, {"support": ranking.support, "attested": self._speller.attested(ranking)}
            )
        return found
