"""Knows whether gRPC can work in this process. A recent one outlasts a fork, but only if it was idle."""

import os
import re
import threading
import weakref
from collections.abc import Callable
from typing import Any

import grpc

_OUTLASTS_A_FORK = tuple(map(int, re.findall(r"\d+", grpc.__version__)[:2])) >= (1, 86)


class _Forks:
    def __init__(self) -> None:
        self._lock = threading.RLock()
        self._calls: weakref.WeakSet[Any] = weakref.WeakSet()
        self._was_used = self._was_busy = False
        #: Why gRPC cannot work here.
        self.obstacle: str | None = None
        #: The channels of a fork's parent. Closing or collecting one would wait for a thread that the fork lacks.
        self.inherited: list[grpc.Channel] = []
        if hasattr(os, "register_at_fork"):
            os.register_at_fork(before=self._before, after_in_parent=self._in_parent, after_in_child=self._in_child)

    def track(self, start: Callable[[], Any]) -> Any:
        """Starts a call, but not during a fork."""
        with self._lock:
            self._was_used = True
            call = start()
            self._calls.add(call)
            return call

    def _before(self) -> None:
        self._lock.acquire()
        self._was_busy = bool(self.obstacle) or not all(call.done() for call in self._calls)

    def _in_parent(self) -> None:
        self._lock.release()

    def _in_child(self) -> None:
        self._lock = threading.RLock()
        self._calls = weakref.WeakSet()
        if self._was_used and not _OUTLASTS_A_FORK:
            self.obstacle = "this process was forked after a call, which needs grpcio 1.86 or later"
        elif self._was_busy:
            self.obstacle = "this process was forked during a call, and gRPC cannot work after that"


forks = _Forks()
