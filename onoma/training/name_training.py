"""From a model of letters to one of whole names."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from onoma.base.work import Work, batched
from onoma.languages.language import ARTICLE, SERVANT
from onoma.names.parts import SPACE, is_words_only
from onoma.names.writer import NameWriter
from onoma.spelling.answers import BATCH
from onoma.spelling.engine import Engine
from onoma.spelling.name_model import NameModel
from onoma.spelling.names import NameSpeller
from onoma.spelling.options import ANY_KIND, PERSON, PLACE, Options
from onoma.spelling.ranking import Ranking
from onoma.spelling.shapes import Shape, Shapes
from onoma.spelling.source_words import SourceWords
from onoma.spelling.word_blocks import WordBlocks
from onoma.spelling.word_orders import shape_key
from onoma.stores.model_file import ModelFile
from onoma.training.block_training import BlockCounter, Blocks, pruned
from onoma.training.corpus import Corpus
from onoma.training.listed_pairs import ListedPair
from onoma.training.own_name_training import syllabic_language, train_own_names
from onoma.training.recipe import Recipe
from onoma.training.source_tuning import tune_sources

_MOST_WORD_BLOCKS, _MOST_AFFIXED_BLOCKS, _MOST_NAME_BLOCKS = 24_000, 3_000, 8_000
_MOST_SHAPE_EXAMPLES = 60_000
_SOURCE_ORDER, _LOGOGRAPHIC_ORDER = 4, 2


def _source_words(corpus: Corpus) -> SourceWords:
    """From a list of single words, only the letters: its counts say nothing of real use."""
    uses: dict[str, float] = defaultdict(float)
    for word in corpus.words:
        if " " not in word.source and not (
            word.listed.own and (word.listed.pair.kind == PLACE or not corpus.whole)
        ):
            implied = corpus.target.fused_article and word.target.startswith(
                corpus.target.fused_article
            )
            uses[ARTICLE + word.source if implied and not word.mark else word.source] += (
                word.listed.pair.weight
            )
    order = _LOGOGRAPHIC_ORDER if corpus.source.script.logographic else _SOURCE_ORDER
    model = SourceWords.of(uses or {"\0": 1.0}, order)
    return model if corpus.whole else model.letters_only()


def _shape(pair: ListedPair, writer: NameWriter) -> Shape | None:
    parts, kind = pair.name.parts, pair.pair.kind
    if pair.own or not is_words_only(parts):
        return None
    if len(parts) == 1:
        return Shape(kind) if kind != ANY_KIND else None
    if not pair.is_complete:
        return None
    if len(pair.tokens) == 1:
        return Shape(kind, joint="")
    reverse = len(pair.words) == len(pair.links) == 2 and pair.links[0].targets.start > 0
    as_typed = [writer.separator if part == SPACE else writer.hyphen for part in parts[1::2]]
    other = len(pair.gaps) == len(as_typed) and pair.gaps != as_typed and len(set(pair.gaps)) == 1
    return Shape(
        kind,
        reverse,
        pair.gaps[0] if other and pair.gaps[0] in (writer.separator, writer.hyphen, " ") else None,
    )


def _shapes(corpus: Corpus, seed: int) -> Shapes | None:
    writer, random = NameWriter(corpus.target, corpus.style), np.random.default_rng(seed)
    examples = [
        (shape_key(pair.name.parts), shape)
        for pair in corpus.pairs
        if (shape := _shape(pair, writer))
    ]
    # People's names come whole, but users type their words alone too.
    alone = sorted(
        {
            w.text
            for pair in corpus.pairs
            if pair.pair.kind == PERSON and not pair.own
            for w in pair.words
        }
    )
    single_places = sum(shape == Shape(PLACE) for _, shape in examples)
    examples += [(alone[k], Shape(PERSON)) for k in random.permutation(len(alone))[:single_places]]
    chosen = [examples[k] for k in random.permutation(len(examples))[:_MOST_SHAPE_EXAMPLES]]
    return Shapes.of([key for key, _ in chosen], [shape for _, shape in chosen])


def _in_batches(
    spell_some: Callable[[list[str]], list[Ranking]], texts: Sequence[str], work: Work
) -> list[Ranking]:
    def step(done: int, some: list[str]) -> list[Ranking]:
        work.report("Pruning the blocks", done * BATCH / len(texts))
        return [Ranking(ranking.texts[:1], ranking.scores[:1]) for ranking in spell_some(some)]

    steps = [partial(step, done, some) for done, some in enumerate(batched(texts, BATCH))]
    return [ranking for some in work.together(steps) for ranking in some]


def _pruned_words(
    draft: Callable[[Blocks], Engine], blocks: Blocks, uses: dict[str, float], work: Work
) -> Blocks:
    """Stems first, since the words with an affix build on them. Phrases are few, and all stay."""
    kept = {key: found for key, found in blocks.items() if " " in key}
    for affixed, most in (False, _MOST_WORD_BLOCKS), (True, _MOST_AFFIXED_BLOCKS):
        keys = [
            key
            for key in blocks
            if " " not in key and key.startswith((ARTICLE, SERVANT)) == affixed
        ]
        rank = partial(draft(kept).words.rank, n=1)
        spelt = _in_batches(lambda some, rank=rank: list(rank(some).values()), keys, work)  # type: ignore[misc]
        kept |= pruned(blocks, uses, dict(zip(keys, spelt, strict=True)), most)
    return kept


def _needs_block(pair: ListedPair, model: NameModel, corpus: Corpus) -> bool:
    """Whether anything but its word's block could decide how a listed name comes out."""
    plain = (
        len(pair.name.parts) == 1
        and pair.name.key.isalpha()
        and pair.listed == pair.surface(slice(0, 1))
    )
    return not plain or corpus.whole or bool(model.own or model.places) or pair.pair.kind == PLACE


