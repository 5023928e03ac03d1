"""Loads a file of RDF into a new store with Oxigraph's bulk loader."""

import sys

from pyoxigraph import Store

store = Store(sys.argv[1])
store.bulk_load(path=sys.argv[2])
