"""Spelling to phonemes: CMUdict, and for other words our block engine trained on it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.decoder.block_model import UNUSED_FEATURES, Beam, BlockDecoder, BlockModel
from onoma.decoder.default_system import FIRST_WEIGHTS, LETTER_ORDER, Paths, default_model
from onoma.toolkit_wrappers import pronunciations
from onoma.writing.alphabet import Alphabet
from onoma.writing.characters import base_letters
from onoma.writing.latin import LATIN

_WEIGHTS = UNUSED_FEATURES | FIRST_WEIGHTS
_BEAM = Beam(size=6)
_BATCH = 2000
_ENTRIES_PER_PAIR = 10
_LEAST_ENTRIES = 3000
_MOST_NGRAMS = 450_000


@dataclass(frozen=True)
class Pronouncer:
    """A block model from the letters a to z to ARPAbet."""

    letters: Alphabet
    phonemes: Alphabet
    model: BlockModel

    @cached_property
    def decoder(self) -> BlockDecoder:
        """The compiled search. Raises ValueError if the arrays do not agree."""
        return BlockDecoder(self.model, self.letters, self.phonemes)

    def pronounce(self, words: Sequence[str]) -> list[str]:
        """Each word in the symbols of `phonemes`; empty if it has no English letter."""
        bare = [
            "".join(filter(self.letters.ids.__contains__, "".join(map(base_letters, word))))
            for word in words
        ]
        dictionary, found = pronunciations.dictionary(), dict[str, str]()
        missing = [word for word in dict.fromkeys(bare) if word not in dictionary]
        for begin in range(0, len(missing), _BATCH):
            batch = missing[begin : begin + _BATCH]
            pool = self.decoder.search(batch, _WEIGHTS, _BEAM).pool
            found.update(zip(batch, pool.best_texts(_WEIGHTS), strict=True))
        return [found[w] if w in found else self.phonemes.word_of(dictionary[w]) for w in bare]


def train_pronouncer(pair_count: int, seed: int, work: Work) -> Pronouncer:
    """Learn from CMUdict; from a sample of it for a short name list, which then trains fast."""
    dictionary = pronunciations.dictionary()
    words = [word for word in dictionary if word.isascii() and word.isalpha()]
    size = max(_ENTRIES_PER_PAIR * pair_count, _LEAST_ENTRIES)
    words = [words[k] for k in np.random.default_rng(seed).permutation(len(words))[:size]]
    letters = Alphabet.of(words, LATIN)
    phonemes = Alphabet.coded(phoneme for entry in dictionary.values() for phoneme in entry)
    pairs = [(word, phonemes.word_of(dictionary[word])) for word in words]
    aligned = AlignedWords.train(pairs, letters, phonemes, work, with_classes=False)
    cuts = aligned.segmented(work)
    paths = Paths.of(aligned, cuts, np.flatnonzero(cuts.aligned))
    weights = np.ones(len(pairs), int)
    model = default_model(
        paths, weights, letters, phonemes, LETTER_ORDER, seed, work, most_ngrams=_MOST_NGRAMS
    )
    return Pronouncer(letters, phonemes, model)
