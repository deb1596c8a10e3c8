from onoma.base.sequences import Floats, Ints

def search_trie(
    symbols: Ints,
    children: Ints,
    words: Ints,
    arc_starts: Ints,
    arcs: Ints,
    arc_scores: Floats,
    opening: Floats,
    closing: Floats,
    beam: int,
    most: int,
    floor: float,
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
    totals: Floats,
    latest: Ints,
) -> tuple[Ints, Floats]: ...
