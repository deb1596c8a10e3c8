"""Runs requests so that a long one holds up no short one."""

import asyncio
import multiprocessing
import os
import signal
import socket
import sys
import threading
from collections import deque
from collections.abc import Awaitable, Callable, Sequence
from concurrent.futures import BrokenExecutor, Executor, ProcessPoolExecutor, ThreadPoolExecutor
from typing import Any, TypeVar

from onoma.server.keywords import Body
from onoma.server.limits import Refusal
from onoma.server.service import Service

Result = TypeVar("Result")
_SHORT = 32  # names; a request with more is cut into batches for the workers
_BATCH = {"match": 64}
_USUAL_BATCH = 512
_SHORT_THREADS = 8
_service: Service


def _end_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(0)


def _start(service: Service, listener: socket.socket) -> None:
    global _service
    _service = service
    listener.close()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _answer(*arguments: Any) -> bytes:
    return _service.answer(*arguments)


class Workers:
    """Short requests get threads of this process. Long ones take turns on copies of it.

    Make it before any thread starts, as a copy is safe only then. Where there can be no copy, or
    one has died, threads do the long work too.
    """

    def __init__(self, service: Service, jobs: int, listener: socket.socket) -> None:
        self.service = service
        self._jobs = jobs
        self._short = ThreadPoolExecutor(_SHORT_THREADS)
        self._long = ThreadPoolExecutor(jobs)
        self._copies: Executor | None = None
        if sys.platform == "linux":
            context = multiprocessing.get_context("fork")
            self._copies = ProcessPoolExecutor(jobs, context, _start, (service, listener))
            self._copies.submit(int).result()

    async def short(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """Off the event loop."""
        return await asyncio.wrap_future(self._short.submit(function, *arguments))

    async def long(self, function: Callable[..., Result], *arguments: Any) -> Result:
        """The same, on threads that short requests do not wait for."""
        return await asyncio.wrap_future(self._long.submit(function, *arguments))

    async def _batch(self, *arguments: Any) -> bytes:
        if self._copies:
            try:
                return await asyncio.wrap_future(self._copies.submit(_answer, *arguments))
            except BrokenExecutor:
                self._copies = None
        return await self.long(self.service.answer, *arguments)

    async def items(
        self,
        route: str,
        body: Body,
        values: Sequence[object],
        has_left: Callable[[], Awaitable[bool]],
    ) -> bytes:
        """`Service.answer` of all the values. It stops once the client `has_left`."""
        if len(values) <= _SHORT:
            return await self.short(self.service.answer, route, body, values, 1)
        size = _BATCH.get(route, _USUAL_BATCH)
        pending: deque[asyncio.Future[bytes]] = deque()
        done = []
        try:
            for at in range(0, len(values), size):
                batch = self._batch(route, body, values[at : at + size], at + 1)
                pending.append(asyncio.ensure_future(batch))
                if len(pending) > self._jobs:
                    done.append(await pending.popleft())
                    if await has_left():
                        raise Refusal(408, "the client has gone")
            while pending:
                done.append(await pending.popleft())
        finally:
            for future in pending:
                future.cancel()
        return b", ".join(done)

    def close(self) -> None:
        """Without waiting for work that has not begun."""
        for pool in filter(None, (self._short, self._long, self._copies)):
            pool.shutdown(wait=False, cancel_futures=True)
