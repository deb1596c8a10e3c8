"""From name pairs to a model file."""

import importlib.util
import math
import os
import tempfile
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from onoma.base.errors import InputError, TrainingError, check_choice, warn
from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.decoder import neural
from onoma.decoder.block_model import Beam
from onoma.decoder.pool import Pool, joined_pools
from onoma.decoder.tuning import tune_weights
from onoma.formats.count_files import WORDFREQ
from onoma.formats.count_index import CountIndex
from onoma.formats.model_file import Manifest, ModelFile
from onoma.formats.moses_formats import letter_token
from onoma.spelling import counts
from onoma.spelling.own_names import train_own_names
from onoma.spelling.word_search import WordModel, WordSearch
from onoma.toolkit_wrappers.kenlm_model import KenlmModel
from onoma.training.mining_parts import train_mining_parts
from onoma.training.systems import SYSTEMS, DefaultSystem, Recipe, start_system
from onoma.training.training_data import TrainingData, Triples, prepare
from onoma.writing.han import HAN
from onoma.writing.latin import LATIN

Weights = dict[str, float]

_SIGNED = {"length", "borrowed", "blocks"}
_TUNING_BEAM = Beam(32, 20, 20.0, -12.0)
_TUNING_BATCH = 250
_LEAST_NEURAL_PAIRS = 2000
_NEURAL_CHECKS = 1000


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
    if recipe.neural_seconds is not None:
        if recipe.system != "default":
            raise InputError("the neural feature needs the default system")
        if not recipe.neural_seconds > 0:
            raise InputError("the neural model's time budget must be above zero")
        if importlib.util.find_spec("torch") is None:
            raise TrainingError(
                '--neural needs PyTorch; in Onoma\'s folder, run: pip install ".[neural]"'
            )


class _Tuner:
    """Tunes weights on the dev names, and keeps each set's dev accuracy."""

    def __init__(self, data: TrainingData, work: Work) -> None:
        self._words, self._references, self._work = list(data.dev), list(data.dev.values()), work
        self._importance = data.dev_weights
        self.accuracy: dict[str, float] = {}

    def _pool(
        self, search: WordSearch, weights: Weights, beam: Beam, index: CountIndex | None
    ) -> Pool:
        def batch(begin: int) -> Pool:
            self._work.report(
                "Tuning the weights", min((begin + _TUNING_BATCH) / len(self._words), 1)
            )
            return search.pool(self._words[begin : begin + _TUNING_BATCH], weights, beam, index)

        begins = range(0, len(self._words), _TUNING_BATCH)
        return joined_pools(self._work.together([partial(batch, begin) for begin in begins]))

    def tune(
        self,
        name: str,
        search: WordSearch,
        steering: Weights,
        start: Weights,
        beam: Beam,
        index: CountIndex | None = None,
    ) -> Weights:
        """Weights for the candidates that a search under `steering` finds."""
        if not self._words:
            return start
        pool = self._pool(search, steering, beam, index)
        # Weights that only rescore are free of the search's need for scores that never rise.
        signed = _SIGNED if name == "blocks" else pool.names
        weights = tune_weights(pool, self._references, start, signed, self._importance)
        answers = zip(pool.best_texts(weights), self._references, strict=True)
        right = sum(best in references for best, references in answers)
        self.accuracy[name] = round(right / len(self._words), 4)
        return weights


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


def _skipped(data: TrainingData, usable: Array) -> dict[int, str]:
    reason = "it cannot be aligned, or is not a transliteration"
    return dict(
        sorted({**dict.fromkeys(data.origins[~usable].tolist(), reason), **data.skipped}.items())
    )


def _remembered(source: str | None) -> str | None:
    """What the manifest says of the counts. A pipe cannot be read again."""
    if not source or source.startswith(WORDFREQ):
        return source
    return os.path.realpath(source) if os.path.isfile(source) else None


def train_model(
    pairs: Triples, dev: Triples | None, recipe: Recipe, work: Work
) -> tuple[ModelFile, dict[int, str]]:
    """A model, and for each pair that it left out, in whole or in part, the reason."""
    check_recipe(recipe)
    index = CountIndex(recipe.counts, recipe.counts_encoding) if recipe.counts else None
    data = prepare(pairs, dev, recipe.seed, work)
    system, words = start_system(data, recipe, work)
    used = data.weights * system.usable
    if not (used * ~data.held_out).any():
        raise TrainingError("no usable pair: none could be aligned")
    speller, table = system.fit(used * ~data.held_out)
    notes: dict[str, Any] = dict(system.notes)
    if data.dev:
        notes["dev_letter_perplexity"] = _perplexity(
            speller, sorted(set().union(*data.dev.values()))
        )

    tuner, search, parts = _Tuner(data, work), WordSearch(speller), dict[str, object]()
    first = {name: system.first_weights[name] for name in search.features}
    steering = tuner.tune("blocks", search, first, first, _TUNING_BEAM)
    weights = {"blocks": steering}
    searches = {"blocks": search}
    network = None
    if recipe.neural_seconds and isinstance(system, DefaultSystem):
        network = _train_network(system, data, recipe, work)
    if network:
        rescored = WordSearch(speller, network)
        start = {**{name: weight / 2 for name, weight in steering.items()}, **neural.FIRST_WEIGHTS}
        final = tuner.tune("neural", rescored, steering, start, Beam())
        if tuner.accuracy["neural"] > tuner.accuracy["blocks"]:
            searches["neural"], weights["neural"], parts["neural"] = rescored, final, network
        else:
            warn("the neural feature did not help on the dev names; trained without it")
    for name, search in searches.items() if index else ():
        start, counted = counts.with_count_weights(weights[name]), f"{name}_with_counts"
        weights[counted] = tuner.tune(counted, search, steering, start, Beam(), index)

    if data.held_out.any():
        speller, table = system.fit(used)
    if data.source.script is HAN and data.target.script is LATIN:
        speller = replace(speller, own_names=train_own_names(data.pairs, system.usable.tolist()))
    kept = [pair for pair, weight in zip(data.pairs, used, strict=True) if weight]
    parts |= {"speller": speller, "aligner": words.aligner, **({"table": table} if table else {})}
    parts |= train_mining_parts(kept, data.source, data.target, recipe.seed, work)
    skipped = _skipped(data, system.usable)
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
        {"given": len(pairs), "used": len(pairs) - len(skipped), "skipped": len(skipped)},
        {"dev_names": len(data.dev), "dev_top_1": tuner.accuracy, **notes},
    )
    return ModelFile.of(manifest, parts), skipped
