"""Writes Parquet with pyarrow and DuckDB, and beside it the rows that they read from it."""

import json
import random
import sys
from decimal import Decimal
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = 300
draw = random.Random(1)


def value_of(kind):
    if draw.random() < 0.2:
        return None
    count = draw.randrange(4)
    if pa.types.is_map(kind):
        return [(key, value_of(kind.item_type)) for key in draw.sample(["a", "__proto__", "", "é"], count)]
    if pa.types.is_list(kind):
        return [value_of(kind.value_type) for _ in range(count)]
    if pa.types.is_struct(kind):
        return {field.name: value_of(field.type) for field in kind}
    if pa.types.is_string(kind):
        return "urn:é" + "ab" * count
    if pa.types.is_boolean(kind):
        return count > 1
    return draw.randrange(-(2**31), 2**31)


def nested(folder):
    """Random nested values in every encoding, with pages that end anywhere, and some that have only nulls."""
    part = pa.struct([("__proto__", pa.list_(pa.int64())), ("flag", pa.bool_()), ("real", pa.float64())])
    kind = pa.struct(
        [
            ("lists", pa.list_(pa.list_(pa.string()))),
            ("maps", pa.map_(pa.string(), pa.list_(part))),
            ("number", pa.int32()),
        ]
    )
    cells = pa.array([value_of(kind) for _ in range(ROWS)] + [None] * 40, kind)
    table = pa.table({"uri": ["urn:a"] * len(cells), "cell": cells})
    text, number = "cell.lists.list.element.list.element", "cell.number"
    ways = [
        {"compression": "gzip"},
        {"use_compliant_nested_type": False, "use_dictionary": False},
        {"use_dictionary": False, "column_encoding": {text: "DELTA_BYTE_ARRAY", number: "DELTA_BINARY_PACKED"}},
        {"use_dictionary": False, "column_encoding": {text: "DELTA_LENGTH_BYTE_ARRAY", number: "BYTE_STREAM_SPLIT"}},
    ]
    small = {"data_page_size": 1, "write_batch_size": 7, "row_group_size": 170, "write_page_checksum": True}
    for i, way in enumerate(ways):
        for version in ["1.0", "2.0"]:
            pq.write_table(table, folder / f"{i}-{version}.parquet", data_page_version=version, **small, **way)
    for version in ["v1", "v2"]:
        duckdb.from_arrow(table).query("t", f"copy t to '{folder}/{version}.parquet' (parquet_version {version})")
    print(json.dumps(pq.read_table(folder / "0-1.0.parquet")["cell"].to_pylist(maps_as_pydicts="strict")))


def variants(folder):
    """DuckDB shreds what most rows have in common, and leaves the rest as bytes."""
    common = [{"size": i, "tag": "x", "list": [{"a": i}, None], "__proto__": {"b": True}} for i in range(20)]
    odd = [{"size": "big", "more": [1.5, "é" * 70, {}]}, {"tag": None}, {}, [], [[1], "a"], "text", 0, False]
    for name, values in {"objects": common + odd, "odd": odd, "lists": [[1, 2], [], [None, "a"], [3]]}.items():
        table = pa.table({"text": [json.dumps(value) for value in values]})
        select = "select 'urn:a' uri, text::json::variant cell, text from t"
        duckdb.from_arrow(table).query("t", f"copy ({select}) to '{folder}/{name}.parquet'")


def times(folder):
    select = """select 'urn:a' uri, 'infinity'::timestamp a, '-infinity'::timestamptz b, 'infinity'::date c,
        'infinity'::timestamp_ns d, date '5877641-06-25' e, timestamp '290000-01-02 03:04:05.6' f, time '24:00:00' g,
        interval '1 month 2 days 3.5 seconds' h, {'n': 12345678901234567890.12, 'on': date '2020-01-02'}::variant i"""
    duckdb.sql(f"copy ({select}) to '{folder}/duckdb.parquet'")
    columns = {unit: pa.array([1500], pa.duration(unit)) for unit in ["s", "ms", "us", "ns"]}
    columns["inner"] = pa.array(
        [{"n": 1, "took": [2]}], pa.struct({"n": pa.int64(), "took": pa.list_(pa.duration("s"))})
    )
    columns["last"] = pa.array([2**63 - 1], pa.timestamp("ns"))
    pq.write_table(pa.table({"uri": ["urn:a"], **columns}), folder / "pyarrow.parquet")
    old = pa.table({"uri": ["urn:a"], "at": pa.array([-1], pa.timestamp("ns"))})
    pq.write_table(old, folder / "int96.parquet", use_deprecated_int96_timestamps=True)


def partitions(folder):
    langs = ["a/b=c%20", "é ü", "NULL", None, "007"]
    table = pa.table({"uri": [f"urn:{i}" for i in range(5)], "lang": langs, "year": [1, 0, -3, None, 1]})
    pq.write_to_dataset(table, folder / "pyarrow", partition_cols=["lang", "year"])
    duckdb.from_arrow(table).query("t", f"copy t to '{folder}/duckdb' (format parquet, partition_by (lang, year))")
    print(json.dumps(table.to_pylist()))


def growing(folder):
    """A table that has gained columns, and has one of only nulls in its first file."""
    pq.write_table(pa.table({"uri": ["urn:0"], "price": [None]}), folder / "0.parquet")
    more = {"uri": ["urn:1"], "tags": [[{"a": 1, "b": "x"}]], "price": [Decimal("1.5")]}
    pq.write_table(pa.table(more), folder / "1.parquet")


def rows(path):
    first = pq.read_table(path).to_pylist()
    assert first == duckdb.read_parquet(str(path)).to_arrow_table().to_pylist()
    print(json.dumps(sorted(first, key=lambda row: row["uri"]), default=str))


globals()[sys.argv[1]](*map(Path, sys.argv[2:]))
