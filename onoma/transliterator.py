"""The public face of a model."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any, SupportsIndex

from onoma.base.errors import InputError, warn
from onoma.base.forking import forked_batches
from onoma.base.work import Work, batched, core_count
from onoma.columns import cells
from onoma.formats.glossary import Entries, Glossary, glossary_entries
from onoma.formats.name_columns import read_plain_names
from onoma.formats.rows import Layout
from onoma.formats.text_files import FilePath, TextFile
from onoma.names.reader import check_names
from onoma.pickles import Reduced, restore
from onoma.spelling.answers import BATCH, Answer, list_size
from onoma.spelling.engine import Engine
from onoma.spelling.options import Options, anchored
from onoma.spelling.routes.routing import Router
from onoma.stores.model_file import ModelFile
from onoma.training.name_pairs import NamePair, checked_pairs
from onoma.training.recipe import NEURAL_SECONDS, Recipe

if TYPE_CHECKING:
    from onoma.matching.name_scorer import NameScorer
    from onoma.mt.filling import SentenceFiller

Pairs = Iterable[Sequence[Any]] | FilePath


@dataclass(frozen=True)
class Candidate:
    """A spelling. `score` is its natural log probability among the spellings that were found."""

    text: str
    score: float
    features: Mapping[str, float] = field(repr=False, compare=False)


def _pairs(pairs: Pairs) -> list[NamePair]:
    if isinstance(pairs, str | os.PathLike):
        from onoma.formats.pair_files import read_pairs

        return checked_pairs(pair[:3] for pair in read_pairs(TextFile(pairs), Layout()))
    if hasattr(type(pairs), "columns") and hasattr(pairs, "to_numpy"):
        return checked_pairs(pairs.to_numpy())
    return checked_pairs(pairs.items() if isinstance(pairs, Mapping) else pairs)


def _checked(router: Router, name: str, answer: Answer) -> Answer:
    if answer.error:
        raise InputError(f"{name!r:.40}: {answer.error}")
    if answer.warning:
        warn(f"{name}: {answer.warning}")
    if kept := router.kept_warning(answer):
        warn(kept)
    return answer


def answers(
    router: Router, names: Iterable[Any], n: int, jobs: int | None, with_features: bool = False
) -> Iterator[Answer]:
    """The answer for each name, lazily and in order, with its errors raised and warnings given."""

    def spelt(batch: list[str]) -> list[tuple[str, Answer]]:
        found = (answer.detached(n, with_features) for answer in router.spell(batch, n))
        return list(zip(batch, found, strict=True))

    batches = forked_batches(spelt, batched(names, BATCH), BATCH, core_count(jobs))
    return (_checked(router, name, answer) for batch in batches for name, answer in batch)


def best_text(answer: Answer) -> str:
    """A blank name has none."""
    return "".join(answer.ranking.texts[:1])


def candidates(answer: Answer, n: int) -> list[Candidate]:
    """The first `n` spellings."""
    found = enumerate(zip(answer.ranking.texts[:n], answer.ranking.scores, strict=False))
    return [Candidate(text, score, answer.features_of(rank)) for rank, (text, score) in found]


def changed(options: Options, **given: Any) -> Options:
    """`options` with the values that are not None, made independent of the current folder."""
    changes = {name: value for name, value in given.items() if value is not None}
    if "counts" in changes:
        changes["counts"] = anchored(os.fspath(changes["counts"]))
    if "glossary" in changes:
        changes["glossary"] = glossary_entries(changes["glossary"])
    if "letter_lm" in changes:
        changes["letter_lm"] = os.path.abspath(changes["letter_lm"])
    return replace(options, **changes)


class Transliterator:
    """Made by `onoma.load` or `onoma.train`. Safe to share between threads, and to pickle."""

    def __init__(self, file: ModelFile, options: Options) -> None:
        self._router = Router(options, file)
        self._engine = self._router.engine

    def __reduce__(self) -> Reduced:
        file, options = self._engine.file, self._engine.options
        return restore, ("Transliterator", file.data, file.name, asdict(options))

    def __repr__(self) -> str:
        return f"<Transliterator from {self._engine.source.name} to {self._engine.target.name}>"

    def nbest(self, name: str, n: SupportsIndex = 10) -> list[Candidate]:
        """Up to `n` different spellings, best first. A blank name has none."""
        return candidates(next(answers(self._router, [name], list_size(n), 1, True)), list_size(n))

    def transliterate(self, name: str) -> str:
        """The best spelling."""
        return best_text(next(answers(self._router, [name], 1, 1)))

    def nbest_all(
        self, names: Iterable[Any], n: SupportsIndex = 10, *, jobs: int | None = 1
    ) -> Iterator[list[Candidate]]:
        """`nbest` of each name, lazily and in order, on `jobs` threads; None means all cores."""
        size = list_size(n)
        return (
            candidates(answer, size)
            for answer in answers(self._router, cells(names), size, jobs, True)
        )

    def transliterate_all(self, names: Iterable[Any], *, jobs: int | None = 1) -> Iterator[str]:
        """`transliterate` of each name, lazily and in order. A missing value gives a blank."""
        return map(best_text, answers(self._router, cells(names), 1, jobs))

    def using(
        self,
        *,
        counts: FilePath | None = None,
        sort_by_count: bool | None = None,
        chinese: str | None = None,
        own_names: str | None = None,
        neural: bool | None = None,
        kind: str | None = None,
        ascii: bool | None = None,
        glossary: Glossary | None = None,
        letter_lm: FilePath | None = None,
        scheme: str | None = None,
        rough: bool | None = None,
    ) -> "Transliterator":
        """This model with other decoding options; those left out stay as they are."""
        options = changed(
            self._engine.options,
            counts=counts,
            sort_by_count=sort_by_count,
            chinese=chinese,
            own_names=own_names,
            neural=neural,
            kind=kind,
            ascii=ascii,
            glossary=glossary,
            letter_lm=letter_lm,
            scheme=scheme,
            rough=rough,
        )
        return Transliterator(self._engine.file, options)

    @cached_property
    def _scorer(self) -> "NameScorer":
        from onoma.matching.name_scorer import NameScorer

        return NameScorer(self._engine.file, self._engine.options.glossary)

    def score(self, source: str, target: str) -> float:
        """Natural log odds that the two are one name, against two names drawn by chance."""
        check_names([source, target])
        return self._scorer.score(source, target)

    @cached_property
    def _filler(self) -> "SentenceFiller":
        from onoma.mt.filling import SentenceFiller

        return SentenceFiller(self._router)

    def fill(self, sentence: str) -> str:
        """An MT system's output with its unknown words spelt. `Filler` has the options."""
        return self._filler.fill_batch([sentence])[0]

    def evaluate(self, pairs: Pairs, *, jobs: int | None = None) -> dict[str, float]:
        """The metrics of `onoma evaluate`."""
        from onoma.spelling.evaluating import evaluate

        return evaluate(self._engine, [pair[:2] for pair in _pairs(pairs)], core_count(jobs))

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


