"""Transliterations among other word pairs, with no model to start from (after Sajjad et al. 2012)."""

from collections.abc import Sequence

import numpy as np

from onoma.blocks.alignment import Aligner
from onoma.blocks.hmm import Side
from onoma.blocks.segmentation import segment, sizes_from_links
from onoma.corpus.alphabet import Alphabet
from onoma.corpus.limits import MAX_WORD_LETTERS
from onoma.corpus.normalise import source_form
from onoma.corpus.scripts import main_script, script_of
from onoma.corpus.sequences import Array
from onoma.corpus.work import Work
from onoma.mining.pair_model import names_are_source
from onoma.mining.sounds import SoundCode

_ROUNDS = 4
_FIRST_SHARE = 0.2
_LEAST_TO_LEARN_FROM = 30


def _posteriors(sides: Sequence[Side], work: Work) -> Array:
    """EM on the mixture. Each round aligns anew from the pairs that the last one believed."""
    believed, share = np.arange(len(sides[0].letters)), _FIRST_SHARE
    for _ in range(_ROUNDS):
        aligner = Aligner.train(sides[0].take(believed), sides[1].take(believed), work)
        links, _ = aligner.align(sides[0], sides[1], work)
        sizes = sizes_from_links(links.source, links.target, links.ends)
        posterior = segment(links.source, links.target, sizes, work, share).posterior
        believed = np.argsort(-posterior, kind="stable")[
            : max((posterior > 0.5).sum(), _LEAST_TO_LEARN_FROM)
        ]
        share = float(posterior.mean().clip(0.01, 0.99))
    return posterior


def transliteration_chances(pairs: Sequence[tuple[str, str]], work: Work) -> Array:
    """For each pair, the probability that it is a transliteration."""
    forms = [(source_form(source), source_form(target)) for source, target in pairs]
    source, target = (main_script(pair[side] for pair in forms) for side in (0, 1))
    usable = sorted(
        {
            (s, t)
            for s, t in forms
            if source in map(script_of, s)
            and target in map(script_of, t)
            and max(len(s), len(t)) <= MAX_WORD_LETTERS
        }
    )
    if not source or not target or not usable:
        return np.zeros(len(pairs))
    columns = list(zip(*usable, strict=True))
    alphabets = Alphabet.of(columns[0], source), Alphabet.of(columns[1], target)
    sides = []
    for words, letters in zip(columns, alphabets, strict=True):
        code = SoundCode.of(letters)
        sounds = code.names(words)[0]
        sides.append(Side(sounds, np.zeros_like(sounds.items), len(code.alphabet), 1))
    chances = _posteriors(sides if names_are_source(*alphabets) else sides[::-1], work)
    known = dict(zip(usable, chances.tolist(), strict=True))
    return np.array([known.get(pair, 0.0) for pair in forms])
