"""A name spelt word by word, in each of the ways that it may be read, ordered and joined."""

from collections.abc import Sequence

from onoma.decoder.pool import weight_vector
from onoma.names.parts import Name
from onoma.spelling import counts, neighbours
from onoma.spelling.assembling import Assembler
from onoma.spelling.engine import GLOSSARY, Engine
from onoma.spelling.ranking import Ranking, mixture
from onoma.spelling.sources.offers import Batch, Offer, Source, Standing
from onoma.spelling.word_orders import Order, word_orders


def _with_whole_counts(engine: Engine, ranking: Ranking) -> Ranking:
    """Where a name of several words is listed whole, that count replaces those of its words."""
    index = engine.counts.index
    if not index or not index.has_phrases:
        return ranking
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


class ByWords(Source):
    """The letter models' spellings."""

    def __init__(self, engine: Engine) -> None:
        super().__init__(engine)
        self.other_features = engine.word_features
        self._prior = engine.counts.prior if engine.target.international else None
        if self._prior:
            self.other_features = (*self.other_features, *neighbours.WEIGHTS)

    def _spelt(self, names: Sequence[Name], batch: Batch) -> list[Ranking]:
        """One reading of each name."""
        engine = self.engine
        orders = word_orders(engine, [name.parts for name in names])
        wanted = [p.text for some in orders for order in some for p in order.parts if p.is_spelt]
        words = engine.words.rank(wanted, batch.n)
        batch.unspelt.update(word for word, ranking in words.items() if not ranking.texts)
        assembler = Assembler(engine, words, engine.names.words, batch.n)
        rankings = list(map(assembler.ranking, orders))
        several = [at for at, some in enumerate(orders) if not _is_one_word(some)]
        longer = [rankings[at] for at in several]
        if self._prior and longer:
            longer = neighbours.with_neighbours(self._prior, longer)
        for at, ranking in zip(several, longer, strict=True):
            rankings[at] = _with_whole_counts(engine, ranking)
        for at, name in enumerate(names):
            if name.title or name.numeral:
                dressed = [engine.writer.dressed(text, name) for text in rankings[at].texts]
                rankings[at] = rankings[at].rewritten(dressed)
        return rankings

    def offers(self, batch: Batch) -> dict[int, Offer]:
        readings = {at: name.readings for at, name in enumerate(batch.names) if name.parts}
        spelt = iter(self._spelt([name for some in readings.values() for _, name in some], batch))
        found = {}
        for at, some in readings.items():
            weighed = [(odds, next(spelt)) for odds, _ in some]
            ranking = mixture(weighed) if len(some) > 1 else weighed[0][1]
            batch.by_sound[at] = ranking
            # A word that the user has fixed must not lose to a place or a block.
            fixed = self.engine.glossary and GLOSSARY in ranking.features(0)
            found[at] = Offer(ranking, Standing.FINAL if fixed else Standing.RIVAL, is_ranked=True)
        return found
