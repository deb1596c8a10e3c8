"""Weight matrices in one byte a value."""

import numpy as np

from onoma.base.holders import holder
from onoma.base.sequences import Array, Floats


@holder
class Quantised:
    """Row k is `steps[k] * scales[k]`."""

    steps: Array
    scales: Floats

    @classmethod
    def of(cls, matrix: Floats, levels: int = 31, least_step: float = 1e-9) -> "Quantised":
        """Round each row to `levels` steps on either side of zero; fewer compress better.

        With a `least_step`, rows that training hardly moved take almost no room.
        """
        scales = (np.abs(matrix).max(axis=1) / levels).clip(least_step).astype(np.float32)
        return cls(np.round(matrix / scales[:, None]).astype(np.int8), scales)

    def values(self) -> Floats:
        """The matrix as float32."""
        return self.steps.astype(np.float32) * self.scales.astype(np.float32)[:, None]
