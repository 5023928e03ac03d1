"""What a client sees of values that the command has erased."""

import asyncio
import subprocess
from concurrent.futures import ThreadPoolExecutor, wait

import polars
import pytest
from conftest import ROOT
from idem_client import AsyncClient, InvalidValueError

pytestmark = pytest.mark.parametrize("layout", ["rows", "blocks"])


@pytest.fixture
def uris(client, layout):
    client.create_register("r", layout=layout)
    client.uris("r").register_many(["urn:a", "urn:b", "urn:c"])
    return client.uris("r")


@pytest.fixture
def erase(server):
    command = ["node", ROOT / "packages/cli/bin/idem.js", "erase", "--yes", "--register", "r", "--url", server.url]
    return lambda *args: subprocess.run([*command, *args], check=True)


def test_the_cache_lets_go_of_an_erased_id_which_is_told_from_an_unknown_one(client, uris, erase):
    erase("1", "--block")
    assert uris.lookup_many(["urn:a", "urn:b", "urn:c"]) == [None, 2, 3]
    with pytest.raises(InvalidValueError) as caught:
        uris.register_many(["urn:b", "urn:a"])
    assert (caught.value.index, caught.value.reason) == (1, "blocked")

    erased = []
    assert uris.resolve_many([9] * 10_000 + [1, 2, 1], on_erased=erased.append)[-4:] == [None, None, "urn:b", None]
    assert uris.resolve(1, on_erased=erased.append) is None
    column = uris.resolve_column(polars.Series([9, 9, None, 1, 2, 1]), on_erased=erased.append)
    assert (column.to_list(), erased) == ([None] * 4 + ["urn:b", None], [10_000, 10_002, 0, 3, 5])
    assert [info.erased for info in client.list_registers() if info.name == "r"] == [1]


def test_a_cache_in_constant_use_has_no_erased_id_once_the_erasure_has_returned(client, uris, erase):
    with ThreadPoolExecutor() as pool:
        erasure = pool.submit(erase, "3")
        # Each lookup keeps the cache as fresh as it can be.
        while wait([erasure], 0.005).not_done:
            uris.lookup("urn:c")
        erasure.result()
    assert (uris.lookup("urn:c"), uris.register("urn:c")) == (None, 4)
    assert client.cache_stats().hits > 0


def test_followers_learn_of_an_erasure_before_later_entries(server, uris, erase):
    told, told_async = [], []
    entries = uris.export(follow=True, on_erased=told.append, timeout=60)
    assert next(entries).id == 1

    async def follow():
        async with AsyncClient(server.url) as client:
            async for entry in client.uris("r").export(follow=True, limit=4, on_erased=told_async.append, timeout=60):
                told_async.append(entry.value)
                if entry.id == 3:
                    erase("2")
                    uris.register("urn:d")

    asyncio.run(follow())
    for _ in range(3):
        told.append(next(entries).value)
    entries.close()
    assert told == told_async[1:] == ["urn:b", "urn:c", 2, "urn:d"]
