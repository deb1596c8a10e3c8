"""The last stage of a bundled model: what tells own names from foreign ones, and the blocks."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from onoma.base.work import Work
from onoma.languages.language import ARTICLE
from onoma.spelling.engine import Engine
from onoma.spelling.one_word.rule_words import RuleRanker
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.one_word.word_blocks import WordBlocks
from onoma.spelling.one_word.words import WordRanker
from onoma.spelling.options import Options
from onoma.spelling.own.own_model import OWN, Origin, OwnModel
from onoma.stores.model_file import ModelFile
from onoma.training.block_training import BlockCounter, Blocks
from onoma.training.corpus import Corpus
from onoma.training.name_training import pruned_words, with_names
from onoma.training.own.letters import Corpora
from onoma.training.recipe import Recipe
from onoma.training.word_pairs import WordPair
from onoma.writing.normalise import source_form

_ORDER = 4
_MOST_NGRAMS = 12_000
_MOST_WORDS = 20_000
_FLATTENING = 0.85  # a power of a lexicon's counts, since pairs are counted in far fewer people
_MOST_OWN_BLOCKS = 10_000
# The uses that a language's rules are given beside a word's listed spellings.
_RULE_USES = 4.0


def _uses(words: Iterable[WordPair], corpus: Corpus) -> Counter[str]:
    uses: Counter[str] = Counter()
    article = corpus.target.fused_article
    for word in words:
        if " " not in word.source:
            implied = article and word.target.startswith(article) and not word.mark
            uses[ARTICLE + word.source if implied else word.source] += round(word.listed.pair.mass)
    return uses


def _source_words(uses: Counter[str]) -> SourceWords:
    counts = sorted(uses.values(), reverse=True)
    least = counts[_MOST_WORDS] + 1 if len(counts) > _MOST_WORDS else 0
    return SourceWords.of(+uses, _ORDER, least, _MOST_NGRAMS)


def _origin(corpora: Corpora, own: Corpus) -> Origin:
    own_uses = _uses(own.words, own)
    if own.source is own.native:
        for entry in corpora.lexicon:
            for word in own.source.words_in(source_form(entry.word)):
                own_uses[own.source.with_article_marked(word)] += round(entry.uses**_FLATTENING)
    taken = {pair.origin for pair in own.pairs}
    foreign = (word for word in corpora.general.words if word.listed.origin not in taken)
    return Origin(_source_words(own_uses), _source_words(_uses(foreign, own)))


def _with_own_words(file: ModelFile, own: Corpus, work: Work) -> ModelFile:
    model = file.part(OWN, OwnModel)

    def with_blocks(blocks: Blocks) -> ModelFile:
        return file.changed(own=replace(model, words=WordBlocks.of(blocks)))

    def ranker(blocks: Blocks) -> WordRanker | RuleRanker:
        return Engine(with_blocks(blocks), Options()).own_words

    follows_rules = own.native.in_use and own.native.follows_rules
    counter = BlockCounter(own, True, _RULE_USES) if follows_rules else BlockCounter(own, True)
    return with_blocks(pruned_words(ranker, counter, _MOST_OWN_BLOCKS, work))


def with_all_names(letters: ModelFile, corpora: Corpora, recipe: Recipe, work: Work) -> ModelFile:
    """Both readings are tuned together, on the local dev names and on Wikipedia's."""
    if own := corpora.own:
        letters = _with_own_words(letters.changed(origin=_origin(corpora, own)), own, work)
    local = [pair for pair in corpora.whole.pairs if pair.pair.local] if own else []
    dev = corpora.whole.dev
    return with_names(letters, corpora.general, recipe, work, corpora.lexicon, dev, local)
