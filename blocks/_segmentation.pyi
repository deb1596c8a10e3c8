from onoma.base.sequences import Array, Ints, Sequences

class SegmentationLoops:
    def __init__(
        self, source: Sequences, target: Sequences, unit_letters: Ints, unit_pieces: Sequences
    ) -> None: ...
    def expect(
        self, begin: int, end: int, weights: Array, noise: Array, counts: Array, likelihoods: Array
    ) -> None: ...
    def viterbi(self, begin: int, end: int, weights: Array, sizes: Ints) -> None: ...
