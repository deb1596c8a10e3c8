"""Letter links of any pair, by a model's aligner."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from onoma.base.work import Work
from onoma.blocks.alignment import Aligner
from onoma.spelling.one_word.word_search import WordModel
from onoma.stores.model_file import ModelFile
from onoma.writing.alphabet import Alphabet
from onoma.writing.characters import base_letters
from onoma.writing.normalise import source_form, target_form


class Aligned(NamedTuple):
    """Links between positions in the normalised forms of a pair."""

    source: str
    target: str
    links: list[tuple[int, int]]


def _nearest(word: str, alphabet: Alphabet) -> tuple[str, list[int]]:
    return alphabet.known(
        "".join(c if c in alphabet.ids else base_letters(c)[:1] or c for c in word)
    )


def align_letters(file: ModelFile, pairs: Sequence[tuple[str, str]]) -> list[Aligned]:
    """Align normalised pairs. A letter that the model does not know gets no link."""
    speller, aligner = file.part("speller", WordModel), file.part("aligner", Aligner)
    known = [
        (_nearest(source, speller.source), _nearest(target, speller.target))
        for source, target in pairs
    ]
    rows = [row for row, (source, target) in enumerate(known) if source[0] and target[0]]
    results = [Aligned(source, target, []) for source, target in pairs]
    if rows:
        words = [(known[row][0][0], known[row][1][0]) for row in rows]
        with file.checking():
            links = aligner.link(words, speller.source, speller.target, Work())
        for place, row in enumerate(rows):
            (_, sources), (_, targets) = known[row]
            results[row].links.extend(
                (sources[j], targets[i]) for j, i in np.argwhere(links.grid(place))
            )
    return results


def align_names(file: ModelFile, pairs: Sequence[tuple[str, str]]) -> list[Aligned]:
    """Align pairs as typed."""
    return align_letters(
        file, [(source_form(source), target_form(target)) for source, target in pairs]
    )
