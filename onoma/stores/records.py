"""Frozen dataclasses of arrays as JSON and raw bytes. Reading builds only the declared types."""

import dataclasses
import math
import types
from collections.abc import Callable
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from onoma.base.sequences import Array

_DTYPES = ("|i1", "|u1", "<i2", "<i4", "<f2", "<f4")
_NARROWER = ("|u1", "<i2")


def _pack(array: Array, put: Callable[[bytes], int]) -> dict[str, Any]:
    dtype = stored = array.dtype.newbyteorder("<").str
    if dtype not in _DTYPES:
        raise TypeError(f"a model cannot hold an array of {dtype}")
    if dtype == "<i4":
        stored = next(
            (narrow for narrow in _NARROWER if (array.astype(narrow) == array).all()), dtype
        )
    values = np.ascontiguousarray(array, stored).reshape(-1, 1)
    # All first bytes, then all second bytes, and so on: this compresses far better.
    planes = values.view(np.uint8).T.tobytes()
    return {"array": put(planes), "shape": array.shape, "dtype": dtype, "stored": stored}


def unpack_array(record: dict[str, Any], data: bytes) -> Array:
    """The array that a record describes, from its bytes."""
    if record["dtype"] not in _DTYPES or record["stored"] not in _DTYPES:
        raise ValueError("an array has an unknown type")
    stored = np.dtype(record["stored"])
    planes = np.frombuffer(data, np.uint8).reshape(stored.itemsize, -1)
    values: Array = np.stack(list(planes), axis=1).view(stored).reshape(record["shape"])
    return values.astype(record["dtype"], casting="safe", copy=False)


def to_record(value: Any, put: Callable[[bytes], int]) -> Any:
    """`value` as JSON data. `put` stores the bytes of an array and gives their number."""
    if isinstance(value, np.ndarray):
        return _pack(value, put)
    if dataclasses.is_dataclass(value):
        return {f.name: to_record(getattr(value, f.name), put) for f in dataclasses.fields(value)}
    if isinstance(value, list):
        return [to_record(item, put) for item in value]
    return value


def from_record(kind: Any, record: Any, get: Callable[[Any], Array]) -> Any:
    """The value of type `kind` that `record` describes. Raises a built-in error if it does not.

    `get` gives an array from its own record.
    """
    kind = getattr(get_origin(kind) or kind, "__value__", kind)  # NumPy's aliases
    origin, arguments = get_origin(kind) or kind, get_args(kind)
    if origin is Any:
        return record
    if origin is np.ndarray:
        return get(record)
    if origin is types.UnionType:
        return None if record is None else from_record(arguments[0], record, get)
    if dataclasses.is_dataclass(origin) and isinstance(record, dict):
        hints = get_type_hints(kind)
        return kind(**{name: from_record(hints[name], record[name], get) for name in record})
    if origin is float and type(record) in (int, float) and math.isfinite(record):
        return float(record)
    if origin is float or type(record) is not origin:
        raise ValueError(f"expected {origin.__name__}, found {type(record).__name__}")
    if origin is list and arguments == (str,) and set(map(type, record)) <= {str}:
        return record  # these are the long lists
    if origin is list:
        return [from_record(arguments[0], item, get) for item in record]
    if origin is dict:
        return {key: from_record(arguments[1], item, get) for key, item in record.items()}
    return record
