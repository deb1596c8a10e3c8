"""Learns a `Pronouncer`."""

import numpy as np

from onoma.base.work import Work
from onoma.blocks.aligned_words import AlignedWords
from onoma.decoder.default_system import LETTER_ORDER, Paths, default_model
from onoma.phonemes.pronouncer import Pronouncer
from onoma.toolkit_wrappers import pronunciations
from onoma.writing.alphabet import Alphabet
from onoma.writing.latin import LATIN

_ENTRIES_PER_PAIR = 10
_LEAST_ENTRIES = 3000
_MOST_NGRAMS = 450_000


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
