"""Transliterations among other word pairs, with no model (after Sajjad et al. 2012)."""

import math
from collections.abc import Sequence
from functools import partial

import numpy as np

from onoma.base.limits import MAX_WORD_LETTERS
from onoma.base.sequences import Array, Sequences
from onoma.base.work import Work
from onoma.blocks.alignment import Aligner
from onoma.blocks.hmm import Side
from onoma.blocks.segmentation import segment, sizes_from_links
from onoma.matching.sounds import SoundCode
from onoma.writing.alphabet import Alphabet
from onoma.writing.normalise import source_form
from onoma.writing.registry import main_script, script_of

_ROUNDS = 4
_FIRST_SHARE = 0.2
_LEAST_TO_LEARN_FROM = 30


def _log_ratios(
    source: Sequences, target: Sequences, ends: tuple[Array, Array], share: float, work: Work
) -> Array:
    # Long pieces would learn common words by heart, whatever they are paired with.
    longest = math.ceil(len(target.items) / len(source.items) + 1.5)
    return segment(
        source, target, sizes_from_links(source, target, ends), work, share, longest
    ).log_ratio


def _posteriors(source: Side, target: Side, work: Work) -> Array:
    """EM on the mixture, both ways. Each round aligns anew from the pairs last believed."""
    believed, share = np.arange(len(source.letters)), _FIRST_SHARE
    for _ in range(_ROUNDS):
        links, _ = Aligner.train(source.take(believed), target.take(believed), work).align(
            source, target, work
        )
        forward, backward = work.together(
            [
                partial(_log_ratios, links.source, links.target, links.ends, share, work),
                partial(_log_ratios, links.target, links.source, links.ends[::-1], share, work),
            ]
        )
        ratios = np.exp(((forward + backward) / 2).clip(-50, 50))
        for _ in range(20):
            posterior: Array = share * ratios / (share * ratios + 1 - share)
            share = float(posterior.mean().clip(0.01, 0.99))
        believed = np.argsort(-posterior, kind="stable")[
            : max((posterior > 0.5).sum(), _LEAST_TO_LEARN_FROM)
        ]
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
    chances = _posteriors(sides[0], sides[1], work)
    known = dict(zip(usable, chances.tolist(), strict=True))
    return np.array([known.get(pair, 0.0) for pair in forms])
