"""Lets what cannot leave its process, such as a connection, be pickled and forked as the recipe for another."""

import os
import threading
import uuid
import weakref
from collections import OrderedDict
from typing import Any

#: A worker unpickles a client for each task, so the latest copies outlive their users.
_KEPT = 64

_lock = threading.RLock()
_alive: "weakref.WeakSet[PerProcess]" = weakref.WeakSet()
_copies: "weakref.WeakValueDictionary[str, PerProcess]" = weakref.WeakValueDictionary()
_latest: "OrderedDict[str, PerProcess]" = OrderedDict()


class PerProcess:
    """All that one process unpickles of one original is one object, made of the original's `arguments`."""

    def __init__(self, *arguments: Any) -> None:
        self._arguments = arguments
        self._origin = uuid.uuid4().hex
        self.is_copy = False
        self._start_afresh()
        _alive.add(self)

    def _start_afresh(self) -> None:
        """Sets the state. It is called again in a fork, where a lock may be held by a thread that is gone."""
        raise NotImplementedError

    def __reduce__(self) -> tuple[Any, ...]:
        return _copy_of, (type(self), self._origin, self._arguments)


def _copy_of(kind: type[PerProcess], origin: str, arguments: tuple[Any, ...]) -> PerProcess:
    with _lock:
        copy = _copies.get(origin) or kind(*arguments)
        copy._origin, copy.is_copy = origin, True
        _copies[origin] = _latest[origin] = copy
        _latest.move_to_end(origin)
        if len(_latest) > _KEPT:
            _latest.popitem(last=False)
        return copy


def _after_fork() -> None:
    global _lock
    _lock = threading.RLock()
    for each in list(_alive):
        each._start_afresh()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_after_fork)
