"""What the functions for DuckDB and Spark share. An engine calls them with one batch of rows after another."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import pyarrow

from ._connection import Deadline
from ._errors import IdemError, InvalidValueError, RegisterReplacedError
from ._register import Register


def identity_of(register: Register[Any]) -> str:
    """Asks the server, with a request that needs no more than the right to read."""
    fetcher = register._fetcher
    return str(fetcher.connection.call("Resolve" + fetcher.noun, fetcher.fields, Deadline(None)).identity)


def check_identity(register: Register[Any], identity: str, remedy: str) -> None:
    """Call it once a batch is answered, and before the answers are used."""
    if identity_of(register) != identity:
        name = register._fetcher.fields["register"]
        raise RegisterReplacedError(
            f'the register "{name}" was replaced or has lost IDs, so its earlier IDs are void; {remedy}', "aborted"
        )


def ids_and_causes(answer: Any, values: Any) -> tuple[Any, Any]:
    """`answer` is a register's `register_column` or `lookup_column`. A bad value has a cause, and no ID."""
    causes: list[str | None] = [None] * len(values)

    def note(error: InvalidValueError) -> None:
        causes[error.index] = error.cause

    return answer(values, on_invalid=note), pyarrow.array(causes, pyarrow.string())


@contextmanager
def naming_the_value(values: Any, remedy: str) -> Iterator[None]:
    """An index into a batch of the engine's choosing would tell the user nothing."""
    try:
        yield
    except InvalidValueError as error:
        value = values[error.index].as_py()
        raise IdemError(f"the value {value!r:.200}: {error.cause}; {remedy}", error.code) from None
