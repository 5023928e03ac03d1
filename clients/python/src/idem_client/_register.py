from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar, cast

from ._batches import SameIdentity, answers
from ._columns import as_arrow_texts, map_column, refuse_short_floats, rows_with
from ._connection import Deadline
from ._errors import InvalidValueError
from ._export import export_pages
from ._id_fetcher import IdFetcher
from ._sharing import Question
from ._sources import read_on_thread
from ._values import OnCreated, OnErased, OnInvalid, encode_all, expect_several, to_id, to_term, to_text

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
        return cast("int", self._id_of("Register", value, timeout))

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
        return self._id_of("Lookup", value, timeout)

    def lookup_many(self, values: Iterable[V], *, timeout: float | None = None) -> list[int | None]:
        return self._fetcher.fetch("Lookup", list(encode_all(values, self._encode)), Deadline(timeout))

    def resolve(self, id: int, *, on_erased: OnErased = None, timeout: float | None = None) -> V | None:
        """The ID's value, if it has one."""
        return self._to_value(self._fetcher.sharing.answer(self._ask_for_value(id), timeout), on_erased)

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
        live: bool = False,
        timeout: float | None = None,
    ) -> Iterator[int | None]:
        """Registers any number of values, and yields their IDs in order. It reads up to 40,000 ahead.

        When the source pauses, what it has given is sent, and the IDs come with its next value. With `live` they come
        at once, since the source is read on another thread, which not every source allows.
        """
        pages = self._stream_pages(values, on_invalid, on_created, live, Deadline(timeout))
        return (id_ for page in pages for id_ in page)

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

    def _id_of(self, verb: str, value: V, timeout: float | None) -> int | None:
        question = self._ask_for_id(verb, value)
        return self._fetcher.cached(question.item) or self._fetcher.sharing.answer(question, timeout)

    def _ask_for_id(self, verb: str, value: V) -> Question:
        [text] = encode_all([value], self._encode)
        return self._fetcher.question(verb, partial(self._fetcher.fetch, verb, gives_errors=True), text)

    def _ask_for_value(self, id_: int) -> Question:
        """Its answer is the text, and whether that was erased."""

        def ask(ids: list[int], deadline: Deadline) -> list[tuple[str | None, bool]]:
            erased: set[int] = set()
            texts = list(self._resolve(ids, deadline, erased.add))
            return [(text, index in erased) for index, text in enumerate(texts)]

        return self._fetcher.question("Resolve", ask, *encode_all([id_], to_id))

    def _to_value(self, answer: tuple[str | None, bool], on_erased: OnErased) -> V | None:
        text, is_erased = answer
        if is_erased and on_erased is not None:
            on_erased(0)
        return None if text is None else self._decode(text)

    def _stream_pages(
        self, values: Iterable[V], on_invalid: OnInvalid, on_created: OnCreated, live: bool, deadline: Deadline
    ) -> Iterator[list[int | None]]:
        own: dict[int, InvalidValueError] = {}

        def stand_in(error: InvalidValueError) -> str:
            # The server refuses an empty text in its turn, and `tell` then gives the true cause.
            own[error.index] = error
            return ""

        def tell(error: InvalidValueError) -> None:
            if on_invalid is not None:
                on_invalid(own.pop(error.index, error))

        expect_several(values)
        may_be_slow = not isinstance(values, Sequence)
        source = read_on_thread(values, deadline) if live and may_be_slow else values
        skips = on_invalid is not None
        texts = encode_all(source, self._encode, stand_in if skips else None)
        try:
            yield from self._fetcher.pages(
                "Register", texts, deadline, tell if skips else None, on_created=on_created, may_be_slow=may_be_slow
            )
        finally:
            if source is not values:
                cast("Generator[V, None, None]", source).close()

    def _pages(
        self, after_id: int, limit: int | None, follow: bool, on_erased: OnErased, timeout: float | None
    ) -> Iterator[Iterator[Entry]]:
        for ids, texts in export_pages(self._fetcher, after_id, limit, follow, on_erased, Deadline(timeout)):
            yield map(Entry, ids, map(self._decode, texts))

    def _ids_of(self, verb: str, column: Column, on_invalid: OnInvalid, deadline: Deadline) -> Column:
        if self._encode in (to_text, to_term) and (arrow := as_arrow_texts(column)):
            from ._arrow_texts import ids_of_texts

            ids = ids_of_texts(self._fetcher, verb, arrow.texts, arrow.are_distinct, on_invalid, deadline)
            return cast("Column", arrow.rebuild(ids))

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
