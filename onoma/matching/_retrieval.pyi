from onoma.base.sequences import Array, Floats, Ints
from onoma.matching.word_trie import Limits

def search_trie(
    symbols: Ints,
    children: Ints,
    words: Ints,
    sounds: int,
    arcs: Array,
    opening: Floats,
    closing: Floats,
    limits: Limits,
) -> tuple[Ints, Floats]: ...
def best_entries(
    posting_starts: Ints,
    postings: Ints,
    summaries: Ints,
    part_starts: Ints,
    words: Ints,
    gains: Floats,
    first_letters: int,
    initials: int,
    part_cost: float,
    initial_gain: float,
    most: int,
) -> tuple[Ints, Floats]: ...
