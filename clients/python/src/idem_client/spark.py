"""Adds a column of IDs or of values to a DataFrame of Spark. It needs the extra `spark`, on the executors too.

`column` is a column's exact name, or an expression. `output` names the new column, which is null where `column` is.
A bad value fails the job, unless `cause` names one more new column, which then says what is wrong with each.

Each function asks the server at once which ID space the register is, and every task holds its answers against that.
"""

import uuid
from collections.abc import Callable
from typing import Any

import pyarrow
from pyspark.sql import Column, DataFrame, functions

from ._columns import refuse_short_floats
from ._engines import check_identity, identity_of, ids_and_causes, naming_the_value
from ._errors import InvalidValueError
from ._register import Register
from ._values import encode_all, to_id

__all__ = ["lookup_column", "register_column", "resolve_column"]


def register_column(
    frame: DataFrame, column: str | Column, register: Register[Any], output: str, *, cause: str | None = None
) -> DataFrame:
    """Adds each value's ID, which is created if it is new. A task that runs twice gets the same IDs."""
    return _add(frame, column, register, output, cause, "long", Register.register_column, _registered)


def lookup_column(
    frame: DataFrame, column: str | Column, register: Register[Any], output: str, *, cause: str | None = None
) -> DataFrame:
    """Adds each value's ID, or null if it has none."""
    return _add(frame, column, register, output, cause, "long", Register.lookup_column, _looked_up)


def resolve_column(
    frame: DataFrame, column: str | Column, register: Register[Any], output: str, *, cause: str | None = None
) -> DataFrame:
    """Adds each ID's value as a string, or null if it has none. The `cause` of an erased one is `erased`."""
    return _add(frame, column, register, output, cause, "string", Register.resolve_column, _resolved)


def _registered(register: Register[Any], cells: Any) -> tuple[Any, Any]:
    return ids_and_causes(register.register_column, cells)


def _looked_up(register: Register[Any], cells: Any) -> tuple[Any, Any]:
    return ids_and_causes(register.lookup_column, cells)


def _resolved(register: Register[Any], cells: Any) -> tuple[Any, Any]:
    causes: list[str | None] = [None] * len(cells)

    def note_bad(error: InvalidValueError) -> None:
        causes[error.index] = error.cause

    def note_erased(row: int) -> None:
        causes[row] = "erased"

    refuse_short_floats(cells)
    ids = encode_all(cells.to_pylist(), lambda cell: None if cell is None else to_id(cell), note_bad)
    values = register.resolve_column(pyarrow.array(list(ids), pyarrow.int64()), on_erased=note_erased)
    return values, pyarrow.array(causes, pyarrow.string())


def _add(
    frame: DataFrame,
    column: str | Column,
    register: Register[Any],
    output: str,
    cause: str | None,
    gives: str,
    strictly: Callable[[Register[Any], Any], Any],
    with_causes: Callable[[Register[Any], Any], tuple[Any, Any]],
) -> DataFrame:
    """Only the one column goes to Python, so the others may be of any type, and cost nothing."""
    if not isinstance(register, Register):
        raise TypeError(f"expected a register of a Client, such as client.uris(), not {type(register).__name__}")
    names = {"answer": output} if cause is None else {"answer": output, "cause": cause}
    _refuse_taken(frame.columns, list(names.values()))
    identity = identity_of(register)

    def idem(cells: pyarrow.Array) -> pyarrow.Array:
        with naming_the_value(cells, 'pass cause="a_column" to keep such values apart'):
            arrays = [strictly(register, cells)] if cause is None else with_causes(register, cells)
        check_identity(register, identity, "discard what the job has written, and build the DataFrame again")
        return pyarrow.StructArray.from_arrays(arrays, list(names))

    fields = f"answer {gives}" if cause is None else f"answer {gives}, cause string"
    # Else Spark may call it twice for a row, or move it below a join and register values that the join leaves out.
    function = functions.arrow_udf(idem, fields).asNondeterministic()
    source = functions.col("`" + column.replace("`", "``") + "`") if isinstance(column, str) else column
    both = f"idem_{uuid.uuid4().hex}"
    added = (functions.col(both)[field].alias(name) for field, name in names.items())
    return frame.select("*", function(source).alias(both)).select("*", *added).drop(both)


def _refuse_taken(columns: list[str], new: list[str]) -> None:
    """Spark tells no names apart by their case, unless it is set to."""
    taken = {name.lower() for name in columns}
    for name in new:
        if name.lower() in taken:
            raise ValueError(f"there would be two columns named {name!r}; choose another name, or drop the first")
        taken.add(name.lower())
