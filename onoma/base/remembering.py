"""Results that are kept for reuse, within one budget of bytes for the whole process."""

import threading
import weakref
from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import count
from typing import Any, Generic, TypeVar

Value = TypeVar("Value")
BUDGET = 96 * 2**20
_lock = threading.Lock()
_clock = count()
_all: "weakref.WeakSet[Remembered[Any]]" = weakref.WeakSet()


def _make_room() -> None:
    """Those that were used longest ago are emptied first."""
    held = sorted(_all, key=lambda one: one.last_use)
    total = sum([one.size for one in held])
    for one in held:
        if total <= BUDGET:
            return
        total -= one.size
        one.forget()


class Remembered(Generic[Value]):
    """The values of texts. `size_of` estimates the bytes of one. Safe to share between threads."""

    def __init__(self, size_of: Callable[[Value], int]) -> None:
        self._size_of = size_of
        self._values: dict[str, Value] = {}
        self.size = 0
        self.last_use = 0
        with _lock:
            _all.add(self)

    def forget(self) -> None:
        """A thread that is reading keeps the old values."""
        self._values = {}
        self.size = 0

    def of(
        self, texts: Iterable[str], make: Callable[[Sequence[str]], Mapping[str, Value]]
    ) -> dict[str, Value]:
        """The value of each distinct text. `make` gives those that are not remembered."""
        values = self._values
        wanted = dict.fromkeys(texts)
        self.last_use = next(_clock)
        if new := [text for text in wanted if text not in values]:
            made = make(new)
            values.update(made)
            with _lock:
                self.size += sum(map(self._size_of, made.values()))
                _make_room()
        return {text: values[text] for text in wanted}
