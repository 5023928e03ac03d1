"""Cuts a large input into requests, and keeps a few of them under way."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, Generic, TypeVar

from ._errors import IdemError, InvalidValueError, RegisterReplacedError, at_index

T = TypeVar("T")

_MOST_VALUES = 10_000
_MOST_CHARACTERS = 2_000_000
_DEPTH = 4


@dataclass
class Answer(Generic[T]):
    """A response, with the part of the input that it answers, and where that starts."""

    offset: int
    items: list[T]
    response: Any


def answers(
    items: Iterable[T], start: Callable[[list[T]], Callable[[], Any]], overlap: bool = True
) -> Iterator[Answer[T]]:
    """In input order. `start` sends a request, and gives the function that waits for its response."""

    def finish(offset: int, batch: list[T], wait: Callable[[], Any]) -> Iterator[Answer[T]]:
        try:
            response = wait()
        except InvalidValueError as error:
            raise at_index(error, offset + error.index) from None
        except IdemError as error:
            # The limits of the server, or of a proxy, are lower than our batches.
            if error.code != "resource_exhausted" or len(batch) < 2:
                raise
            half = len(batch) // 2
            yield from finish(offset, batch[:half], start(batch[:half]))
            yield from finish(offset + half, batch[half:], start(batch[half:]))
        else:
            yield Answer(offset, batch, response)

    waiting: deque[Iterator[Answer[T]]] = deque()
    offset = 0
    for batch in _cut(items):
        waiting.append(finish(offset, batch, start(batch)))
        offset += len(batch)
        if len(waiting) == _DEPTH or not overlap:
            yield from waiting.popleft()
    while waiting:
        yield from waiting.popleft()


def _cut(items: Iterable[T]) -> Iterator[list[T]]:
    batch: list[T] = []
    characters = 0
    for item in items:
        batch.append(item)
        if isinstance(item, str):
            characters += len(item)
        if characters >= _MOST_CHARACTERS or len(batch) == _MOST_VALUES:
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
