import asyncio
import os
import re
import signal
import subprocess
import threading
from concurrent.futures import ThreadPoolExecutor, wait

import pytest
from conftest import ROOT
from idem_client import AccessError, AsyncClient, Client, DeadlineError, IdemError, Retry, Tls, UnavailableError


def test_a_stream_and_an_export_survive_a_restart(server, caplog):
    uris = Client(server.url, retry=Retry(retries=30)).uris()

    def across_a_restart(items):
        first = next(items)
        server.stop(kill=True)
        restart = threading.Timer(0.3, server.start)
        restart.start()
        rest = list(items)
        restart.join()
        return [first, *rest]

    values = [f"urn:{'x' * 300}:{i}" for i in range(70_000)]
    ids = across_a_restart(uris.stream(iter(values)))
    assert "retrying" in caplog.text
    assert across_a_restart(uris.export()) == sorted(zip(ids, values, strict=True))


def test_says_where_it_tried_and_keeps_a_deadline(server):
    server.stop()
    with pytest.raises(UnavailableError, match=f"{server.url} in 2 attempts"):
        Client(server.url, retry=Retry(retries=1)).uris().register("urn:a")
    with pytest.raises(DeadlineError):
        Client(server.url, retry=Retry(retries=10**6)).uris().register("urn:a", timeout=0.3)


def test_a_cancelled_task_stops_retrying(server):
    server.stop()
    uris = AsyncClient(server.url, retry=Retry(retries=10**6)).uris()
    with pytest.raises(asyncio.TimeoutError):
        asyncio.run(asyncio.wait_for(uris.register("urn:a"), 0.3))
    server.start()
    assert Client(server.url).uris().register("urn:b") == 1


def test_closing_a_client_ends_its_calls(server, client):
    uris = client.uris()
    uris.register("urn:a")
    server.process.send_signal(signal.SIGSTOP)
    try:
        with ThreadPoolExecutor() as pool:
            calls = [
                pool.submit(uris.register, "urn:b", timeout=30),
                pool.submit(list, uris.stream(["urn:c"], timeout=30)),
                pool.submit(list, uris.export(timeout=30)),
            ]
            assert not wait(calls, 0.3).done
            client.close()
            errors = [call.exception(10) for call in calls]
    finally:
        server.process.send_signal(signal.SIGCONT)
    assert [(type(error), error.code) for error in errors] == [(IdemError, "cancelled")] * 3


def test_tokens_and_tls(serve, tmp_path):
    cert, key = tmp_path / "cert", tmp_path / "key"
    request = "openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1"
    subprocess.run([*request.split(), "-out", cert, "-keyout", key], check=True, capture_output=True)
    token = "a-token-of-some-length"
    url = serve("--tls-cert", cert, "--tls-key", key, "--tokens", f"write:{token}").url
    tls = Tls(ca=cert.read_bytes())
    assert Client(url, tls=tls, token=lambda: token).uris().register("urn:a") == 1
    with pytest.raises(AccessError):
        Client(url, tls=tls).uris().register("urn:a")
    with pytest.raises(UnavailableError, match="TLS to"):
        Client(url, token=token).uris().register("urn:a")


@pytest.mark.filterwarnings("ignore:.*fork")
def test_says_why_an_old_grpcio_cannot_work_after_a_fork(client, monkeypatch):
    monkeypatch.setattr("idem_client._forks._OUTLASTS_A_FORK", False)
    client.uris().register("urn:a")
    if (child := os.fork()) == 0:
        try:
            client.uris().register("urn:a")
        except IdemError as error:
            os._exit(7 if "spawn" in str(error) else 1)
        finally:
            os._exit(1)
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 7


def test_the_wheel_needs_no_other_library(server, tmp_path):
    script = "import sys, idem_client.compat as c; print(c.UriRegister(sys.argv[1]).register_uri('urn:a'))"
    command = [os.environ["BARE_PYTHON"], "-I", "-c", script, server.url]
    assert subprocess.check_output(command, cwd=tmp_path, text=True) == "1\n"


@pytest.mark.parametrize(("page", "least"), [("README.md", 1), ("docs/python.md", 4)])
def test_the_examples_in_the_docs(server, page, least):
    blocks = re.findall(r"^```python\n(.*?)^```", (ROOT / page).read_text(), re.M | re.S)
    assert len(blocks) >= least
    exec("\n".join(blocks).replace("http://127.0.0.1:4336", server.url), {})


def test_an_export_gives_up_on_a_server_that_has_stopped_answering(server):
    uris = Client(server.url, retry=Retry(retries=0, attempt_timeout=2)).uris()
    Client(server.url).uris().register("urn:a")
    assert len(list(uris.export())) == 1
    server.process.send_signal(signal.SIGSTOP)
    try:
        with pytest.raises(UnavailableError):
            list(uris.export(timeout=60))
    finally:
        server.process.send_signal(signal.SIGCONT)


def test_async_streams_may_wait_for_other_calls_and_keep_their_deadline(server):
    uris = AsyncClient(server.url).uris()

    async def source(pause):
        await asyncio.sleep(pause)
        yield await uris.resolve(1)

    async def drain(pause, timeout):
        return [id_ async for id_ in uris.stream(source(pause), timeout=timeout)]

    async def main():
        await uris.register("urn:a")
        assert await asyncio.gather(*(drain(0.3, 60) for _ in range(70))) == [[1]] * 70
        with pytest.raises(DeadlineError):
            await drain(60, 0.2)

    asyncio.run(main())
