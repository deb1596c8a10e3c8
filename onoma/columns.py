"""Names from a caller's list, array or column of a data frame."""

import math
import numbers
from collections.abc import Iterable, Iterator
from typing import Any

from onoma.base.errors import InputError

# By name, so that pandas need not be installed.
_MISSING = ("NoneType", "NAType", "NaTType", "MaskedConstant")


def _is_missing(value: object) -> bool:
    if isinstance(value, numbers.Real):
        return math.isnan(value)
    return type(value).__name__ in _MISSING


def cells(values: Iterable[Any], what: str = "names") -> Iterator[Any]:
    """The values in order, with a blank for each missing one."""
    if isinstance(values, str | bytes):
        raise InputError(f"expected several {what}, not one string")
    if hasattr(type(values), "columns") or len(getattr(values, "shape", ())) > 1:
        raise InputError(f"expected one column of {what}, not a whole table")
    if not isinstance(values, Iterable):
        raise InputError(f"expected several {what}, not {type(values).__name__}")
    return (
        str(value) if isinstance(value, str) else "" if _is_missing(value) else value
        for value in values
    )
