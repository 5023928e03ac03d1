"""Registers a file of URIs from Spark, first new and then known. Writes both rates, and each URI with its ID."""

import json
import os
import sys
import time
from pathlib import Path

from idem_client import Client
from idem_client.spark import lookup_column, register_column
from pyspark.sql import SparkSession

url, source, target = sys.argv[1:]
os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
settings = {
    "spark.driver.host": "127.0.0.1",
    "spark.ui.enabled": "false",
    "spark.ui.showConsoleProgress": "false",
    "spark.log.level": "ERROR",
    "spark.cores.max": "2",
    "spark.scheduler.minRegisteredResourcesRatio": "1",
    "spark.executorEnv.PYTHONPATH": os.environ["PYTHONPATH"],
}

with SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate() as spark:
    uris = Client(url).uris()
    frame = spark.read.text(source)
    # So that the executors have started their Python before the clock does.
    lookup_column(frame.sample(0.02, seed=1), "value", uris, "id").toArrow()
    rates, tables = {}, {}
    for state in ("new", "known"):
        start = time.perf_counter()
        tables[state] = register_column(frame, "value", uris, "id").toArrow()
        rates[state] = len(tables[state]) / (time.perf_counter() - start)

assert tables["new"].equals(tables["known"])
Path(target).write_text(json.dumps({"rates": rates, **tables["new"].to_pydict()}))
