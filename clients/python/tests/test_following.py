"""Following a register, learning what is new, and a register's rules."""

import asyncio
import logging
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import grpc
import pytest
from idem_client import (
    AsyncClient,
    Client,
    DeadlineError,
    IdemError,
    InvalidValueError,
    RegisterReplacedError,
    Retry,
    UnavailableError,
)
from idem_client._messages import message_class

GO = "http://purl.obolibrary.org/obo/GO_"
HASTY = Retry(retries=1, delay=0.01, max_delay=0.05)
layouts = pytest.mark.parametrize("layout", ["rows", "blocks"])


class Link:
    """A proxy whose connections can die with no word to either end."""

    def __init__(self, server):
        self._port = int(server.port)
        self._listener = socket.create_server(("127.0.0.1", 0))
        self._dead = threading.Event()
        self.url = f"http://127.0.0.1:{self._listener.getsockname()[1]}"
        self.hangups = threading.Semaphore(0)
        threading.Thread(target=self._accept, daemon=True).start()

    def silence(self):
        dead, self._dead = self._dead, threading.Event()
        dead.set()

    def _accept(self):
        while True:
            near, _ = self._listener.accept()
            far = socket.create_connection(("127.0.0.1", self._port))
            for ends in ((near, far), (far, near)):
                threading.Thread(target=self._pump, args=(*ends, self._dead, ends[0] is near), daemon=True).start()

    def _pump(self, source, target, dead, is_clients):
        with source, suppress(OSError):
            while data := source.recv(65536):
                if not dead.is_set():
                    target.sendall(data)
        if is_clients:
            self.hangups.release()


@pytest.fixture
def retries():
    """Is released at each retry."""
    count = threading.Semaphore(0)
    handler = logging.Handler()
    handler.emit = lambda _: count.release()
    logging.getLogger("idem_client").addHandler(handler)
    yield count
    logging.getLogger("idem_client").removeHandler(handler)


@layouts
def test_workers_claim_each_value_once_and_a_follower_sees_each_once(client, layout):
    assert client.create_register("r", layout=layout).layout == layout
    uris = client.uris("r")
    values = [f"urn:n:{i}" for i in range(12_000)]

    def claim(register):
        created = []
        list(register(values + values[::-1], on_created=created.append))
        assert created == sorted(created)
        return created

    with ThreadPoolExecutor() as pool:
        followed = pool.submit(list, uris.export(follow=True, limit=len(values), timeout=60))
        claims = pool.map(claim, [uris.register_many, uris.stream, uris.register_many])
        assert sorted(index for created in claims for index in created) == list(range(len(values)))
        assert followed.result() == list(uris.export())


def test_tells_what_was_created_beside_bad_values_and_whatever_the_cache_has(serve):
    server = serve("--max-batch-values", 2)
    client, created = Client(server.url), []
    client.uris().register("urn:a")
    list(client.uris().stream(["urn:a", 7, "urn:b", "bad", "urn:b", "urn:c"], on_invalid=id, on_created=created.append))
    client.json().register_many([{"a": 1}, {"a": 1.0}, []], on_created=created.append)
    with pytest.raises(InvalidValueError):
        client.uris().register_many(["urn:a", "urn:d", "bad", "urn:e"], on_created=created.append)
    assert created == [2, 5, 0, 2, 1]

    Client(server.url).drop_register("default")
    assert client.uris().register_many(["urn:z", "urn:a"], on_created=created.append) == [1, 2]
    assert (created[5:], client.uris().lookup("urn:a")) == ([0, 1], 2)


@layouts
def test_a_register_has_its_rules(client, layout):
    info = client.create_register("r", layout=layout, contexts="obo", normalize="url")
    assert (info.contexts, info.normalize) == (("obo",), "url")
    assert info in client.list_registers()
    uris, created = client.uris("r"), []
    spellings = ["GO:1", f"{GO}1#x", f"{GO}1"]
    assert uris.register_many(spellings, on_created=created.append) == [1, 1, 1]
    assert uris.register_many(spellings) == uris.lookup_many(spellings) == [1, 1, 1]
    assert (created, uris.resolve(1)) == ([0], f"{GO}1")


@layouts
def test_a_follower_outlasts_its_retries_and_its_server(server, client, retries, layout):
    client.create_register("r", kind="json", layout=layout)
    client.json("r").register_many([1, 2])
    entries = Client(server.url, retry=HASTY).json("r").export(after_id=1, follow=True, timeout=60)
    assert next(entries).value == 2
    with ThreadPoolExecutor() as pool:
        for value, kill in ((3, True), (4, False)):
            entry = pool.submit(next, entries)
            while retries.acquire(blocking=False):
                pass
            server.stop(kill)
            assert all(retries.acquire(timeout=30) for _ in range(4))
            server.start()
            assert (client.json("r").register(value), value) == entry.result()


