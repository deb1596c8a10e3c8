"""Training the neural feature. This is the only module that needs PyTorch."""

import copy
import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import torch
from torch import Tensor, nn

from onoma.base.sequences import Array, Sequences
from onoma.base.work import Work
from onoma.blocks.table import BlockTable
from onoma.decoder.neural import Lstm, NeuralModel, Writer
from onoma.decoder.quantised import Quantised
from onoma.writing.alphabet import Alphabet

# PyTorch keeps a kernel for each shape that it has met, which by default takes over a gigabyte.
for _cache in "ONEDNN_PRIMITIVE_CACHE_CAPACITY", "LRU_CACHE_CAPACITY":
    os.environ.setdefault(_cache, "96")

_WIDTH = 128
_LETTER_WIDTH = 64
_LAYERS = 2
_DROPOUT = 0.25
_EPOCHS = 10
_BATCH = 128
_RATE = 0.006
_WEIGHT_DECAY = 0.15
_PATIENCE = 4
_LEVELS = 63


class Network(nn.Module):  # type: ignore[misc, unused-ignore]  # PyTorch may be absent
    """The twin of `NeuralScorer`. Rare letters and pieces share vectors through their sounds."""

    def __init__(self, blocks: BlockTable, source: Alphabet, target: Alphabet) -> None:
        super().__init__()
        distinct, labels = blocks.pieces
        self.labels = torch.tensor(labels).long()
        self.block_letters = torch.tensor(blocks.source.items).long()
        self.forbidden = torch.full((len(source), len(distinct)), -1e4)
        self.forbidden[self.block_letters, self.labels] = 0
        self.letter_parts = _numbered([[str(k), f"~{s}"] for k, s in enumerate(source.sounds)])
        sounds = [[target.sounds[k] for k in piece] for piece in distinct.rows()]
        self.piece_parts = _numbered(
            [
                [str(k), f"<{s[:1]}", f"<<{s[1:2]}", f">{s[-1:]}", f"#{len(s)}"]
                for k, s in enumerate([*sounds, ["none"]])
            ]
        )
        self.letter_vectors = _vectors(self.letter_parts, _LETTER_WIDTH, 0.3)
        self.piece_vectors = _vectors(self.piece_parts, _WIDTH, 0.05)
        self.piece_biases = nn.Parameter(torch.zeros(len(distinct)))
        self.readers = nn.ModuleList(
            nn.LSTM(2 * _WIDTH if layer else _LETTER_WIDTH, _WIDTH, bidirectional=True)
            for layer in range(_LAYERS)
        )
        self.writers = nn.ModuleList(nn.LSTM(3 * _WIDTH, _WIDTH) for _ in range(2))
        self.outputs = nn.ModuleList(nn.Linear(3 * _WIDTH, _WIDTH) for _ in range(2))

    def _tables(self) -> tuple[Tensor, Tensor]:
        return (
            nn.functional.embedding_bag(self.letter_parts, self.letter_vectors, mode="sum"),
            nn.functional.embedding_bag(self.piece_parts, self.piece_vectors, mode="sum"),
        )

    def _drop(self, values: Tensor) -> Tensor:
        """Dropout with one mask for all letters of a word, which is much cheaper to draw."""
        if not self.training:
            return values
        return values * ((torch.rand(values.shape[1:]) > _DROPOUT) / (1 - _DROPOUT))

    def forward(self, paths: Tensor) -> Tensor:
        """Log probabilities [direction, path] of `paths`, blocks as [position, path]."""
        letters, labels = self.block_letters[paths], self.labels[paths]
        letter_table, pieces = self._tables()
        read = nn.functional.embedding(letters, letter_table)
        for reader in self.readers:
            read = self._drop(reader(read)[0])
        none = torch.full_like(labels[:1], len(pieces) - 1)
        # Only pieces that some letter of the batch can take need a score.
        possible = (self.forbidden[torch.unique(letters)] == 0).any(0)
        place, choices = possible.cumsum(0) - 1, possible.nonzero()[:, 0]
        vectors = pieces.index_select(0, choices)
        forbidden = self.forbidden[letters.flatten()].index_select(1, choices)
        offsets = (forbidden + self.piece_biases[choices]).view(*letters.shape, -1)
        totals = []
        for reverse, (writer, output) in enumerate(zip(self.writers, self.outputs, strict=True)):
            seen, written = (read.flip(0), labels.flip(0)) if reverse else (read, labels)
            before = nn.functional.embedding(torch.cat([none, written[:-1]]), pieces)
            state = self._drop(writer(torch.cat([seen, before], 2))[0])
            chosen = torch.tanh(output(torch.cat([state, seen], 2)))
            scores = (chosen.flip(0) if reverse else chosen) @ vectors.T + offsets
            totals.append(scores.log_softmax(2).gather(2, place[labels][..., None]).sum((0, 2)))
        return torch.stack(totals)

    def export(self, levels: int = _LEVELS) -> NeuralModel:
        """The parameters as plain arrays."""

        def rounded(matrix: Tensor) -> Quantised:
            return Quantised.of(matrix.detach().numpy(), levels)

        def lstm(module: nn.Module, suffix: str = "") -> Lstm:
            parts = {name: tensor.detach() for name, tensor in module.named_parameters()}
            bias = parts[f"bias_ih_l0{suffix}"] + parts[f"bias_hh_l0{suffix}"]
            matrices = parts[f"weight_ih_l0{suffix}"], parts[f"weight_hh_l0{suffix}"]
            return Lstm(rounded(matrices[0]), rounded(matrices[1]), bias.numpy())

        letters, pieces = self._tables()
        outputs = [output.state_dict() for output in self.outputs]
        return NeuralModel(
            rounded(letters),
            rounded(pieces),
            self.piece_biases.detach().numpy(),
            [lstm(reader, suffix) for reader in self.readers for suffix in ("", "_reverse")],
            [
                Writer(lstm(writer), rounded(output["weight"]), output["bias"].numpy())
                for writer, output in zip(self.writers, outputs, strict=True)
            ],
        )


