"""Mining name pairs from parallel sentences."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain

from onoma.base.errors import InputError, check_choice, warn
from onoma.base.work import batched, ordered_map
from onoma.formats.glossary import Entries, keyed
from onoma.languages.english import ENGLISH
from onoma.matching.pair_model import PairModel, PairScorer
from onoma.mining import paper_methods
from onoma.mining.default_method import mine_default
from onoma.mining.found import MinedPair, Sentence, in_order
from onoma.mining.listed_names import settle
from onoma.mining.name_finder import NameFinder
from onoma.mining.paper_units import PaperModels
from onoma.mining.spans import SpanSearch
from onoma.spelling.options import Options
from onoma.spelling.routes.routing import Router
from onoma.stores.model_file import ModelFile
from onoma.writing.registry import main_script

METHODS = ("default", *paper_methods.METHODS)
MIN_SCORE = 0.4
_BATCH = 250
_MOST_MENTIONS = 200


def _is_swapped(model: PairModel, sample: Sequence[Sequence[str]]) -> bool:
    """Whether the names are to be found in the target sentences."""
    scripts = [model.names.script, model.spellings.script]
    found = [main_script(row[side] for row in sample) for side in (0, 1)]
    swapped = found[0] not in (scripts[0], None)
    names, spellings = found[::-1] if swapped else found
    # A sentence may hold more Latin letters than letters of its own script.
    if names not in (scripts[0], None) or spellings not in (*scripts, None):
        texts = " and ".join(script.name if script else "no script" for script in found)
        raise InputError(
            f"the model knows {scripts[0].name} and {scripts[1].name}, "
            f"but the sentences are in {texts}"
        )
    return swapped


def _checked(sentences: Iterable[Sequence[str]]) -> Iterator[Sequence[str]]:
    for number, row in enumerate(sentences, 1):
        if isinstance(row, str) or len(row) < 2 or not all(isinstance(text, str) for text in row):
            raise InputError(
                f"item {number} is not a source sentence, a target sentence and any names"
            )
        yield row


def _only(sentence: str, names: Sequence[str]) -> str:
    """The sentence with all but `names` blanked."""
    kept = ["."] * len(sentence)
    for name in filter(None, map(str.strip, names)):
        if (begin := sentence.find(name)) >= 0:
            kept[begin : begin + len(name)] = name
    return "".join(kept)


def _search(
    file: ModelFile,
    method: str,
    steps: paper_methods.OptionalSteps,
    given: bool,
    min_score: float | None,
    jobs: int,
) -> Callable[[Iterable[list[Sentence]]], Iterator[MinedPair]]:
    if method == "default":
        spans = SpanSearch(file)
        return lambda batches: mine_default(
            spans, batches, given, MIN_SCORE if min_score is None else min_score, jobs
        )
    if "papers" not in file.part_names:
        raise InputError(f"the method {method} is for English and Chinese, and {file.name} is not")
    with file.checking():
        search = paper_methods.PaperSearch(file.part("papers", PaperModels), method, steps)
    least = -math.inf if min_score is None else min_score

    def pairs(batch: list[Sentence]) -> list[MinedPair]:
        found = [pair for pair in search.mine(batch) if pair.score >= least]
        return in_order([*found, *(pair for sentence in batch for pair in sentence.settled)])

    return lambda batches: chain.from_iterable(ordered_map(pairs, batches, jobs))


def _bundled_model(sample: Sequence[Sequence[str]]) -> ModelFile:
    """The one between English and the language of most of the other sentences."""
    router, languages = Router(Options()), Counter[str | None]()
    for texts in [row[0] for row in sample], [row[1] for row in sample]:
        script = main_script(filter(None, (re.sub("[\0-\u036f]", "", text) for text in texts)))
        if script:
            languages.update(router.languages_of([text for text in texts if text], script))
    scripts = [main_script(row[side] for row in sample) for side in (0, 1)]
    language = max(languages, key=languages.__getitem__, default=None)
    if not language or not any(script and script.international for script in scripts):
        texts_in = " and ".join(script.name if script else "no script" for script in scripts)
        raise InputError(f"no bundled model mines sentences in {texts_in}; train one, and give it")
    return ModelFile.bundled(f"{ENGLISH.code}-{language}")


def mine_sentences(
    file: ModelFile | None,
    sentences: Iterable[Sequence[str]],
    *,
    tagged: bool = False,
    method: str = "default",
    min_score: float | None = None,
    glossary: Entries = (),
    trim: bool = True,
    window: bool = True,
    tokenizer: bool = True,
    jobs: int = 1,
) -> Iterator[MinedPair]:
    """The name pairs of (source, target) sentences, in order.

    With `tagged`, each item is (source, target, *names), and only those names are looked for.
    """
    check_choice("method", method, METHODS)
    batches = batched(enumerate(_checked(sentences), 1), _BATCH)
    first = next(batches, [])
    if (
        not file
        and not any(text.strip() for _, row in first for text in row)
        and len(first) < _BATCH
    ):
        return iter(())
    file = file or _bundled_model([row for _, row in first])
    pair_model = PairScorer.of(file).model
    swapped = _is_swapped(pair_model, [row for _, row in first])
    search = _search(
        file,
        method,
        paper_methods.OptionalSteps(trim, window, tokenizer),
        tagged and not swapped,
        min_score,
        jobs,
    )
    finder = NameFinder(pair_model.names.script)
    scripts = pair_model.names.script, pair_model.spellings.script
    turned = swapped and scripts[0] is scripts[1]
    known = keyed([entry[::-1] for entry in glossary] if turned else glossary, *scripts)

    def prepared(line: int, row: Sequence[str]) -> Sentence:
        named, text = (row[1], _only(row[0], row[2:]) if tagged else row[0]) if swapped else row[:2]
        mentions = finder.given(named, row[2:]) if tagged and not swapped else finder.find(named)
        if len(mentions) > _MOST_MENTIONS:
            warn(f"line {line}: skipped, as it has more than {_MOST_MENTIONS} possible names")
            mentions = []
        sentence = Sentence(line, text, mentions)
        return settle(sentence, known, float(method == "default")) if known else sentence

    found = search([prepared(*item) for item in batch] for batch in chain([first], batches))
    if not swapped:
        return found
    return (
        MinedPair(p.line, p.transliteration, p.name, p.score, p.transliteration_span, p.name_span)
        for p in found
    )
