"""The bundled prior over names: hashed log counts of their words, and of neighbouring words."""

import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from onoma.base._hashing import hash_words, mark_prefixes
from onoma.base.atomic_file import replacing
from onoma.base.cache import cached_arrays, file_stamp
from onoma.base.errors import ModelError
from onoma.base.hashed import (
    LEAST_COUNT,
    HashedCounts,
    HashTable,
    code_points,
    counts_of_logs,
    encoded,
    hash_keys,
    shortened,
)
from onoma.base.sequences import Array
from onoma.stores import model_file
from onoma.stores._name_words import mean_vectors, split_words
from onoma.stores.count_index import LEVELS_PER_NAT, hashes_of
from onoma.stores.name_affinity import STEP
from onoma.writing.characters import CharacterMap
from onoma.writing.normalise import loose_form

NAMES = "names"
GIVEN, FAMILY = "<", ">"  # before a word, for its uses before the end of a name and at the end
FILE_NAME = "names.prior"
_PAIR_FORM = CharacterMap(
    lambda character: character if character == "\n" else loose_form(character)
)
_ARTICLE = re.compile(r"\b[ae]l ")
_LAYOUT = 2
_PREFIX_SLOTS = 2**22
_PREFIX_STEP = 2 * LEVELS_PER_NAT  # the search needs only a rough level, which compresses well


def prefix_table(counts: Mapping[str, float], searched: Sequence[str], slots: int) -> Array:
    """For each hashed start of a `searched` word, the level of the commonest that starts so."""
    levels = LEVELS_PER_NAT * np.log(np.array([counts[word] for word in searched]) / LEAST_COUNT)
    levels = (np.ceil(levels / _PREFIX_STEP).clip(1) * _PREFIX_STEP).clip(max=255)
    prefixes = np.zeros(slots, np.uint8)
    mark_prefixes(*encoded(searched), levels.astype(np.uint8), prefixes)
    return prefixes


def write_prior(
    counts: Mapping[str, float], searched: Sequence[str], vectors: Array, path: Path
) -> None:
    """Store `counts`, by `count_key`. The search can look ahead among the `searched` words."""
    table = HashedCounts.of(counts)
    prefixes = prefix_table(counts, searched, _PREFIX_SLOTS)
    planes = table.gaps.astype("<i4").view(np.uint8).reshape(-1, 4).T.copy()
    steps = (vectors / STEP).round().clip(-127, 127).astype(np.int8)
    with replacing(path) as file:
        np.savez_compressed(
            file, gaps=planes, levels=table.levels, prefixes=prefixes, vectors=steps
        )


class NameWords(NamedTuple):
    """Each word of some names: its name, its number among the distinct words, and the hash of
    the pair that it ends. `codes` and `starts` hold the distinct words.
    """

    owners: Array
    ids: Array
    pair_hashes: Array
    codes: Array
    starts: Array


class NamePrior:
    """Has the look-ups of a `CountIndex`."""

    def __init__(self) -> None:
        path = model_file.BUNDLED / FILE_NAME
        if not path.is_file():
            raise ModelError(f"{path} is missing; install Onoma again")

        def unpacked() -> dict[str, Array]:
            with np.load(path) as stored:
                counts = HashedCounts(stored["gaps"].T.copy().view("<i4").ravel(), stored["levels"])
                return {
                    **counts.table._asdict(),
                    "prefixes": stored["prefixes"],
                    "vectors": stored["vectors"],
                }

        self._arrays = cached_arrays(f"prior {path}", f"{_LAYOUT} {file_stamp(path)}", unpacked)
        self._table = HashTable.among(self._arrays)
        self.prefixes = self._arrays["prefixes"]

    def of_hashes(self, hashes: Array) -> Array:
        """The log count of each hashed word or pair of words, above 0; or 0 if it is not listed."""
        return self._table.get(shortened(hashes))

    @staticmethod
    def keys(texts: Sequence[str]) -> list[str]:
        """Latin names in the form in which their pairs of words are listed."""
        return _ARTICLE.sub("", _PAIR_FORM.of("\n".join(texts))).split("\n") if texts else []

    def role_uses(self, words: Sequence[str]) -> Array:
        """For words of `keys`, two rows: their uses as given names, and as family names."""
        return self._uses(hash_keys([role + word for role in (GIVEN, FAMILY) for word in words]))

    @staticmethod
    def words_of(texts: Sequence[str]) -> NameWords:
        """The words of the `keys` of Latin names."""
        return NameWords(*split_words(code_points(_PAIR_FORM.of("\n".join([*texts, ""])))))

    def roles_of(self, words: NameWords) -> Array:
        """`role_uses` of the distinct words."""
        marks = hash_keys([GIVEN, FAMILY]).tolist()
        hashes = [hash_words(words.codes, words.starts, mark) for mark in marks]
        return self._uses(np.concatenate(hashes))

    def vectors_of(self, words: NameWords) -> Array:
        """For the distinct words, vectors whose product says how well two go together."""
        return STEP * mean_vectors(self._arrays["vectors"], words.codes, words.starts)

    def _uses(self, hashes: Array) -> Array:
        return counts_of_logs(self.of_hashes(hashes)).reshape(2, -1)

    def of_texts(self, texts: Sequence[str]) -> Array:
        """`of_hashes` for texts."""
        return self.of_hashes(hashes_of(texts))


@cache
def shared_prior() -> NamePrior:
    """One for all models."""
    return NamePrior()
