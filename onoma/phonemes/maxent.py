"""P(pinyin unit | context) by maximum entropy (Gao et al., Eqs. 3 to 6), and its beam search."""

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import (
    Array,
    Floats,
    Ints,
    Sequences,
    check_ids,
    checked_floats,
    offsets,
)
from onoma.base.work import Work
from onoma.decoder.tuning import minimise

_OFFSETS = (0, -1, -2, 1, 2)  # templates 1 and 4 to 7 of Table 1
_PRIOR_VARIANCE = 1.0
_ITERATIONS = 120
_LARGEST_TABLE = 2**27


@holder
class MaxEnt:
    """Feature k joins context `contexts[k]` with unit `outcomes[k]`.

    `choices` are the units seen with each phoneme. `histories` are the pairs of units that
    template 3 saw, in order.
    """

    units: Sequences
    choices: Sequences
    histories: Ints
    contexts: Ints
    outcomes: Ints
    weights: Floats


def _neighbours(words: Sequences, offset: int, edge: int) -> Array:
    at, owners = np.arange(len(words.items)) + offset, words.owners
    inside = (at >= words.starts[owners]) & (at < words.starts[owners + 1])
    return np.where(inside, words.items[at.clip(0, len(at) - 1)], edge)


def _phoneme_contexts(words: Sequences, count: int) -> Array:
    columns = [
        k * (count + 1) + _neighbours(words, offset, count) for k, offset in enumerate(_OFFSETS)
    ]
    return np.column_stack(columns)


class Objective:
    """Minus the log posterior of the weights. Events are grouped by phoneme, as choices are."""

    def __init__(
        self, words: Sequences, labels: Ints, weights: Array, phonemes: int, units: int
    ) -> None:
        from scipy.sparse import csr_array

        written = Sequences(labels, words.starts)
        last, earlier = (_neighbours(written, offset, units) for offset in (-1, -2))
        self.histories, history = np.unique(earlier * (units + 1) + last, return_inverse=True)
        first = len(_OFFSETS) * (phonemes + 1)
        contexts = np.column_stack(
            [_phoneme_contexts(words, phonemes), first + last, first + units + 1 + history]
        )
        self.features = np.unique(contexts.astype(np.int64) * units + labels[:, None])
        self.choices = [np.unique(labels[words.items == phoneme]) for phoneme in range(phonemes)]
        self._groups = []
        for phoneme in np.unique(words.items):
            events, choices = np.flatnonzero(words.items == phoneme), self.choices[phoneme]
            used, columns = np.unique(contexts[events].ravel(), return_inverse=True)
            rows = np.arange(len(columns) + 1, step=contexts.shape[1])
            active = csr_array((np.ones(len(columns)), columns, rows))
            keys = used[:, None].astype(np.int64) * units + choices
            slots = np.searchsorted(self.features, keys).clip(max=len(self.features) - 1)
            slots[self.features[slots] != keys] = len(self.features)  # never seen: a weight of zero
            right = np.arange(len(events)), np.searchsorted(choices, labels[events])
            self._groups.append((active, slots, right, weights[words.owners[events]]))

    def __call__(self, weights: Array) -> tuple[float, Array]:
        padded = np.append(weights, 0)
        loss, gradient = (weights**2).sum() / (2 * _PRIOR_VARIANCE), padded / _PRIOR_VARIANCE
        for active, slots, right, times in self._groups:
            shares = np.exp(active @ padded[slots])
            shares *= (times / shares.sum(axis=1))[:, None]
            loss -= (times * np.log(shares[right] / times)).sum()
            shares[right] -= times
            gradient += np.bincount(slots.ravel(), (active.T @ shares).ravel(), len(padded))
        return float(loss), gradient[:-1]


