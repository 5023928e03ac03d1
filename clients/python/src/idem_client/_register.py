from collections.abc import Callable, Iterable, Iterator
from typing import Any, Generic, NamedTuple, TypeVar, cast

from ._batches import SameIdentity, answers
from ._columns import map_column, refuse_short_floats, rows_with
from ._connection import Deadline
from ._errors import InvalidValueError
from ._export import export_pages
from ._id_fetcher import IdFetcher
from ._values import OnCreated, OnErased, OnInvalid, encode_all, to_id

V = TypeVar("V")
Column = TypeVar("Column")


class Entry(NamedTuple):
    id: int
    value: Any


class Register(Generic[V]):
    """One ID space. Every `timeout` is in seconds, and for the whole call.

    A bad value raises `InvalidValueError`, and earlier values may have been stored by then. With `on_invalid`, that
    function gets the error instead, and the value gets `None`.

    `on_created` is told, in order, the index of each value that the call has created. Of all callers at most one is
    told of a value, and only at its first place. If an answer is lost on its way, nobody is told.
    """

    def __init__(self, fetcher: IdFetcher, encode: Callable[[V], str], decode: Callable[[str], V]) -> None:
        self._fetcher = fetcher
        self._encode = encode
        self._decode = decode

    def register(self, value: V, *, timeout: float | None = None) -> int:
        """The value's ID, which is created if it is new."""
        return self.register_many([value], timeout=timeout)[0]

    def register_many(
        self, values: Iterable[V], *, on_created: OnCreated = None, timeout: float | None = None
    ) -> list[int]:
        """In input order. To pass over bad values, use `stream` or `register_column`."""
        texts = list(encode_all(values, self._encode))
        deadline = Deadline(timeout)
        if on_created is None:
            return cast("list[int]", self._fetcher.fetch("Register", texts, deadline))
        return cast("list[int]", list(self._fetcher.stream("Register", texts, deadline, None, on_created=on_created)))

    def lookup(self, value: V, *, timeout: float | None = None) -> int | None:
        """The value's ID, if it has one."""
        return self.lookup_many([value], timeout=timeout)[0]

    def lookup_many(self, values: Iterable[V], *, timeout: float | None = None) -> list[int | None]:
        return self._fetcher.fetch("Lookup", list(encode_all(values, self._encode)), Deadline(timeout))

    def resolve(self, id: int, *, on_erased: OnErased = None, timeout: float | None = None) -> V | None:
        """The ID's value, if it has one."""
        return self.resolve_many([id], on_erased=on_erased, timeout=timeout)[0]

    def resolve_many(
        self, ids: Iterable[int], *, on_erased: OnErased = None, timeout: float | None = None
    ) -> list[V | None]:
        """`on_erased` is told, in order, the index of each ID that has no value because that was erased."""
        texts = self._resolve(encode_all(ids, to_id), Deadline(timeout), on_erased)
        return [None if text is None else self._decode(text) for text in texts]

    def stream(
        self,
        values: Iterable[V],
        *,
        on_invalid: OnInvalid = None,
        on_created: OnCreated = None,
        timeout: float | None = None,
    ) -> Iterator[int | None]:
        """Registers any number of values, and yields their IDs in order. It reads up to 40,000 ahead."""
        own: dict[int, InvalidValueError] = {}

        def stand_in(error: InvalidValueError) -> str:
            # The server refuses an empty text in its turn, and `tell` then gives the true cause.
            own[error.index] = error
            return ""

        def tell(error: InvalidValueError) -> None:
            if on_invalid is not None:
                on_invalid(own.pop(error.index, error))

        texts = encode_all(values, self._encode, None if on_invalid is None else stand_in)
        return self._fetcher.stream(
            "Register", texts, Deadline(timeout), None if on_invalid is None else tell, on_created=on_created
        )

    def export(
        self,
        *,
        after_id: int = 0,
        limit: int | None = None,
        follow: bool = False,
        on_erased: OnErased = None,
        timeout: float | None = None,
    ) -> Iterator[Entry]:
        """The entries in order of ID: all, or those after `after_id`, and no more than `limit`.

        With `follow` it goes on as entries arrive, and once it has had an answer it outlasts any outage.
        `on_erased` is then told each ID that is erased, of those up to the last that came. One may be told twice.
        """
        for page in self._pages(after_id, limit, follow, on_erased, timeout):
            yield from page

    def register_column(self, column: Column, *, on_invalid: OnInvalid = None, timeout: float | None = None) -> Column:
        """Takes a Series of pandas or polars, or an array of Arrow or NumPy, and gives one of 64-bit IDs."""
        return self._ids_of("Register", column, on_invalid, Deadline(timeout))

    def lookup_column(self, column: Column, *, on_invalid: OnInvalid = None, timeout: float | None = None) -> Column:
        return self._ids_of("Lookup", column, on_invalid, Deadline(timeout))

    def resolve_column(self, column: Column, *, on_erased: OnErased = None, timeout: float | None = None) -> Column:
        """Gives a column of strings, for JSON too."""
        refuse_short_floats(column)
        deadline = Deadline(timeout)
        erased: set[int] = set()

        def answer(ids: list[int], _: OnInvalid) -> Iterator[str | None]:
            return self._resolve(ids, deadline, lambda index: erased.add(ids[index]))

        values = map_column(column, to_id, answer, False)
        if on_erased is not None and erased:
            for row in rows_with(column, to_id, erased):
                on_erased(row)
        return cast("Column", values)

    def _pages(
        self, after_id: int, limit: int | None, follow: bool, on_erased: OnErased, timeout: float | None
    ) -> Iterator[Iterator[Entry]]:
        for ids, texts in export_pages(self._fetcher, after_id, limit, follow, on_erased, Deadline(timeout)):
            yield map(Entry, ids, map(self._decode, texts))

    def _ids_of(self, verb: str, column: Column, on_invalid: OnInvalid, deadline: Deadline) -> Column:
        def answer(texts: list[str], tell: OnInvalid) -> Iterator[int | None]:
            return self._fetcher.stream(verb, texts, deadline, tell)

        return cast("Column", map_column(column, self._encode, answer, True, on_invalid))

    def _resolve(self, ids: Iterable[int], deadline: Deadline, on_erased: OnErased) -> Iterator[str | None]:
        fetcher = self._fetcher
        identity = SameIdentity()
        for answer in answers(
            ids,
            lambda batch: fetcher.connection.start(
                "Resolve" + fetcher.noun, {**fetcher.fields, "ids": batch}, deadline
            ),
        ):
            identity.check(answer.response)
            if on_erased is not None:
                for index in answer.response.erased:
                    on_erased(answer.offset + index)
            yield from (text or None for text in getattr(answer.response, fetcher.field))


class JsonRegister(Register[V]):
    def query(self, contains: V, *, timeout: float | None = None) -> Iterator[Entry]:
        """The entries that contain a value, as PostgreSQL's `@>` has it, in order of ID."""
        [text] = encode_all([contains], self._encode)
        fields = {**self._fetcher.fields, "contains": text, "page_size": 1000, "after_id": 0}
        deadline = Deadline(timeout)
        identity = SameIdentity()
        while True:
            page = self._fetcher.connection.call("QueryJson", fields, deadline)
            identity.check(page)
            yield from map(Entry, page.ids, map(self._decode, page.documents))
            if not page.next_after_id:
                return
            fields["after_id"] = page.next_after_id
