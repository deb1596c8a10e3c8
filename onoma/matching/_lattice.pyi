from onoma.base.sequences import Array, Floats, Ints
from onoma.matching.lattice import UnitTable

class LatticeLoops:
    def __init__(self, table: UnitTable, units: Ints, name_starts: Ints) -> None: ...
    def scores(
        self,
        text: Ints,
        names: Ints,
        begins: Ints,
        ends: Ints,
        floors: Floats,
        every_end: bool,
        slack: float,
        slope: float,
    ) -> tuple[Ints, Ints, Floats]: ...
    def paths(self, text: Ints, names: Ints, begins: Ints, ends: Ints) -> Ints: ...

def best_words(words: Array) -> tuple[Array, Array]: ...
