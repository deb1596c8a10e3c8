"""Results that are kept for reuse, within one budget of bytes for the whole process."""

import threading
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Generic, TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")
BUDGET = 128 * 2**20
_ENTRIES_AT_ONCE = 256  # that a `Memo` adds between two looks at the budget
_lock = threading.RLock()
_clock = count()
_all: "weakref.WeakValueDictionary[int, Remembered[Any, Any] | Memo[Any, Any]]"
_all = weakref.WeakValueDictionary()


def _make_room() -> None:
    """Those that were used longest ago are emptied first."""
    with _lock:
        held = sorted(_all.values(), key=lambda one: one.last_use)
        total = sum([one.size for one in held])
        for one in held:
            if total <= BUDGET:
                return
            total -= one.size
            one.clear()


class Memo(dict[Key, Value]):
    """A table that fills itself from a function, with about `entry_size` bytes to an entry.

    Safe to share between threads.
    """

    def __init__(self, make: Callable[[Key], Value], entry_size: int) -> None:
        self._make = make
        self._entry_size = entry_size
        self.last_use = 0
        with _lock:
            _all[id(self)] = self

    @property
    def size(self) -> int:
        """In bytes."""
        return len(self) * self._entry_size

    def __missing__(self, key: Key) -> Value:
        self[key] = value = self._make(key)
        if len(self) % _ENTRIES_AT_ONCE == 0:
            self.last_use = next(_clock)
            _make_room()
        return value


def memoised(entry_size: int) -> Callable[[Callable[[Key], Value]], Callable[[Key], Value]]:
    """Keep the results of a function of one argument in a `Memo`."""
    return lambda function: Memo(function, entry_size).__getitem__


class Remembered(Generic[Key, Value]):
    """The values of keys that are made in batches. `size_of` estimates the bytes of one.

    Safe to share between threads.
    """

    def __init__(self, size_of: Callable[[Value], int]) -> None:
        self._size_of = size_of
        self._values: dict[Key, Value] = {}
        self.size = 0
        self.last_use = 0
        with _lock:
            _all[id(self)] = self

    def clear(self) -> None:
        """A thread that is reading keeps the old values."""
        self._values = {}
        self.size = 0

    def of(
        self, keys: Iterable[Key], make: Callable[[Sequence[Key]], Mapping[Key, Value]]
    ) -> dict[Key, Value]:
        """The value of each distinct key. `make` gives those that are not remembered."""
        values = self._values
        wanted = dict.fromkeys(keys)
        self.last_use = next(_clock)
        if new := [key for key in wanted if key not in values]:
            made = make(new)
            values.update(made)
            with _lock:
                self.size += sum(map(self._size_of, made.values()))
            _make_room()
        return {key: values[key] for key in wanted}
