"""What only models of format 1 hold, and its present form."""

import numpy as np

from onoma.base.hashed import HashedCounts
from onoma.base.holders import holder
from onoma.base.sequences import Floats, checked_floats
from onoma.decoder.ngram import NgramModel
from onoma.languages.chinese import CHINESE
from onoma.spelling.one_word.source_words import SourceWords
from onoma.spelling.own.own_names import USUAL_SHARES, OwnNames


@holder
class OwnNameGate:
    """A bigram of foreign names in Chinese, and the characters' log shares in ordinary words."""

    characters: str
    foreign: NgramModel
    ordinary: Floats
    share: float

    def migrated(self) -> tuple[SourceWords, OwnNames]:
        """The two models that took its place."""
        shares = np.exp(checked_floats(self.ordinary, len(self.characters) + 1)[:-1]).tolist()
        ordinary = dict(zip(self.characters, shares, strict=True))
        places = {
            key: self.share / 4
            for key, usual in USUAL_SHARES.items()
            if usual < min(self.share / 4, 0.01)
        }
        return (
            SourceWords(self.characters, self.foreign, HashedCounts.of({}), 1.0, 1.0),
            OwnNames.of(CHINESE, {}, ordinary, USUAL_SHARES | places),
        )
