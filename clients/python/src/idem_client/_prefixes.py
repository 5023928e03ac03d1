from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from ._batches import answers
from ._columns import map_column
from ._connection import Connection, Deadline, log
from ._messages import to_dict
from ._values import encode_all, one_or_many, to_text

if TYPE_CHECKING:
    import curies

Column = TypeVar("Column")
OnWarning = Callable[[str], object]
Operation = Literal[
    "compress",
    "expand",
    "standardize_prefix",
    "standardize_curie",
    "standardize_uri",
    "compress_or_standardize",
    "expand_or_standardize",
    "validate",
]


@dataclass(frozen=True)
class PrefixRecord:
    prefix: str
    namespace: str
    prefix_synonyms: Sequence[str] = ()
    namespace_synonyms: Sequence[str] = ()
    pattern: str = ""


@dataclass(frozen=True)
class StoreOutcome:
    """`prefix` and `namespace` are of the record that was stored, or of the one that stood in its way."""

    status: Literal["stored", "namespace_taken", "prefix_taken"]
    prefix: str
    namespace: str


class Prefixes:
    """Reads through contexts in priority order, and writes to the first. What has no match gives `None`.

    `on_warning` is told of what was stored and is likely a mistake, such as a namespace in angle brackets.
    """

    def __init__(self, connection: Connection, contexts: Sequence[str]) -> None:
        self._connection = connection
        self._contexts = list(contexts) or ["default"]

    def store(
        self,
        records: "Mapping[str, str] | Iterable[PrefixRecord] | curies.Converter",
        *,
        on_warning: OnWarning = log.warning,
        timeout: float | None = None,
    ) -> list[StoreOutcome]:
        """A namespace keeps the first prefix that was stored for it."""
        deadline = Deadline(timeout)

        def start(batch: list[PrefixRecord]) -> Any:
            fields = {"context": self._contexts[0], "mappings": list(map(asdict, batch))}
            # The order of records decides, so one request waits for the other.
            return lambda: self._write("StorePrefixes", fields, deadline, on_warning)

        responses = [answer.response for answer in answers(_to_records(records), start)]
        return [StoreOutcome(**to_dict(outcome)) for response in responses for outcome in response.outcomes]

    def add_synonyms(
        self,
        prefix: str,
        *,
        prefix_synonyms: Sequence[str] = (),
        namespace_synonyms: Sequence[str] = (),
        on_warning: OnWarning = log.warning,
        timeout: float | None = None,
    ) -> PrefixRecord:
        """Fails with `already_exists` if another record has one of them."""
        fields = self._synonyms(prefix, prefix_synonyms, namespace_synonyms)
        return _from_message(self._write("AddSynonyms", fields, Deadline(timeout), on_warning).record)

    def remove_synonyms(
        self,
        prefix: str,
        *,
        prefix_synonyms: Sequence[str] = (),
        namespace_synonyms: Sequence[str] = (),
        timeout: float | None = None,
    ) -> PrefixRecord:
        """Removes these alone, and gives what stays of the record. One that it lacks is passed over."""
        fields = self._synonyms(prefix, prefix_synonyms, namespace_synonyms)
        return _from_message(self._connection.call("RemoveSynonyms", fields, Deadline(timeout)).record)

    def remove(self, prefix: str, *, timeout: float | None = None) -> PrefixRecord | None:
        """Removes the record of a prefix or synonym, with all its spellings."""
        fields = {"context": self._contexts[0], "prefix": prefix}
        record = self._connection.call("RemovePrefix", fields, Deadline(timeout)).record
        return _from_message(record) if record.namespace else None

    def get(self, prefix: str, *, timeout: float | None = None) -> PrefixRecord | None:
        fields = {"contexts": self._contexts, "prefixes": [prefix]}
        [record] = self._connection.call("LookupPrefixes", fields, Deadline(timeout)).by_prefix
        return _from_message(record) if record.namespace else None

    def records(self, *, timeout: float | None = None) -> list[PrefixRecord]:
        """In order of prefix."""
        deadline = Deadline(timeout)
        fields: dict[str, Any] = {"contexts": self._contexts}
        records: list[PrefixRecord] = []
        while True:
            page = self._connection.call("ListPrefixes", fields, deadline)
            records += map(_from_message, page.records)
            if not page.next_after_prefix:
                return records
            fields["after_prefix"] = page.next_after_prefix

    def to_curies(self, *, timeout: float | None = None) -> "curies.Converter":
        """The records as they are now, in a converter of the package `curies`, which must be installed."""
        import curies

        return curies.Converter(
            curies.Record(
                prefix=record.prefix,
                uri_prefix=record.namespace,
                prefix_synonyms=list(record.prefix_synonyms),
                uri_prefix_synonyms=list(record.namespace_synonyms),
                pattern=record.pattern or None,
            )
            for record in self.records(timeout=timeout)
        )

    def compress(self, uri: str, *, timeout: float | None = None) -> str | None:
        return self.convert("compress", [uri], timeout=timeout)[0]

    def expand(self, curie: str, *, timeout: float | None = None) -> str | None:
        return self.convert("expand", [curie], timeout=timeout)[0]

    def convert(self, operation: Operation, texts: Iterable[str], *, timeout: float | None = None) -> list[str | None]:
        """In input order. `validate` gives back the CURIEs that are valid."""
        return list(self._convert(operation, encode_all(texts, to_text), Deadline(timeout)))

    def compress_column(self, column: Column, *, timeout: float | None = None) -> Column:
        return self._convert_column("compress", column, Deadline(timeout))

    def expand_column(self, column: Column, *, timeout: float | None = None) -> Column:
        return self._convert_column("expand", column, Deadline(timeout))

    def _write(self, rpc: str, fields: dict[str, Any], deadline: Deadline, on_warning: OnWarning) -> Any:
        response = self._connection.call(rpc, fields, deadline)
        for warning in response.warnings:
            on_warning(warning)
        return response

    def _synonyms(self, prefix: str, of_prefix: Sequence[str], of_namespace: Sequence[str]) -> dict[str, Any]:
        return {
            "context": self._contexts[0],
            "prefix": prefix,
            "prefix_synonyms": one_or_many(of_prefix),
            "namespace_synonyms": one_or_many(of_namespace),
        }

    def _convert_column(self, operation: Operation, column: Column, deadline: Deadline) -> Column:
        return cast(
            "Column", map_column(column, to_text, lambda texts, _: self._convert(operation, texts, deadline), False)
        )

    def _convert(self, operation: Operation, texts: Iterable[str], deadline: Deadline) -> Iterator[str | None]:
        fields = {"contexts": self._contexts, "operation": f"OPERATION_{operation.upper()}"}
        for answer in answers(
            texts, lambda batch: self._connection.start("Convert", {**fields, "inputs": batch}, deadline)
        ):
            yield from (text or None for text in answer.response.outputs)


def _to_records(given: Any) -> Iterable[PrefixRecord]:
    if isinstance(given, Mapping):
        return [PrefixRecord(prefix, namespace) for prefix, namespace in given.items()]
    if not hasattr(given, "records"):
        return cast("Iterable[PrefixRecord]", given)
    return [
        PrefixRecord(r.prefix, r.uri_prefix, r.prefix_synonyms, r.uri_prefix_synonyms, r.pattern or "")
        for r in given.records
    ]


def _from_message(record: Any) -> PrefixRecord:
    return PrefixRecord(
        record.prefix, record.namespace, tuple(record.prefix_synonyms), tuple(record.namespace_synonyms), record.pattern
    )
