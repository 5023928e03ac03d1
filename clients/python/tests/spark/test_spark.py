import os
import re
import signal
import subprocess
import sys

import pytest
from conftest import ROOT
from idem_client import AsyncClient, Client, NotFoundError
from idem_client.spark import lookup_column, register_column, resolve_column
from pyspark import TaskContext
from pyspark.sql import SparkSession


@pytest.fixture(scope="session")
def spark(tmp_path_factory):
    """Two executors, each a process of its own."""
    directory = tmp_path_factory.mktemp("spark")
    os.environ.update(SPARK_LOCAL_IP="127.0.0.1", PYSPARK_PYTHON=sys.executable)
    # Three short-lived JVMs would spend most of their time compiling.
    os.environ["JAVA_TOOL_OPTIONS"] = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC"
    settings = {
        "spark.driver.host": "127.0.0.1",
        "spark.ui.enabled": "false",
        "spark.ui.showConsoleProgress": "false",
        "spark.sql.shuffle.partitions": "2",
        "spark.sql.warehouse.dir": str(directory),
        "spark.sql.execution.arrow.maxRecordsPerBatch": "500",
        "spark.task.maxFailures": "2",
        "spark.scheduler.minRegisteredResourcesRatio": "1",
        "spark.cores.max": "2",
        "spark.executorEnv.PYTHONPATH": os.environ.get("PYTHONPATH", ""),
    }
    with SparkSession.builder.master("local-cluster[2,1,1024]").config(map=settings).getOrCreate() as session:
        yield session


def numbered(spark, count, partitions=2):
    uri = "if(id % 7 = 0, null, concat('urn:n:', id % 3000)) as uri"
    return spark.range(0, count, 1, partitions).selectExpr("id as n", uri)


def cells(spark, rows):
    return spark.range(0, 1, 1, 1).selectExpr(f"explode(array({rows})) as cell")


def test_a_killed_task_is_run_again_and_every_value_has_one_id(spark, server, client, tmp_path):
    client.create_register("r", layout="blocks")
    requests = []

    def token():
        # By its third request, the first batch of the task is registered.
        task = TaskContext.get()
        if task:
            requests.append(None)
            (tmp_path / f"executor-{os.getppid()}").touch()
            if (task.partitionId(), task.attemptNumber(), len(requests)) == (1, 0, 3):
                (tmp_path / "killed").touch()
                os.kill(os.getpid(), signal.SIGKILL)

    with Client(server.url, token=token) as doomed:
        rows = register_column(numbered(spark, 8000), "uri", doomed.uris("r"), "id").collect()
    assert (tmp_path / "killed").exists()
    assert len(list(tmp_path.glob("executor-*"))) >= 2
    ids = {entry.value: entry.id for entry in client.uris("r").export()}
    assert sorted(ids.values()) == list(range(1, 3001))
    uris = [f"urn:n:{n % 3000}" if n % 7 else None for n in range(8000)]
    assert [tuple(row) for row in rows] == [(n, uri, ids.get(uri)) for n, uri in enumerate(uris)]


def test_the_other_columns_stay_whatever_their_types_and_names(spark, client):
    frame = numbered(spark, 20).selectExpr(
        "uri as `a.b``c`",
        "named_struct('b', n) as a",
        "n as twice",
        "map(n, array(1.50)) as twice",
        "timestamp'2020-01-01 00:00:00.000001' as `*`",
        "parse_json('{}') as variant",
        "make_interval(1, 2) as interval",
        "null as void",
    )
    uris = client.uris()
    added = register_column(frame, "a.b`c", uris, "i.d`")
    added = resolve_column(added, "i.d`", uris, "the value")
    assert added.schema.fields[:-2] == frame.schema.fields
    assert added.dtypes[-2:] == [("i.d`", "bigint"), ("the value", "string")]

    def texts(of):
        names = [f"c{i}" for i in range(len(of.columns))]
        return of.toDF(*names).selectExpr(*(f"string({name})" for name in names)).collect()

    assert [(*row[:-2], row[-1]) for row in texts(added)] == [(*row, row[0]) for row in texts(frame)]


def test_bad_values_fail_the_job_or_are_kept_apart(spark, server, client):
    uris = client.uris()
    frame = cells(spark, "'urn:a', 'a b', null, 'urn:b'")
    with pytest.raises(Exception, match="the value 'a b': .*cause="):
        register_column(frame, "cell", uris, "id").collect()
    uris.register("urn:a")
    for add, last in [(lookup_column, None), (register_column, 2)]:
        rows = add(frame, "cell", uris, "id", cause="why").collect()
        assert [(row.id, bool(row.why)) for row in rows] == [(1, False), (None, True), (None, False), (last, False)]
    erase = ["node", ROOT / "packages/cli/bin/idem.js", "erase", "1", "--yes", "--url", server.url]
    subprocess.run(erase, check=True, capture_output=True)
    rows = resolve_column(cells(spark, "1, 2, 3, -1, null"), "cell", uris, "uri", cause="why").collect()
    nothing = (None, None)
    assert [row[1:] for row in rows] == [(None, "erased"), ("urn:b", None), nothing, (None, "-1 is not an ID"), nothing]


def test_structs_are_json_and_an_expression_is_a_column(spark, client):
    frame = cells(spark, "named_struct('b', 9007199254740993, 'a', map('k', 1.50)), null")
    frame = register_column(frame, "cell", client.json(), "id")
    frame = lookup_column(frame, frame.cell.a, client.json(), "of_part")
    rows = resolve_column(frame, "id", client.json(), "text").collect()
    assert [row[1:] for row in rows] == [(1, None, '{"a":{"k":1.5},"b":9007199254740993}'), (None, None, None)]


def test_a_value_that_a_join_leaves_out_is_not_registered(spark, client):
    joined = numbered(spark, 10).join(spark.range(3, 4).toDF("n"), "n")
    assert len(register_column(joined, "uri", client.uris(), "id").where("id > 0").collect()) == 1
    assert [entry.value for entry in client.uris().export()] == ["urn:n:3"]


def test_a_register_that_is_replaced_between_two_batches_fails_the_job(spark, server, client):
    client.create_register("r")
    url, requests = server.url, []

    def token():
        task = TaskContext.get()
        if task and task.attemptNumber() == 0:
            requests.append(None)
            if len(requests) == 3:
                with Client(url) as other:
                    other.drop_register("r")
                    other.create_register("r")

    with Client(url, token=token) as meddled, pytest.raises(Exception, match='RegisterReplacedError: the register "r"'):
        register_column(numbered(spark, 1000, 1), "uri", meddled.uris("r"), "id").collect()


def test_mistakes_show_before_a_job_runs(spark, client, server):
    frame = numbered(spark, 1)
    with pytest.raises(NotFoundError):
        register_column(frame, "uri", client.uris("missing"), "id")
    for output, cause in [("URI", None), ("id", "n"), ("id", "id")]:
        with pytest.raises(ValueError, match="two columns named"):
            register_column(frame, "uri", client.uris(), output, cause=cause)
    for register in ("default", AsyncClient(server.url).uris()):
        with pytest.raises(TypeError, match="a register of a Client"):
            register_column(frame, "uri", register, "id")


def test_the_example_in_the_docs(spark, client):
    [block] = re.findall(r"^```py\n(.*?)^```", (ROOT / "docs/python.md").read_text(), re.M | re.S)
    exec(block, {"spark": spark, "idem": client})
