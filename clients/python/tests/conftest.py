import itertools
import shutil
import subprocess
import tempfile
from pathlib import Path

import pytest
from idem_client import Client

ROOT = Path(__file__).resolve().parents[3]
schemas = (f"s{i}" for i in itertools.count())


class Server:
    def __init__(self, *flags):
        self.flags = [str(flag) for flag in flags]
        self.port = "0"
        self.start()

    def start(self):
        command = ["node", ROOT / "packages/cli/bin/idem.js", "serve", "--log-level=error", "--port", self.port]
        self.process = subprocess.Popen([*command, *self.flags], stdout=subprocess.PIPE, text=True)
        self.url = self.process.stdout.readline().split()[-1]
        self.port = self.url.rsplit(":", 1)[1]

    def stop(self, kill=False):
        self.process.kill() if kill else self.process.terminate()
        self.process.wait()
        self.process.stdout.close()


@pytest.fixture(scope="session")
def socket_directory():
    """Of a PostgreSQL that an Idem server runs, and that the other servers share."""
    directory = tempfile.mkdtemp(prefix="idem-python-")
    server = Server("--data-dir", f"{directory}/data")
    yield next(Path(directory).rglob(".s.PGSQL.5432")).parent
    server.stop()
    shutil.rmtree(directory)


@pytest.fixture
def serve(socket_directory):
    """Starts a server on an empty schema."""
    servers = []

    def start(*flags):
        url = f"postgres://idem@/postgres?host={socket_directory}"
        servers.append(Server("--database-url", url, "--schema", next(schemas), *flags))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()


@pytest.fixture
def server(serve):
    return serve()


@pytest.fixture
def client(server):
    with Client(server.url) as client:
        yield client
