"""The neural feature: an LSTM reads the name once, and two more score each candidate.

The two write the candidate's blocks from left to right and from right to left. Candidates that
start, or end, alike share those steps.
"""

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Sequences, checked_floats
from onoma.blocks.table import BlockTable
from onoma.decoder._kernel import lstm_step
from onoma.decoder.pool import Pool
from onoma.decoder.quantised import Quantised

FIRST_WEIGHTS = {"neural_left": 0.2, "neural_right": 0.2}
FEATURES = tuple(FIRST_WEIGHTS)
_STAND_INS = dict(zip(FEATURES, ("context_left", "context_right"), strict=True))
_MARGIN = 1.0  # the LSTM seldom lifts a candidate that trails the best by more


@holder
class Lstm:
    """One layer in one direction, with the gates in PyTorch's order."""

    input_weights: Quantised
    state_weights: Quantised
    bias: Floats


@holder
class Writer:
    """An LSTM over (reading of the letter, previous piece), and the layer that picks a piece."""

    lstm: Lstm
    output_weights: Quantised
    output_bias: Floats


@holder
class NeuralModel:
    """`readers` are layers of forward then backward LSTMs. `pieces` has a last row for none."""

    letters: Quantised
    pieces: Quantised
    piece_biases: Floats
    readers: list[Lstm]
    writers: list[Writer]


class _Cell:
    def __init__(self, lstm: Lstm, inputs: int, width: int) -> None:
        self.inputs = checked_floats(lstm.input_weights.values(), 4 * width, inputs).T.copy()
        self.states = checked_floats(lstm.state_weights.values(), 4 * width, width).T.copy()
        self.bias = checked_floats(lstm.bias, 4 * width)[None]


def _positions(words: Sequences, rows: Array, step: int, reverse: bool) -> Array:
    positions: Array = words.starts[rows + 1] - 1 - step if reverse else words.starts[rows] + step
    return positions.astype(np.intp)


