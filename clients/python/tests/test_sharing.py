"""Single calls that are made at once, and streams whose source pauses."""

import asyncio
import signal
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from idem_client import AsyncClient, Client, DeadlineError, InvalidValueError
from idem_client._connection import Connection


@pytest.fixture
def requests(monkeypatch):
    sent, send = [], Connection._send
    monkeypatch.setattr(Connection, "_send", lambda self, rpc, *rest: sent.append(rpc) or send(self, rpc, *rest))
    return sent


def test_tasks_share_requests_and_a_bad_value_fails_alone(server, requests):
    values = [f"urn:n:{n}" if n % 3 else f"bad {n}" for n in range(3000)]

    async def main():
        client = AsyncClient(server.url)
        ids = await asyncio.gather(*(client.uris().register(value) for value in values), return_exceptions=True)
        assert {(type(error), error.index) for error in ids[::3]} == {(InvalidValueError, 0)}
        del ids[::3], values[::3]
        assert await asyncio.gather(*map(client.uris().resolve, ids)) == values
        asked = [(register.lookup, value) for value in values[:50] for register in (client.uris(), client.json())]
        found = await asyncio.gather(*(lookup(value) for lookup, value in asked))
        assert (found[::2], found[1::2]) == (ids[:50], [None] * 50)

    asyncio.run(main())
    assert len(requests) < 600


def test_a_value_too_large_for_a_request_fails_alone(serve):
    uris = AsyncClient(serve("--max-message-bytes", "1MiB").url).uris()
    values = [f"urn:n:{n}" for n in range(10)] + ["urn:" + "x" * 2**21, "urn:last"]

    async def main():
        return await asyncio.gather(*map(uris.register, values), return_exceptions=True)

    assert [type(outcome) is int for outcome in asyncio.run(main())] == [True] * 10 + [False, True]


def test_a_caller_that_gives_up_leaves_the_others(server):
    uris = AsyncClient(server.url).uris()

    async def main():
        server.process.send_signal(signal.SIGSTOP)
        try:
            tasks = [asyncio.create_task(uris.register(f"urn:n:{n}")) for n in range(10)]
            with pytest.raises(DeadlineError):
                await uris.register("urn:hasty", timeout=0.1)
            for task in tasks[::2]:
                task.cancel()
        finally:
            server.process.send_signal(signal.SIGCONT)
        assert await uris.resolve_many(await asyncio.gather(*tasks[1::2])) == [f"urn:n:{n}" for n in range(1, 10, 2)]

    asyncio.run(main())


def test_threads_share_requests(client, requests):
    values = [f"urn:n:{n}" for n in range(640)]
    with ThreadPoolExecutor(64) as pool:
        ids = list(pool.map(client.uris().register, values))
    assert len(requests) < 320
    assert client.uris().resolve_many(ids) == values


def test_a_token_function_is_asked_on_its_callers_thread(server):
    own = threading.local()
    uris = Client(server.url, token=lambda: own.token).uris()
    with ThreadPoolExecutor(8, initializer=lambda: setattr(own, "token", "")) as pool:
        assert len(set(pool.map(uris.register, [f"urn:n:{n}" for n in range(40)]))) == 40


def test_a_stream_sends_while_its_source_holds_its_thread(client):
    def source():
        yield from (row[0] for row in cursor)
        assert next(client.uris().export(after_id=1, follow=True, timeout=20)).value == "urn:b"
        yield "urn:c"

    # It can be used on this thread alone.
    cursor = sqlite3.connect(":memory:").execute("values ('urn:a'), ('urn:b')")
    new = []
    assert client.uris().resolve_many(client.uris().stream(source(), on_created=new.append))[2] == "urn:c"
    assert new == [0, 1, 2]


def test_what_was_sent_is_answered_before_the_sources_failure(client):
    def source():
        yield "urn:a"
        next(client.uris().export(follow=True, timeout=20))
        raise KeyError("of the source")

    new = []
    with pytest.raises(KeyError):
        list(client.uris().stream(source(), on_created=new.append))
    assert new == [0]


def test_a_live_stream_answers_while_its_source_waits(client):
    answered, errors = threading.Event(), []

    def source():
        yield "urn:a"
        assert answered.wait(20)
        yield 7
        raise KeyError("of the source")

    ids = client.uris().stream(source(), live=True)
    assert next(ids) == 1
    answered.set()
    with pytest.raises(InvalidValueError, match="index 1"):
        next(ids)
    with pytest.raises(KeyError, match="of the source"):
        list(client.uris().stream(source(), live=True, on_invalid=errors.append))
    values = [f"urn:n:{n}" for n in range(12_000)]
    assert client.uris().resolve_many(client.uris().stream(iter(values), live=True)) == values


def test_an_async_stream_answers_while_its_source_waits(server):
    async def main():
        answered = asyncio.Queue()

        async def source():
            for n in range(3):
                yield f"urn:n:{n}"
                await answered.get()

        ids = []
        async for id_ in AsyncClient(server.url).uris().stream(source(), timeout=20):
            ids.append(id_)
            answered.put_nowait(None)
        assert ids == [1, 2, 3]

    asyncio.run(main())
