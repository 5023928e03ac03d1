"""Adds a column of IDs to a table.

pip install ../../clients/python pandas
python add_ids.py http://127.0.0.1:4336
"""

import sys

import pandas
from idem_client import Client

frame = pandas.DataFrame({"uri": ["https://example.org/a", None, "https://example.org/b"] * 10_000})
with Client(sys.argv[1]) as idem:
    frame["id"] = idem.uris().register_column(frame["uri"])
print(frame["id"].tail(3).tolist())