class NeuralScorer:
    """Scores paths of one-letter blocks. Raises ValueError if the arrays do not agree."""

    def __init__(self, model: NeuralModel, blocks: BlockTable, source_size: int) -> None:
        distinct, self._labels = blocks.pieces
        self._first_block = np.searchsorted(blocks.source.items, np.arange(source_size + 1))
        letters, pieces = model.letters.values(), model.pieces.values()
        self._width = width = pieces.shape[1]
        self._start: Floats = np.zeros((1, width), np.float32)
        self._letters = checked_floats(letters, source_size, letters.shape[1])
        self._pieces = checked_floats(pieces, len(distinct) + 1, width)
        self._piece_biases = checked_floats(model.piece_biases, len(distinct))
        if len(model.writers) != 2 or not model.readers or len(model.readers) % 2:
            raise ValueError("the neural model has the wrong number of layers")
        self._readers = [
            _Cell(lstm, letters.shape[1] if index < 2 else 2 * width, width)
            for index, lstm in enumerate(model.readers)
        ]
        self._writers = [
            (
                _Cell(writer.lstm, 3 * width, width),
                checked_floats(writer.output_weights.values(), width, 3 * width).T.copy(),
                checked_floats(writer.output_bias, width),
            )
            for writer in model.writers
        ]

    def _read(self, words: Sequences) -> Array:
        """What the reader makes of every letter."""
        order = np.argsort(-words.lengths, kind="stable")
        counts = [int((words.lengths > step).sum()) for step in range(words.lengths.max())]
        values, rows = self._letters, words.items.astype(np.intp)
        own, zeros = np.arange(len(order)), np.zeros(len(order), np.intp)
        for layer in range(0, len(self._readers), 2):
            read = np.empty((len(rows), 2, self._width), np.float32)
            for reverse, cell in enumerate(self._readers[layer : layer + 2]):
                gates = values @ cell.inputs
                state = memory = self._start
                for step, count in enumerate(counts):
                    at = _positions(words, order[:count], step, bool(reverse))
                    recurrent, parents = (
                        state[:count] @ cell.states,
                        (own if step else zeros)[:count],
                    )
                    state, memory = lstm_step(
                        memory, recurrent, parents, gates, rows[at], cell.bias, zeros
                    )
                    read[at, reverse] = state
            values, rows = read.reshape(len(rows), -1), np.arange(len(rows))
        return values

    def _log_totals(self, outputs: Array, letters: Array) -> Array:
        """The softmax normaliser of each output, over the blocks of its letter."""
        totals = np.empty(len(letters), np.float32)
        order = np.argsort(letters, kind="stable")
        for group in np.split(order, np.flatnonzero(np.diff(letters[order])) + 1):
            letter = letters[group[0]]
            labels = self._labels[self._first_block[letter] : self._first_block[letter + 1]]
            scores = self._pieces[labels] @ outputs[group].T + self._piece_biases[labels, None]
            top = scores.max(axis=0)
            totals[group] = top + np.log(np.exp(scores - top).sum(axis=0))
        return totals

    def _write(
        self, reverse: bool, words: Sequences, read: Array, owners: Array, paths: Sequences
    ) -> Array:
        cell, output_weights, output_bias = self._writers[reverse]
        width, radix = self._width, len(self._pieces)
        letter_gates = read @ cell.inputs[: 2 * width]
        letter_outputs = read @ output_weights[width:] + output_bias
        labels = self._labels[paths.items]
        used, place = np.unique(np.append(labels, radix - 1), return_inverse=True)
        piece_gates = self._pieces[used] @ cell.inputs[2 * width :] + cell.bias
        # A node is a word with the pieces written so far.
        rows, node, last = np.arange(len(paths)), owners, np.full(len(paths), place[-1])
        state = memory = self._start
        node_of = np.empty(len(labels), np.int64)
        outputs, letters, seen = [], [], 0
        for step in range(paths.lengths.max()):
            going = paths.lengths[rows] > step
            rows, node, last = rows[going], node[going], last[going]
            _, first, new = np.unique(node * radix + last, return_index=True, return_inverse=True)
            at = _positions(words, owners[rows[first]], step, reverse)
            live, parents = np.unique(node[first] * (step > 0), return_inverse=True)
            recurrent = state[live] @ cell.states
            state, memory = lstm_step(
                memory[live], recurrent, parents, letter_gates, at, piece_gates, last[first]
            )
            outputs.append(np.tanh(state @ output_weights[:width] + letter_outputs[at]))
            letters.append(words.items[at])
            written = _positions(paths, rows, step, reverse)
            node_of[written], node, last = seen + new, new, place[written]
            seen += len(first)
        output = np.concatenate(outputs)
        scores = np.einsum("nw,nw->n", output[node_of], self._pieces[labels])
        scores += self._piece_biases[labels]
        scores -= self._log_totals(output, np.concatenate(letters))[node_of]
        # The last digits depend on how the matrix products were batched.
        return np.bincount(paths.owners, scores, len(paths)).round(2)

    def features(self, words: Sequences, owners: Array, paths: Sequences) -> dict[str, Array]:
        """The log probability of each path, both ways; path k spells word `owners[k]`."""
        if not len(paths):
            return {name: np.zeros(0) for name in FEATURES}
        read = self._read(words)
        return {
            name: self._write(bool(reverse), words, read, owners, paths)
            for reverse, name in enumerate(FEATURES)
        }


def contenders(pool: Pool, scores: Array) -> Array:
    """The rows that are near their word's best score, of the words that have several."""
    best = np.full(len(pool.starts) - 1, -np.inf)
    np.maximum.at(best, pool.owners, scores)
    near = scores > best[pool.owners] - _MARGIN
    return np.flatnonzero(near & (np.bincount(pool.owners, near)[pool.owners] > 1))


def completed(pool: Pool, rows: Array, found: dict[str, Array]) -> dict[str, Array]:
    """Features for all rows. The rest take a context network's, moved as `rows` are."""
    owners, words, columns = pool.owners[rows], len(pool.starts) - 1, {}
    for name, values in found.items():
        stand_in = pool.features[:, pool.names.index(_STAND_INS[name])]
        gaps = np.bincount(owners, values - stand_in[rows], words)
        columns[name] = stand_in + (gaps / np.bincount(owners, None, words).clip(1))[pool.owners]
        columns[name][rows] = values
    return columns
