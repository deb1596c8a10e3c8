"""The public face of a model."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from onoma.base.errors import InputError, warn
from onoma.base.work import Work, batched, core_count, ordered_map
from onoma.formats.model_file import ModelFile
from onoma.formats.text_files import FilePath, TextFile
from onoma.pickles import Reduced, restore
from onoma.spelling.engine import NO_COUNTS, Engine, Options
from onoma.spelling.names import BATCH, Answer, check_list_size, spell
from onoma.training.word_pairs import checked_pairs
from onoma.writing.reading import check_names

if TYPE_CHECKING:
    from onoma.filler import Filler

Pairs = Iterable[Sequence[Any]] | FilePath
NEURAL_SECONDS = 780.0


@dataclass(frozen=True)
class Candidate:
    """A spelling. `score` is its natural log probability among the spellings that were found."""

    text: str
    score: float
    features: Mapping[str, float] = field(repr=False, compare=False)


def _triples(pairs: Pairs) -> list[tuple[str, str, float]]:
    if not isinstance(pairs, str | os.PathLike):
        return checked_pairs(pairs.items() if isinstance(pairs, Mapping) else pairs)
    from onoma.formats.pair_files import Layout, read_pairs

    return [pair[:3] for pair in read_pairs(TextFile(pairs), Layout())]


class Transliterator:
    """Made by `onoma.load` or `onoma.train`. Safe to share between threads, and to pickle."""

    def __init__(self, file: ModelFile, options: Options) -> None:
        self._engine = Engine(file, options)

    def __reduce__(self) -> Reduced:
        file, options = self._engine.file, self._engine.options
        return restore, ("Transliterator", file.data, file.name, asdict(options))

    def __repr__(self) -> str:
        return f"<Transliterator from {self._engine.source.name} to {self._engine.target.name}>"

    def _candidates(self, name: str, spelt: Answer, n: int) -> list[Candidate]:
        if spelt.error:
            raise InputError(f"{name!r:.40}: {spelt.error}")
        if spelt.warning:
            warn(f"{name}: {spelt.warning}")
        if spelt.foreign:
            warn(
                f"this model reads {self._engine.source.name}; text in "
                "other scripts is kept as typed"
            )
        texts, scores, features, _ = spelt.ranking
        return [
            Candidate(text, score, dict(zip(self._engine.features, row, strict=True)))
            for text, score, row in zip(texts, scores, features[:n].tolist(), strict=False)
        ]

    def nbest(self, name: str, n: int = 10) -> list[Candidate]:
        """Up to `n` different spellings, best first. A blank name has none."""
        check_list_size(n)
        return self._candidates(name, spell(self._engine, [name], n)[0], n)

    def transliterate(self, name: str) -> str:
        """The best spelling."""
        return "".join(candidate.text for candidate in self.nbest(name, 1))

    def nbest_all(
        self, names: Iterable[str], n: int = 10, *, jobs: int | None = 1
    ) -> Iterator[list[Candidate]]:
        """`nbest` of each name, lazily and in order, on `jobs` threads; None means all cores."""
        check_list_size(n)
        if isinstance(names, str):
            raise InputError("expected several names; for one, call nbest or transliterate")

        def answers(batch: list[str]) -> list[tuple[str, Answer]]:
            return list(zip(batch, spell(self._engine, batch, n), strict=True))

        batches = ordered_map(answers, batched(names, BATCH), core_count(jobs))
        return (self._candidates(name, spelt, n) for batch in batches for name, spelt in batch)

    def transliterate_all(self, names: Iterable[str], *, jobs: int | None = 1) -> Iterator[str]:
        """`transliterate` of each name, lazily and in order."""
        return (found[0].text if found else "" for found in self.nbest_all(names, 1, jobs=jobs))

    def using(
        self,
        *,
        counts: FilePath | None = None,
        sort_by_count: bool | None = None,
        chinese: str | None = None,
        own_names: str | None = None,
        neural: bool | None = None,
    ) -> "Transliterator":
        """This model with other decoding options; those left out stay as they are."""
        source = counts and os.fspath(counts)
        given: dict[str, Any] = {
            "counts": source,
            "sort_by_count": sort_by_count,
            "chinese": chinese,
            "own_names": own_names,
            "neural": neural,
        }
        changes = {name: value for name, value in given.items() if value is not None}
        return Transliterator(self._engine.file, replace(self._engine.options, **changes))

    def score(self, source: str, target: str) -> float:
        """Natural log odds that the two are one name, against two names drawn by chance."""
        from onoma.matching.pair_model import PairScorer

        check_names([source, target])
        scorer = PairScorer.of(self._engine.file)
        name, spelling = (source, target) if scorer.model.names_are_source else (target, source)
        return float(scorer.scores([name], [spelling])[0])

    @cached_property
    def _filler(self) -> "Filler":
        from onoma.filler import Filler

        return Filler(self)

    def fill(self, sentence: str) -> str:
        """An MT system's output with its unknown words spelt. `Filler` has the options."""
        return self._filler.fill(sentence)

    def evaluate(self, pairs: Pairs, *, jobs: int | None = None) -> dict[str, float]:
        """The metrics of `onoma evaluate`."""
        from onoma.spelling.evaluating import evaluate

        return evaluate(self._engine, [pair[:2] for pair in _triples(pairs)], core_count(jobs))

    @property
    def info(self) -> dict[str, Any]:
        """A copy of the manifest."""
        return self._engine.file.info()

    def save(self, path: FilePath) -> None:
        """Write the model as one file. The options of `using` are not saved."""
        self._engine.file.save(path)


def engine_of(model: Transliterator) -> Engine:
    """What the other public classes build on."""
    if not isinstance(model, Transliterator):
        raise InputError(f"expected a model from onoma.load, not {type(model).__name__}")
    return model._engine


def load(model: FilePath) -> Transliterator:
    """Open a model file, or a bundled model by name."""
    return Transliterator(ModelFile.open(model), Options())


def train(
    pairs: Pairs,
    *,
    dev: Pairs | None = None,
    system: str = "default",
    counts: FilePath | None = None,
    neural: bool = False,
    neural_seconds: float = NEURAL_SECONDS,
    letter_order: int | None = None,
    seed: int = 0,
    jobs: int | None = None,
    progress: Callable[[str, float], None] | None = None,
    on_skip: Callable[[int, str], None] | None = None,
) -> Transliterator:
    """Learn from (source, target) or (source, target, weight) pairs, or from a file of them.

    `progress` gets a stage and the share of it that is done. `on_skip` gets the index of each
    pair that was left out, and the reason.
    """
    from onoma.training.pipeline import train_model
    from onoma.training.systems import Recipe

    recipe = Recipe(
        system,
        letter_order,
        seed,
        counts=os.fspath(counts) if counts and counts != NO_COUNTS else None,
        neural_seconds=neural_seconds if neural else None,
    )
    file, skipped = train_model(
        _triples(pairs), None if dev is None else _triples(dev), recipe, Work(jobs, progress)
    )
    if on_skip:
        for index, reason in skipped.items():
            on_skip(index, reason)
    return Transliterator(file, Options())
