"""From name pairs to a model file."""

import importlib.util
import math
import os
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from itertools import product
from pathlib import Path
from typing import Any

import numpy as np

from onoma.base.errors import InputError, TrainingError, check_choice, warn
from onoma.base.hashed import HashedCounts, hash_keys, pair_hashes
from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.blocks.alignment import Aligner
from onoma.blocks.table import CountedBlocks
from onoma.decoder import neural
from onoma.decoder.block_model import Beam
from onoma.formats.count_files import WORDFREQ
from onoma.formats.language_models import EmbeddedLm, open_lm
from onoma.formats.moses_formats import letter_token
from onoma.spelling.balance import UNACCOUNTED
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_search import PAIR_WEIGHTS, WordModel, WordSearch
from onoma.spelling.options import split_counts
from onoma.stores.count_index import hashes_of
from onoma.stores.model_file import Manifest, ModelFile
from onoma.stores.name_prior import NAMES
from onoma.toolkit_wrappers import locale_names
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.training import paper_systems
from onoma.training.corpus import Corpus, read_corpus
from onoma.training.letter_models import MOSES_WEIGHTS, phrase_model, with_letter_text
from onoma.training.mining_parts import train_mining_parts
from onoma.training.name_pairs import NamePair
from onoma.training.name_training import with_names
from onoma.training.recipe import Recipe
from onoma.training.systems import SYSTEMS, DefaultSystem, System, start_system
from onoma.training.training_data import TrainingData, prepare
from onoma.training.weights import WIDE_BEAM, Tuner, Weights

_LEAST_NEURAL_PAIRS = 2000
_NEURAL_CHECKS = 1000
_MOSES_DEV_WORDS = 700
_FIRST_UNACCOUNTED = -0.3
_SECOND_DEV_WORDS = 2000


def check_recipe(recipe: Recipe) -> None:
    """Refuse a wrong choice before any long work starts."""
    check_choice("system", recipe.system, SYSTEMS)
    if recipe.letter_order not in (None, 2, 3, 4, 5, 6):
        raise InputError(f"the letter order must be from 2 to 6, not {recipe.letter_order}")
    if not 0 <= recipe.seed < 2**63:
        raise InputError(f"the seed must be a whole number from 0 to 2**63 - 1, not {recipe.seed}")
    if recipe.gold and recipe.system not in ("l-block", "lcbe"):
        raise InputError(
            "gold links tune the block score, which only the systems l-block and lcbe have"
        )
    if recipe.places and not locale_names.has_language(recipe.places):
        raise InputError(f"places needs a language code such as ar or zh, not {recipe.places!r}")
    if recipe.target_names and recipe.letter_lm:
        raise InputError(
            "target names are text for the model's own letter model; give one or the other"
        )
    if recipe.neural_seconds is not None:
        if recipe.system != "default":
            raise InputError("the neural feature needs the default system")
        if not recipe.neural_seconds > 0:
            raise InputError("the neural model's time budget must be above zero")
        if importlib.util.find_spec("torch") is None:
            raise TrainingError(
                '--neural needs PyTorch; in Onoma\'s folder, run: pip install ".[neural]"'
            )


def _train_network(
    system: DefaultSystem, data: TrainingData, recipe: Recipe, work: Work
) -> neural.NeuralModel | None:
    paths = system.paths
    if len(paths.rows) < _LEAST_NEURAL_PAIRS:
        warn(f"the neural feature needs {_LEAST_NEURAL_PAIRS:,} pairs to help; trained without it")
        return None
    from onoma.training.neural_training import train_neural

    # Early stopping needs names that are cut into blocks, which only training pairs are.
    checks = data.held_out.copy()
    if not checks.any():
        size = min(_NEURAL_CHECKS, len(paths.rows) // 40)
        checks[np.random.default_rng(recipe.seed).permutation(paths.rows)[:size]] = True
    learnt = paths.among(~checks)
    return train_neural(
        learnt.paths, data.weights[learnt.rows], paths.among(checks).paths, paths.blocks,
        data.source, data.target, recipe.neural_seconds or math.inf, recipe.seed, work,
    )  # fmt: skip


def _perplexity(speller: WordModel, words: Sequence[str]) -> float:
    """Of the letter model on `words`, by KenLM."""
    try:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "letters.arpa")
            path.write_text(speller.letter_arpa(), encoding="utf-8")
            model = KenlmModel(path)
    except OSError as error:
        raise TrainingError(
            f"cannot write or load the letter model: {error.strerror or error}"
        ) from None
    known = [word for word in words if speller.target.ids.keys() >= set(word)]
    total = sum(model.score(map(letter_token, word)) for word in known)
    return round(math.exp(-total / max(sum(len(word) + 1 for word in known), 1)), 2)


