"""Idem's functions for DuckDB's SQL. It needs the extra `duckdb`."""

import uuid
from collections.abc import Callable, Sequence
from typing import Any

import duckdb
from duckdb.func import FunctionNullHandling, PythonUDFType

from ._client import Client
from ._sql_functions import SqlFunctions, by_options
from ._values import one_or_many

__all__ = ["create_functions"]

# The inner names are odd because an argument is pasted in, and a column of the same name would capture it.
_LABEL = """
create or replace temp macro idem_label(id, triples, language := 'en', register := {register}, contexts := {contexts})
as coalesce(
  (
    select idem_literal(first(idem_term order by
      ends_with(regexp_replace(idem_term, '--(ltr|rtl)$', ''), '"@' || lower(language)) desc,
      ends_with(idem_term, '"') desc,
      idem_term))
    from (
      select idem_subject, idem_resolve(idem_object, register := register) as idem_term
      from (
        select t.subject as idem_subject, t.predicate as idem_predicate, t.object as idem_object
        from query_table(triples) t
      )
      where idem_subject = id and idem_predicate =
        idem_lookup('http://www.w3.org/2000/01/rdf-schema#label', register := register, contexts := '')
    )
    where starts_with(idem_term, '"')
  ),
  idem_text(id, register := register, contexts := contexts)
)
"""


def create_functions(
    connection: duckdb.DuckDBPyConnection, client: Client, *, register: str = "default", contexts: Sequence[str] = ()
) -> None:
    """Gives the connection the functions `idem_*`, in place of any that it had. Nothing is stored in its database.

    `register` and `contexts` are what the functions use unless a query names others.
    """
    functions = SqlFunctions(client)
    defaults = {
        "register": _quote(register),
        "kind": _quote("uri"),
        "contexts": _quote(",".join(one_or_many(contexts))),
    }
    # All connections to a database share its Python functions, while a temporary macro is the connection's own.
    suffix = uuid.uuid4().hex

    def create(name: str, function: Callable[..., Any], takes: str, gives: str, *options: str) -> None:
        inner = f"_idem_{name}_{suffix}"
        connection.create_function(
            inner,
            by_options(function),
            [duckdb.sqltype(takes), *(duckdb.sqltype("varchar") for _ in options)],
            duckdb.sqltype(gives),
            type=PythonUDFType.ARROW,
            null_handling=FunctionNullHandling.SPECIAL,
            # Else DuckDB may register a value while it only plans, or one of a row that a join leaves out.
            side_effects=name in ("register", "try_register"),
        )
        parameters = ", ".join(["value", *(f"{option} := {defaults[option]}" for option in options)])
        arguments = ", ".join(["value", *options])
        connection.execute(f"create or replace temp macro idem_{name}({parameters}) as {inner}({arguments})")

    create("register", functions.register, "varchar", "bigint", "register", "kind", "contexts")
    create("try_register", functions.try_register, "varchar", "bigint", "register", "kind", "contexts")
    create("lookup", functions.lookup, "varchar", "bigint", "register", "kind", "contexts")
    create("cause", functions.cause, "varchar", "varchar", "register", "kind", "contexts")
    create("resolve", functions.resolve, "bigint", "varchar", "register", "kind")
    create("erased", functions.erased, "bigint", "boolean", "register", "kind")
    create("text", functions.text, "bigint", "varchar", "register", "contexts")
    create("compress", functions.compress, "varchar", "varchar", "contexts")
    create("expand", functions.expand, "varchar", "varchar", "contexts")
    create("literal", functions.literal, "varchar", "varchar")
    connection.execute(_LABEL.format(**defaults))


def _quote(text: str) -> str:
    """A macro's default cannot be a bound parameter."""
    return "'" + text.replace("'", "''") + "'"