def _numbered(rows: list[list[str]]) -> Tensor:
    ids: dict[str, int] = {}
    return torch.tensor([[ids.setdefault(part, len(ids)) for part in row] for row in rows])


def _vectors(parts: Tensor, width: int, scale: float) -> nn.Parameter:
    return nn.Parameter(torch.randn(int(parts.max()) + 1, width) * scale)


def _batches(paths: Sequences, rows: Array) -> list[Tensor]:
    """Batches of paths of one length each, so that nothing is padded."""
    lengths, batches = paths.lengths[rows], []
    for length in np.unique(lengths):
        items = paths.take(rows[lengths == length]).items.reshape(-1, length)
        parts = np.array_split(items, math.ceil(len(items) / _BATCH))
        batches += [torch.tensor(part.T).long() for part in parts]
    return batches


@contextmanager
def _seeded(seed: int) -> Iterator[None]:
    """One thread, since sums split among threads round differently for each number of them."""
    threads = torch.get_num_threads()
    torch.set_num_threads(1)
    try:
        with torch.random.fork_rng(devices=[]):
            torch.manual_seed(seed)
            yield
    finally:
        torch.set_num_threads(threads)


def train_neural(
    paths: Sequences,
    weights: Array,
    dev_paths: Sequences,
    blocks: BlockTable,
    source: Alphabet,
    target: Alphabet,
    seconds: float,
    seed: int,
    work: Work,
) -> NeuralModel:
    """Train within `seconds`, and keep the epoch that is best on `dev_paths`."""
    start, random = time.monotonic(), np.random.default_rng(seed)
    visits = np.repeat(np.arange(len(paths)), weights)
    dev = _batches(dev_paths, np.arange(len(dev_paths)))
    # Where the processor has bfloat16, it takes a third off the time; elsewhere it is slower.
    half_precision = bool(torch.cpu.get_capabilities().get("avx512_bf16"))
    with _seeded(seed):
        network = Network(blocks, source, target)
        optimiser = torch.optim.AdamW(network.parameters(), weight_decay=_WEIGHT_DECAY, fused=True)
        best, best_score, best_epoch, done = network.state_dict(), -math.inf, 0, 0.0
        for epoch in range(_EPOCHS):
            batches = _batches(paths, random.permutation(visits))
            network.train()
            for step, index in enumerate(random.permutation(len(batches))):
                # The clock steers only in the budget's second half, so a roomy run is repeatable.
                late = 2 * (time.monotonic() - start) / seconds - 1
                done = max((epoch + (step + 1) / len(batches)) / _EPOCHS, late)
                work.report("Training the neural model", min(done, 1))
                if done >= 1:
                    break
                optimiser.param_groups[0]["lr"] = _RATE * min(done * 30, 1 - done)
                optimiser.zero_grad()
                with torch.autocast("cpu", enabled=half_precision):
                    loss = -network(batches[index]).sum() / _BATCH
                loss.backward()
                nn.utils.clip_grad_norm_(network.parameters(), 5.0)
                optimiser.step()
            network.eval()
            with torch.no_grad():
                score = sum(float(network(batch).sum()) for batch in dev)
            if score > best_score:
                best, best_score, best_epoch = copy.deepcopy(network.state_dict()), score, epoch
            if done >= 1 or epoch - best_epoch >= _PATIENCE:
                break
        network.load_state_dict(best)
        return network.export()
