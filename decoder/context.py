"""A block's probability given the source letters around it and the letters already written."""

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats, Sequences, best_of_each
from onoma.base.work import Work
from onoma.blocks.table import BlockTable
from onoma.decoder._kernel import ContextLearner, input_rows
from onoma.decoder.quantised import Quantised
from onoma.writing.alphabet import Alphabet

_FIRST_RATE = 0.03
_COMMON_BLOCKS, _STRIDE = 32, 8
_COMPACT_LEVELS, _COMPACT_STEP, _BIAS_STEP = 15, 0.11, 1 / 16


@holder
class ContextModel:
    """The parameters of a network with one hidden layer; `context_inputs.pxi` has its inputs."""

    reverse: bool
    inputs: Quantised
    outputs: Quantised
    biases: Floats


@holder
class ContextPlan:
    """How to train one network. `blind` is the share of letters learnt with no history."""

    stage: str
    reverse: bool
    blind: float
    width: int
    epochs: int
    compact: bool = False  # the stored weights are rounded further


def _rare(blocks: BlockTable, uses: Array) -> Array:
    """Whether each block is outside the commonest of its letter."""
    rare = np.ones(len(blocks), bool)
    rare[best_of_each(blocks.source.items, uses, _COMMON_BLOCKS)] = False
    return rare


def train_context(
    plan: ContextPlan,
    paths: Sequences,
    weights: Array,
    blocks: BlockTable,
    source: Alphabet,
    target: Alphabet,
    seed: int,
    work: Work,
) -> ContextModel:
    """Stochastic gradient descent on `paths`, the block of each letter of each training word."""
    random = np.random.default_rng([seed, plan.reverse])
    shape = (input_rows(source, target)[-1], plan.width)
    inputs = random.standard_normal(shape, np.float32) * np.float32(0.05)
    labels = len(blocks.pieces[0])
    outputs = random.standard_normal((labels, plan.width), np.float32) * np.float32(0.05)
    uses = np.bincount(paths.items, minlength=len(blocks))
    biases, rare = np.log(uses + 0.1).astype(np.float32), _rare(blocks, uses)
    network = ContextLearner(
        inputs, outputs, biases, plan.reverse, blocks, source, target, rare, _STRIDE
    )
    words = paths.mapped(blocks.source.items)
    visits = np.repeat(np.arange(len(paths)), weights).astype(np.longlong)
    for epoch in range(plan.epochs):
        order = random.permutation(visits)
        for begin, end in work.steps(plan.stage, len(order), epoch, plan.epochs):
            rate = _FIRST_RATE * (1 - (epoch + begin / len(order)) / plan.epochs)
            step_seed = int(random.integers(2**63))
            network.train(words, paths.items, order[begin:end], rate, step_seed, plan.blind)
    inputs, outputs, biases = network.arrays()
    if not plan.compact:
        return ContextModel(plan.reverse, Quantised.of(inputs), Quantised.of(outputs), biases)
    first, second = (Quantised.of(m, _COMPACT_LEVELS, _COMPACT_STEP) for m in (inputs, outputs))
    rounded = ((biases / _BIAS_STEP).round() * _BIAS_STEP).astype("f2")
    return ContextModel(plan.reverse, first, second, rounded)
