import importlib.util

import numpy as np
import pytest
from toy import ROOT, toy_pairs

import onoma
from onoma.base.sequences import Sequences, offsets
from onoma.decoder.block_model import Beam, BlockDecoder
from onoma.decoder.neural import NeuralScorer, completed, contenders
from onoma.decoder.pool import Pool
from onoma.spelling.one_word.word_search import WordModel
from onoma.transliterator import engine_of

needs_torch = pytest.mark.skipif(
    not importlib.util.find_spec("torch"), reason="needs the neural extra"
)


@needs_torch
def test_numpy_equals_pytorch(toy_model):
    import torch

    from onoma.training.neural_training import Network

    speller, words = (
        engine_of(toy_model).file.part("speller", WordModel),
        ["shamibo", "ka", "cyaceci"],
    )
    torch.manual_seed(0)
    network = Network(speller.blocks.blocks, speller.source, speller.target).eval()
    decoder = BlockDecoder(speller.blocks, speller.source, speller.target)
    found = decoder.search(words, toy_model.info["weights"]["blocks"], Beam(8, 8, 99, -99))
    scorer = NeuralScorer(network.export(127), speller.blocks.blocks, len(speller.source))
    ours = scorer.features(speller.source.encode(words), found.pool.owners, found.paths)
    with torch.no_grad():
        theirs = [
            network(torch.tensor(path)[:, None])[:, 0].tolist() for path in found.paths.rows()
        ]
    assert len(theirs) > 10
    np.testing.assert_allclose(np.column_stack(list(ours.values())), theirs, atol=0.025)


@needs_torch
def test_training_is_seeded_and_learns():
    from onoma.base.work import Work
    from onoma.training.corpus import read_corpus
    from onoma.training.name_pairs import checked_pairs
    from onoma.training.neural_training import train_neural
    from onoma.training.recipe import Recipe
    from onoma.training.systems import start_system
    from onoma.training.training_data import prepare

    data = prepare(
        read_corpus(checked_pairs(toy_pairs(150)), None, Recipe(), Work()), Recipe(), Work()
    )
    cut = start_system(data, Recipe(), Work())[0].paths
    first, second = (
        train_neural(
            cut.paths,
            data.weights[cut.rows],
            cut.paths,
            cut.blocks,
            data.source,
            data.target,
            1e9,
            3,
            Work(),
        )
        for _ in range(2)
    )
    assert np.array_equal(first.pieces.steps, second.pieces.steps)
    words = Sequences(cut.blocks.source.items[cut.paths.items], cut.paths.starts)
    scores = NeuralScorer(first, cut.blocks, len(data.source)).features(
        words, np.arange(len(words)), cut.paths
    )
    assert scores["neural_left"].mean() > -0.3


@needs_torch
def test_with_too_few_pairs_it_says_so_and_the_model_is_the_same(toy_model):
    with pytest.warns(onoma.OnomaWarning, match="needs 2,000 pairs"):
        model = onoma.train(toy_pairs(600), neural=True)
    assert engine_of(model).file.data == engine_of(toy_model).file.data


@needs_torch
def test_a_feature_that_does_not_help_is_left_out():
    with pytest.warns(onoma.OnomaWarning, match="did not help"):
        model = onoma.train(toy_pairs(2100), neural=True, neural_seconds=0.01)
    assert "neural" not in model.info["parts"]


def test_without_the_extra_it_says_how_to_install_it(monkeypatch):
    monkeypatch.setattr(importlib.util, "find_spec", lambda name: None)
    with pytest.raises(onoma.TrainingError, match=r"pip install .*\[neural\]"):
        onoma.train(toy_pairs(10), neural=True)


def test_the_feature_can_be_turned_off():
    model = onoma.load(ROOT / "tests/fixtures/format-1-blocks.onoma")
    assert "neural_left" in model.nbest("马丁")[0].features
    assert "neural_left" not in model.using(neural=False).nbest("马丁")[0].features


def test_only_contenders_are_scored_and_the_others_follow_the_context_networks():
    columns = np.array([[-1, -2], [-1.5, -3], [-9, -9], [-1, -1], [-8, -7]], float)
    pool = Pool(offsets([3, 2]), list("abcde"), ("context_left", "context_right"), columns)
    rows = contenders(pool, columns[:, 0])
    assert rows.tolist() == [0, 1]
    found = completed(
        pool, rows, {"neural_left": np.array([-3, -1]), "neural_right": np.array([-1, -1])}
    )
    assert found["neural_left"].tolist() == [-3, -1, -9.75, -1, -8]
    assert found["neural_right"].tolist() == [-1, -1, -7.5, -1, -7]
