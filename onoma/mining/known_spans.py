"""Spans that knowledge offers for a name: its pinyin, or a fixed form such as 西班牙."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.sequences import Array
from onoma.languages.language import SyllabicLanguage
from onoma.languages.registry import language_in
from onoma.matching.fixed_names import FixedNames
from onoma.writing.characters import CharacterMap, compose
from onoma.writing.normalise import loose_form, source_form
from onoma.writing.script import Script

_REMEMBERED = 2**16


class KnownSpans(NamedTuple):
    """A row for each span: its name's number, and its place in the name's sentence."""

    names: Array
    begins: Array
    ends: Array
    romanised: Array  # else it is a fixed form
    surname: Array


class SpanKnowledge:
    """Looks names up in sentences of one script."""

    def __init__(self, fixed: FixedNames, script: Script) -> None:
        self._fixed, self._script = fixed, script
        self._letters = CharacterMap(self._letter)
        self._remembered: dict[str, list[str]] = {}

    def _letter(self, character: str) -> str:
        """One letter for one, so that positions stay."""
        letter = compose(source_form(character))
        return self._script.informal.get(letter, letter) if len(letter) == 1 else character

    def _spellings(self, names: Sequence[str]) -> dict[str, list[str]]:
        if len(remembered := self._remembered) > _REMEMBERED:
            remembered = self._remembered = {}
        new = list({name: None for name in names if name not in remembered})
        for name, texts in zip(new, self._fixed.native(new), strict=True):
            forms = {self._letters.of(compose(text)) for text in texts}
            remembered[name] = sorted(form for form in forms if len(form) > 1)
        return remembered

    def spans(self, names: Sequence[str], sentences: Sequence[str], owners: Array) -> KnownSpans:
        """Name k is looked for in the sentence `owners[k]`."""
        texts = [self._letters.of(sentence) for sentence in sentences]
        language = language_in(self._script)
        spellings, rows = self._spellings(names), []
        for number, (name, owner) in enumerate(zip(names, owners.tolist(), strict=True)):
            text = texts[owner]
            found = {(at, at + len(s)): False for s in spellings[name] if (at := text.find(s)) >= 0}
            if isinstance(language, SyllabicLanguage):
                romanised = language.romanised_spans(loose_form(name), text)
                found = dict.fromkeys(romanised, True) | found
            rows += [
                (number, begin, end, own, own and text[begin:end] in language.words.surnames)
                for (begin, end), own in found.items()
            ]
        return KnownSpans(*np.array(rows, int).reshape(-1, len(KnownSpans._fields)).T)
