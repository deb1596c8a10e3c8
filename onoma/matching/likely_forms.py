"""The forms that a word is likely to have in a model's other script."""

import math
from collections.abc import Mapping, Sequence
from functools import cached_property

from onoma.base.remembering import Remembered
from onoma.matching.comparing import UNSPELT
from onoma.matching.fixed_names import FixedNames
from onoma.spelling.engine import Engine
from onoma.spelling.options import PERSON, Options
from onoma.spelling.own.own_model import OWN
from onoma.spelling.ranking import Ranking
from onoma.stores.model_file import ModelFile
from onoma.toolkit_wrappers.english_nicknames import related_names
from onoma.writing.normalise import outline

AS_NICKNAME = -4.0  # the log chance that is given to a nickname of a likely form
_LIKELY = -1.5
_FIXED = -1.0  # the log chance of a place's name or of a block
Forms = dict[str, float]


def _size_of(forms: Forms) -> int:
    return 300 + 120 * len(forms)


def _add(
    found: Sequence[dict[str, float]], words: Sequence[str], rankings: Mapping[str, Ranking]
) -> None:
    for forms, word in zip(found, words, strict=True):
        for text, log in zip(rankings[word].texts, rankings[word].scores, strict=True):
            if log > UNSPELT and log > forms.get(key := outline(text), -math.inf):
                forms[key] = log


def _add_nicknames(found: Sequence[dict[str, float]]) -> None:
    """Джеймс is James, and so may be Jim."""
    for forms in found:
        for name in [name for name, log in forms.items() if log > _LIKELY]:
            for nickname in sorted(related_names().get(name, ())):
                forms.setdefault(nickname, AS_NICKNAME)


class LikelyForms:
    """Of words in the model's source script, or else in its target. Safe to share.

    The pair model sees only letters, so it doubts that マイケル is Michael. The decoder has counts.
    """

    def __init__(self, file: ModelFile, of_source: bool) -> None:
        self._file, self._of_source, self._fixed = file, of_source, FixedNames.of(file)
        self._latin = file.scripts[not of_source].international
        self._remembered: dict[bool, Remembered[str, Forms]]
        self._remembered = {decode: Remembered(_size_of) for decode in (False, True)}

    @cached_property
    def _engine(self) -> Engine:
        return Engine(self._file, Options(neural=False, kind=PERSON))

    def _listed(self, words: Sequence[str]) -> list[dict[str, float]]:
        if self._latin:
            return [dict.fromkeys(map(outline, some), _FIXED) for some in self._fixed.native(words)]
        return [
            {outline(text): _FIXED + log for text, log in some.items()}
            for some in self._fixed.latin(words)
        ]

    def _found(self, words: Sequence[str], decode: bool) -> list[dict[str, float]]:
        found = self._listed(words)
        if decode:
            letters = list(map(self._engine.reader.letters, words))
            _add(found, letters, self._engine.words.rank(letters, 1))
            if OWN in self._file.part_names:
                _add(found, letters, self._engine.own_words.rank(letters, 1))
            if self._engine.target.international:
                _add_nicknames(found)
        return found

    def of(self, words: Sequence[str], decode: bool) -> list[Forms]:
        """For each word, the log chance of each form, by its `outline`."""
        decode &= self._of_source
        found = self._remembered[decode].of(
            words, lambda new: dict(zip(new, self._found(new, decode), strict=True))
        )
        return list(map(found.__getitem__, words))
