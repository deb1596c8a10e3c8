from onoma.base.sequences import Array, Ints
from onoma.blocks.alignment import Links
from onoma.blocks.extraction import LetterTables

class BlockLoops:
    def __init__(self, links: Links, tables: LetterTables) -> None: ...
    def features(self, pair: int, spans: Ints) -> Array: ...
    def extract(
        self,
        begin: int,
        end: int,
        longest: int,
        weights: Array | None = None,
        seed: int = 0,
        widen: bool = True,
    ) -> Ints: ...
