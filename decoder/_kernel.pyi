from collections.abc import Sequence

from onoma.base.sequences import Array, Floats, Ints, Sequences
from onoma.blocks.table import BlockTable
from onoma.decoder.block_model import Beam, WordLists
from onoma.decoder.context import ContextModel
from onoma.decoder.ngram import NgramModel
from onoma.writing.alphabet import Alphabet

def ngram_table(model: NgramModel) -> Ints: ...

class NgramScorer:
    def __init__(self, model: NgramModel, table: Ints | None = None) -> None: ...
    def score(self, words: Sequences) -> Floats: ...

def input_rows(source: Alphabet, target: Alphabet) -> list[int]: ...

class ContextLearner:
    def __init__(
        self,
        inputs: Floats,
        outputs: Floats,
        biases: Floats,
        reverse: bool,
        blocks: BlockTable,
        source: Alphabet,
        target: Alphabet,
        rare: Array,
        stride: int,
    ) -> None: ...
    def train(
        self,
        words: Sequences,
        blocks: Ints,
        order: Array,
        rate: float,
        seed: int,
        blind: float,
        dropout: float = ...,
    ) -> float: ...
    def arrays(self) -> tuple[Floats, Floats, Floats]: ...

class ContextNetwork:
    def __init__(
        self, model: ContextModel, blocks: BlockTable, source: Alphabet, target: Alphabet
    ) -> None: ...
    def distributions(self, words: Sequences, floor: float) -> tuple[Sequences, Floats]: ...

class SearchTables:
    columns: int
    def __init__(
        self,
        blocks: BlockTable,
        source_size: int,
        codes: Array,
        keys: Sequences,
        automaton: Ints,
        streams: Sequence[tuple[NgramScorer, Sequences, bool]],
        networks: Sequence[ContextNetwork],
    ) -> None: ...

def search_words(
    tables: SearchTables, words: Sequences, weights: Floats, beam: Beam, lists: WordLists
) -> tuple[Ints, Sequences, Sequences, Floats, Array]: ...
def weighted_sums(features: Floats, weights: Floats) -> Floats: ...
def ranked_rows(starts: Ints, scores: Floats) -> Array: ...
def log_sums(starts: Ints, scores: Floats) -> Floats: ...
def lstm_step(
    memories: Floats,
    recurrent: Floats,
    parents: Array,
    first: Floats,
    first_rows: Array,
    second: Floats,
    second_rows: Array,
) -> tuple[Floats, Floats]: ...
