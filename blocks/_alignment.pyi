from onoma.base.sequences import Array, Ints
from onoma.blocks.hmm import Hmm, Side

class HmmLoops:
    def __init__(self, model: Hmm, observed: Side, hidden: Side) -> None: ...
    def expect(
        self, begin: int, end: int, letter_counts: Array, class_counts: Array, jump_counts: Array
    ) -> float: ...
    def viterbi(self, begin: int, end: int, links: Ints) -> None: ...

def grow(
    source_starts: Ints,
    target_starts: Ints,
    forward: Ints,
    backward: Ints,
    grid_starts: Array,
    grids: Array,
) -> None: ...
