"""The parts of a model that know a language's own names, and tell them from foreign ones."""

from dataclasses import field

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array
from onoma.spelling.one_word.source_words import SourceWords, Stems
from onoma.spelling.one_word.word_blocks import WordBlocks
from onoma.spelling.one_word.word_search import WordModel
from onoma.stores.lexicon import Lexicon

OWN = "own"  # the name of the part, and the start of the names of its sets of weights
ORIGIN = "origin"


@holder
class OwnModel:
    """With no `speller`, the language's usual romanisations write the words.

    `lexicon` is the prior over its names, for a model that writes them.
    """

    speller: WordModel | None = None
    lexicon: Lexicon | None = None
    words: WordBlocks = field(default_factory=lambda: WordBlocks.of({}))

    def tables(self) -> dict[str, Array]:
        """Those of its speller."""
        return self.speller.tables() if self.speller else {}


@holder
class Origin:
    """The source's words in the language's own names, and in foreign ones."""

    own: SourceWords
    foreign: SourceWords

    def log_probs(self, words: Stems) -> Array:
        """Two rows: of each word as an own one, and as a foreign one."""
        return np.array([self.own.of_stems(words), self.foreign.of_stems(words)])
