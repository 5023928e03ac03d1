"""Gets the IDs of a column of strings with no Python object for each value, which would cost more than the server does.

It needs pyarrow and NumPy, and is imported only when they are there.
"""

from collections.abc import Iterator
from typing import Any

import numpy
import pyarrow
from pyarrow import compute

from ._batches import MOST_CHARACTERS, MOST_VALUES, answers_to_batches
from ._connection import Deadline
from ._errors import InvalidValueError, at_index
from ._id_fetcher import IdFetcher
from ._values import OnInvalid

#: Protobuf's mark for a string in field 2, which holds the values of every request to register or to look up.
_TAG = b"\x12"


def ids_of_texts(
    fetcher: IdFetcher, verb: str, texts: Any, are_distinct: bool, on_invalid: OnInvalid, deadline: Deadline
) -> Any:
    """From an Arrow array of `large_string` to one of IDs. `are_distinct` says that it has no null and no repeat."""
    distinct, places = texts, None
    if not are_distinct:
        encoded = texts.dictionary_encode()
        distinct, places = encoded.dictionary, encoded.indices

    refused: dict[int, InvalidValueError] = {}
    tell = None if on_invalid is None else lambda error: refused.update({error.index: error})
    fields = {**fetcher.fields, "skip_invalid": on_invalid is not None}
    answers = answers_to_batches(
        _cut(distinct), lambda batch: fetcher.connection.start(verb + fetcher.noun, fields, deadline, to_wire(batch))
    )
    ids = numpy.zeros(len(distinct), numpy.int64)
    try:
        for answer in fetcher.checked(answers, tell):
            # A recent protobuf hands NumPy its memory.
            given = numpy.asarray(answer.response.ids, numpy.int64)
            ids[answer.offset : answer.offset + len(answer.items)] = given.reshape(len(answer.items))
    except InvalidValueError as error:
        raise at_index(error, error.index if places is None else places.index(error.index).as_py()) from None

    if on_invalid is not None and refused:
        by_row = numpy.arange(len(texts)) if places is None else places.fill_null(-1).to_numpy()
        for row in numpy.flatnonzero(numpy.isin(by_row, list(refused))).tolist():
            on_invalid(at_index(refused[int(by_row[row])], row))
    # Not by `pyarrow.array`, which takes the time to import pandas.
    is_known = pyarrow.py_buffer(numpy.packbits(ids != 0, bitorder="little"))
    column = pyarrow.Array.from_buffers(pyarrow.int64(), len(ids), [is_known, pyarrow.py_buffer(ids)])
    return column if places is None else column.take(places)


def to_wire(texts: Any) -> bytes:
    """As protobuf writes a repeated field: each string after the tag and its length."""
    lengths = compute.binary_length(texts).dictionary_encode()
    heads = _binaries([_TAG + _varint(length) for length in lengths.dictionary.to_pylist()]).take(lengths.indices)
    joined = compute.binary_join_element_wise(heads, texts.cast(heads.type), _binaries([b""])[0])
    offsets = _offsets(joined)
    return bytes(joined.buffers()[2][int(offsets[0]) : int(offsets[-1])])


def _binaries(items: list[bytes]) -> Any:
    offsets = numpy.cumsum([0, *map(len, items)], dtype=numpy.int64)
    buffers = [None, pyarrow.py_buffer(offsets), pyarrow.py_buffer(b"".join(items))]
    return pyarrow.Array.from_buffers(pyarrow.large_binary(), len(items), buffers)


def _varint(number: int) -> bytes:
    return bytes([number]) if number < 128 else bytes([number & 127 | 128]) + _varint(number >> 7)


def _offsets(texts: Any) -> Any:
    return numpy.frombuffer(texts.buffers()[1], numpy.int64, len(texts) + 1, texts.offset * 8)


def _cut(texts: Any) -> Iterator[Any]:
    while len(texts):
        offsets = _offsets(texts)
        count = min(MOST_VALUES, int(offsets.searchsorted(offsets[0] + MOST_CHARACTERS)))
        yield texts[:count]
        texts = texts[count:]
