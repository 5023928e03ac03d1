"""Runs the peers. Each line of input is [function, arguments], and each line of output its result."""

import asyncio
import functools
import json
import sys
import time
from pathlib import Path
from urllib.parse import quote

sys.path.append(str(Path(__file__).parent.parent / "clients/python/src"))


def read(path):
    return json.loads(Path(path).read_text())


@functools.cache
def converter(library, path):
    if library == "curies":
        import curies

        return curies.Converter.from_extended_prefix_map(read(path))
    import curies_rs

    records = [{"prefix_synonyms": [], "uri_prefix_synonyms": []} | record for record in read(path)]
    return curies_rs.Converter.from_extended_prefix_map(json.dumps(records))


def convert(library, operation, map_path, inputs_path):
    """Converts batches of 1,000 for up to three seconds, and gives the rate and a sample of the answers."""
    made = converter(library, map_path)
    one = getattr(made, operation)
    many = getattr(made, f"{operation}_list", lambda inputs: list(map(one, inputs)))
    inputs = read(inputs_path)
    done = 0
    start = time.perf_counter()
    while done < len(inputs) and time.perf_counter() - start < 3:
        done += len(many(inputs[done : done + 1000]))
    rate = done / (time.perf_counter() - start)
    return {"rate": rate, "answers": many(inputs[: min(done, 10_000) // 4])}


def open_register(kind, socket_directory, connections, capacity):
    """A register with an empty cache, as its functions for one value, for a batch, and for a blocking batch."""
    host = quote(socket_directory, safe="")
    if kind == "uri":
        from uri_register import UriRegister

        made = UriRegister(f"postgres://idem@{host}/postgres", "uri_register", connections, capacity)
        return made.register_uri_async, made.register_uri_batch_async, made.register_uri_batch
    from json_register import JsonRegister

    made = JsonRegister("postgres", host, 5432, "idem", "unused", capacity, pool_size=connections)
    return made.register_object_async, made.register_batch_objects_async, made.register_batch_objects


def read_values(kind, path):
    """The JSON library takes objects. Parsing them is left out of its time."""
    return read(path) if kind == "uri" else [json.loads(text) for text in read(path)]


def register(kind, socket_directory, capacity, path, batch, concurrency, connections, warm_path=None):
    """Registers the values, singly if the batch is 1. With `warm_path`, those values fill the cache first."""
    library = open_register(kind, socket_directory, connections, capacity)
    if warm_path:
        library[2](read_values(kind, warm_path))
    values = read_values(kind, path)
    start = time.perf_counter()
    ids = drive(library, values, batch, concurrency)
    return {"rate": len(values) / (time.perf_counter() - start), "ids": ids}


def drive(library, values, batch, concurrency):
    one, many, blocking = library
    ids = [0] * len(values)
    starts = iter(range(0, len(values), batch))

    async def work():
        for at in starts:
            ids[at : at + batch] = [await one(values[at])] if batch == 1 else await many(values[at : at + batch])

    async def work_together():
        await asyncio.gather(*(work() for _ in range(concurrency)))

    if concurrency == 1:
        for at in starts:
            ids[at : at + batch] = blocking(values[at : at + batch])
    else:
        asyncio.run(work_together())
    return ids


def column(socket_directory, capacity, path, url, batch=None, concurrency=None):
    """From a polars column of URIs to one of IDs: with Idem at `url`, or else with uri-register."""
    import polars
    from idem_client import Client

    uris = polars.Series(read(path))
    if url:
        with Client(url) as idem:
            start = time.perf_counter()
            ids = idem.uris().register_column(uris)
    else:
        library = open_register("uri", socket_directory, concurrency, capacity)
        start = time.perf_counter()
        ids = polars.Series(drive(library, uris.to_list(), batch, concurrency))
    return {"rate": len(uris) / (time.perf_counter() - start), "ids": ids.to_list()}


def calls_at_once(path, url):
    """The seconds that a task for each URI takes."""
    from idem_client import AsyncClient

    async def run(values):
        async with AsyncClient(url) as idem:
            start = time.perf_counter()
            ids = await asyncio.gather(*map(idem.uris().register, values))
            return {"seconds": time.perf_counter() - start, "ids": ids}

    return asyncio.run(run(read(path)))


for line in sys.stdin:
    name, arguments = json.loads(line)
    print(json.dumps(globals()[name](*arguments)), flush=True)
