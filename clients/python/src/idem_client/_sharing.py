"""Lets calls for one value each share a request, when they are made at once."""

import asyncio
import copy
import threading
from collections.abc import Callable, Hashable
from concurrent import futures
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ._connection import Connection, Deadline
from ._errors import IdemError, InvalidValueError, at_index
from ._per_process import PerProcess
from ._threads import in_thread

#: Requests of one kind that may be under way. Calls that come meanwhile wait, and share the next.
_LANES = 2
_MOST_CALLS = 10_000


class Question(NamedTuple):
    """Those with one `kind` can be asked together. `ask` gives an answer or an `InvalidValueError` for each item."""

    kind: Hashable
    ask: Callable[[list[Any], Deadline], list[Any]]
    item: Any


@dataclass
class _Call:
    question: Question
    deadline: Deadline
    #: It is never marked as running, so that its caller can always cancel it.
    future: "futures.Future[Any]" = field(default_factory=futures.Future)

    def settle(self, outcome: Any) -> None:
        with suppress(futures.InvalidStateError):
            if isinstance(outcome, Exception):
                self.future.set_exception(outcome)
            else:
                self.future.set_result(outcome)


@dataclass
class _Queue:
    calls: list[_Call] = field(default_factory=list)
    busy_lanes: int = 0


class _LastDeadline(Deadline):
    """A shared request goes on while any of its callers waits."""

    def __init__(self, calls: list[_Call]) -> None:
        super().__init__(None)
        self._calls = calls

    def left(self) -> float | None:
        lefts = []
        for call in self._calls:
            try:
                if not call.future.done():
                    lefts.append(call.deadline.left())
            except IdemError as error:
                call.settle(error)
        if not lefts:
            raise IdemError("the call was cancelled", "cancelled")
        return None if None in lefts else max(filter(None, lefts))


class Sharing(PerProcess):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        super().__init__(connection)

    def _start_afresh(self) -> None:
        self._lock = threading.Lock()
        self._queues: dict[Hashable, _Queue] = {}

    def answer(self, question: Question, timeout: float | None) -> Any:
        deadline = Deadline(timeout)
        if self._connection.has_token_function:
            return _alone(question, deadline)
        call = _Call(question, deadline)
        try:
            if self._take_lane(question.kind, or_queue=call):
                try:
                    return _alone(question, deadline)
                finally:
                    self._pass_lane_on(question.kind)
            while True:
                with suppress(futures.TimeoutError):
                    return call.future.result(deadline.left())
        finally:
            call.future.cancel()

    async def answer_async(self, question: Question, timeout: float | None) -> Any:
        if self._connection.has_token_function:
            return await in_thread(lambda: self.answer(question, timeout))
        call = _Call(question, Deadline(timeout))
        answered = asyncio.wrap_future(call.future)
        try:
            if self._take_lane(question.kind, or_queue=call):
                self._start(question.kind, [call])
            while not answered.done():
                await asyncio.wait([answered], timeout=call.deadline.left())
            return answered.result()
        finally:
            call.future.cancel()
            answered.cancel()

    def _take_lane(self, kind: Hashable, or_queue: _Call) -> bool:
        with self._lock:
            queue = self._queues.setdefault(kind, _Queue())
            if queue.busy_lanes == _LANES:
                queue.calls.append(or_queue)
                return False
            queue.busy_lanes += 1
            return True

    def _next_calls(self, kind: Hashable) -> list[_Call]:
        """If there are none, the lane is given up."""
        with self._lock:
            queue = self._queues[kind]
            calls, queue.calls = queue.calls[:_MOST_CALLS], queue.calls[_MOST_CALLS:]
            if not calls:
                queue.busy_lanes -= 1
                if not queue.busy_lanes:
                    del self._queues[kind]
            return calls

    def _pass_lane_on(self, kind: Hashable) -> None:
        if calls := self._next_calls(kind):
            self._start(kind, calls)

    def _start(self, kind: Hashable, calls: list[_Call]) -> None:
        def work(calls: list[_Call]) -> None:
            while calls:
                _together(calls)
                calls = self._next_calls(kind)

        try:
            # Not of the pool, whose threads may all be waiting for these calls.
            threading.Thread(target=work, args=[calls], name="idem_client-shared", daemon=True).start()
        except RuntimeError:
            # No thread is to be had, as when Python exits.
            work(calls)


def _alone(question: Question, deadline: Deadline) -> Any:
    [outcome] = question.ask([question.item], deadline)
    if isinstance(outcome, InvalidValueError):
        raise outcome
    return outcome


def _together(calls: list[_Call]) -> None:
    calls = [call for call in calls if not call.future.done()]
    if not calls:
        return
    try:
        outcomes = calls[0].question.ask([call.question.item for call in calls], _LastDeadline(calls))
    except Exception as error:
        # One value may be at fault, as by its size.
        if len(calls) > 1 and isinstance(error, IdemError) and error.code in ("invalid_argument", "resource_exhausted"):
            _together(calls[: len(calls) // 2])
            _together(calls[len(calls) // 2 :])
            return
        # Raising an error changes it, so each caller gets its own.
        outcomes = [copy.copy(error) if isinstance(error, IdemError) else error for _ in calls]
    for call, outcome in zip(calls, outcomes, strict=True):
        call.settle(at_index(outcome, 0) if isinstance(outcome, InvalidValueError) else outcome)
