import asyncio
from collections.abc import AsyncIterable, AsyncIterator, Iterable, Iterator
from contextlib import closing
from typing import Any, cast

from ._cache import CacheStats
from ._client import DEFAULT_URL, Client
from ._connection import Deadline, Retry, Tls, Token
from ._prefixes import Prefixes
from ._register import Entry, JsonRegister, Register
from ._sources import read_on_loop
from ._threads import awaitable, in_thread, to_async
from ._values import OnCreated, OnErased, OnInvalid


class AsyncRegister:
    """`Register`, to be awaited. `on_invalid`, `on_created` and `on_erased` are called on another thread."""

    def __init__(self, blocking: Register[Any]) -> None:
        self._blocking = blocking

    register_many = awaitable(Register[Any].register_many)
    register_column = awaitable(Register[Any].register_column)
    lookup_many = awaitable(Register[Any].lookup_many)
    lookup_column = awaitable(Register[Any].lookup_column)
    resolve_many = awaitable(Register[Any].resolve_many)
    resolve_column = awaitable(Register[Any].resolve_column)

    async def register(self, value: Any, *, timeout: float | None = None) -> int:
        """The value's ID, which is created if it is new."""
        return cast("int", await self._id_of("Register", value, timeout))

    async def lookup(self, value: Any, *, timeout: float | None = None) -> int | None:
        """The value's ID, if it has one."""
        return await self._id_of("Lookup", value, timeout)

    async def resolve(self, id: int, *, on_erased: OnErased = None, timeout: float | None = None) -> Any:
        """The ID's value, if it has one."""
        blocking = self._blocking
        answer = await blocking._fetcher.sharing.answer_async(blocking._ask_for_value(id), timeout)
        if on_erased is None:
            return blocking._to_value(answer, None)
        return await in_thread(lambda: blocking._to_value(answer, on_erased))

    async def _id_of(self, verb: str, value: Any, timeout: float | None) -> int | None:
        fetcher, question = self._blocking._fetcher, self._blocking._ask_for_id(verb, value)
        return fetcher.cached(question.item) or await fetcher.sharing.answer_async(question, timeout)

    def stream(
        self,
        values: Iterable[Any] | AsyncIterable[Any],
        *,
        on_invalid: OnInvalid = None,
        on_created: OnCreated = None,
        timeout: float | None = None,
    ) -> AsyncIterator[int | None]:
        """The IDs come at once when the source pauses."""
        loop = asyncio.get_running_loop()

        def start() -> Iterator[list[int | None]]:
            deadline = Deadline(timeout)
            if not isinstance(values, AsyncIterable):
                yield from self._blocking._stream_pages(values, on_invalid, on_created, True, deadline)
                return
            with closing(read_on_loop(values, loop, deadline)) as source:
                yield from self._blocking._stream_pages(source, on_invalid, on_created, False, deadline)

        return (id_ async for page in to_async(start, 1) for id_ in page)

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
