"""Spelling to phonemes: CMUdict, and for other words our block engine trained on it."""

from collections.abc import Sequence
from functools import cached_property

from onoma.base.holders import holder
from onoma.decoder.block_model import FIRST_WEIGHTS, UNUSED_FEATURES, Beam, BlockDecoder, BlockModel
from onoma.toolkit_wrappers import pronunciations
from onoma.writing.alphabet import Alphabet
from onoma.writing.characters import base_letters

_WEIGHTS = UNUSED_FEATURES | FIRST_WEIGHTS
_BEAM = Beam(size=6)
_BATCH = 2000


@holder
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
