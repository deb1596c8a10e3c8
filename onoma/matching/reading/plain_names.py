"""A short way through the commonest names of a long list: plain Latin words between spaces."""

from onoma.base.remembering import Memo
from onoma.matching.organisations.reading import sign_of_word
from onoma.matching.reading.parts import NamePart, PartReader, Reading, Role
from onoma.matching.reading.vocabulary import vocabulary_of
from onoma.names.any_script import reader_of
from onoma.names.legal_forms import may_have_legal_form
from onoma.writing.latin import LATIN
from onoma.writing.normalise import plain
from onoma.writing.registry import script_of

_WORD_BYTES = 400


class PlainNames:
    """Gives what the full reader would, from what is known of each word. Safe to share."""

    def __init__(self, reader: PartReader) -> None:
        self._reader = reader
        self._words = Memo(self._part, _WORD_BYTES)

    def _part(self, typed: str) -> NamePart | None:
        if not typed.isalpha() or sign_of_word(typed) or may_have_legal_form(typed):
            return None
        if not typed.isascii() and (plain(typed) != typed or set(map(script_of, typed)) != {LATIN}):
            return None
        word = reader_of(LATIN).plain_word(typed)
        parts = self._reader.new_word(word, False) if word else []
        if len(parts) != 1 or parts[0].role is not Role.WORD:
            return None
        vocabulary = vocabulary_of(LATIN)
        if typed.lower() in vocabulary.generations or typed.lower() in vocabulary.ship_prefixes:
            return None
        return parts[0]

    def reading(self, name: str) -> Reading | None:
        """None for a name that is not plain."""
        if " " not in name or script_of(name[0]) is not LATIN:
            return None
        words = name.split(" ")
        parts = list(filter(None, map(self._words.__getitem__, words)))
        return Reading(parts) if len(parts) == len(words) else None
