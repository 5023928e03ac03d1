import asyncio
import json
import pickle
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import curies
import numpy
import pyoxigraph
import pytest
import rdflib
from idem_client import (
    AsyncClient,
    Client,
    DeadlineError,
    IdemError,
    InvalidValueError,
    NotFoundError,
    RegisterReplacedError,
)

GO = "http://purl.obolibrary.org/obo/GO_"


def many(count, stem="urn:n:"):
    return [f"{stem}{i}" for i in range(count)]


def test_registers_looks_up_resolves_and_exports(client):
    uris = client.uris()
    assert uris.register_many(["urn:a", "urn:é", "urn:a"]) == [1, 2, 1]
    assert (uris.register("urn:é"), uris.lookup("urn:a"), uris.lookup("urn:c")) == (2, 1, None)
    assert uris.resolve_many([2, 9]) == ["urn:é", None]
    assert list(uris.export(after_id=1)) == [(2, "urn:é")]
    assert uris.register_many([]) == []
    with pytest.raises(TypeError, match="several values"):
        uris.register_many("urn:a")
    with pytest.raises(NotFoundError):
        client.uris("none").register("urn:a")


def test_an_export_stops_at_its_limit(client):
    uris = client.uris()
    entries = sorted(zip(uris.register_many(many(5)), many(5), strict=True))
    for limit in (0, 2, 9, None):
        assert list(uris.export(after_id=1, limit=limit)) == entries[1:][:limit]
    client.json().register_many([[1], [2]])
    assert list(client.json().export(limit=1)) == [(1, [1])]
    with pytest.raises(ValueError, match="negative"):
        list(uris.export(limit=-1))


def test_takes_more_than_one_request_holds_and_answers_of_any_size(client):
    values = many(100_001)
    ids = client.uris().register_many(values)
    assert client.uris().resolve_many(ids) == values
    long = many(6000, "urn:" + "x" * 1000)
    assert client.uris().resolve_many(client.uris().stream(long)) == long


def test_halves_requests_to_fit_and_counts_in_the_callers_input(serve):
    uris = Client(serve("--max-batch-values", 700).url).uris()
    values = ["urn:a"] * 5 + many(12_000)
    assert uris.resolve_many(uris.register_many(values)) == values
    for call in (uris.register_many, uris.lookup_many, lambda given: list(uris.stream(given))):
        with pytest.raises(InvalidValueError) as raised:
            call([*values, *many(11_000, "urn:m:"), "no scheme"])
        error = pickle.loads(pickle.dumps(raised.value))
        assert (error.index, error.reason, error.code) == (23_005, "syntax", "invalid_argument")


def test_a_stream_can_pass_over_bad_values(client):
    errors = []
    ids = client.uris().stream(["urn:a", 7, "bad", "urn:\ud800", "urn:b"], on_invalid=errors.append)
    assert list(ids) == [1, None, None, None, 2]
    assert [(error.index, error.reason) for error in errors] == [(1, "syntax"), (2, "syntax"), (3, "lone_surrogate")]


def test_on_invalid_may_be_a_callable_that_is_false(client):
    class Errors(list):
        __call__ = list.append

    cells = ["urn:a", "bad", 7]
    for call in (
        lambda errors: client.uris().stream(cells, on_invalid=errors),
        lambda errors: client.uris().register_column(numpy.array(cells, dtype=object), on_invalid=errors).tolist(),
    ):
        errors = Errors()
        assert list(call(errors)) == [1, None, None]
        assert [error.index for error in errors] == [1, 2]


def test_json_stays_exact(client):
    value = {"big": 2**80, "exact": Decimal("0.1000000000000000000001"), "plain": [0.5, None, True, "é"]}
    id_ = client.json().register(value)
    assert client.json().resolve(id_) == value
    assert client.json().register({"b": 1.0, "a": 2}) == client.json_text().register('{"a": 2.0, "b": 1}')
    assert list(client.json().query({"big": 2**80})) == [(id_, value)]
    cycle = []
    cycle.append(cycle)
    for bad in (float("nan"), Decimal("Infinity"), {1: 2}, {"a": {1}}, cycle):
        with pytest.raises(InvalidValueError, match="index 1"):
            client.json().register_many([1, bad])


def test_terms_of_each_library_get_the_same_ids(client):
    assert client.create_register("terms", syntax="term").syntax == "term"
    terms = client.terms()
    ids = terms.register_many(["urn:a", '"urn:a"', '"a\\nb"@en', "_:b"])
    assert len(set(ids)) == 4
    for iri, literal, blank in (
        (rdflib.URIRef, rdflib.Literal, rdflib.BNode),
        (pyoxigraph.NamedNode, pyoxigraph.Literal, pyoxigraph.BlankNode),
    ):
        tagged = literal("a\nb", lang="en") if literal is rdflib.Literal else literal("a\nb", language="en")
        assert terms.lookup_many([iri("urn:a"), literal("urn:a"), tagged, blank("b")]) == ids


