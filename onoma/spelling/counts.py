"""Word counts (Zhao et al., section 5.3) and the prior over names, as features."""

from collections.abc import Mapping, Sequence

import numpy as np

from onoma.base._hashing import extend_hashes
from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.decoder.block_model import NO_LISTS, WordLists
from onoma.spelling.options import split_counts
from onoma.stores.count_index import (
    LEVELS_PER_NAT,
    LOG_CORPUS_SIZE,
    CountIndex,
    hashes_of,
    open_counts,
)
from onoma.stores.lexicon import Lexicon
from onoma.stores.name_prior import NamePrior, shared_prior
from onoma.writing.script import Script

# For a model that was not tuned with counts: tuned on the ar-en dev names with wordfreq:en.
FIRST_WEIGHTS = {
    "listed": -2.3,
    "count": 0.2,
    "common_word": -0.47,
    "listed_length": 0.8,
    "possessive": 0.23,
    "plural": -0.14,
}
MODEL_SCALE = 0.93
_LETTERS = -0.2  # counts do part of the letter model's job
FEATURES = tuple(FIRST_WEIGHTS)
NAME_WEIGHTS = {"name_listed": -1.0, "name_count": 0.3, "name_length": 0.4}
_SHARE_BESIDE_NAMES = 0.5
# How much a listed word's log frequency counts while the search is still writing it.
_FUTURE_WEIGHT, _LISTED_GAIN = 0.15, 2.0
# Above ten in a million words, a word is more often an ordinary word than a name.
_COMMON = 9.2


def _lengths(texts: Sequence[str]) -> Array:
    return np.fromiter(map(len, texts), int, len(texts))


def word_features(index: CountIndex, hashes: Array, lengths: Array) -> dict[str, Array]:
    """The features of single words.

    A long word is seldom listed by chance. Counts have no case, but in English a name is often
    possessive and seldom plural.
    """
    frequencies = index.of_hashes(hashes)
    listed = frequencies > 0
    endings = np.zeros((2, len(hashes)))
    endings[:, listed] = [
        index.of_hashes(extend_hashes(hashes[listed], end)) for end in ("'s", "s")
    ]
    columns = (listed, frequencies, (frequencies - _COMMON).clip(0), listed * lengths, *endings)
    return dict(zip(FEATURES, columns, strict=True))


def name_features(index: CountIndex, names: Sequence[str]) -> Array:
    """A row of `FEATURES` for each name: from its own count if it has one, else from its words'."""
    split = [name.replace("·", " ").replace("・", " ").split() for name in names]
    words = [word for parts in split for word in parts]
    sizes = np.array([len(parts) for parts in split], int)
    owners = np.repeat(np.arange(len(names)), sizes)
    columns = word_features(index, hashes_of(words), _lengths(words)).values()
    rows = np.column_stack([np.bincount(owners, column, len(names)) for column in columns])
    whole = index.of_texts(names)
    for row in np.flatnonzero((whole > 0) & (sizes > 1)):
        # The whole name's share of the corpus takes the place of the product of its words' shares.
        count = whole[row] + (sizes[row] - 1) * LOG_CORPUS_SIZE
        rows[row, :4] = sizes[row], count, 0, sum(map(len, split[row]))
    return rows


@holder
class Counts:
    """What is known of how common a spelling is. False if nothing is."""

    prior: NamePrior | Lexicon | None = None
    index: CountIndex | None = None

    @classmethod
    def open(cls, source: str | None, encoding: str | None = None) -> "Counts":
        """Those that a value of --counts names."""
        names, words = split_counts(source)
        return cls(
            shared_prior() if names else None, open_counts(words, encoding) if words else None
        )

    def __bool__(self) -> bool:
        return bool(self.prior or self.index)

    @property
    def feature_names(self) -> tuple[str, ...]:
        """The keys of `features`."""
        return (*(FEATURES if self.index else ()), *(NAME_WEIGHTS if self.prior else ()))

    def lists(self, target: Script) -> WordLists:
        """What lets the search look ahead to listed words, where that pays."""
        if isinstance(self.prior, Lexicon):
            prefixes = [self.prior.prefixes]
        elif target.logographic or (self.prior and not target.international):
            # The prior can be searched only in Latin, and any few characters start some word.
            return NO_LISTS
        else:
            prefixes = [source.prefixes for source in (self.index, self.prior) if source]
        return WordLists(prefixes, _LISTED_GAIN, _FUTURE_WEIGHT / LEVELS_PER_NAT)

    def weight_set(self, stage: str) -> str:
        """The name in a manifest of the weights that were tuned with such counts."""
        used = [name for name, some in (("names", self.prior), ("counts", self.index)) if some]
        return f"{stage}_with_{'_and_'.join(used)}" if used else stage

    def subsets(self) -> list["Counts"]:
        """These, and each alone."""
        if self.prior and self.index:
            return [self, Counts(self.prior), Counts(None, self.index)]
        return [self] if self else []

    def features(self, texts: Sequence[str], hashes: Array | None = None) -> dict[str, Array]:
        """Of single words, whose hashes the caller may know."""
        hashes, lengths = hashes_of(texts) if hashes is None else hashes, _lengths(texts)
        columns = word_features(self.index, hashes, lengths) if self.index else {}
        if self.prior:
            logs = self.prior.of_hashes(hashes)
            columns |= dict(zip(NAME_WEIGHTS, (logs > 0, logs, (logs > 0) * lengths), strict=True))
        return columns

    @property
    def count_column(self) -> int:
        """The place in `feature_names` of the log count to sort by."""
        return self.feature_names.index("count" if self.index else "name_count")

    def of_names(self, names: Sequence[str]) -> Array:
        """Names, of any number of words, by `feature_names`."""
        blocks = [name_features(self.index, names)] if self.index else []
        if self.prior:
            split = [name.replace("·", " ").replace("・", " ").split() for name in names]
            owners = np.repeat(np.arange(len(names)), list(map(len, split)))
            columns = Counts(self.prior).features([word for words in split for word in words])
            blocks += [np.bincount(owners, column, len(names)) for column in columns.values()]
        return np.column_stack(blocks)

    def first_weights(self, weights: Mapping[str, float]) -> dict[str, float]:
        """Weights that were tuned without counts, extended to them."""
        found = {name: MODEL_SCALE * weight for name, weight in weights.items()}
        found["letters"] += _LETTERS
        if self.index:
            share = _SHARE_BESIDE_NAMES if self.prior else 1
            found |= {name: share * weight for name, weight in FIRST_WEIGHTS.items()}
        return found | NAME_WEIGHTS if self.prior else found


def by_count(frequencies: Array, model_scores: Array) -> Array:
    """Scores that sort by count alone, as the paper does; the model only breaks ties."""
    scores: Array = frequencies + 1e-4 * model_scores
    return scores
