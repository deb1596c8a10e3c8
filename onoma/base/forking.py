"""Work that holds the GIL, shared among copies of this process."""

import os
import signal
import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor
from itertools import chain
from typing import Any

from onoma.base.work import Item, Result, ordered_map

_SHORT_START = 16
_function: Callable[[Any], Any]


def _start(function: Callable[[Any], Any]) -> None:
    global _function
    _function = function
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _call(item: Any) -> Any:
    return _function(item)


def forked_map(
    function: Callable[[Item], Result], items: Iterable[Item], jobs: int
) -> Iterator[Result]:
    """`ordered_map` on processes where forking is safe, and else on threads."""

    def workers(count: int) -> Executor:
        from concurrent.futures import ProcessPoolExecutor

        return ProcessPoolExecutor(count, multiprocessing.get_context("fork"), _start, (function,))

    # The first item is done here, so that the copies share what it loads.
    stream = iter(items)
    if (first := next(filter(None, stream), None)) is not None:
        yield function(first)
    if (second := next(filter(None, stream), None)) is None:
        return
    import multiprocessing  # only now, as it would slow the start of every short run

    rest, alone = chain([second], stream), threading.active_count() == 1
    if jobs > 1 and alone and sys.platform == "linux" and not multiprocessing.parent_process():
        yield from ordered_map(_call, rest, jobs, workers)
    else:
        yield from ordered_map(function, rest, jobs)


def forked_batches(
    function: Callable[[list[Item]], Result], batches: Iterable[list[Item]], size: int, jobs: int
) -> Iterator[Result]:
    """`forked_map` over batches of at most `size`.

    The workers wait for the first, so a full one is cut in two, however many they are.
    """

    def with_short_start() -> Iterator[list[Item]]:
        stream = iter(batches)
        first = next(filter(None, stream), [])
        cut = size // _SHORT_START if len(first) == size else size
        yield from filter(None, (first[:cut], first[cut:]))
        yield from stream

    return forked_map(function, with_short_start(), jobs)
