import asyncio
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator
from typing import Any

from ._cache import CacheStats
from ._client import DEFAULT_URL, Client
from ._connection import Deadline, Retry, Tls, Token
from ._prefixes import Prefixes
from ._register import Entry, JsonRegister, Register
from ._threads import awaitable, to_async, to_blocking
from ._values import OnCreated, OnErased, OnInvalid


class AsyncRegister:
    """`Register`, to be awaited. `on_invalid`, `on_created` and `on_erased` are called on another thread."""

    def __init__(self, blocking: Register[Any]) -> None:
        self._blocking = blocking

    register = awaitable(Register[Any].register)
    register_many = awaitable(Register[Any].register_many)
    register_column = awaitable(Register[Any].register_column)
    lookup = awaitable(Register[Any].lookup)
    lookup_many = awaitable(Register[Any].lookup_many)
    lookup_column = awaitable(Register[Any].lookup_column)
    resolve = awaitable(Register[Any].resolve)
    resolve_many = awaitable(Register[Any].resolve_many)
    resolve_column = awaitable(Register[Any].resolve_column)

    def stream(
        self,
        values: Iterable[Any] | AsyncIterable[Any],
        *,
        on_invalid: OnInvalid = None,
        on_created: OnCreated = None,
        timeout: float | None = None,
    ) -> AsyncIterator[int | None]:
        loop = asyncio.get_running_loop()

        def start() -> Iterator[int | None]:
            source = to_blocking(values, loop, Deadline(timeout)) if isinstance(values, AsyncIterable) else values
            return self._blocking.stream(source, on_invalid=on_invalid, on_created=on_created, timeout=timeout)

        return to_async(start)

    async def export(
        self,
        *,
        after_id: int = 0,
        limit: int | None = None,
        follow: bool = False,
        on_erased: OnErased = None,
        timeout: float | None = None,
    ) -> AsyncIterator[Entry]:
        def start() -> Iterator[list[Entry]]:
            yield from map(list, self._blocking._pages(after_id, limit, follow, on_erased, timeout))

        async for page in to_async(start, 1):
            for entry in page:
                yield entry


class AsyncJsonRegister(AsyncRegister):
    _blocking: JsonRegister[Any]

    def query(self, contains: Any, *, timeout: float | None = None) -> AsyncIterator[Entry]:
        return to_async(lambda: self._blocking.query(contains, timeout=timeout))


class AsyncPrefixes:
    """`Prefixes`, to be awaited."""

    def __init__(self, blocking: Prefixes) -> None:
        self._blocking = blocking

    store = awaitable(Prefixes.store)
    add_synonyms = awaitable(Prefixes.add_synonyms)
    remove_synonyms = awaitable(Prefixes.remove_synonyms)
    remove = awaitable(Prefixes.remove)
    get = awaitable(Prefixes.get)
    records = awaitable(Prefixes.records)
    to_curies = awaitable(Prefixes.to_curies)
    compress = awaitable(Prefixes.compress)
    expand = awaitable(Prefixes.expand)
    convert = awaitable(Prefixes.convert)
    compress_column = awaitable(Prefixes.compress_column)
    expand_column = awaitable(Prefixes.expand_column)


class AsyncClient:
    """`Client`, for asyncio. It is tied to no event loop."""

    def __init__(
        self,
        url: str = DEFAULT_URL,
        *,
        token: Token = None,
        tls: Tls | None = None,
        retry: Retry | None = None,
        cache_size: int = 100_000,
    ) -> None:
        self._blocking = Client(url, token=token, tls=tls, retry=retry, cache_size=cache_size)

    async def __aenter__(self) -> "AsyncClient":
        return self

    async def __aexit__(self, *_: object) -> None:
        await self.close()

    def uris(self, register: str = "default") -> AsyncRegister:
        return AsyncRegister(self._blocking.uris(register))

    def curies(self, *contexts: str, register: str = "default", keep_synonyms: bool = False) -> AsyncRegister:
        return AsyncRegister(self._blocking.curies(*contexts, register=register, keep_synonyms=keep_synonyms))

    def terms(self, register: str = "terms") -> AsyncRegister:
        return AsyncRegister(self._blocking.terms(register))

    def json(self, register: str = "default") -> AsyncJsonRegister:
        return AsyncJsonRegister(self._blocking.json(register))

    def json_text(self, register: str = "default") -> AsyncJsonRegister:
        return AsyncJsonRegister(self._blocking.json_text(register))

    def prefixes(self, *contexts: str) -> AsyncPrefixes:
        return AsyncPrefixes(self._blocking.prefixes(*contexts))

    def cache_stats(self) -> CacheStats:
        return self._blocking.cache_stats()

    close = awaitable(Client.close)
    create_register = awaitable(Client.create_register)
    drop_register = awaitable(Client.drop_register)
    list_registers = awaitable(Client.list_registers)
    stats = awaitable(Client.stats)
