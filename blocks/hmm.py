"""The bi-stream monotone HMM (Zhao et al., Eqs. 2 and 3), started from IBM Model 1."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from onoma.base.sequences import Array, Floats, Ints, Sequences, checked_floats
from onoma.base.work import Work
from onoma.blocks._alignment import HmmLoops
from onoma.writing.alphabet import Alphabet
from onoma.writing.letter_classes import class_count, class_stream

ITERATIONS = 5
_MODEL_1_ITERATIONS = 3
_MODEL_1_PAIRS = 20_000
_FLOOR = 1e-9
# Jumps of 0 to 6 and beyond, then the chance of having no counterpart.
_FIRST_JUMPS = np.array([0.15, 0.45, 0.15, 0.06, 0.02, 0.01, 0.01, 0.15])


@dataclass(frozen=True)
class Side:
    """The words of one language as two parallel streams, of letters and of their classes."""

    letters: Sequences
    classes: Ints
    letter_count: int
    class_count: int

    @classmethod
    def of(cls, alphabet: Alphabet, words: Sequence[str], with_classes: bool = True) -> "Side":
        """Encode `words`. Without classes the second stream is constant, so it has no effect."""
        letters = alphabet.encode(words)
        if not with_classes:
            return cls(letters, np.zeros_like(letters.items), len(alphabet), 1)
        classes = class_stream(alphabet, words, letters)
        return cls(letters, classes, len(alphabet), class_count(alphabet))

    def take(self, indices: Array) -> "Side":
        """The words at `indices`."""
        classes = Sequences(self.classes, self.letters.starts).take(indices).items
        return Side(self.letters.take(indices), classes, self.letter_count, self.class_count)


def normalised(counts: Array) -> Floats:
    """Counts as distributions along the last axis, with no zero in them."""
    floored = counts + _FLOOR
    distributions: Floats = floored / floored.sum(axis=-1, keepdims=True)
    return distributions


@dataclass(frozen=True)
class Hmm:
    """p(observed | hidden). A lexicon has a row for each hidden value, and a last for none."""

    lexicon: Floats
    class_lexicon: Floats
    jumps: Floats

    def _loops(self, observed: Side, hidden: Side) -> HmmLoops:
        for table in (
            checked_floats(self.lexicon, hidden.letter_count + 1, observed.letter_count),
            checked_floats(self.class_lexicon, hidden.class_count + 1, observed.class_count),
            checked_floats(self.jumps, len(_FIRST_JUMPS)),
        ):
            if table.min() <= 0:
                raise ValueError("an alignment probability is not positive")
        return HmmLoops(self, observed, hidden)

    def rounded(self) -> "Hmm":
        """This model with its many tiny chances made equal, so that it is small in a file."""
        tables = self.lexicon, self.class_lexicon, self.jumps
        return Hmm(*(table.clip(1e-7).astype(np.float32) for table in tables))

    def improved(
        self, observed: Side, hidden: Side, steps: Iterable[tuple[int, int]]
    ) -> tuple["Hmm", float]:
        """One EM iteration over the ranges `steps`, and the log-likelihood before it."""
        counts = [np.zeros(table.shape) for table in (self.lexicon, self.class_lexicon, self.jumps)]
        loops = self._loops(observed, hidden)
        likelihood = sum(loops.expect(begin, end, *counts) for begin, end in steps)
        return Hmm(*map(normalised, counts)), likelihood

    def best_links(self, observed: Side, hidden: Side, work: Work) -> Ints:
        """For each observed letter, its position in the hidden word by Viterbi, or -1."""
        links = np.empty_like(observed.letters.items)
        loops = self._loops(observed, hidden)
        for begin, end in work.steps("Linking letters", len(observed.letters)):
            loops.viterbi(begin, end, links)
        return links


def model_1(observed: Side, hidden: Side) -> Floats:
    """The lexicon of IBM Model 1, on an even sample of the pairs."""
    sample = np.arange(0, len(observed.letters), 1 + len(observed.letters) // _MODEL_1_PAIRS)
    words = observed.letters.take(sample)
    competitors = hidden.letters.take(
        sample[words.owners]
    )  # the hidden word of each observed letter
    letter = np.concatenate([competitors.owners, np.arange(len(competitors))])
    rows = np.concatenate([competitors.items, np.full(len(competitors), hidden.letter_count)])
    cells = rows * observed.letter_count + words.items[letter]
    lexicon: Floats = np.ones((hidden.letter_count + 1, observed.letter_count))
    for _ in range(_MODEL_1_ITERATIONS):
        shares = lexicon.ravel()[cells]
        shares /= np.bincount(letter, shares)[letter]
        lexicon = normalised(np.bincount(cells, shares, lexicon.size).reshape(lexicon.shape))
    return lexicon


def train_hmm(observed: Side, hidden: Side, work: Work, stage: str) -> Hmm:
    """Model 1, then forward-backward EM."""
    uniform = normalised(np.ones((hidden.class_count + 1, observed.class_count)))
    model = Hmm(model_1(observed, hidden), uniform, _FIRST_JUMPS)
    for iteration in range(ITERATIONS):
        steps = work.steps(stage, len(observed.letters), iteration, ITERATIONS)
        model, _ = model.improved(observed, hidden, steps)
    return model.rounded()
