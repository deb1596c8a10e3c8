"""Word counts as features (Zhao et al., section 5.3)."""

from collections.abc import Mapping, Sequence

import numpy as np

from onoma.base._hashing import extend_hashes
from onoma.base.sequences import Array
from onoma.formats.count_index import LOG_CORPUS_SIZE, CountIndex, hashes_of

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
# Above ten in a million words, a word is more often an ordinary word than a name.
_COMMON = 9.2


def word_features(
    index: CountIndex, texts: Sequence[str], hashes: Array | None = None
) -> dict[str, Array]:
    """The features of single words, whose hashes the caller may know.

    A long word is seldom listed by chance. Counts have no case, but in English a name is often
    possessive and seldom plural.
    """
    hashes = hashes_of(texts) if hashes is None else hashes
    frequencies = index.of_hashes(hashes)
    listed = frequencies > 0
    lengths = np.fromiter(map(len, texts), int, len(texts))
    endings = np.zeros((2, len(texts)))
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
    columns = word_features(index, words).values()
    rows = np.column_stack([np.bincount(owners, column, len(names)) for column in columns])
    whole = index.of_texts(names)
    for row in np.flatnonzero((whole > 0) & (sizes > 1)):
        # The whole name's share of the corpus takes the place of the product of its words' shares.
        count = whole[row] + (sizes[row] - 1) * LOG_CORPUS_SIZE
        rows[row, :4] = sizes[row], count, 0, sum(map(len, split[row]))
    return rows


def with_count_weights(weights: Mapping[str, float]) -> dict[str, float]:
    """Weights that were tuned without counts, extended to them."""
    scaled = {name: MODEL_SCALE * weight for name, weight in weights.items()}
    return {**scaled, "letters": scaled["letters"] + _LETTERS, **FIRST_WEIGHTS}


def by_count(frequencies: Array, model_scores: Array) -> Array:
    """Scores that sort by count alone, as the paper does; the model only breaks ties."""
    scores: Array = frequencies + 1e-4 * model_scores
    return scores
