"""From a model of letters to one of whole names."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from onoma.base.work import Work, batched
from onoma.languages.language import ARTICLE, SERVANT
from onoma.names.parts import SPACE, is_words_only, text_of
from onoma.names.writer import NameWriter
from onoma.spelling.answers import BATCH
from onoma.spelling.confidence import CONFIDENCE
from onoma.spelling.engine import Engine
from onoma.spelling.name_model import PART, NameModel, name_model
from onoma.spelling.names import NameSpeller
from onoma.spelling.one_word.rule_words import RuleRanker
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.one_word.word_blocks import WordBlocks
from onoma.spelling.one_word.words import WordRanker
from onoma.spelling.options import ANY_KIND, PERSON, PLACE, Options
from onoma.spelling.ranking import Ranking
from onoma.spelling.shapes import Shape, Shapes
from onoma.stores.model_file import ModelFile
from onoma.training.block_training import BlockCounter, Blocks, pruned
from onoma.training.corpus import Corpus
from onoma.training.listed_pairs import ListedPair
from onoma.training.name_pairs import LexiconEntry
from onoma.training.own.syllables import syllabic_language, train_own_names
from onoma.training.recipe import Recipe
from onoma.training.source_tuning import calibrate, tune_sources

_MOST_WORD_BLOCKS, _MOST_AFFIXED_BLOCKS, _MOST_NAME_BLOCKS = 24_000, 3_000, 8_000
_MOST_SHAPE_EXAMPLES = 60_000
_MOST_SOURCE_WORDS, _LEAST_SOURCE_USES = 80_000, 2  # of so many words, the rare are left out
_SOURCE_ORDER, _LOGOGRAPHIC_ORDER = 4, 2


def source_words(corpus: Corpus) -> SourceWords:
    """From a list of single words, only the letters: its counts say nothing of real use."""
    uses: dict[str, float] = defaultdict(float)
    for word in corpus.words:
        if (
            " " not in word.source
            and not word.listed.pair.by_rule
            and not (word.listed.own and (word.listed.pair.kind == PLACE or not corpus.whole))
        ):
            implied = corpus.target.fused_article and word.target.startswith(
                corpus.target.fused_article
            )
            uses[ARTICLE + word.source if implied and not word.mark else word.source] += (
                word.listed.pair.weight
            )
    order = _LOGOGRAPHIC_ORDER if corpus.source.script.logographic else _SOURCE_ORDER
    least = _LEAST_SOURCE_USES if len(uses) > _MOST_SOURCE_WORDS else 0
    model = SourceWords.of(uses or {"\0": 1.0}, order, least)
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
        (text_of(pair.name.parts), shape)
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


def _rankings(ranker: WordRanker | RuleRanker, words: list[str]) -> list[Ranking]:
    return list(ranker.rank(words, 1).values())


def pruned_words(
    ranker: Callable[[Blocks], WordRanker | RuleRanker],
    counter: BlockCounter,
    most: int,
    work: Work,
) -> Blocks:
    """Stems first, since the words with an affix build on them. Phrases are few, and all stay."""
    blocks, uses = counter.words()
    kept = {key: found for key, found in blocks.items() if " " in key}
    for affixed, room in (False, most), (True, _MOST_AFFIXED_BLOCKS):
        keys = [k for k in blocks if " " not in k and k.startswith((ARTICLE, SERVANT)) == affixed]
        spelt = _in_batches(partial(_rankings, ranker(kept)), keys, work) if keys else []
        kept |= pruned(blocks, uses, dict(zip(keys, spelt, strict=True)), room)
    return kept


def _needs_block(pair: ListedPair, model: NameModel, corpus: Corpus) -> bool:
    """Whether anything but its word's block could decide how a listed name comes out."""
    plain = (
        len(pair.name.parts) == 1
        and pair.name.key.isalpha()
        and pair.listed == pair.surface(slice(0, 1))
    )
    return not plain or corpus.whole or bool(model.own or model.places) or pair.pair.kind == PLACE


def _first_model(corpus: Corpus, recipe: Recipe, lexicon: Sequence[LexiconEntry]) -> NameModel:
    """All but the blocks."""
    language = syllabic_language(corpus.source, corpus.target)
    own = None
    if language and (language is corpus.source or recipe.system == "default"):
        own = train_own_names(corpus.pairs, language, lexicon)
    reads_apart = corpus.whole and (corpus.style.affixes or not corpus.source.script.spaced)
    return NameModel(
        source=source_words(corpus) if own or reads_apart else None,
        shapes=_shapes(corpus, recipe.seed) if corpus.whole else None,
        own=own,
        places=recipe.places,
    )


def _name_blocks(
    corpus: Corpus,
    file: ModelFile,
    counter: BlockCounter,
    compact: bool,
    work: Work,
    local: Sequence[ListedPair],
) -> Blocks:
    def key(pair: ListedPair) -> str:
        return pair.name.key if corpus.source.script.spaced else pair.name.key.replace(" ", "")

    model = name_model(file)
    listed = {key(pair) for pair in corpus.pairs if _needs_block(pair, model, corpus)}
    # A word alone may be listed otherwise than it is in longer names.
    listed |= {word.text for pair in corpus.pairs if len(pair.words) > 1 for word in pair.words}
    names, uses = counter.names(key, lambda pair: key(pair) in listed, local)
    if not compact:
        return names
    speller = NameSpeller(Engine(file, Options()))
    typed = {key(pair): pair.pair.source for pair in corpus.pairs}
    spelt = _in_batches(
        lambda some: [answer.ranking for answer in speller.spell(some, 1)],
        [typed[name] for name in names],
        work,
    )
    return pruned(
        names, uses, dict(zip(names, spelt, strict=True)), _MOST_NAME_BLOCKS, doubts=False
    )


def with_weights(file: ModelFile, name: str, weights: dict[str, float]) -> ModelFile:
    """The model with one more set of weights."""
    return file.changed(replace(file.manifest, weights={**file.manifest.weights, name: weights}))


def with_names(
    letters: ModelFile,
    corpus: Corpus,
    recipe: Recipe,
    work: Work,
    lexicon: Sequence[LexiconEntry] = (),
    dev: Sequence[ListedPair] | None = None,
    local: Sequence[ListedPair] = (),
) -> ModelFile:
    """A model of single words, with what the corpus shows of whole words and names.

    Its sources are tuned on `dev`, or else on the corpus's own. `local` has the people of
    a language's own lists, which the corpus lacks.
    """
    model = _first_model(corpus, recipe, lexicon)

    def with_words(words: Blocks) -> ModelFile:
        return letters.changed(names=replace(model, words=WordBlocks.of(words)))

    counter = BlockCounter(corpus, recipe.compact)
    if recipe.compact:
        words = pruned_words(
            lambda kept: Engine(with_words(kept), Options()).words, counter, _MOST_WORD_BLOCKS, work
        )
    else:
        words = counter.words()[0]
    file = with_words(words)
    dev = dev or corpus.dev
    if corpus.whole and dev and (model.own or model.places):
        file = with_weights(file, PART, tune_sources(NameSpeller(Engine(file, Options())), dev))
    names = _name_blocks(corpus, file, counter, recipe.compact, work, local)
    file = file.changed(names=replace(name_model(file), names=WordBlocks.of(names)))
    if corpus.whole and dev and (weights := calibrate(NameSpeller(Engine(file, Options())), dev)):
        file = with_weights(file, CONFIDENCE, weights)
    return file
