"""Name pairs made ready for training: words, alphabets, and the names to tune on."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from onoma.base.errors import TrainingError, warn
from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.training.character_readings import learn_readings
from onoma.training.word_pairs import WordPair, word_pairs
from onoma.writing.alphabet import Alphabet
from onoma.writing.registry import script_of
from onoma.writing.script import Script

Triples = Sequence[tuple[str, str, float]]

_MOST_LETTERS_PER_LETTER = 8
_LEAST_NAMES_TO_HOLD_OUT = 200
_MOST_HELD_OUT = 2000
_MOST_DEV_NAMES = 5000


@dataclass(frozen=True)
class TrainingData:
    """`pairs` are words. `held_out` marks those that stand in for a missing dev list."""

    source: Alphabet
    target: Alphabet
    pairs: list[tuple[str, str]]
    weights: Array
    origins: Array
    held_out: Array
    dev: dict[str, set[str]]
    dev_weights: Array
    skipped: dict[int, str]

    def commonest_letters(self, ids: Array) -> str:
        """The source letters `ids`, the commonest first."""
        counts = Counter("".join(source for source, _ in self.pairs))
        letters = (self.source.symbols[letter] for letter in np.unique(ids))
        return "".join(sorted(letters, key=lambda letter: -counts[letter]))


def _fault(word: WordPair, source: Script, target: Script) -> str | None:
    for side, text, script in ("source", word.source, source), ("target", word.target, target):
        if script not in map(script_of, text):
            return f"a {side} word has no {script.name} letter"
    shorter, longer = sorted((len(word.source), len(word.target)))
    return (
        "the lengths differ too much to align"
        if longer > _MOST_LETTERS_PER_LETTER * shorter
        else None
    )


def _alphabet(
    words: Sequence[str], script: Script, other: Sequence[str], other_script: Script, work: Work
) -> Alphabet:
    learn = script.logographic and not other_script.logographic
    return Alphabet.of(
        words, script, learn_readings(words, other, other_script, work) if learn else {}
    )


def _sample(references: dict[str, set[str]], size: int, seed: int) -> dict[str, set[str]]:
    names = sorted(references)
    chosen = np.random.default_rng(seed).permutation(len(names))[:size]
    return {names[index]: references[names[index]] for index in np.sort(chosen)}


def prepare(pairs: Triples, dev: Triples | None, seed: int, work: Work) -> TrainingData:
    """Split and check `pairs`. With no `dev`, a seeded tenth of their names is held out."""
    found = word_pairs(pairs)
    scripts = found.source_script, found.target_script
    faults = [_fault(word, *scripts) for word in found.words]
    skipped = {word.origin: fault for word, fault in zip(found.words, faults, strict=True) if fault}
    found.words = [word for word, fault in zip(found.words, faults, strict=True) if not fault]
    if not found.words:
        raise TrainingError(f"no usable pair: {next(iter({**skipped, **found.skipped}.values()))}")
    sources, targets, weights, origins = zip(*found.words, strict=True)
    if dev is None:
        checks, references = found, found.references()
        size = min(len(references) // 10, _MOST_HELD_OUT)
        names = _sample(references, size * (len(references) >= _LEAST_NAMES_TO_HOLD_OUT), seed)
    else:
        checks = word_pairs(dev, scripts)
        checks.words = [word for word in checks.words if not _fault(word, *scripts)]
        names = _sample(checks.references(), _MOST_DEV_NAMES, seed)
        if not names:
            raise TrainingError(f"no dev pair is from {scripts[0].name} to {scripts[1].name}")
        if 2 * len(names.keys() & set(sources)) > len(names):
            warn("most dev names are also training names, so the weights will be badly tuned")
    importance = {word.source: word.weight for word in sorted(checks.words, key=lambda w: w.weight)}
    return TrainingData(
        _alphabet(sources, scripts[0], targets, scripts[1], work),
        _alphabet(targets, scripts[1], sources, scripts[0], work),
        list(zip(sources, targets, strict=True)),
        np.array(weights),
        np.array(origins),
        np.array([dev is None and source in names for source in sources]),
        names,
        np.array([importance[name] for name in names], float),
        {**skipped, **found.skipped},
    )
