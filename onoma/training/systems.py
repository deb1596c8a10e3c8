"""What each `--system` learns from aligned words."""

from collections.abc import Mapping, Sequence
from typing import Any, Protocol

import numpy as np

from onoma.base.errors import InputError
from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.blocks.alignment import Links
from onoma.blocks.extraction import (
    FEATURES,
    LetterTables,
    best_agreed,
    extract_blocks,
    tune_block_weights,
)
from onoma.blocks.table import CountedBlocks
from onoma.decoder import default_system
from onoma.decoder.block_model import FIRST_WEIGHTS
from onoma.phonemes import training as phoneme_training
from onoma.spelling.one_word.word_search import WordModel
from onoma.training import paper_systems
from onoma.training.recipe import GoldPair, Recipe
from onoma.training.training_data import TrainingData

SYSTEMS = ("default", *paper_systems.SYSTEMS, *phoneme_training.SYSTEMS)

_LEAST_POSTERIOR = 0.2
# With fewer pairs, a rare block is no sign of a wrong pair.
_LEAST_PAIRS_TO_FILTER = 1000


class System(Protocol):
    """`usable` marks the pairs that it can learn from; `notes` go into the manifest."""

    usable: Array
    first_weights: Mapping[str, float]
    letter_order: int
    notes: dict[str, Any]

    def fit(self, weights: Array) -> tuple[WordModel, CountedBlocks | None]:
        """A model of the pairs that have a weight, and its block table for export."""


class DefaultSystem:
    """The smallest blocks, of the pairs that look like transliterations."""

    def __init__(self, data: TrainingData, words: AlignedWords, recipe: Recipe, work: Work) -> None:
        self._data, self._recipe, self._work = data, recipe, work
        cuts = words.segmented(work)
        least_posterior = min(_LEAST_POSTERIOR, np.median(cuts.posterior)) * (
            len(data.pairs) >= _LEAST_PAIRS_TO_FILTER
        )
        # A pair that the user gave more weight is trusted further.
        least_posterior = least_posterior / data.weights.astype(float) ** 4
        self.usable = (
            cuts.aligned & (cuts.posterior >= least_posterior)
            if cuts.aligned.any()
            else ~cuts.aligned
        )
        self.paths = default_system.Paths.of(words, cuts, np.flatnonzero(self.usable))
        self.first_weights: Mapping[str, float] = FIRST_WEIGHTS
        self.letter_order = recipe.letter_order or default_system.LETTER_ORDER
        self.notes: dict[str, Any] = {}

    def fit(self, weights: Array) -> tuple[WordModel, CountedBlocks | None]:
        data, recipe, paths = self._data, self._recipe, self.paths.among(weights > 0)
        model = default_system.default_model(
            paths,
            weights,
            data.source,
            data.target,
            self.letter_order,
            recipe.seed,
            self._work,
            recipe.most_ngrams if recipe.compact else None,
        )
        readable = data.commonest_letters(paths.blocks.source.items)
        runs = default_system.runs_of_blocks(paths, weights, 4 if recipe.compact else 2)
        return WordModel(data.source, data.target, readable, model), runs


def _gold_links(words: AlignedWords, gold: Sequence[GoldPair], work: Work) -> tuple[Links, Links]:
    """The user's links, and the aligner's for the same pairs."""
    pairs, positions = [], []
    for source, target, links in gold:
        (source, rows), (target, columns) = words.source.known(source), words.target.known(target)
        kept = [(rows.index(j), columns.index(i)) for j, i in links if j in rows and i in columns]
        if kept:
            pairs.append((source, target))
            positions.append(kept)
    if not pairs:
        raise InputError("no gold link joins two letters that the training pairs have")
    found = words.aligner.link(pairs, words.source, words.target, work)
    return Links.given(found.source, found.target, positions), found


class PaperSystem:
    """One row of Table 2 in Zhao et al."""

    def __init__(self, data: TrainingData, words: AlignedWords, recipe: Recipe, work: Work) -> None:
        self._data, self._words = data, words
        tables, block_weights = LetterTables.of(words.aligner, words.links), None
        self.notes: dict[str, Any] = {}
        if paper_systems.SYSTEMS[recipe.system].log_linear_blocks:
            work.report("Tuning the block score", 0)
            if recipe.gold:
                gold, found = _gold_links(words, recipe.gold, work)
            else:
                gold = found = best_agreed(words.links, words.agreement)
            block_weights, f_measure = tune_block_weights(gold, found, tables)
            work.report("Tuning the block score", 1)
            self.notes = {
                "block_weights": dict(zip(FEATURES, block_weights.round(4).tolist(), strict=True)),
                "block_f_measure": round(f_measure, 4),
                "gold_links": "given"
                if recipe.gold
                else "the pairs whose two alignments agree best",
            }
        self._spans = extract_blocks(words.links, tables, block_weights, recipe.seed, work)
        self.usable = np.isin(np.arange(len(data.pairs)), self._spans[:, 0])
        self.first_weights: Mapping[str, float] = paper_systems.FIRST_WEIGHTS
        self.letter_order = recipe.letter_order or paper_systems.LETTER_ORDER

    def fit(self, weights: Array) -> tuple[WordModel, CountedBlocks | None]:
        data = self._data
        model, table = paper_systems.paper_model(
            self._words, self._spans, weights, self.letter_order
        )
        readable = data.commonest_letters(np.arange(len(data.source)))
        return WordModel(data.source, data.target, readable, model), table


class PhonemeSystem:
    """One column of Table 2 in Gao et al."""

    def __init__(self, data: TrainingData, words: AlignedWords, recipe: Recipe, work: Work) -> None:
        self._data = data
        self._trainer = phoneme_training.Trainer(
            data.pairs, data.target, recipe.system, recipe.seed, work
        )
        self.usable = self._trainer.usable
        self.first_weights: Mapping[str, float] = phoneme_training.FIRST_WEIGHTS
        self.letter_order = recipe.letter_order or phoneme_training.CHARACTER_ORDER
        self.notes: dict[str, Any] = {}

    def fit(self, weights: Array) -> tuple[WordModel, CountedBlocks | None]:
        data = self._data
        readable = data.commonest_letters(np.arange(len(data.source)))
        model = self._trainer.fit(weights, self.letter_order)
        return WordModel(data.source, data.target, readable, phonemes=model), None


def start_system(data: TrainingData, recipe: Recipe, work: Work) -> tuple[System, AlignedWords]:
    """Align the pairs, and make ready the system that `recipe` names."""
    paper = paper_systems.SYSTEMS.get(recipe.system)
    phonemes = recipe.system in phoneme_training.SYSTEMS
    if phonemes:
        phoneme_training.check_scripts(data.source.script, data.target.script)
    with_classes = paper.letter_classes if paper else True
    words = AlignedWords.train(data.pairs, data.source, data.target, work, with_classes)
    kind = PaperSystem if paper else PhonemeSystem if phonemes else DefaultSystem
    return kind(data, words, recipe, work), words
