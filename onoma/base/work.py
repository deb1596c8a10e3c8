"""Long work in short steps, so that it can show progress, share cores and be interrupted."""

import os
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError, Executor, Future, ThreadPoolExecutor
from itertools import islice
from typing import Any, TypeVar

from onoma.base.errors import InputError

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[[str, float], None]

_STEP = 2000


def core_count(jobs: int | None) -> int:
    """`jobs`, or the number of cores that this process may use."""
    if jobs is not None:
        if jobs < 1:
            raise InputError(f"jobs must be at least 1, not {jobs}")
        return jobs
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def batched(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    """`items` in lists of `size`, lazily."""
    stream = iter(items)
    return iter(lambda: list(islice(stream, size)), [])


def ordered_map(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    jobs: int,
    workers: Callable[[int], Executor] = ThreadPoolExecutor,
) -> Iterator[Result]:
    """Like `map` on `jobs` workers, reading only a few items ahead.

    An empty item says that the next may be long in coming, so all results are given first.
    """
    if jobs == 1:
        yield from map(function, filter(None, items))
        return
    pending: deque[Future[Result]] = deque()
    pool, stream = workers(jobs), iter(items)
    fault = None
    try:
        while True:
            # Only a fault in the input is held back: what was read before it is owed to the caller.
            try:
                item = next(stream)
            except StopIteration:
                break
            except Exception as error:
                fault = error
                break
            if item:
                pending.append(pool.submit(function, item))
            while len(pending) > (2 * jobs if item else 0):
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
        if fault:
            raise fault
    finally:
        # Idle processes that are still closing when Python exits make it print an error.
        pool.shutdown(wait=not pending, cancel_futures=True)


class Work:
    """The threads and the progress callback of one training run."""

    def __init__(self, jobs: int | None = 1, progress: Progress | None = None) -> None:
        self.jobs = core_count(jobs)
        self._progress = progress
        self._stopped = threading.Event()

    def report(self, stage: str, fraction: float) -> None:
        """Tell the callback how far `stage` is, and stop here if the run was interrupted."""
        if self._stopped.is_set():
            raise CancelledError
        if self._progress:
            self._progress(stage, fraction)

    def steps(
        self, stage: str, size: int, round_number: int = 0, rounds: int = 1
    ) -> Iterator[tuple[int, int]]:
        """Cut one of several passes over `size` items into ranges short enough for one call."""
        for begin in range(0, size, _STEP):
            end = min(begin + _STEP, size)
            yield begin, end
            self.report(stage, (round_number + end / size) / rounds)

    def together(self, tasks: Sequence[Callable[[], Any]]) -> list[Any]:
        """Run independent tasks side by side, and give their results in order."""
        if self.jobs == 1:
            return [task() for task in tasks]
        with ThreadPoolExecutor(self.jobs) as pool:
            futures = [pool.submit(task) for task in tasks]
            try:
                return [future.result() for future in futures]
            except BaseException:
                self._stopped.set()
                raise