def test_prefixes_and_curies(client):
    prefixes = client.prefixes("mine", "obo")
    record = curies.Record(prefix="ex", uri_prefix="urn:ex:", prefix_synonyms=["EX"], pattern="^\\d+$")
    assert [outcome.status for outcome in prefixes.store(curies.Converter([record]))] == ["stored"]
    assert prefixes.store({"other": "urn:ex:"})[0].status == "namespace_taken"
    assert prefixes.convert("expand", ["EX:1", "GO:1", "no:1"]) == ["urn:ex:1", f"{GO}1", None]
    assert client.prefixes("mine").to_curies().records == [record]
    assert len(client.prefixes("merged").to_curies().records) == 4098
    assert client.curies("obo").register_many(["GO:1", f"{GO}1"]) == [1, 1]
    assert (client.curies("obo").resolve(1), client.uris().lookup("GO:1")) == ("GO:1", None)
    assert (prefixes.remove("EX").prefix, prefixes.get("ex")) == ("ex", None)


def test_warns_of_prefixes_and_removes_a_synonym_alone(client, caplog):
    prefixes, warnings = client.prefixes(), []
    prefixes.store({"bad": "<urn:%s>", "ex": "urn:ex:"})
    assert '"<urn:%s>" cannot start a valid IRI' in caplog.text
    prefixes.add_synonyms("ex", prefix_synonyms=["EX", "xe"], namespace_synonyms="urn:EX:", on_warning=warnings.append)
    assert ["second IDs" in warning for warning in warnings] == [True]
    record = prefixes.remove_synonyms("ex", prefix_synonyms="xe", namespace_synonyms=["urn:EX:"])
    assert (record.prefix_synonyms, record.namespace_synonyms, prefixes.get("EX")) == (("EX",), (), record)


def test_the_cache_is_bounded_and_follows_the_identity(server, client):
    small = Client(server.url, cache_size=3)
    for value in ["urn:a", "urn:b", "urn:c", "urn:d", "urn:d", "urn:c"]:
        small.uris().register(value)
    stats = small.cache_stats()
    assert (stats.hits, stats.misses, stats.entries, stats.evictions) == (2, 4, 3, 1)

    client.drop_register("default")
    ids = small.uris().register_many(["urn:d", "urn:new"])
    assert client.uris().resolve_many(ids) == ["urn:d", "urn:new"]
    client.drop_register("default")
    time.sleep(1.1)  # The lease.
    assert small.uris().lookup("urn:d") is None


def test_the_cache_is_not_trusted_after_the_machine_was_suspended(server, client, monkeypatch):
    with Client(server.url) as cached:
        cached.uris().register("urn:a")
        suspended_at = time.monotonic()
        client.drop_register("default")
        monkeypatch.setattr(time, "monotonic", lambda: suspended_at)
        assert cached.uris().lookup("urn:a") is None


def test_the_cache_is_not_trusted_for_a_pause_of_the_server(server, client):
    with Client(server.url) as cached:
        cached.uris().register("urn:a")
        client.drop_register("default")
        server.process.send_signal(signal.SIGSTOP)
        try:
            with pytest.raises(DeadlineError):
                cached.uris().lookup("urn:a", timeout=1.5)
        finally:
            server.process.send_signal(signal.SIGCONT)
        assert cached.uris().lookup("urn:a") is None


def test_a_stream_stops_if_its_register_is_replaced(client):
    ids = client.uris().stream(many(60_000))
    next(ids)
    client.drop_register("default")
    with pytest.raises(RegisterReplacedError):
        list(ids)


def test_threads_share_a_client(client):
    values = many(300)
    with ThreadPoolExecutor(8) as pool:
        ids = list(pool.map(client.uris().register, values * 2))
    assert client.uris().resolve_many(ids) == values * 2
    assert client.stats(exact=True)["registers"][0]["rows"] == 300


def test_the_async_client(server):
    async def source():
        for value in many(2500):
            yield value

    async def main():
        async with AsyncClient(server.url) as client:
            uris = client.uris()
            ids = [id_ async for id_ in uris.stream(source())]
            assert await uris.resolve_many(ids) == many(2500)
            assert await asyncio.gather(*map(uris.register, many(100))) == ids[:100]
            assert len([entry async for entry in uris.export()]) == 2500
            assert [entry.id async for entry in uris.export(limit=2)] == [1, 2]
            assert await client.prefixes("obo").expand("GO:1") == f"{GO}1"
            with pytest.raises(InvalidValueError):
                await uris.register("bad")
        with pytest.raises(IdemError, match="closed"):
            await uris.register("urn:n:1")

    asyncio.run(main())


def test_json_is_sent_as_utf8_and_keeps_the_id_of_its_escapes(client):
    large = {"a": "日" * 1_000_000}
    assert client.json().resolve(client.json().register(large)) == large
    for value in ({"é\x7f\u2028": '😀\n\\"'}, "\\\ud83d\ude00"):
        assert client.json().register(value) == client.json_text().register(json.dumps(value))
    with pytest.raises(InvalidValueError, match="index 1") as raised:
        client.json().register_many([1, {"a": "\ud800"}])
    assert raised.value.reason == "lone_surrogate"