def _skipped(corpus: Corpus, data: TrainingData, usable: Array) -> dict[int, str]:
    reason = "it cannot be aligned, or is not a transliteration"
    unlinked = [pair.origin for pair in corpus.pairs if not pair.links and not pair.own]
    return dict(
        sorted(
            (
                dict.fromkeys(unlinked + data.origins[~usable].tolist(), reason) | data.skipped
            ).items()
        )
    )


def _remembered(source: str | None) -> str | None:
    """What the manifest says of the counts. A pipe cannot be read again."""
    names, words = split_counts(source)
    if words and not words.startswith(WORDFREQ):
        words = os.path.realpath(words) if os.path.isfile(words) else None
    return "+".join(filter(None, [NAMES * names, words])) or None


def _pair_uses(corpus: Corpus) -> HashedCounts:
    """A compact model has no block for most words. Hashes cost less, and cannot be read back."""
    words = [word for word in corpus.words if word.stems and not word.listed.pair.by_rule]
    keys = list(map(corpus.key_of, words))
    hashes = pair_hashes(hash_keys([key[0] for key in keys]), hashes_of([key[1] for key in keys]))
    return HashedCounts.of_hashed(hashes, np.array([word.listed.pair.mass for word in words]))


def _fitted(
    system: System,
    data: TrainingData,
    corpus: Corpus,
    recipe: Recipe,
    weights: Array,
    notes: dict[str, Any],
) -> tuple[WordModel, CountedBlocks | None]:
    speller, table = system.fit(weights)
    if recipe.target_names:
        words = {corpus.letters(word) for name in recipe.target_names for word in name.split()}
        more = sorted(word for word in words if word and data.target.ids.keys() >= set(word))
        if not more:
            raise TrainingError(
                f"no target name is in the {corpus.target.script.name} letters of the pairs"
            )
        notes["target_names"] = {"words": len(words), "used": len(more)}
        own = [data.pairs[row][1] for row in np.flatnonzero(weights)]
        speller = with_letter_text(
            speller, own + more, np.append(weights[weights > 0], [1] * len(more))
        )
    if recipe.compact:
        speller = replace(speller, pair_uses=_pair_uses(corpus))
    return replace(speller, style=corpus.style, balance=corpus.balance), table


def _moses_weights(
    speller: WordModel, table: CountedBlocks, aligner: Aligner, data: TrainingData, work: Work
) -> Weights:
    """For the exported model. Moses keeps only the best path to a spelling, not their sum."""
    start = {k: v for k, v in paper_systems.FIRST_WEIGHTS.items() if k != "segmentations"}
    if not speller.blocks or not table.target.lengths.any():
        return start
    blocks = phrase_model(speller.blocks, table, aligner)
    search = WordSearch(replace(speller, blocks=blocks, balance=None, pair_uses=None))
    tuner = Tuner(data, work, _MOSES_DEV_WORDS if speller.blocks.contexts else None)
    return tuner.tune(MOSES_WEIGHTS, search, start, start, WIDE_BEAM)


def _weight_sets(
    tuner: Tuner,
    speller: WordModel,
    first_weights: Mapping[str, float],
    network: neural.NeuralModel | None,
    letter_lm: KenlmModel | None,
    counts: Counts,
) -> dict[str, Weights]:
    """For the blocks, for the network if it helps, and for each of those with counts."""
    search = WordSearch(speller, None, letter_lm)
    known = {**first_weights, **PAIR_WEIGHTS, UNACCOUNTED: _FIRST_UNACCOUNTED}
    first = {name: value for name, value in known.items() if name in search.features}
    steering = tuner.tune("blocks", search, first, first, WIDE_BEAM)
    weights, searches = {"blocks": steering}, {"blocks": search}
    if network:
        rescored = WordSearch(speller, network, letter_lm)
        start = {**{name: weight / 2 for name, weight in steering.items()}, **neural.FIRST_WEIGHTS}
        final = tuner.tune("neural", rescored, steering, start, Beam())
        if tuner.accuracy["neural"] > tuner.accuracy["blocks"]:
            searches["neural"], weights["neural"] = rescored, final
        else:
            warn("the neural feature did not help on the dev names; trained without it")
    for (stage, search), some in product(searches.items(), counts.subsets()):
        name, start = some.weight_set(stage), some.first_weights(weights[stage])
        weights[name] = tuner.tune(name, search, steering, start, Beam(), some)
    return weights


