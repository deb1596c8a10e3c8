"""The first stage of a bundled model: letter models for foreign names, and for a language's own."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace

from onoma.base.work import Work
from onoma.languages.language import Language, SyllabicLanguage
from onoma.spelling.counts import Counts
from onoma.spelling.own.own_model import OWN, OwnModel
from onoma.stores.lexicon import Lexicon
from onoma.stores.model_file import ModelFile
from onoma.training.corpus import Corpus, read_corpus
from onoma.training.name_pairs import LexiconEntry, NamePair
from onoma.training.own.pairs import Sorter, by_rule, made_names
from onoma.training.pipeline import train_letters, train_speller
from onoma.training.recipe import Recipe
from onoma.writing.normalise import count_key

_OWN_NGRAMS = 60_000
_MOST_LEXICON_WORDS = 45_000
_MOST_FOR_MATCHING = 20_000


@dataclass(frozen=True)
class Corpora:
    """`whole` has all the pairs. A syllabic language has no `own` corpus."""

    general: Corpus
    own: Corpus | None
    whole: Corpus
    lexicon: Sequence[LexiconEntry]


def read_corpora(
    language: Language,
    pairs: Sequence[NamePair],
    dev: Sequence[NamePair],
    lexicon: Sequence[LexiconEntry],
    recipe: Recipe,
    work: Work,
) -> Corpora:
    """`pairs` and `dev` are Latin first, whichever way the recipe goes."""
    pairs = [*pairs, *by_rule(language, lexicon, recipe.seed)]
    dev = [*dev, *made_names(language, lexicon, recipe.seed)]
    if recipe.languages[0] == language.code:
        pairs = [pair.reversed() for pair in pairs]
        dev = [pair.reversed() for pair in dev]
    whole = read_corpus(pairs, dev, recipe, work)
    if isinstance(language, SyllabicLanguage):
        return Corpora(whole, None, whole, lexicon)
    return Corpora(*Sorter(whole, lexicon).parted(), whole, lexicon)


def _lexicon(own: Corpus, entries: Sequence[LexiconEntry]) -> Lexicon:
    """Lists count in different units, so only the roots of their counts are added up."""
    listed: Counter[str] = Counter()
    for entry in entries:
        for word in entry.word.split():
            listed[count_key(word)] += round(entry.uses)
    seen = Counter(count_key(word.target) for word in own.words if not word.listed.pair.by_rule)
    uses = {word: listed[word] ** 0.5 + seen[word] ** 0.5 / 2 for word in (*seen, *listed) if word}
    commonest = sorted(uses, key=lambda word: -uses[word])[:_MOST_LEXICON_WORDS]
    return Lexicon.of({word: uses[word] for word in commonest})


def train_general(corpora: Corpora, recipe: Recipe, work: Work) -> ModelFile:
    """The letter models for any name, with a pair model that knows the own ones too."""
    more = []
    if own := corpora.own:
        local = (word for word in own.words if word.listed.pair.local and word.stems)
        more = list(dict.fromkeys(map(own.key_of, local)))
    return train_letters(
        corpora.general,
        replace(recipe, tunes_on_rare=False),
        work,
        more[:: len(more) // _MOST_FOR_MATCHING + 1],
    )[0]


def with_own_letters(file: ModelFile, corpora: Corpora, recipe: Recipe, work: Work) -> ModelFile:
    """Into English, a language whose people keep to its rules needs no second letter model."""
    own = corpora.own
    if not own:
        return file
    into_english = own.source is own.native
    if into_english and own.native.in_use and own.native.follows_rules:
        return file.changed(own=OwnModel())
    counts = Counts.open(recipe.counts)
    lexicon = None
    if not into_english:
        lexicon = _lexicon(own, corpora.lexicon)
        counts = Counts(lexicon, counts.index)
    speller, sets = train_speller(own, replace(recipe, most_ngrams=_OWN_NGRAMS), counts, work)
    weights = file.manifest.weights | {f"{OWN}_{name}": some for name, some in sets.items()}
    return file.changed(replace(file.manifest, weights=weights), own=OwnModel(speller, lexicon))
