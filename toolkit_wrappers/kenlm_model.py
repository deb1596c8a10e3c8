"""N-gram models loaded and scored by KenLM."""

import math
import os
from collections.abc import Iterable


class KenlmModel:
    """An ARPA or KenLM binary file. Scores are natural logs. Raises OSError on a bad file."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        import kenlm

        config = kenlm.Config()
        config.show_progress = False
        config.arpa_complain = kenlm.ARPALoadComplain.NONE
        self._model = kenlm.Model(os.fspath(path), config)
        self.order = int(self._model.order)

    def score(self, tokens: Iterable[str], end: bool = True) -> float:
        """The log probability of `tokens` from the start, and of the end marker if `end`."""
        return float(self._model.score(" ".join(tokens), bos=True, eos=end)) * math.log(10)

    def __contains__(self, token: str) -> bool:
        return token in self._model
