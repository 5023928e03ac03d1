import sys
import threading
import time
from collections import OrderedDict
from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

from ._per_process import PerProcess

#: An ID is taken from the cache only if the server has confirmed the register this recently, in seconds.
_LEASE = 1.0
_MOST_BYTES = 32 * 2**20


@dataclass(frozen=True)
class CacheStats:
    hits: int
    misses: int
    evictions: int
    entries: int
    max_entries: int


class Moment(NamedTuple):
    """A time by two clocks: the steady one stops while the machine is suspended, and the other can be set back."""

    steady: float
    wall: float

    @classmethod
    def now(cls) -> "Moment":
        return cls(time.monotonic(), time.time())

    @property
    def age(self) -> float:
        return max(time.monotonic() - self.steady, time.time() - self.wall)


@dataclass(eq=False)
class Epoch:
    """A time in which a register has lost no ID. Entries are kept under it, so a new one finds none."""

    stamp: tuple[str, str]
    #: When the last request was sent whose response had this stamp.
    confirmed: Moment

    @property
    def is_fresh(self) -> bool:
        return self.confirmed.age < _LEASE


class Cache(PerProcess):
    """The IDs that a client has used most recently, of all its registers."""

    def __init__(self, max_entries: int) -> None:
        self.max_entries = max_entries
        super().__init__(max_entries)

    def _start_afresh(self) -> None:
        self._lock = threading.Lock()
        self._ids: OrderedDict[tuple[Epoch | None, str], int] = OrderedDict()
        self._epochs: dict[str, Epoch] = {}
        self._bytes = self._hits = self._misses = self._evictions = 0

    def stats(self) -> CacheStats:
        with self._lock:
            return CacheStats(self._hits, self._misses, self._evictions, len(self._ids), self.max_entries)

    def epoch_of(self, register: str) -> Epoch | None:
        return self._epochs.get(register)

    def get(self, epoch: Epoch | None, texts: Iterable[str], counts_misses: bool = True) -> dict[str, int]:
        found = {}
        with self._lock:
            for text in texts:
                key = (epoch, text)
                if key in self._ids:
                    self._ids.move_to_end(key)
                    found[text] = self._ids[key]
                elif counts_misses:
                    self._misses += 1
            self._hits += len(found)
        return found

    def put(self, register: str, stamp: tuple[str, str], sent: Moment, entries: Iterable[tuple[str, int]]) -> None:
        """`stamp` is a response's identity and generation, and `sent` a time before its request."""
        with self._lock:
            epoch = self._epochs.get(register)
            if not epoch or epoch.stamp != stamp:
                epoch = self._epochs[register] = Epoch(stamp, sent)
            epoch.confirmed = max(epoch.confirmed, sent)
            for text, id_ in entries:
                if id_ and (epoch, text) not in self._ids:
                    self._ids[epoch, text] = id_
                    self._bytes += sys.getsizeof(text)
            while len(self._ids) > self.max_entries or self._bytes > _MOST_BYTES:
                (_, text), _ = self._ids.popitem(last=False)
                self._bytes -= sys.getsizeof(text)
                self._evictions += 1

    def forget(self, register: str) -> None:
        self._epochs.pop(register, None)
