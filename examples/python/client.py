"""Calls Idem from Python. First generate the code, in this folder:

    pip install -r requirements.txt
    python -m grpc_tools.protoc -I ../../proto --python_out=. --grpc_python_out=. ../../proto/idem/v1/*.proto
    python client.py 127.0.0.1:4336
"""

import asyncio
import sys

import grpc
import pandas
from idem.v1.uri_pb2 import RegisterUrisRequest
from idem.v1.uri_pb2_grpc import UriServiceStub

BATCH = 10_000


def register(address, uris):
    with grpc.insecure_channel(address) as channel:
        return list(UriServiceStub(channel).RegisterUris(RegisterUrisRequest(uris=uris)).ids)


async def register_async(address, uris):
    async with grpc.aio.insecure_channel(address) as channel:
        response = await UriServiceStub(channel).RegisterUris(RegisterUrisRequest(uris=uris))
        return list(response.ids)


def register_column(address, column):
    """Streams a column, and gives its IDs. An empty cell gets none."""
    uris = column.dropna()
    requests = (RegisterUrisRequest(uris=uris.iloc[at : at + BATCH]) for at in range(0, len(uris), BATCH))
    with grpc.insecure_channel(address) as channel:
        ids = [id_ for response in UriServiceStub(channel).StreamRegisterUris(requests) for id_ in response.ids]
    result = pandas.Series(pandas.NA, index=column.index, dtype="Int64")
    result[column.notna().to_numpy()] = ids
    return result


if __name__ == "__main__":
    server = sys.argv[1]
    print(register(server, ["https://example.org/a", "https://example.org/b"]))
    print(asyncio.run(register_async(server, ["https://example.org/b"])))
    frame = pandas.DataFrame({"uri": ["https://example.org/a", None, "https://example.org/c"] * 10_000})
    frame["id"] = register_column(server, frame["uri"])
    print(frame["id"].tail(3).tolist())