def train_maxent(
    words: Sequences, pieces: Sequences, weights: Array, phonemes: int, work: Work
) -> MaxEnt:
    """Fit to `words` of phonemes; `pieces` holds the pinyin unit of each phoneme."""
    units, labels = pieces.distinct()
    objective, calls = Objective(words, labels, weights, phonemes, len(units)), 0

    def reported(values: Array) -> tuple[float, Array]:
        nonlocal calls
        calls += 1
        work.report("Fitting the MaxEnt model", min(calls / _ITERATIONS, 1))
        return objective(values)

    best = minimise(reported, np.zeros(len(objective.features)), iterations=_ITERATIONS)
    contexts, outcomes = np.divmod(objective.features, len(units))
    return MaxEnt(
        units,
        Sequences.of([choices.tolist() for choices in objective.choices]),
        objective.histories.astype(np.int32),
        contexts.astype(np.int32),
        outcomes.astype(np.int32),
        best.astype(np.float32),
    )


class MaxEntSearch:
    """Beam search among the sequences that `automaton` accepts; ValueError on a damaged model."""

    def __init__(self, model: MaxEnt, automaton: Ints) -> None:
        self._model, units = model, len(model.units)
        self._first = len(_OFFSETS) * (len(model.choices) + 1)
        rows = self._first + units + 1 + len(model.histories) + 1
        model.units.check(automaton.shape[1] - 1)
        model.choices.check(units)
        check_ids(model.histories, (units + 1) ** 2)
        if rows * units > _LARGEST_TABLE or not len(model.histories):
            raise ValueError("the MaxEnt model has the wrong size")
        self._table = np.zeros((rows, units), np.float32)
        self._table[model.contexts, model.outcomes] = checked_floats(
            model.weights, len(model.contexts)
        )
        self._barred = np.full((len(model.choices), units), -1e4, np.float32)
        self._barred[model.choices.owners, model.choices.items] = 0
        self._complete = automaton[:, -1] >= 0
        self._next = np.empty((len(automaton), units), np.int32)
        for unit, symbols in enumerate(model.units.rows()):
            states = np.arange(len(automaton))
            for symbol in symbols:
                states = np.where(states < 0, -1, automaton[states, symbol])
            self._next[:, unit] = states

    def _log_chances(self, static: Array, last: Array, earlier: Array) -> Array:
        histories, radix = self._model.histories, len(self._model.units) + 1
        keys = earlier * radix + last
        history = np.searchsorted(histories, keys)
        history[histories[history.clip(max=len(histories) - 1)] != keys] = len(histories)
        scores: Array = (
            static[:, None]
            + self._table[self._first + last]
            + self._table[self._first + radix + history]
        )
        scores -= scores.max(axis=2, keepdims=True)
        scores -= np.log(np.exp(scores).sum(axis=2, keepdims=True))
        return scores

    def search(self, words: Sequences, beam: int) -> tuple[Array, Sequences, Array]:
        """The word, the pinyin symbols and the log probability of each result."""
        units, lengths = len(self._model.units), words.lengths
        contexts = _phoneme_contexts(words, len(self._model.choices))
        beam = min(beam, units)
        scores = np.full((len(words), beam), -np.inf)
        scores[lengths > 0, 0] = 0
        states = np.zeros(scores.shape, int)
        paths = np.full((*scores.shape, 2 + lengths.max(initial=0)), units)
        for step in range(lengths.max(initial=0)):
            going = np.flatnonzero(lengths > step)
            at, rows = words.starts[going] + step, going[:, None]
            static = self._table[contexts[at]].sum(axis=1) + self._barred[words.items[at]]
            totals = self._log_chances(static, paths[going, :, step + 1], paths[going, :, step])
            reached = self._next[states[going]]
            unfinished = (lengths[going] == step + 1)[:, None, None] & ~self._complete[reached]
            totals[(reached < 0) | unfinished | (totals < -1e3)] = -np.inf
            totals = (totals + scores[going, :, None]).reshape(len(going), -1)
            best = np.argpartition(-totals, beam - 1, axis=1)[:, :beam]
            back, unit = np.divmod(best, units)
            scores[going] = np.take_along_axis(totals, best, 1)
            states[going] = self._next[states[rows, back], unit].clip(0)
            paths[going] = paths[rows, back]
            paths[going, :, step + 2] = unit
        owners, slots = np.nonzero(np.isfinite(scores))
        chosen = paths[owners, slots]
        written = Sequences(chosen[chosen < units], offsets(lengths[owners]))
        return owners, self._model.units.joined(written), scores[owners, slots]
