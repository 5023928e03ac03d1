"""One suite for the real libraries and for ours."""

import asyncio
import subprocess
from collections import deque
from dataclasses import dataclass
from urllib.parse import quote

import json_register
import pytest
import uri_register
from conftest import ROOT, schemas
from idem_client import compat


def create_table(socket_directory, columns):
    name = next(schemas)
    script = """const sql = new (require("pg").Client)({ host: process.argv[1], user: "idem", database: "postgres" });
        sql.connect().then(() => sql.query(process.argv[2])).then(() => sql.end());"""
    subprocess.run(
        ["node", "-e", script, socket_directory, f"create table {name} ({columns})"], cwd=ROOT / "test", check=True
    )
    return name


@pytest.fixture(params=["library", "idem"])
def uris(request, serve, socket_directory):
    if request.param == "idem":
        return compat.UriRegister(serve().url, futures=True)
    columns = "id bigserial primary key, uri text, uri_hash uuid generated always as (md5(uri)::uuid) stored unique"
    url = f"postgres://idem@{quote(str(socket_directory), safe='')}/postgres"
    return uri_register.UriRegister(url, create_table(socket_directory, columns), 2, 10)


@pytest.fixture(params=["library", "idem"])
def objects(request, serve, socket_directory):
    if request.param == "idem":
        return compat.JsonRegister(serve().url, cache_size=2, futures=True)
    table = create_table(socket_directory, "id serial primary key, json_object jsonb unique not null")
    return json_register.JsonRegister(
        "postgres", quote(str(socket_directory), safe=""), 5432, "idem", "unused", 2, table
    )


@pytest.mark.parametrize("real", [uri_register.UriRegister, json_register.JsonRegister])
def test_has_every_method(real):
    assert {name for name in dir(real) if name[0] != "_"} <= set(dir(getattr(compat, real.__name__)))


def test_uris(uris):
    a = uris.register_uri("urn:a")
    b, again = uris.register_uri_batch(["urn:b", "urn:a"])
    assert (again, b != a, uris.register_uri_batch([])) == (a, True, [])
    assert uris.register_uri_batch_hashmap(["urn:a", "urn:b", "urn:a"]) == {"urn:a": a, "urn:b": b}
    assert set(uris.stats()) == {"total_uris", "size_bytes"}
    assert uris.stats()["total_uris"] == 2
    with pytest.raises(RuntimeError):
        uris.register_uri("no scheme")

    async def main():
        assert await uris.register_uri_async("urn:a") == a
        assert await uris.register_uri_batch_async(["urn:b"]) == [b]
        assert await uris.register_uri_batch_hashmap_async(["urn:b"]) == {"urn:b": b}
        assert (await uris.stats_async())["total_uris"] == 2
        done, _ = await asyncio.wait([uris.register_uri_async("urn:a"), uris.register_uri_async(uri="urn:b")])
        assert {future.result() for future in done} == {a, b}

    asyncio.run(main())


def test_json(objects):
    a = objects.register_object({"a": 1, "b": [2]})
    assert objects.register_object({"a": 1, "b": [2]}) == a
    assert (objects.cache_hits(), objects.cache_misses(), objects.cache_hit_rate()) == (1, 1, 50.0)
    assert (objects.cache_size(), objects.cache_capacity(), objects.cache_evictions()) == (1, 2, 0)
    again, b = objects.register_batch_objects([{"b": [2], "a": 1}, [1]])
    assert (again, b != a) == (a, True)
    calls = objects.register_single_calls(), objects.register_batch_calls(), objects.total_objects_registered()
    assert calls == (2, 1, 4)
    assert objects.pool_size() > 0 and objects.db_queries_total() > 0 and not objects.is_closed()

    async def main():
        assert await objects.register_object_async([1]) == b
        assert await objects.register_batch_objects_async([[1], [1]]) == [b, b]
        [future], _ = await asyncio.wait([objects.register_batch_objects_async([[1]])])
        assert future.result() == [b]

    asyncio.run(main())


def test_other_collections_get_the_ids_of_lists_and_dicts(objects):
    @dataclass
    class Point:
        x: object

    # The set's own order is 8, 1.
    given = [{1, 8}, frozenset([2]), range(3), deque([4, (5,)]), Point(Point({"a": [range(1)]}))]
    plain = [list({1, 8}), [2], [0, 1, 2], [4, [5]], {"x": {"x": {"a": [[0]]}}}]
    assert objects.register_batch_objects(given) == list(map(objects.register_object, plain))
    for bad in (b"a", bytearray(b"a"), Point, {1: 2}, {}.keys(), iter([1])):
        with pytest.raises(RuntimeError):
            objects.register_object(bad)


def test_gives_coroutines_unless_asked_and_refuses_nan(server):
    objects = compat.JsonRegister(server.url)
    assert asyncio.run(objects.register_object_async({1})) == 1
    with pytest.raises(RuntimeError, match="JSON has no nan"):
        objects.register_object(float("nan"))
