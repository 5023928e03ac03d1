from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal

from ._cache import Cache, CacheStats
from ._connection import Connection, Deadline, Retry, Tls, Token
from ._errors import IdemError
from ._id_fetcher import IdFetcher
from ._messages import to_dict
from ._prefixes import Prefixes
from ._register import JsonRegister, Register
from ._sharing import Sharing
from ._values import from_json, one_or_many, to_json, to_term, to_text

DEFAULT_URL = "http://127.0.0.1:4336"

Kind = Literal["uri", "json"]
Syntax = Literal["iri", "uri", "any", "term"]
Layout = Literal["rows", "blocks"]


@dataclass(frozen=True)
class RegisterInfo:
    name: str
    kind: Kind
    syntax: Syntax | None
    storage: str
    #: A random name for the ID space, which changes when IDs were lost.
    identity: str
    #: To join against in SQL.
    table: str
    layout: Layout = "rows"
    #: Its rules, as `create_register` takes them.
    contexts: tuple[str, ...] = ()
    normalize: Literal["url"] | None = None
    #: How many of its IDs were erased.
    erased: int = 0


class Client:
    """A connection to a server, which threads may share. It is opened by the first call.

    A `token` that is a function is asked before each request. `cache_size` is in entries, and 0 turns the cache off.

    It can be pickled, as can its registers, with its token. The copies in one process share a connection and a cache,
    which their `close` leaves open.
    """

    def __init__(
        self,
        url: str = DEFAULT_URL,
        *,
        token: Token = None,
        tls: Tls | None = None,
        retry: Retry | None = None,
        cache_size: int = 100_000,
    ) -> None:
        if cache_size < 0:
            raise ValueError("cache_size must not be negative")
        self._connection = Connection(url, token, tls, retry or Retry())
        self._cache = Cache(cache_size)
        self._sharing = Sharing(self._connection)

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        self._connection.close()

    def uris(self, register: str = "default") -> Register[str]:
        return Register(self._fetcher("uri", register), to_text, str)

    def curies(self, *contexts: str, register: str = "default", keep_synonyms: bool = False) -> Register[str]:
        """A register of URIs that takes and gives CURIEs, so that all spellings of one get one ID."""
        curies = {"contexts": contexts, "keep_synonyms": keep_synonyms}
        return Register(self._fetcher("uri", register, curies=curies), to_text, str)

    def terms(self, register: str = "terms") -> Register[Any]:
        """Takes RDF terms in N-Triples, or those of rdflib or pyoxigraph. It gives strings, an IRI without brackets."""
        return Register(self._fetcher("uri", register), to_term, str)

    def json(self, register: str = "default") -> JsonRegister[Any]:
        return JsonRegister(self._fetcher("json", register), to_json, from_json)

    def json_text(self, register: str = "default") -> JsonRegister[str]:
        return JsonRegister(self._fetcher("json", register), to_text, str)

    def prefixes(self, *contexts: str) -> Prefixes:
        return Prefixes(self._connection, contexts)

    def cache_stats(self) -> CacheStats:
        """Of this client's own cache."""
        return self._cache.stats()

    def create_register(
        self,
        name: str,
        *,
        kind: Kind = "uri",
        syntax: Syntax | None = None,
        gin_index: bool = False,
        layout: Layout = "rows",
        contexts: Sequence[str] = (),
        normalize: Literal["url"] | None = None,
        timeout: float | None = None,
    ) -> RegisterInfo:
        """`contexts` and `normalize` are rules, which the server applies to each value from every caller, for good."""
        rules = {"contexts": one_or_many(contexts), "normalize": normalize and f"NORMALIZATION_{normalize.upper()}"}
        has_rules = any(rules.values())
        request = {
            "name": name,
            "kind": f"KIND_{kind.upper()}",
            "syntax": syntax and f"SYNTAX_{syntax.upper()}",
            "gin_index": gin_index,
            "layout": f"LAYOUT_{layout.upper()}",
            "rules": rules if has_rules else None,
        }
        created = _to_info(self._connection.call("CreateRegister", request, Deadline(timeout)).register)
        # An older server passes over a field that it does not know.
        if created.layout != layout.lower() or has_rules != bool(created.contexts or created.normalize):
            raise IdemError(
                "the server is too old for blocks or rules, "
                f"and has made the register one of {created.layout}, with no rules",
                "failed_precondition",
            )
        return created

    def drop_register(self, name: str, *, kind: Kind = "uri", timeout: float | None = None) -> None:
        """Deletes it with all its IDs."""
        try:
            self._connection.call("DropRegister", {"name": name, "kind": f"KIND_{kind.upper()}"}, Deadline(timeout))
        finally:
            self._cache.forget(f"{kind}/{name or 'default'}")

    def list_registers(self, *, timeout: float | None = None) -> list[RegisterInfo]:
        return list(map(_to_info, self._connection.call("ListRegisters", {}, Deadline(timeout)).registers))

    def stats(self, *, exact: bool = False, timeout: float | None = None) -> dict[str, Any]:
        """The server's figures, named as in `GetStatsResponse`. With `exact`, every row is counted."""
        return to_dict(self._connection.call("GetStats", {"exact": exact}, Deadline(timeout)))

    def _fetcher(self, kind: Kind, register: str, **more: Any) -> IdFetcher:
        return IdFetcher(
            self._connection, self._cache, self._sharing, kind, {"register": register or "default", **more}
        )


def _to_info(message: Any) -> RegisterInfo:
    given = to_dict(message) | to_dict(message.rules)
    given.update(layout=given["layout"] or "rows", contexts=tuple(given["contexts"]))
    return RegisterInfo(**{field.name: given[field.name] for field in fields(RegisterInfo)})
