"""More foreign names for a language that has few, from the languages that have many.

Russian Сёра and Japanese スーラ show how Seurat is said, as its letters do not. A model from each
such lender into the small language is learnt from the words that both have. With the small
language's own model from English, they then agree on a spelling for the lenders' other words.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from onoma.base.work import Work, batched
from onoma.decoder.block_model import UNUSED_FEATURES, Beam
from onoma.spelling.counts import Counts
from onoma.spelling.one_word.word_search import WordSearch
from onoma.training.corpus import read_corpus
from onoma.training.name_pairs import NamePair
from onoma.training.pipeline import train_speller
from onoma.training.recipe import Recipe
from onoma.writing.characters import compose
from onoma.writing.normalise import loose_form, plain, source_form
from onoma.writing.registry import main_script

_DEV_SHARE = 12  # one word in so many tunes each model
_MOST_TRAINING_WORDS = 25_000
_BEAM = Beam(size=10)
_LENDER_WEIGHT = 0.7  # beside 1 for the model from English
_UNSEEN = -7.0  # the log chance of a spelling that a model did not find

Spellings = Mapping[str, Counter[str]]  # of each Latin word, with their uses


def by_latin_word(pairs: Iterable[NamePair]) -> Spellings:
    """The words of the names, Latin first, that have as many on each side."""
    found: dict[str, Counter[str]] = defaultdict(Counter)
    for pair in pairs:
        latin = loose_form(pair.source).split()
        native = plain(pair.target).replace("·", " ").split()
        if len(latin) == len(native):
            for word, spelling in zip(latin, native, strict=True):
                if word.isascii() and word.isalpha() and len(word) > 2 and "-" not in spelling:
                    found[word][spelling] += round(pair.weight)
    return found


def _usual(spellings: Counter[str]) -> str:
    return spellings.most_common(1)[0][0]


def _chances(pairs: Sequence[NamePair], words: Sequence[str], work: Work) -> list[dict[str, float]]:
    """For each word, the log chance of its spellings under a model of `pairs`."""
    pairs = pairs[:: len(pairs) // _MOST_TRAINING_WORDS + 1]
    train = [pair for at, pair in enumerate(pairs) if at % _DEV_SHARE]
    corpus = read_corpus(train, pairs[::_DEV_SHARE], Recipe(), work)
    speller, weights = train_speller(corpus, Recipe(), Counts(), work)
    search = WordSearch(speller)
    tuned = UNUSED_FEATURES | weights["blocks"]
    found: list[dict[str, float]] = []
    for some in batched(map(source_form, words), 1000):
        pool = search.pool(some, tuned, _BEAM, Counts())
        scores = pool.scores(tuned)
        logs = (scores - pool.log_totals(scores)[pool.owners]).tolist()
        for begin, end in zip(pool.starts[:-1], pool.starts[1:], strict=True):
            found.append(dict(zip(pool.texts[begin:end], logs[begin:end], strict=True)))
    return found


def borrowed_pairs(
    own: Spellings, lenders: Sequence[Spellings], most: int, work: Work
) -> list[NamePair]:
    """Latin first, for the `most` words that the lenders use most and the language lacks."""
    uses: Counter[str] = Counter()
    for lender in lenders:
        uses.update({word: 1 + some.total() for word, some in lender.items() if word not in own})
    words = [word for word, _ in uses.most_common(most)]
    direct = [NamePair(word, _usual(spellings)) for word, spellings in own.items()]
    votes: dict[str, list[tuple[float, dict[str, float]]]] = {
        word: [(1.0, logs)] for word, logs in zip(words, _chances(direct, words, work), strict=True)
    }
    for lender in lenders:
        shared = [NamePair(_usual(lender[w]), _usual(own[w])) for w in own if w in lender]
        lent = [word for word in words if word in lender]
        found = _chances(shared, [_usual(lender[word]) for word in lent], work)
        for word, logs in zip(lent, found, strict=True):
            votes[word].append((_LENDER_WEIGHT, logs))
    pairs = []
    for word, some in votes.items():
        totals: dict[str, float] = defaultdict(float)
        for weight, logs in some:
            for text, log in logs.items():
                totals[text] += weight * max(log - _UNSEEN, 0)
        if totals:
            spelling = compose(max(totals, key=totals.__getitem__))
            if script := main_script([spelling]):
                spelling = script.capitalised(spelling)
            pairs.append(NamePair(word.title(), spelling, by_rule=True))
    return pairs
