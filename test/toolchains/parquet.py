"""Writes tables as other programs do, and holds what Idem made of them against the originals."""

import sys
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from pathlib import Path
from uuid import UUID

import duckdb
import polars as pl
import pyarrow as pa
import pyarrow.parquet as pq

GO = "http://purl.obolibrary.org/obo/GO_"
TIMES = 400


def sample():
    columns = {
        "when": pa.array([1_700_000_000_123_456_789, None, -1], pa.timestamp("ns", "Europe/Paris")),
        "uri": pa.array([f"{GO}1", None, "urn:é"]),
        "local": pa.array([datetime(2020, 1, 2, 3, 4, 50), None, None], pa.timestamp("ms")),
        "day": pa.array([date(2020, 1, 10), None, date(1, 1, 1)]),
        "at": pa.array([time(1, 2, 30, 4), None, time(0)]),
        "took": pa.array([timedelta(seconds=1), None, None]),
        "price": pa.array([Decimal("12345678901234567890.120"), None, Decimal("-0.001")], pa.decimal128(30, 3)),
        "small": pa.array([-128, 0, None], pa.int8()),
        "big": pa.array([2**64 - 1, 0, None], pa.uint64()),
        "flag": pa.array([True, None, False]),
        "tags": pa.array([["a", None], [], None]),
        "part": pa.array([{"n": Decimal("1.50"), "ids": [2**62]}, None, {"n": None, "ids": []}]),
        "kind": pa.array(["x", "y", "x"]).dictionary_encode(),
        "long": pa.array(["é" * 100, None, "a"]),
        "raw": pa.array([b"\xff", None, b""]),
    }
    return pa.concat_tables([pa.table(columns)] * TIMES).combine_chunks()


def write(folder):
    table = sample()
    for codec in ["none", "snappy", "gzip", "brotli", "zstd", "lz4"]:
        pq.write_table(table, folder / f"pyarrow-{codec}.parquet", compression=codec, row_group_size=500)
    pq.write_table(
        table, folder / "pyarrow-v2.parquet", data_page_version="2.0", write_page_index=True, use_dictionary=False
    )
    pq.write_table(table.slice(0, 0), folder / "empty.parquet")
    table.to_pandas().drop(columns="big").set_index("day").to_parquet(folder / "pandas.parquet")
    frame = pl.from_arrow(table).with_columns(pl.col("uri").cast(pl.Enum([f"{GO}1", "urn:é"])))
    frame.write_parquet(folder / "polars.parquet", row_group_size=500)
    more = f"uuid '{UUID(int=5)}' as key, map {{'a': 1.5}} as pairs, interval 1 month as span"
    for version in ["v1", "v2"]:
        source, target = folder / "pyarrow-none.parquet", folder / f"duckdb-{version}.parquet"
        duckdb.sql(f"copy (select *, {more} from '{source}') to '{target}' (parquet_version {version})")
    shapes = f"select uri, 'POINT(1 2)'::geometry as shape from '{source}'"
    duckdb.sql(f"copy ({shapes}) to '{folder}/duckdb-shapes.parquet' (geoparquet_version 'v2')")


def by_duckdb(path):
    return duckdb.read_parquet(str(path)).to_arrow_table()


def by_polars(path):
    return pl.read_parquet(path).to_arrow()


def statistics_of(path):
    columns = "row_group_id, path_in_schema, columns('^stats_|_is_exact$|^geo_')"
    others = "path_in_schema not in ('uri', 'uri_id')"
    return duckdb.sql(f"select {columns} from parquet_metadata('{path}') where {others}").fetchall()


def check(before, after):
    """`after` has `uri` compressed, and its IDs in `uri_id`."""
    assert statistics_of(after) == statistics_of(before) or "empty" in before.name
    # polars does not read DuckDB's intervals.
    for read in [pq.read_table, by_duckdb] if "duckdb" in before.name else [pq.read_table, by_duckdb, by_polars]:
        old, new = read(before), read(after)
        assert [name for name in new.column_names if name != "uri_id"] == old.column_names, read
        assert new.drop_columns(["uri", "uri_id"]).equals(old.drop_columns(["uri"])), read
        assert new["uri_id"].type == pa.int64(), read
        assert new["uri_id"].to_pylist() == [1, None, 2] * (len(old) // 3), read
        assert new["uri"].to_pylist() == ["GO:1", None, "urn:é"] * (len(old) // 3), read


def show(path):
    """Prints the rows, which every reader must agree on."""
    first, *others = [read(path).to_pylist() for read in [pq.read_table, by_duckdb, by_polars]]
    assert all(rows == first for rows in others)
    print([tuple(row.values()) for row in first])


globals()[sys.argv[1]](*map(Path, sys.argv[2:]))
