"""The classes of the libraries uri-register and json-register, on an Idem server.

A constructor takes the server's URL, the name of a register, and any option of `Client`. With `futures=True` the async
methods give futures, as in the libraries, for `asyncio.wait`. Else they give coroutines, for `asyncio.create_task`.
"""

import asyncio
import threading
from collections.abc import Callable, Coroutine, Iterable, Sequence
from functools import partial
from typing import Any

from ._async_client import AsyncRegister
from ._client import DEFAULT_URL, Client
from ._errors import NotFoundError
from ._register import Register
from ._threads import in_thread
from ._values import as_json_register_does, from_json, to_json

__all__ = ["JsonRegister", "UriRegister"]


def _give_futures(register: object) -> None:
    for name in dir(register):
        if name.endswith("_async") and name != "new_async":
            setattr(register, name, partial(_start, getattr(register, name)))


def _start(method: Callable[..., Coroutine[Any, Any, Any]], *args: Any, **kwargs: Any) -> "asyncio.Future[Any]":
    return asyncio.get_running_loop().create_task(method(*args, **kwargs))


class UriRegister:
    def __init__(
        self, url: str = DEFAULT_URL, register: str = "default", *, futures: bool = False, **options: Any
    ) -> None:
        if futures:
            _give_futures(self)
        self._client = Client(url, **options)
        self._name = register
        self._uris = self._client.uris(register)

    @classmethod
    async def new_async(cls, url: str = DEFAULT_URL, register: str = "default", **options: Any) -> "UriRegister":
        return cls(url, register, **options)

    def register_uri(self, uri: str) -> int:
        return self._uris.register(uri)

    def register_uri_batch(self, uris: Iterable[str]) -> list[int]:
        return self._uris.register_many(uris)

    def register_uri_batch_hashmap(self, uris: Iterable[str]) -> dict[str, int]:
        listed = uris if isinstance(uris, str) else list(uris)
        return dict(zip(listed, self._uris.register_many(listed), strict=True))

    def stats(self) -> dict[str, int]:
        for register in self._client.stats(exact=True)["registers"]:
            if (register["kind"], register["name"]) == ("uri", self._name):
                return {"total_uris": register["rows"], "size_bytes": register["bytes"]}
        raise NotFoundError(f"there is no URI register {self._name!r}", "not_found")

    async def register_uri_async(self, uri: str) -> int:
        return await AsyncRegister(self._uris).register(uri)

    async def register_uri_batch_async(self, uris: Iterable[str]) -> list[int]:
        return await in_thread(lambda: self.register_uri_batch(uris))

    async def register_uri_batch_hashmap_async(self, uris: Iterable[str]) -> dict[str, int]:
        return await in_thread(lambda: self.register_uri_batch_hashmap(uris))

    async def stats_async(self) -> dict[str, int]:
        return await in_thread(self.stats)


class JsonRegister:
    """The figures of calls and of the cache are this object's. Those of the pool and of queries are the server's."""

    def __init__(
        self, url: str = DEFAULT_URL, register: str = "default", *, futures: bool = False, **options: Any
    ) -> None:
        if futures:
            _give_futures(self)
        self._client = Client(url, **options)
        encode = partial(to_json, convert=as_json_register_does)
        self._json = Register(self._client._fetcher("json", register), encode, from_json)
        self._lock = threading.Lock()
        self._single_calls = self._batch_calls = self._objects = 0

    def register_object(self, json_obj: Any) -> int:
        self._count_single_call()
        return self._json.register(json_obj)

    def register_batch_objects(self, json_objects: Sequence[Any]) -> list[int]:
        with self._lock:
            self._batch_calls += 1
            self._objects += len(json_objects)
        return self._json.register_many(json_objects)

    async def register_object_async(self, json_obj: Any) -> int:
        self._count_single_call()
        return await AsyncRegister(self._json).register(json_obj)

    async def register_batch_objects_async(self, json_objects: Sequence[Any]) -> list[int]:
        return await in_thread(lambda: self.register_batch_objects(json_objects))

    def register_single_calls(self) -> int:
        return self._single_calls

    def register_batch_calls(self) -> int:
        return self._batch_calls

    def total_objects_registered(self) -> int:
        return self._objects

    def cache_hits(self) -> int:
        return self._client.cache_stats().hits

    def cache_misses(self) -> int:
        return self._client.cache_stats().misses

    def cache_hit_rate(self) -> float:
        """In percent."""
        stats = self._client.cache_stats()
        return 100 * stats.hits / (stats.hits + stats.misses or 1)

    def cache_size(self) -> int:
        return self._client.cache_stats().entries

    def cache_capacity(self) -> int:
        return self._client.cache_stats().max_entries

    def cache_evictions(self) -> int:
        return self._client.cache_stats().evictions

    def pool_size(self) -> int:
        return self._of_pool("size")

    def idle_connections(self) -> int:
        return self._of_pool("idle")

    def active_connections(self) -> int:
        return self._of_pool("active")

    def db_queries_total(self) -> int:
        return self._of_pool("queries")

    def db_query_errors(self) -> int:
        return self._of_pool("errors")

    def is_closed(self) -> bool:
        """As in the library, nothing closes it while it is in use."""
        return False

    def _count_single_call(self) -> None:
        with self._lock:
            self._single_calls += 1
            self._objects += 1

    def _of_pool(self, figure: str) -> int:
        return int(self._client.stats()["pool"][figure])