def router_of(
    model: Transliterator | None, glossary: Entries, to: str | None, source: str | None, **more: Any
) -> Router:
    """A model's, or the bundled models' if there is none. `glossary` comes before its own."""
    if model is None:
        return Router(changed(Options(glossary=glossary), **more), None, to, source)
    engine = engine_of(model)
    if not (glossary or to or source or any(more.values())):
        return model._router
    options = replace(engine.options, glossary=glossary + engine.options.glossary)
    return Router(changed(options, **more), engine.file, to, source)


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
    letter_lm: FilePath | None = None,
    target_names: Iterable[str] | FilePath = (),
    places: str | None = None,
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

    if isinstance(target_names, str | os.PathLike):
        target_names = read_plain_names(TextFile(target_names))
    recipe = Recipe(
        system,
        letter_order,
        seed,
        counts=os.fspath(counts) if counts else None,
        target_names=list(cells(target_names)),
        letter_lm=os.fspath(letter_lm) if letter_lm else None,
        places=places,
        neural_seconds=neural_seconds if neural else None,
    )
    file, skipped = train_model(
        _pairs(pairs), None if dev is None else _pairs(dev), recipe, Work(jobs, progress)
    )
    if on_skip:
        for index, reason in skipped.items():
            on_skip(index, reason)
    return Transliterator(file, Options())
