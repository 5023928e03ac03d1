"""Columns of pandas, polars, Arrow and NumPy. A library is imported only once a column of it is at hand."""

from collections.abc import Callable, Iterable
from typing import Any

from ._errors import InvalidValueError, at_index
from ._values import OnInvalid, encode_all

Rebuild = Callable[[list[Any], bool], Any]


def map_column(
    column: Any,
    encode: Callable[[Any], Any],
    answer: Callable[[list[Any], OnInvalid], Iterable[Any]],
    gives_ids: bool,
    on_invalid: OnInvalid = None,
) -> Any:
    """Has each distinct value answered once, and gives a column of the same kind, with nulls where it had them."""
    cells, rebuild = _take_apart(column)
    keys = list(
        encode_all(cells, lambda cell: None if cell is None else encode(cell), on_invalid and _as_null(on_invalid))
    )
    results = dict.fromkeys(keys)
    results.pop(None, None)
    distinct = list(results)
    faults: dict[Any, InvalidValueError] = {}
    try:
        answers = answer(distinct, on_invalid and (lambda error: faults.setdefault(distinct[error.index], error)))
        results.update(zip(distinct, answers, strict=True))
    except InvalidValueError as error:
        raise at_index(error, keys.index(distinct[error.index])) from None
    if on_invalid and faults:
        for row, key in enumerate(keys):
            if key in faults:
                on_invalid(at_index(faults[key], row))
    return rebuild(list(map(results.get, keys)), gives_ids)


def _as_null(on_invalid: Callable[[InvalidValueError], object]) -> Callable[[InvalidValueError], None]:
    def tell(error: InvalidValueError) -> None:
        on_invalid(error)

    return tell


def _take_apart(column: Any) -> tuple[list[Any], Rebuild]:
    kinds = {(kind.__module__.split(".")[0], kind.__name__) for kind in type(column).__mro__}
    for kind, take_apart in _libraries.items():
        if kind in kinds:
            return take_apart(column)
    raise TypeError(
        f"expected a Series of pandas or polars, or an array of Arrow or NumPy, not {type(column).__name__}"
    )


def _of_pandas(column: Any) -> tuple[list[Any], Rebuild]:
    import pandas

    def rebuild(cells: list[Any], are_ids: bool) -> Any:
        return pandas.Series(
            pandas.array(cells, dtype="Int64" if are_ids else "string"), column.index, name=column.name
        )

    return [
        None if is_null else cell for cell, is_null in zip(column.astype(object), column.isna(), strict=True)
    ], rebuild


def _of_polars(column: Any) -> tuple[list[Any], Rebuild]:
    import polars

    cells = (column.fill_nan(None) if column.dtype.is_float() else column).to_list()
    return cells, lambda cells, are_ids: polars.Series(column.name, cells, polars.Int64 if are_ids else polars.String)


def _of_arrow(column: Any) -> tuple[list[Any], Rebuild]:
    import pyarrow

    def rebuild(cells: list[Any], are_ids: bool) -> Any:
        text = (
            pyarrow.large_string()
            if sum(map(len, filter(None, [] if are_ids else cells))) >= 2**29
            else pyarrow.string()
        )
        array = pyarrow.array(cells, pyarrow.int64() if are_ids else text)
        return pyarrow.chunked_array([array]) if isinstance(column, pyarrow.ChunkedArray) else array

    return column.to_pylist(), rebuild


def _of_numpy(column: Any) -> tuple[list[Any], Rebuild]:
    import numpy

    def rebuild(cells: list[Any], are_ids: bool) -> Any:
        if not are_ids:
            return numpy.array(cells, dtype=object).reshape(column.shape)
        ids = numpy.array([cell or 0 for cell in cells], dtype=numpy.int64).reshape(column.shape)
        # NumPy has no null for integers.
        return ids if ids.all() and not numpy.ma.isMaskedArray(column) else numpy.ma.MaskedArray(ids, ids == 0)

    return [None if isinstance(cell, float) and cell != cell else cell for cell in column.ravel().tolist()], rebuild


_libraries = {
    ("pandas", "Series"): _of_pandas,
    ("polars", "Series"): _of_polars,
    ("pyarrow", "Array"): _of_arrow,
    ("pyarrow", "ChunkedArray"): _of_arrow,
    ("numpy", "ndarray"): _of_numpy,
}
