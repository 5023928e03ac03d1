"""Reads a stream's source elsewhere, so that the stream can give its IDs while the source has nothing."""

import asyncio
import contextvars
import threading
from collections import deque
from collections.abc import AsyncIterable, Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, wait
from queue import SimpleQueue
from typing import Any

from ._connection import Deadline
from ._values import PAUSE

_AT_ONCE = 1000
#: In seconds.
_PATIENCE = 0.02


def read_on_loop(
    source: AsyncIterable[Any], loop: asyncio.AbstractEventLoop, deadline: Deadline
) -> Generator[Any, None, None]:
    """For another thread than the loop's."""
    items = aiter(source)
    taken: deque[Any] = deque()

    async def take() -> bool:
        count = 0
        async for item in items:
            taken.append(item)
            count += 1
            if count == _AT_ONCE:
                return True
        return False

    return _with_pauses(lambda: asyncio.run_coroutine_threadsafe(take(), loop), taken, deadline)


def read_on_thread(source: Iterable[Any], deadline: Deadline) -> Iterator[Any]:
    taken: deque[Any] = deque()
    orders: SimpleQueue[Future[bool] | None] = SimpleQueue()
    has_ended = threading.Event()

    def read() -> None:
        order = orders.get()
        try:
            for count, item in enumerate(source, 1):
                taken.append(item)
                if order and count % _AT_ONCE == 0:
                    order.set_result(True)
                    order = orders.get()
                if has_ended.is_set():
                    return
            if order:
                order.set_result(False)
        except BaseException as error:
            if order:
                order.set_exception(error)

    def take() -> Future[bool]:
        order: Future[bool] = Future()
        order.set_running_or_notify_cancel()
        orders.put(order)
        return order

    # A daemon, since the source may never give another value.
    threading.Thread(target=contextvars.copy_context().run, args=[read], name="idem_client-source", daemon=True).start()
    try:
        yield from _with_pauses(take, taken, deadline)
    finally:
        has_ended.set()
        orders.put(None)


def _with_pauses(take: Callable[[], Future[bool]], taken: deque[Any], deadline: Deadline) -> Generator[Any, None, None]:
    """The items, and `PAUSE` while none comes. `take` adds some to `taken`, and tells whether there may be more."""
    has_more = True
    while has_more:
        future = take()
        try:
            is_done = False
            while not is_done:
                deadline.left()
                is_done = bool(wait([future], _PATIENCE).done)
                if not taken and not is_done:
                    yield PAUSE
                for _ in range(len(taken)):
                    yield taken.popleft()
            has_more = future.result()
        finally:
            future.cancel()
