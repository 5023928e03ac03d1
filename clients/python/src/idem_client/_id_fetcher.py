from collections.abc import Callable, Generator, Iterable, Iterator
from itertools import chain
from typing import Any

from ._batches import Answer, SameIdentity, answers, prompt_answers
from ._cache import Cache, Moment
from ._connection import Connection, Deadline
from ._errors import IdemError, InvalidValueError, at_index, from_rejection
from ._sharing import Question, Sharing
from ._values import OnCreated, OnInvalid


class IdFetcher:
    """Gets the IDs of texts from one register. `verb` is `Register` or `Lookup`."""

    def __init__(
        self, connection: Connection, cache: Cache, sharing: Sharing, kind: str, fields: dict[str, Any]
    ) -> None:
        self.connection = connection
        self.sharing = sharing
        #: What every request has.
        self.fields = fields
        #: The end of each RPC's name, and the field that holds the values.
        self.noun, self.field = ("Uris", "uris") if kind == "uri" else ("Json", "documents")
        # A context can change what a CURIE means.
        self._cache = None if "curies" in fields or cache.max_entries == 0 else cache
        self._key = f"{kind}/{fields['register']}"

    def pages(
        self,
        verb: str,
        texts: Iterable[str],
        deadline: Deadline,
        on_invalid: OnInvalid,
        remembers: bool = False,
        on_created: OnCreated = None,
        may_be_slow: bool = False,
    ) -> Iterator[list[int | None]]:
        """The IDs of each response. It asks the server for all."""
        fields = {**self.fields, "skip_invalid": on_invalid is not None}
        if on_created is not None:
            fields["report_created"] = True
        answered = (prompt_answers if may_be_slow else answers)(
            texts,
            lambda batch: self.connection.start(verb + self.noun, {**fields, self.field: batch}, deadline),
            # Of two requests at once, the later could create a value that both have, or be lost when the earlier fails.
            overlap=on_created is None,
        )
        try:
            for answer in self.checked(answered, on_invalid, remembers, on_created):
                ids = list(answer.response.ids)
                yield [id_ or None for id_ in ids] if 0 in ids else ids
        finally:
            # An error's traceback would keep it, and its timer.
            if isinstance(answered, Generator):
                answered.close()

    def stream(
        self,
        verb: str,
        texts: Iterable[str],
        deadline: Deadline,
        on_invalid: OnInvalid,
        remembers: bool = False,
        on_created: OnCreated = None,
    ) -> Iterator[int | None]:
        return chain.from_iterable(self.pages(verb, texts, deadline, on_invalid, remembers, on_created))

    def checked(
        self,
        answered: Iterable[Answer[str]],
        on_invalid: OnInvalid,
        remembers: bool = False,
        on_created: OnCreated = None,
    ) -> Iterator[Answer[str]]:
        """Each answer, once the cache and the caller's functions have been told of it."""
        identity = SameIdentity()
        sent = Moment.now()
        for answer in answered:
            response = answer.response
            identity.check(response)
            if self._cache:
                entries = zip(answer.items, response.ids, strict=True) if remembers else ()
                self._cache.put(self._key, (response.identity, response.generation), sent, entries)
            if on_created is not None:
                if not response.reports_created:
                    raise IdemError(
                        "the server has registered the values, but is too old to tell which were new", "unimplemented"
                    )
                for index in response.created:
                    on_created(answer.offset + index)
            for rejection in response.rejections:
                if on_invalid is not None:
                    on_invalid(at_index(from_rejection(rejection), answer.offset + rejection.index))
            yield answer

    def cached(self, text: str) -> int | None:
        """The ID, if it can be given with no request."""
        self.connection.check_usable()
        epoch = self._cache.epoch_of(self._key) if self._cache else None
        if self._cache and epoch and epoch.is_fresh:
            return self._cache.get(epoch, [text], counts_misses=False).get(text)
        return None

    def question(self, verb: str, ask: Callable[[list[Any], Deadline], list[Any]], item: Any) -> Question:
        return Question((verb, self.noun, repr(self.fields)), ask, item)

    def forget(self) -> None:
        """Empties the register's part of the cache."""
        if self._cache:
            self._cache.forget(self._key)

    def fetch(self, verb: str, texts: list[str], deadline: Deadline, gives_errors: bool = False) -> list[Any]:
        """It asks once for each text that the cache lacks. With `gives_errors`, a bad text has its error for an ID."""
        self.connection.check_usable()
        distinct = dict.fromkeys(texts)
        # More than the cache holds would only push out what is there.
        cache = self._cache if self._cache and len(distinct) <= self._cache.max_entries else None
        epoch = cache.epoch_of(self._key) if cache else None
        found: dict[str, Any] = {**cache.get(epoch, distinct)} if cache else {}
        missing = [text for text in distinct if text not in found]

        def ask(some: list[str]) -> None:
            errors: list[InvalidValueError] = []
            ids = self.stream(verb, some, deadline, errors.append if gives_errors else None, cache is not None)
            try:
                found.update(zip(some, ids, strict=True))
                found.update((some[error.index], error) for error in errors)
            except InvalidValueError as error:
                raise at_index(error, texts.index(some[error.index])) from None

        has_hits = bool(found)
        # Any answer tells whether the hits still hold.
        ask(missing or ([] if epoch and epoch.is_fresh else texts[:1]))
        if has_hits and cache and cache.epoch_of(self._key) is not epoch:
            ask(list(distinct))
        return [found[text] for text in texts]
