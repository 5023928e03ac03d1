"""The work behind DuckDB's functions. Each takes an array of Arrow and the query's options, and gives an array."""

import functools
import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import pyarrow

from ._client import Client
from ._engines import check_identity, identity_of, ids_and_causes, naming_the_value
from ._register import Register


class SqlFunctions:
    def __init__(self, client: Client) -> None:
        self._client = client
        #: Of each register, when it was first used.
        self._identities: dict[tuple[str, str], str] = {}
        self._syntaxes: dict[str, str | None] = {}

    def register(self, values: Any, name: str, kind: str, contexts: str) -> Any:
        remedy = "idem_try_register gives NULL for such a value"
        with self._open(name, kind, contexts) as register, naming_the_value(values, remedy):
            return register.register_column(values)

    def try_register(self, values: Any, name: str, kind: str, contexts: str) -> Any:
        with self._open(name, kind, contexts) as register:
            return register.register_column(values, on_invalid=lambda _: None)

    def lookup(self, values: Any, name: str, kind: str, contexts: str) -> Any:
        with self._open(name, kind, contexts) as register:
            return register.lookup_column(values, on_invalid=lambda _: None)

    def cause(self, values: Any, name: str, kind: str, contexts: str) -> Any:
        with self._open(name, kind, contexts) as register:
            return ids_and_causes(register.lookup_column, values)[1]

    def resolve(self, ids: Any, name: str, kind: str) -> Any:
        with self._open(name, kind) as register, naming_the_value(ids, "use NULL for no ID"):
            return register.resolve_column(ids)

    def erased(self, ids: Any, name: str, kind: str) -> Any:
        rows: set[int] = set()
        with self._open(name, kind) as register, naming_the_value(ids, "use NULL for no ID"):
            register.resolve_column(ids, on_erased=rows.add)
        erased = [None if id_ is None else row in rows for row, id_ in enumerate(ids.to_pylist())]
        return pyarrow.array(erased, pyarrow.bool_())

    def text(self, ids: Any, name: str, contexts: str) -> Any:
        # The server gives a CURIE only if it leads back to this ID, so two nodes never read alike.
        with self._open(name, "uri", contexts) as register, naming_the_value(ids, "use NULL for no ID"):
            values = register.resolve_column(ids).to_pylist()
        texts = [value if (text := _text_of_literal(value)) is None else text for value in values]
        return pyarrow.array(texts, pyarrow.string())

    def compress(self, uris: Any, contexts: str) -> Any:
        return self._client.prefixes(*_split(contexts)).compress_column(uris)

    def expand(self, curies: Any, contexts: str) -> Any:
        return self._client.prefixes(*_split(contexts)).expand_column(curies)

    def literal(self, terms: Any) -> Any:
        return pyarrow.array(list(map(_text_of_literal, terms.to_pylist())), pyarrow.string())

    def _is_of_terms(self, name: str) -> bool:
        if name not in self._syntaxes:
            registers = self._client.list_registers()
            self._syntaxes.update((info.name, info.syntax) for info in registers if info.kind == "uri")
        return self._syntaxes.get(name) == "term"

    @contextmanager
    def _open(self, name: str, kind: str, contexts: str = "") -> Iterator[Register[str]]:
        """A function cannot tell where a query starts, so a register must stay the same from its first use on."""
        if kind == "json":
            register: Register[str] = self._client.json_text(name)
        elif kind == "uri" and contexts:
            # `idem encode` stores an IRI as it is written, also one in a synonym of a namespace.
            register = self._client.curies(
                *_split(contexts), register=name, keep_synonyms=self._is_of_terms(name or "default")
            )
        elif kind == "uri":
            register = self._client.uris(name)
        else:
            raise ValueError(f"kind must be 'uri' or 'json', not {kind!r:.100}")
        key = (kind, name or "default")
        identity = self._identities.get(key) or self._identities.setdefault(key, identity_of(register))
        yield register
        check_identity(register, identity, "to go on with the new one, call create_functions again")


def by_options(function: Callable[..., Any]) -> Callable[..., Any]:
    """DuckDB passes each option as a column. Rows with the same options share a call, and a NULL option gives NULL."""

    # DuckDB counts the parameters in the signature.
    @functools.wraps(function)
    def call(*columns: Any) -> Any:
        values, *options = columns
        distinct = [option.unique().to_pylist() for option in options]
        if all(len(found) == 1 and found != [None] for found in distinct):
            return function(values, *(found[0] for found in distinct))
        rows_by_options: dict[tuple[str | None, ...], list[int]] = {}
        for row, chosen in enumerate(zip(*(option.to_pylist() for option in options), strict=True)):
            rows_by_options.setdefault(chosen, []).append(row)
        results: dict[int, Any] = {}
        for chosen, rows in rows_by_options.items():
            if None not in chosen:
                results.update(zip(rows, function(values.take(rows), *chosen).to_pylist(), strict=True))
        return pyarrow.array([results.get(row) for row in range(len(values))])

    return call


def _split(contexts: str) -> list[str]:
    return [name.strip() for name in contexts.split(",")] if contexts else []


def _text_of_literal(term: str | None) -> str | None:
    """Every escape of canonical N-Triples is one of JSON too."""
    if term is None or not term.startswith('"'):
        return None
    try:
        text, _ = json.JSONDecoder(strict=False).raw_decode(term)
    except ValueError:
        return None
    return str(text)
