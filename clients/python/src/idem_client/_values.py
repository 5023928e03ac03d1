"""Turns Python's values into what a request carries, and back."""

import dataclasses
import json
import math
import operator
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from itertools import repeat
from typing import Any, TypeVar

from ._errors import InvalidValueError

T = TypeVar("T")

OnInvalid = Callable[[InvalidValueError], object] | None
OnCreated = Callable[[int], object] | None
OnErased = Callable[[int], object] | None

#: Among the values of a stream, it says that the source has no more for now. It has no index.
PAUSE: Any = object()


def encode_all(
    values: Iterable[Any], encode: Callable[[Any], T], on_fault: Callable[[InvalidValueError], T] | None = None
) -> Iterator[T]:
    """`on_fault` gives what stands in for a bad value."""
    expect_several(values)
    index = 0
    for value in values:
        if value is PAUSE:
            yield value
            continue
        try:
            encoded = encode(value)
        except (TypeError, ValueError, RecursionError) as cause:
            error = _explain(cause, index)
            if on_fault is None:
                raise error from None
            encoded = on_fault(error)
        yield encoded
        index += 1


def expect_several(values: object) -> None:
    if isinstance(values, str | bytes | Mapping) or hasattr(values, "columns"):
        raise TypeError(f"expected several values, as in a list, and not one {type(values).__name__}")


def _explain(cause: Exception, index: int) -> InvalidValueError:
    if isinstance(cause, UnicodeError):
        return InvalidValueError("it holds half of a surrogate pair", index, "lone_surrogate")
    if isinstance(cause, RecursionError):
        return InvalidValueError("it holds itself, or is nested too deeply", index, "too_deep")
    return InvalidValueError(str(cause), index, "syntax")


def to_text(value: Any) -> str:
    if not isinstance(value, str):
        raise TypeError(f"expected a str, not {type(value).__name__}")
    if not value.isascii():
        value.encode()
    # A subclass may compare, hash or print in a way of its own.
    return value if type(value) is str else str.__str__(value)


def one_or_many(texts: Iterable[str]) -> list[str]:
    """A string is one text, and not a list of its letters."""
    return [texts] if isinstance(texts, str) else list(texts)


def to_id(value: Any) -> int:
    """pandas makes floats of a column that has empty cells, which are exact below 2^53."""
    if isinstance(value, float) and value.is_integer() and value < 2**53:
        value = int(value)
    if isinstance(value, bool) or not hasattr(value, "__index__") or not 0 <= value < 2**63:
        raise ValueError(f"{value!r:.100} is not an ID")
    return operator.index(value)


def to_term(value: Any) -> str:
    """Takes the terms of rdflib, which are strings that lack their quotes, and those of pyoxigraph."""
    if type(value).__module__ == "pyoxigraph":
        return f"<<( {value} )>>" if type(value).__name__ == "Triple" else str(value)
    if not hasattr(value, "n3"):
        return to_text(value)
    if not hasattr(value, "datatype"):
        return f"_:{value}" if type(value).__name__ == "BNode" else f"<{to_text(value)}>"
    text = json.dumps(to_text(value), ensure_ascii=False)
    if value.language:
        return f"{text}@{value.language}"
    return f"{text}^^<{value.datatype}>" if value.datatype else text


def _refuse(value: Any) -> Any:
    raise TypeError(f"JSON has no {type(value).__name__}")


def to_json(value: Any, convert: Callable[[Any], Any] = _refuse) -> str:
    """Unlike `json.dumps`, it takes `Decimal`, and refuses a key that is no string. `convert` gets any other type."""
    if isinstance(value, str):
        text = json.encoder.encode_basestring(value)
        # UTF-8 has no surrogates. As escapes, the server joins a pair and refuses a lone one.
        return text if text.isascii() else text.encode(errors="backslashreplace").decode()
    if isinstance(value, Mapping):
        return "{" + ",".join(f"{_to_key(key)}:{to_json(item, convert)}" for key, item in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ",".join(map(to_json, value, repeat(convert))) + "]"
    if isinstance(value, Decimal) and value.is_finite():
        return str(value)
    if isinstance(value, Decimal) or (isinstance(value, float) and not math.isfinite(value)):
        raise ValueError(f"JSON has no {value}")
    if value is None or isinstance(value, int | float):
        return json.dumps(value)
    if type(value).__module__ == "numpy" and value.dtype.kind in "biufUO":
        return to_json(value.tolist(), convert)
    return to_json(convert(value), convert)


def as_json_register_does(value: Any) -> Any:
    """A set is in the order in which Python goes through it, so that it gets the ID that the library gave it."""
    if isinstance(value, set | frozenset | Sequence) and not isinstance(value, bytes | bytearray):
        return list(value)
    if dataclasses.is_dataclass(value) and not isinstance(value, type):
        return {field.name: getattr(value, field.name) for field in dataclasses.fields(value)}
    return _refuse(value)


def _to_key(key: Any) -> str:
    if not isinstance(key, str):
        raise TypeError(f"a key in JSON must be a str, not {key!r:.100}")
    return to_json(key)


def from_json(text: str) -> Any:
    return json.loads(text, parse_float=_to_number)


def _to_number(text: str) -> int | float | Decimal:
    """A `Decimal` only where neither of the others would be the same number."""
    exact = Decimal(text)
    if exact == exact.to_integral_value():
        return int(exact)
    return float(text) if Decimal(repr(float(text))) == exact else exact