def test_a_follower_leaves_a_dead_connection(server, client):
    link = Link(server)
    client.uris().register("urn:a")
    entries = Client(link.url, retry=Retry(attempt_timeout=1.5)).uris().export(follow=True, timeout=60)
    next(entries)
    link.silence()
    client.uris().register("urn:b")
    assert next(entries) == (2, "urn:b")


@layouts
def test_a_follower_stops_if_its_register_is_replaced(server, client, layout):
    client.create_register("r", layout=layout)
    client.uris("r").register("urn:a")
    entries = client.uris("r").export(follow=True, timeout=60)
    next(entries)
    # So that the follower never finds the name free.
    server.stop(kill=True)
    port, server.port = server.port, "0"
    server.start()
    with Client(server.url) as other:
        other.drop_register("r")
        other.create_register("r", layout=layout)
        other.uris("r").register_many(["urn:b", "urn:c"])
    server.stop()
    server.port = port
    server.start()
    with pytest.raises(RegisterReplacedError, match="replaced"):
        next(entries)


def test_a_follower_hangs_up_however_it_is_left(server, client):
    link = Link(server)
    client.uris().register("urn:a")
    own = Client(link.url)
    for _ in own.uris().export(follow=True):
        break
    assert link.hangups.acquire(timeout=30)
    with pytest.raises(DeadlineError):
        list(own.uris().export(follow=True, timeout=0.5))
    assert link.hangups.acquire(timeout=30)
    entries = own.uris().export(follow=True)
    next(entries)
    own.close()
    assert link.hangups.acquire(timeout=30)
    with pytest.raises(IdemError, match="closed"):
        next(entries)

    server.stop()
    with pytest.raises(UnavailableError, match="2 attempts"):
        next(Client(server.url, retry=HASTY).uris().export(follow=True))


def test_an_async_follower_gets_each_entry_at_once_and_can_be_left(server):
    link = Link(server)

    async def main():
        uris, followed = AsyncClient(server.url).uris(), AsyncClient(link.url).uris()
        arrived, created = asyncio.Queue(), []

        async def follow():
            async for entry in followed.export(follow=True):
                arrived.put_nowait(entry)

        task = asyncio.create_task(follow())
        await uris.register_many(["urn:a"], on_created=created.append)
        assert await arrived.get() == (1, "urn:a")
        assert [id_ async for id_ in uris.stream(["urn:a", "urn:b"], on_created=created.append)] == [1, 2]
        assert (await arrived.get(), created) == ((2, "urn:b"), [0, 1])
        task.cancel()
        assert await asyncio.to_thread(link.hangups.acquire, timeout=30)
        async for _ in followed.export(follow=True):
            break
        assert await asyncio.to_thread(link.hangups.acquire, timeout=30)

    asyncio.run(asyncio.wait_for(main(), 90))


def test_says_that_a_server_is_too_old():
    def answer(name, **fields):
        return message_class(f"idem.v1.{name}Response")(**fields).SerializeToString()

    pages = []
    unary, stream = grpc.unary_unary_rpc_method_handler, grpc.unary_stream_rpc_method_handler
    services = {
        "UriService": {
            "RegisterUris": unary(lambda *_: answer("RegisterUris", ids=[1])),
            "ExportUris": stream(lambda *_: iter(pages)),
        },
        "AdminService": {"CreateRegister": unary(lambda *_: answer("CreateRegister", register={"name": "r"}))},
    }
    handlers = [grpc.method_handlers_generic_handler(f"idem.v1.{name}", rpcs) for name, rpcs in services.items()]
    old = grpc.server(ThreadPoolExecutor(1), handlers)
    client = Client(f"http://127.0.0.1:{old.add_insecure_port('127.0.0.1:0')}")
    old.start()
    try:
        assert client.create_register("r").layout == "rows"
        for call in (
            lambda: client.create_register("r", normalize="url"),
            lambda: client.create_register("r", layout="blocks"),
            lambda: client.uris().register_many(["urn:a"], on_created=print),
            lambda: next(client.uris().export(follow=True)),
        ):
            with pytest.raises(IdemError, match="too old"):
                call()
        pages.append(answer("ExportUris", ids=[1, 2], uris=["urn:a", "urn:b"]))
        with pytest.raises(IdemError, match="too old"):
            next(client.uris().export(follow=True))
        assert list(client.uris().export(limit=1)) == [(1, "urn:a")]
    finally:
        old.stop(0).wait()


@pytest.mark.parametrize(
    "script",
    [
        "entries = Client(url).uris().export(follow=True); print(next(entries).id)",
        "entries = AsyncClient(url).uris().export(follow=True)\n"
        "async def main(): print((await anext(entries)).id)\n"
        "asyncio.new_event_loop().run_until_complete(main())",
    ],
)
def test_a_program_may_end_while_it_follows(server, client, script):
    client.uris().register("urn:a")
    start = "import asyncio, sys; from idem_client import *; url = sys.argv[1]\n"
    ended = subprocess.run([sys.executable, "-c", start + script, server.url], capture_output=True, timeout=20)
    assert (ended.returncode, ended.stdout, ended.stderr) == (0, b"1\n", b"")
