from collections import defaultdict

import numpy as np
import pytest
from toy import toy_pairs

from onoma.base.sequences import Sequences, offsets
from onoma.blocks.table import BlockTable, distinct_blocks
from onoma.decoder._kernel import ContextNetwork, NgramScorer
from onoma.decoder.block_model import Beam, BlockDecoder, BlockModel, Stream, WordLists
from onoma.decoder.ngram import estimate
from onoma.decoder.pool import Pool
from onoma.decoder.tuning import tune_weights
from onoma.spelling.one_word.word_search import WordModel
from onoma.stores.count_index import CountIndex
from onoma.transliterator import engine_of
from onoma.writing.alphabet import Alphabet
from onoma.writing.cyrillic import CYRILLIC
from onoma.writing.latin import LATIN

SOURCE, TARGET = Alphabet.of(["ab"], LATIN), Alphabet.of(["где"], CYRILLIC)
WEIGHTS = {"table": 0.7, "letters": 0.4, "backwards": 0.0, "segmentations": 0.0}
UNPRUNED = Beam(5000, 100, 1e3, -1e3)


def random_model(seed):
    random = np.random.default_rng(seed)
    sources = [
        [0],
        [1],
        *(random.integers(2, size=random.integers(1, 3)).tolist() for _ in range(6)),
    ]
    targets = [random.integers(3, size=random.integers(k < 2, 3)).tolist() for k in range(8)]
    source, target, _ = distinct_blocks(Sequences.of(sources), Sequences.of(targets))
    table = BlockTable(source, target, -random.random((len(source), 1), np.float32))
    words = Sequences.of([random.integers(3, size=4).tolist() for _ in range(20)])
    streams = [
        Stream("letters", "letters", False, estimate(words, 3, 3)),
        Stream("backwards", "letters", True, estimate(words, 3, 2)),
    ]
    return BlockModel(table, ["table"], streams, [])


def segmentations(table, word):
    if not word:
        yield [], 0.0
    for source, target, score in zip(
        table.source.rows(), table.target.rows(), table.scores[:, 0], strict=True
    ):
        if word[: len(source)] == source:
            yield from (
                (target + rest, score + more)
                for rest, more in segmentations(table, word[len(source) :])
            )


@pytest.mark.parametrize("seed", range(8))
def test_an_unpruned_beam_equals_enumeration(seed):
    model, scores = random_model(seed), defaultdict(list)
    forward, backward = (NgramScorer(stream.model) for stream in model.streams)
    for letters, score in segmentations(model.blocks, [0, 1, 1, 0]):
        if letters:
            text = "".join(TARGET.symbols[k] for k in letters)
            scores[text].append(0.7 * score + 0.4 * forward.score(Sequences.of([letters]))[0])
    pool = BlockDecoder(model, SOURCE, TARGET).search(["abba"], WEIGHTS, UNPRUNED).pool
    assert sorted(pool.texts) == sorted(scores)
    np.testing.assert_allclose(
        pool.scores(WEIGHTS), [max(scores[text]) for text in pool.texts], atol=1e-4
    )
    summed = [np.logaddexp.reduce(scores[text]) for text in pool.texts]
    np.testing.assert_allclose(pool.scores({**WEIGHTS, "segmentations": 1}), summed, atol=1e-4)
    np.testing.assert_allclose(
        pool.features[:, 2], backward.score(TARGET.encode(pool.texts).reversed()), atol=1e-4
    )


def test_the_search_among_listed_words_finds_one_that_the_beam_drops(tmp_path):
    decoder = BlockDecoder(random_model(1), SOURCE, TARGET)
    everything = decoder.search(["abba"], WEIGHTS, UNPRUNED).pool
    worst = everything.texts[everything.scores(WEIGHTS).argmin()]
    (tmp_path / "counts").write_text(f"{worst}\t5\n", encoding="utf-8")
    narrow, prefixes = Beam(4, 100, 1e3), CountIndex(str(tmp_path / "counts")).prefixes
    assert worst not in decoder.search(["abba"], WEIGHTS, narrow).pool.texts
    assert (
        worst
        in decoder.search(["abba"], WEIGHTS, narrow, WordLists([prefixes], 50.0, 0.01)).pool.texts
    )


def test_the_context_network_gives_distributions_that_see_the_next_letter(toy_model):
    speller = engine_of(toy_model).file.part("speller", WordModel)
    blocks = speller.blocks.blocks
    network = ContextNetwork(speller.blocks.contexts[0], blocks, speller.source, speller.target)
    choices, scores = network.distributions(speller.source.encode(["cima", "cama"]), -1e9)
    np.testing.assert_allclose(np.bincount(choices.owners, np.exp(scores)), 1, atol=1e-3)
    pieces = speller.target.decode(blocks.target)
    best = [pieces[choices[at][scores[choices.owners == at].argmax()]] for at in (0, 4)]
    assert best == ["ц", "к"]


def test_tuning_trusts_the_feature_that_tells():
    random = np.random.default_rng(0)
    features = np.column_stack(
        [np.tile([0, 1], 200) + random.normal(0, 0.5, 400), random.normal(0, 1, 400)]
    )
    pool = Pool(offsets([2] * 200), ["wrong", "right"] * 200, ("signal", "noise"), features)
    weights = tune_weights(pool, [{"right"}] * 200, {"signal": 0, "noise": 1}, ())
    assert weights["signal"] > 2
    assert weights["noise"] < 0.3


def test_scores_are_log_probabilities_of_distinct_strings(toy_model):
    for name, _ in toy_pairs(20, seed=5):
        found = toy_model.nbest(name, 50)
        scores = [candidate.score for candidate in found]
        assert len({candidate.text for candidate in found}) == len(found)
        assert scores == sorted(scores, reverse=True)
        assert 0.99 < np.exp(scores).sum() < 1.0001