def train_speller(
    corpus: Corpus, recipe: Recipe, counts: Counts, work: Work
) -> tuple[WordModel, dict[str, Weights]]:
    """A second letter model for a file, with its weights. The corpus must have dev pairs."""
    data = prepare(corpus, recipe, work)
    system, _ = start_system(data, recipe, work)
    speller, _ = _fitted(system, data, corpus, recipe, data.weights * system.usable, {})
    tuner = Tuner(data, work, _SECOND_DEV_WORDS)
    return speller, _weight_sets(tuner, speller, system.first_weights, None, None, counts)


def train_letters(
    corpus: Corpus, recipe: Recipe, work: Work, more: Sequence[tuple[str, str]] = ()
) -> tuple[ModelFile, dict[int, str]]:
    """A model of single words, and the reason for each pair that it left out, even in part.

    The pair model also learns from `more` words.
    """
    counts = Counts.open(recipe.counts, recipe.counts_encoding)
    letter_lm = open_lm(recipe.letter_lm) if recipe.letter_lm else None
    data = prepare(corpus, recipe, work)
    system, words = start_system(data, recipe, work)
    used = data.weights * system.usable
    if not (used * ~data.held_out).any():
        raise TrainingError("no usable pair: none could be aligned")
    notes: dict[str, Any] = dict(system.notes)
    speller, table = _fitted(system, data, corpus, recipe, used * ~data.held_out, notes)
    kept = [pair for pair, weight in zip(data.pairs, used, strict=True) if weight]
    sources, targets = set(data.source.symbols), set(data.target.symbols)
    kept += [pair for pair in more if sources.issuperset(pair[0]) and targets.issuperset(pair[1])]
    tuner, parts = Tuner(data, work), dict[str, object]()

    def tune() -> dict[str, Weights]:
        if data.dev:
            notes["dev_letter_perplexity"] = _perplexity(
                speller, sorted(set().union(*data.dev.values()))
            )
        network = None
        if recipe.neural_seconds and isinstance(system, DefaultSystem):
            network = _train_network(system, data, recipe, work)
        sets = _weight_sets(tuner, speller, system.first_weights, network, letter_lm, counts)
        if "neural" in sets:
            parts["neural"] = network
        if table:
            sets[MOSES_WEIGHTS] = _moses_weights(speller, table, words.aligner, data, work)
        return sets

    weights, mining = work.together(
        [tune, partial(train_mining_parts, kept, data.source, data.target, recipe.seed, work)]
    )
    if data.held_out.any():
        speller, table = _fitted(system, data, corpus, recipe, used, notes)
    parts |= {"speller": speller, "aligner": words.aligner, **({"table": table} if table else {})}
    parts |= mining
    if recipe.letter_lm:
        parts["letter_lm"] = EmbeddedLm.of(recipe.letter_lm)
    skipped, given = _skipped(corpus, data, system.usable), len(corpus.pairs) + len(corpus.skipped)
    settings = {
        "letter_order": system.letter_order,
        "seed": recipe.seed,
        "counts_encoding": recipe.counts_encoding,
    }
    manifest = Manifest(
        recipe.system,
        data.source.script_name,
        data.target.script_name,
        _remembered(recipe.counts),
        weights,
        settings,
        {"given": given, "used": given - len(skipped), "skipped": len(skipped)},
        {"dev_names": len(data.dev), "dev_top_1": tuner.accuracy, **notes},
    )
    return ModelFile.of(manifest, parts), skipped


def train_model(
    pairs: Sequence[NamePair], dev: Sequence[NamePair] | None, recipe: Recipe, work: Work
) -> tuple[ModelFile, dict[int, str]]:
    """A model, and for each pair that its letter models left out, the reason."""
    check_recipe(recipe)
    corpus = read_corpus(pairs, dev, recipe, work)
    if recipe.places and corpus.source.script.international == corpus.target.script.international:
        raise InputError("known places need a model between English and another script")
    letters, skipped = train_letters(corpus, recipe, work)
    return with_names(letters, corpus, recipe, work), skipped
