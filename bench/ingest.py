"""What a user of uri-register would write in place of `idem ingest`: it prints each line of a file with its ID."""

import asyncio
import sys
from collections import deque
from itertools import islice
from urllib.parse import quote

from uri_register import UriRegister


async def ingest(socket_directory, path, batch, concurrency):
    url = f"postgres://idem@{quote(socket_directory, safe='')}/postgres"
    register = UriRegister(url, "uri_register", concurrency, 100_000)
    running = deque()
    count = 0
    with open(path, encoding="utf-8") as lines:
        while (uris := [line.rstrip("\n") for line in islice(lines, batch)]) or running:
            if uris:
                running.append((uris, asyncio.ensure_future(register.register_uri_batch_async(uris))))
            if not uris or len(running) == concurrency:
                sent, answer = running.popleft()
                sys.stdout.write("".join(f"{n}\t{uri}\n" for n, uri in zip(await answer, sent, strict=True)))
                count += len(sent)
    print(f"{count} registered", file=sys.stderr)


asyncio.run(ingest(sys.argv[1], sys.argv[2], int(sys.argv[3]), int(sys.argv[4])))
