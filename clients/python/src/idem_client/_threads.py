"""Runs the blocking client on threads, so that its rules are written once and no event loop is held up."""

import asyncio
import contextvars
import functools
import os
import threading
import time
from collections.abc import AsyncIterator, Callable, Coroutine, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from itertools import islice
from typing import Any, Concatenate, ParamSpec, TypeVar

from ._connection import awaited

P = ParamSpec("P")
T = TypeVar("T")


@functools.cache
def _pool_of(process: int) -> ThreadPoolExecutor:
    """A fork would wait for ever on the threads of its parent's."""
    return ThreadPoolExecutor(64, f"idem_client-{process}")


async def in_thread(
    work: Callable[[], T], stop: threading.Event | None = None, pool: ThreadPoolExecutor | None = None
) -> T:
    """If the task is cancelled, the work sends no further request."""
    stop = stop or threading.Event()
    context = contextvars.copy_context()
    context.run(awaited.set, (time.monotonic(), stop))
    try:
        return await asyncio.get_running_loop().run_in_executor(pool or _pool_of(os.getpid()), context.run, work)
    except asyncio.CancelledError:
        stop.set()
        raise


def awaitable(method: Callable[Concatenate[Any, P], T]) -> Callable[Concatenate[Any, P], Coroutine[Any, Any, T]]:
    """The method of a class whose `_blocking` has the given one."""

    @functools.wraps(method)
    async def call(self: Any, /, *args: P.args, **kwargs: P.kwargs) -> T:
        return await in_thread(lambda: method(self._blocking, *args, **kwargs))

    return call


async def to_async(make: Callable[[], Iterator[T]], at_once: int = 1000) -> AsyncIterator[T]:
    """No item comes until there are `at_once`, or no more."""
    stop = threading.Event()
    # A thread of its own, since its source may wait for other calls. It ends when the pool is collected.
    pool = ThreadPoolExecutor(1, "idem_client-stream")
    items = await in_thread(make, stop, pool)
    taken: list[T] = []
    try:
        while True:
            try:
                await in_thread(lambda: taken.extend(islice(items, at_once)), stop, pool)
            except Exception:
                # What came before the failure holds.
                for item in taken:
                    yield item
                raise
            if not taken:
                return
            for item in taken:
                yield item
            taken.clear()
    finally:
        # A cancelled task keeps this frame, and with it a call that has no end. At Python's exit no thread takes work.
        if isinstance(items, Generator):
            with suppress(RuntimeError):
                pool.submit(items.close)
