"""Name pairs made ready for training: words, alphabets, and the names to tune on."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from onoma.base.errors import TrainingError, warn
from onoma.base.limits import MAX_WORD_LETTERS
from onoma.base.sequences import Array
from onoma.base.work import Work
from onoma.training.character_readings import learn_readings
from onoma.training.corpus import Corpus
from onoma.training.recipe import Recipe
from onoma.training.word_pairs import WordPair
from onoma.writing.alphabet import Alphabet
from onoma.writing.script import Script

_MOST_LETTERS_PER_LETTER = 8
_LEAST_NAMES_TO_HOLD_OUT = 200
_MOST_HELD_OUT = 2000
_MOST_DEV_NAMES = 5000
# In a list of whole names, a word's weight is this power of its uses: letters learn most from
# different words, and blocks look after the common ones.
_DAMPING, _MOST_WEIGHT = 0.4, 10
_COMMON = 2
_LEAST_DEV_WORDS = 100


class Example(NamedTuple):
    """Two words in a model's letters. `origin` is the index of the pair that they came from."""

    source: str
    target: str
    weight: float
    origin: int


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


def _examples(corpus: Corpus, words: Sequence[WordPair]) -> tuple[list[Example], dict[int, str]]:
    """The pairs that letters can learn from, and why the others cannot."""
    examples, skipped = [], {}
    for word in words:
        if not word.stems:
            continue
        source, target, listed = word.stems[0], corpus.letters(word.stems[1]), word.listed
        shorter, longer = sorted((len(source), len(target)))
        if longer > MAX_WORD_LETTERS:
            skipped[listed.origin] = f"a word is longer than {MAX_WORD_LETTERS} letters"
        elif longer > _MOST_LETTERS_PER_LETTER * shorter:
            skipped[listed.origin] = "the lengths differ too much to align"
        else:
            examples.append(Example(source, target, listed.pair.mass, listed.origin))
    return examples, skipped


def _damped(examples: Sequence[Example]) -> list[Example]:
    merged: dict[tuple[str, str], Example] = {}
    for example in examples:
        known = merged.get(example[:2])
        merged[example[:2]] = (
            known._replace(weight=known.weight + example.weight) if known else example
        )
    return [e._replace(weight=min(e.weight**_DAMPING, _MOST_WEIGHT)) for e in merged.values()]


def _references(examples: Sequence[Example]) -> dict[str, set[str]]:
    found: dict[str, set[str]] = {}
    for example in examples:
        found.setdefault(example.source, set()).add(example.target)
    return found


def _rare(dev: list[Example], examples: Sequence[Example]) -> list[Example]:
    """The dev words that blocks will not know, if they are enough."""
    uses: Counter[str] = Counter()
    for example in examples:
        uses[example.source] += math.ceil(example.weight)
    rare = [example for example in dev if uses[example.source] < _COMMON]
    return rare if len(rare) >= _LEAST_DEV_WORDS else dev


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


def prepare(corpus: Corpus, recipe: Recipe, work: Work) -> TrainingData:
    """The words of a corpus. With no dev pairs, a seeded tenth of them is held out."""
    scripts, dev = (corpus.source.script, corpus.target.script), corpus.dev
    seed = recipe.seed
    examples, skipped = _examples(corpus, corpus.words)
    if not examples:
        raise TrainingError(
            f"no usable pair: {next(iter(skipped.values()), 'no words correspond')}"
        )
    if dev is None:
        checks, references = examples, _references(examples)
        size = min(len(references) // 10, _MOST_HELD_OUT)
        names = _sample(references, size * (len(references) >= _LEAST_NAMES_TO_HOLD_OUT), seed)
    else:
        checks = _examples(corpus, corpus.words_of(dev))[0]
        if corpus.whole and recipe.tunes_on_rare:
            checks = _rare(checks, examples)
        names = _sample(_references(checks), _MOST_DEV_NAMES, seed)
        if not names:
            raise TrainingError(f"no dev pair is from {scripts[0].name} to {scripts[1].name}")
        if not corpus.whole and 2 * len(names.keys() & {e.source for e in examples}) > len(names):
            warn("most dev names are also training names, so the weights will be badly tuned")
    importance = {
        e.source: 1.0 if corpus.whole else e.weight for e in sorted(checks, key=lambda e: e.weight)
    }
    sources, targets, weights, origins = zip(
        *(_damped(examples) if corpus.whole else examples), strict=True
    )
    return TrainingData(
        _alphabet(sources, scripts[0], targets, scripts[1], work),
        _alphabet(targets, scripts[1], sources, scripts[0], work),
        list(zip(sources, targets, strict=True)),
        np.array(weights).round().astype(int),
        np.array(origins),
        np.array([dev is None and source in names for source in sources]),
        names,
        np.array([importance[name] for name in names], float),
        {**skipped, **corpus.skipped},
    )
