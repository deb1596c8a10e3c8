"""How much a word of an organisation's name says, by how few other names have it."""

import math
from collections.abc import Callable

import numpy as np

from onoma.base.remembering import memoised
from onoma.formats.count_files import WORDFREQ
from onoma.languages.english import ENGLISH
from onoma.matching.comparing import rarity
from onoma.matching.reading.vocabulary import vocabulary_of
from onoma.stores.count_index import LOG_CORPUS_SIZE, open_counts
from onoma.writing.latin import LATIN
from onoma.writing.normalise import outline
from onoma.writing.registry import script_of

_OF_BUSINESS_WORDS = 4.0  # about one name in fifty has Trading or Bank
_RAREST = 14.0
_LEAST_LIST = 500  # a shorter list says little of what is common

Uses = Callable[[str], int]  # how many entries of a list hold a word


class WordRarity:
    """Minus the log share of names with a word: in people's names, in English, or in the list."""

    def __init__(self, uses: Uses | None = None, entries: int = 0) -> None:
        self._uses = uses
        self._entries = entries
        self.of = memoised(150)(self._of)

    def _of(self, form: str) -> float:
        key = outline(form) or form
        script = script_of(key[0]) or LATIN
        sounds = len(key) * (3 if script.logographic else 1)
        found = min(_RAREST, float(rarity([form], np.array([sounds]))[0]))
        if vocabulary_of(script).meaning_of(key):
            found = min(found, _OF_BUSINESS_WORDS)
        elif script is LATIN:
            english = open_counts(WORDFREQ + ENGLISH.code)
            found = min(found, LOG_CORPUS_SIZE - float(english.of_texts([key])[0]))
        others = self._uses(key) - 1 if self._uses else 0
        if others > 0:
            found = min(found, math.log((self._entries + _LEAST_LIST) / others) + 2)
        return found
