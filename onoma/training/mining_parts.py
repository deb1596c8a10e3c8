"""What a model file carries for mining and matching. Decoding never unpacks these parts."""

from collections.abc import Sequence

import numpy as np

from onoma.base.work import Work
from onoma.matching.pair_model import names_are_source, train_pair_model
from onoma.mining.paper_training import train_paper_models
from onoma.writing.alphabet import Alphabet
from onoma.writing.han import HAN
from onoma.writing.latin import LATIN
from onoma.writing.normalise import standard_form

_MOST_PAIRS = 60_000


def train_mining_parts(
    pairs: Sequence[tuple[str, str]], source: Alphabet, target: Alphabet, seed: int, work: Work
) -> dict[str, object]:
    """The pair model, and for English and Chinese the papers' models."""
    if standard_form(target.symbols) != target.symbols:
        # Text is compared in one form of each letter, whichever the model writes.
        pairs = [(first, standard_form(second)) for first, second in pairs]
        sounds = dict(zip(standard_form(target.symbols), target.sounds, strict=True))
        target = Alphabet.of([pair[1] for pair in pairs], target.script, sounds)
    from_source = names_are_source(source, target)
    letters, other = (source, target) if from_source else (target, source)
    order = np.random.default_rng(seed).permutation(len(pairs))[:_MOST_PAIRS]
    sample = [(pairs[k][not from_source], pairs[k][from_source]) for k in order]
    parts: dict[str, object] = {
        "pairs": train_pair_model(sample, letters, other, from_source, seed, work)
    }
    if letters.script is LATIN and other.script is HAN:
        parts["papers"] = train_paper_models(sample, other, work)
    return {name: part for name, part in parts.items() if part}
