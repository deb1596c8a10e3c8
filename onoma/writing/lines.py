"""Many texts as the lines of one, so that a pattern is searched for once in them all."""

import re
from collections.abc import Sequence

import numpy as np

from onoma.base.hashed import code_points
from onoma.base.sequences import Array


class Lines:
    """The `texts` are searched in lower case."""

    def __init__(self, texts: Sequence[str]) -> None:
        self.texts = texts
        self._whole = "".join([text.replace("\n", " ") + "\n" for text in texts]).lower()
        self._ends = np.flatnonzero(code_points(self._whole) == ord("\n"))

    def having(self, pattern: re.Pattern[str]) -> Array:
        """For each match, its text's position. The pattern must match no line's end."""
        starts = list(map(re.Match.start, pattern.finditer(self._whole)))
        return np.searchsorted(self._ends, starts)
