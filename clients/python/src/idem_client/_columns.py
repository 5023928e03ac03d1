"""Columns of pandas, polars, Arrow and NumPy. A library is imported only once a column of it is at hand."""

import re
from collections.abc import Callable, Iterable
from importlib.util import find_spec
from typing import Any, NamedTuple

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
    skips = on_invalid is not None
    errors: list[InvalidValueError] = []
    keys = list(
        encode_all(cells, lambda cell: None if _is_null(cell) else encode(cell), errors.append if skips else None)
    )
    results = dict.fromkeys(keys)
    results.pop(None, None)
    distinct = list(results)
    refused: list[InvalidValueError] = []
    try:
        results.update(zip(distinct, answer(distinct, refused.append if skips else None), strict=True))
    except InvalidValueError as error:
        raise at_index(error, keys.index(distinct[error.index])) from None
    if on_invalid is not None:
        faults = {distinct[error.index]: error for error in refused}
        errors += [at_index(faults[key], row) for row, key in enumerate(keys) if key in faults]
        for fault in sorted(errors, key=lambda error: error.index):
            on_invalid(fault)
    return rebuild(list(map(results.get, keys)), gives_ids)


class ArrowTexts(NamedTuple):
    #: An array of `large_string`.
    texts: Any
    #: Whether it is known to have no null and no repeat.
    are_distinct: bool
    #: Makes a column of the first kind from an Arrow array of IDs.
    rebuild: Callable[[Any], Any]


def as_arrow_texts(column: Any) -> ArrowTexts | None:
    """For a column that keeps strings as Arrow does, if pyarrow and NumPy are installed."""
    library = next((library for library, _ in _kinds_of(column) & _libraries.keys()), "numpy")
    if library == "numpy" or not (find_spec("pyarrow") and find_spec("numpy")):
        return None
    import pyarrow

    def texts_of(array: Any) -> Any:
        texts = array.cast(pyarrow.large_string())
        return texts.combine_chunks() if isinstance(texts, pyarrow.ChunkedArray) else texts

    names = ("string", "large_string", "string_view")
    if library == "polars" and str(column.dtype) == "String":
        import polars

        # Values whose hashes differ are distinct, and this takes a fraction of the time of finding the repeats.
        are_distinct = not column.null_count() and column.hash().n_unique() == len(column)
        return ArrowTexts(texts_of(column.to_arrow()), are_distinct, lambda ids: polars.Series(column.name, ids))
    if library == "pyarrow" and str(column.type) in names:
        is_chunked = isinstance(column, pyarrow.ChunkedArray)
        return ArrowTexts(texts_of(column), False, lambda ids: pyarrow.chunked_array([ids]) if is_chunked else ids)
    if library == "pandas" and getattr(column.dtype, "storage", None) == "pyarrow":
        import pandas

        def rebuild(ids: Any) -> Any:
            return pandas.Series(pandas.Int64Dtype().__from_arrow__(ids), column.index, name=column.name)

        array = column.array.__arrow_array__()
        return ArrowTexts(texts_of(array), False, rebuild) if str(array.type) in names else None
    return None


def rows_with(column: Any, encode: Callable[[Any], Any], keys: set[Any]) -> list[int]:
    cells, _ = _take_apart(column)
    return [row for row, cell in enumerate(cells) if not _is_null(cell) and encode(cell) in keys]


def refuse_short_floats(column: Any) -> None:
    """Their cells come out as Python's floats, and no longer show that they have lost digits."""
    # Each library has its own names for them, such as `Float32`, `float16`, `float` and `halffloat`.
    if re.search(r"\b(half)?float(?!64)", repr(getattr(column, "dtype", getattr(column, "type", None))), re.I):
        raise TypeError("the column holds floats of 32 bits or fewer, in which IDs lose digits; keep IDs as integers")


def _is_null(cell: Any) -> bool:
    if type(cell) is str:
        return False
    return cell is None or (isinstance(cell, float) and cell != cell) or type(cell).__name__ in ("NAType", "NaTType")


def _kinds_of(column: Any) -> set[tuple[str, str]]:
    return {(kind.__module__.split(".")[0], kind.__name__) for kind in type(column).__mro__}


def _take_apart(column: Any) -> tuple[list[Any], Rebuild]:
    kinds = _kinds_of(column)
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

    # pandas would make floats of the integers in Arrow's lists and structs.
    is_arrow = hasattr(column.dtype, "pyarrow_dtype")
    return _cells_of(column.array.__arrow_array__()) if is_arrow else column.tolist(), rebuild


def _of_polars(column: Any) -> tuple[list[Any], Rebuild]:
    import polars

    cells = column.to_list()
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

    return _cells_of(column), rebuild


def _cells_of(array: Any) -> list[Any]:
    # A map is a JSON object, as it is to the command. The option needs pyarrow 20, so only maps get it.
    options = {"maps_as_pydicts": "strict"} if "map<" in str(array.type) else {}
    return list(array.to_pylist(**options))


def _of_numpy(column: Any) -> tuple[list[Any], Rebuild]:
    import numpy

    def rebuild(cells: list[Any], are_ids: bool) -> Any:
        if not are_ids:
            return numpy.array(cells, dtype=object).reshape(column.shape)
        ids = numpy.array([cell or 0 for cell in cells], dtype=numpy.int64).reshape(column.shape)
        # NumPy has no null for integers.
        return ids if ids.all() and not numpy.ma.isMaskedArray(column) else numpy.ma.MaskedArray(ids, ids == 0)

    if column.dtype.kind in "mM":
        raise TypeError("the array holds times, which would be taken for integers")
    return column.ravel().tolist(), rebuild


_libraries = {
    ("pandas", "Series"): _of_pandas,
    ("polars", "Series"): _of_polars,
    ("pyarrow", "Array"): _of_arrow,
    ("pyarrow", "ChunkedArray"): _of_arrow,
    ("numpy", "ndarray"): _of_numpy,
}