def train_names(
    corpus: Corpus,
    pack: Callable[[NameModel, dict[str, float]], ModelFile],
    recipe: Recipe,
    work: Work,
) -> ModelFile:
    """`pack` makes the model file from this part and its weights."""
    language = syllabic_language(corpus.source, corpus.target)
    wants_own = language is corpus.source or (language and recipe.system == "default")
    own = train_own_names(corpus.pairs, language) if language and wants_own else None
    reads_apart = corpus.whole and (corpus.style.affixes or not corpus.source.script.spaced)
    model = NameModel(
        source=_source_words(corpus) if own or reads_apart else None,
        shapes=_shapes(corpus, recipe.seed) if corpus.whole else None,
        own=own,
        places=recipe.places,
    )

    def draft(words: Blocks, weights: dict[str, float] | None = None) -> Engine:
        return Engine(pack(replace(model, words=WordBlocks.of(words)), weights or {}), Options())

    counter = BlockCounter(corpus, recipe.compact)
    words, uses = counter.words()
    words = _pruned_words(draft, words, uses, work) if recipe.compact else words
    weights = (
        tune_sources(NameSpeller(draft(words)), corpus.dev)
        if corpus.whole and corpus.dev and (own or model.places)
        else {}
    )

    def key(pair: ListedPair) -> str:
        return pair.name.key if corpus.source.script.spaced else pair.name.key.replace(" ", "")

    listed = {key(pair) for pair in corpus.pairs if _needs_block(pair, model, corpus)}
    # A word alone may be listed otherwise than it is in longer names.
    listed |= {word.text for pair in corpus.pairs if len(pair.words) > 1 for word in pair.words}
    names, uses = counter.names(key, lambda pair: key(pair) in listed)
    if recipe.compact:
        speller = NameSpeller(draft(words, weights))
        typed = {key(pair): pair.pair.source for pair in corpus.pairs}
        spelt = _in_batches(
            lambda some: [answer.ranking for answer in speller.spell(some, 1)],
            [typed[k] for k in names],
            work,
        )
        names = pruned(
            names, uses, dict(zip(names, spelt, strict=True)), _MOST_NAME_BLOCKS, doubts=False
        )
    return pack(replace(model, words=WordBlocks.of(words), names=WordBlocks.of(names)), weights)
