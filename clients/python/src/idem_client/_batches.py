"""Cuts a large input into requests, and keeps a few of them under way."""

import contextvars
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ._errors import IdemError, InvalidValueError, RegisterReplacedError, at_index
from ._values import PAUSE

T = TypeVar("T")
#: Sends a request, and gives the function that waits for its response.
Start = Callable[[list[T]], Callable[[], Any]]

MOST_VALUES = 10_000
MOST_CHARACTERS = 2_000_000
_DEPTH = 4
#: How long a value of a slow source waits for others, in seconds.
_LINGER = 0.05


@dataclass
class Answer(Generic[T]):
    """A response, with the part of the input that it answers, and where that starts."""

    offset: int
    items: list[T]
    response: Any


class _Requests(Generic[T]):
    """Those that are under way, in input order."""

    def __init__(self, start: Start[T]) -> None:
        self._start = start
        self._offset = 0
        self.waiting: deque[Iterator[Answer[T]]] = deque()

    def send(self, batch: list[T]) -> None:
        self.waiting.append(self._finish(self._offset, batch, self._start(batch)))
        self._offset += len(batch)

    def answers(self, leave: int = 0) -> Iterator[Answer[T]]:
        while len(self.waiting) > leave:
            yield from self.waiting[0]
            self.waiting.popleft()

    def _finish(self, offset: int, batch: list[T], wait: Callable[[], Any]) -> Iterator[Answer[T]]:
        try:
            response = wait()
        except InvalidValueError as error:
            raise at_index(error, offset + error.index) from None
        except IdemError as error:
            # The limits of the server, or of a proxy, are lower than our batches.
            if error.code != "resource_exhausted" or len(batch) < 2:
                raise
            half = len(batch) // 2
            yield from self._finish(offset, batch[:half], self._start(batch[:half]))
            yield from self._finish(offset + half, batch[half:], self._start(batch[half:]))
        else:
            yield Answer(offset, batch, response)


def answers(items: Iterable[T], start: Start[T], overlap: bool = True) -> Iterator[Answer[T]]:
    """In input order."""
    return answers_to_batches(_cut(items), start, overlap)


def answers_to_batches(batches: Iterable[list[T]], start: Start[T], overlap: bool = True) -> Iterator[Answer[T]]:
    requests = _Requests(start)
    for batch in batches:
        requests.send(batch)
        yield from requests.answers(leave=_DEPTH - 1 if overlap else 0)
    yield from requests.answers()


def prompt_answers(items: Iterable[T], start: Start[T], overlap: bool = True) -> Iterator[Answer[T]]:
    """`answers` for a source that may be slow. While it holds this thread, another sends what it has given."""
    depth = _DEPTH if overlap else 1
    requests = _Requests(start)
    unsent: list[T] = []
    lock = threading.Lock()
    has_ended = threading.Event()
    failures: list[Exception] = []
    ticks = 0

    def send() -> None:
        with lock:
            if unsent and len(requests.waiting) < depth:
                batch = unsent[:]
                requests.send(batch)
                del unsent[: len(batch)]

    def tick() -> None:
        nonlocal ticks
        while not has_ended.wait(_LINGER):
            ticks += 1
            # The values stay unsent, and the caller's thread meets the failure itself.
            with suppress(Exception):
                send()

    def flush(leave: int) -> Iterator[Answer[T]]:
        while unsent:
            yield from requests.answers(leave=depth - 1)
            send()
        yield from requests.answers(leave)

    def until_failure() -> Iterator[T]:
        try:
            # `yield from` would close the caller's source along with the stream.
            for item in items:  # noqa: UP028
                yield item
        except Exception as error:
            failures.append(error)

    threading.Thread(target=contextvars.copy_context().run, args=[tick], name="idem_client-timer", daemon=True).start()
    try:
        characters = 0
        for item in until_failure():
            if item is not PAUSE:
                unsent.append(item)
                characters += len(item) if isinstance(item, str) else 0
            # After a long wait for one value, the next may take as long.
            is_slow = item is PAUSE or ticks > 1
            if is_slow or characters >= MOST_CHARACTERS or len(unsent) >= MOST_VALUES:
                yield from flush(leave=0 if is_slow else depth - 1)
                characters = 0
            elif len(requests.waiting) == depth:
                yield from requests.answers(leave=depth - 1)
            ticks = 0
        if failures:
            # What the timer has sent may be stored, and `on_created` must hear of it.
            with lock:
                unsent.clear()
            yield from requests.answers()
            raise failures[0]
        yield from flush(leave=0)
    finally:
        has_ended.set()


def _cut(items: Iterable[T]) -> Iterator[list[T]]:
    batch: list[T] = []
    characters = 0
    for item in items:
        batch.append(item)
        if isinstance(item, str):
            characters += len(item)
        if characters >= MOST_CHARACTERS or len(batch) == MOST_VALUES:
            yield batch
            batch = []
            characters = 0
    if batch:
        yield batch


class SameIdentity:
    """Checks that all responses of one call come from one ID space."""

    def __init__(self) -> None:
        self._first = ""

    def check(self, response: Any) -> None:
        self._first = self._first or response.identity
        if response.identity != self._first:
            raise RegisterReplacedError(
                "the register was replaced during the call, so its earlier IDs are void; start again", "aborted"
            )
