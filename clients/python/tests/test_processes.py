import asyncio
import functools
import multiprocessing
import pickle

import dask.bag
import pytest
from idem_client import AsyncClient, Client, IdemError, compat

VALUES = [f"urn:n:{n}" for n in range(40)]


def copy_of(original):
    return pickle.loads(pickle.dumps(original))


def test_copies_share_a_cache_and_outlast_each_other(server, client):
    with copy_of(client) as first:
        assert first.uris().register("urn:a") == 1
    client.close()
    assert copy_of(client.uris()).register("urn:a") == 1
    assert (copy_of(client).cache_stats().hits, client.cache_stats().hits) == (1, 0)
    assert copy_of(client.json()).register([1]) == 1
    assert copy_of(client.prefixes("obo")).expand("GO:1").endswith("GO_1")
    assert asyncio.run(copy_of(AsyncClient(server.url).uris()).lookup("urn:a")) == 1
    assert copy_of(compat.UriRegister(server.url)).register_uri("urn:a") == 1


def test_the_token_travels_to_spawned_processes_and_to_dask(serve):
    token = "a-token-of-some-length"
    url = serve("--tokens", f"write:{token}").url
    uris = Client(url, token=functools.partial(str, token)).uris()
    uris.register("urn:first")
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        ids = pool.map(uris.register, VALUES)
    assert uris.resolve_many(ids) == VALUES

    # Dask can pickle a lambda, and `pickle` names it.
    uris = Client(url, token=lambda: token).uris()
    bag = dask.bag.from_sequence(VALUES, npartitions=4).map_partitions(uris.register_many)
    assert bag.compute(scheduler="processes", num_workers=2) == ids
    with pytest.raises((pickle.PicklingError, AttributeError), match="lambda"):
        pickle.dumps(uris)


def register_inherited(value):
    return register_inherited.uris.register(value, timeout=20)


@pytest.mark.filterwarnings("ignore:.*fork")
def test_a_fork_connects_anew_unless_it_was_made_during_a_call(client):
    uris = register_inherited.uris = client.uris()
    uris.register("urn:first")
    with multiprocessing.get_context("fork").Pool(2) as pool:
        ids = pool.map_async(uris.register, VALUES[:20]).get(30)
        ids += pool.map_async(register_inherited, VALUES[20:]).get(30)
    assert uris.resolve_many(ids) == VALUES

    follower = uris.export(follow=True)
    next(follower)
    with multiprocessing.get_context("fork").Pool(1) as pool, pytest.raises(IdemError, match=r"during a call.*spawn"):
        pool.apply_async(uris.register, ["urn:a"]).get(30)
    follower.close()
