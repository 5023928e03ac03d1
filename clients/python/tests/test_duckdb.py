import subprocess
import sys

import duckdb
import pytest
from conftest import ROOT
from idem_client.duckdb import create_functions

GO = "http://purl.obolibrary.org/obo/GO_"
LABEL = "http://www.w3.org/2000/01/rdf-schema#label"


@pytest.fixture
def db(client):
    with duckdb.connect() as connection:
        create_functions(connection, client)
        yield connection


def column(db, query, *parameters):
    return [cell for (cell,) in db.execute(query, parameters).fetchall()]


def each(db, expression, values):
    return column(db, f"select {expression} from unnest(?) t(v)", values)


def idem(server, *args):
    command = ["node", ROOT / "packages/cli/bin/idem.js", *map(str, args), "--url", server.url]
    subprocess.run(command, check=True, capture_output=True)


def test_many_vectors_get_the_ids_of_the_register_and_keep_their_nulls(db, client):
    db.execute("create table t as select n, if(n % 7 = 0, null, 'urn:n:' || n % 3000) uri from range(5000) t(n)")
    db.execute("create table ids as select *, idem_register(uri) id from t")
    uris, ids = (column(db, f"select {name} from ids order by n") for name in ("uri", "id"))
    assert [id_ is None for id_ in ids] == [uri is None for uri in uris]
    assert list(filter(None, ids)) == client.uris().lookup_many(filter(None, uris))
    assert column(db, "select idem_lookup(uri) from ids order by n") == ids
    assert column(db, "select idem_resolve(id) from ids order by n") == uris
    assert db.execute("select idem_register(null), idem_text(null), idem_expand(null)").fetchone() == (None,) * 3


def test_bad_values_unknown_ids_and_erased_ones(db, server):
    with pytest.raises(duckdb.Error, match="the value 'a b': .*idem_try_register"):
        each(db, "idem_register(v)", ["urn:a", "a b"])
    values = ["urn:a", "a b", None, ""]
    assert each(db, "idem_try_register(v)", values) == [1, None, None, None]
    assert each(db, "idem_lookup(v)", [*values, "urn:new"]) == [1, None, None, None, None]
    assert each(db, "idem_cause(v) is not null", values) == [False, True, False, True]
    assert column(db, "select idem_register('urn:b')") == [2]
    idem(server, "erase", 1, "--yes")
    assert each(db, "idem_resolve(v)", [1, 2, 3, 0, None]) == [None, "urn:b", None, None, None]
    assert each(db, "idem_erased(v)", [1, 2, 3, None]) == [True, False, False, None]
    with pytest.raises(duckdb.Error, match="the value -1: -1 is not an ID"):
        db.execute("select idem_resolve(-1)").fetchall()
    with pytest.raises(duckdb.BinderException):
        db.execute("select idem_resolve(1.5)")


def test_only_the_rows_that_a_query_asks_for_are_registered(db, client):
    db.execute("explain select idem_register('urn:planned')")
    db.execute("select idem_register('urn:no-row') from range(3) t(n) where n > 5").fetchall()
    db.execute("select if(n = 1, idem_register('urn:if:' || n), 0) from range(3) t(n)").fetchall()
    joined = "select idem_register('urn:join:' || n) id from range(3) a(n) join range(2, 9) b(n) using (n)"
    db.execute(f"from ({joined}) where id > 0").fetchall()
    assert [entry.value for entry in client.uris().export()] == ["urn:if:1", "urn:join:2"]


def test_a_query_names_registers_kinds_and_contexts(db, client):
    client.create_register("other", layout="blocks")
    client.uris("other").register("urn:first")
    assert each(db, "idem_register('urn:a', register := v)", ["other", None, "default", "other"]) == [2, None, 1, 2]
    assert each(db, "idem_resolve(1, v)", [None]) == [None]
    assert each(db, "idem_register(v::json, kind := 'json')", ['{"b":1, "a":2}', '{"a":2,"b":1.0}']) == [1, 1]
    assert column(db, "select idem_resolve(1, kind := 'json')") == ['{"a":2,"b":1}']
    assert column(db, "select idem_resolve(idem_register('GO:1', contexts := 'default, obo'))") == [f"{GO}1"]
    assert each(db, "idem_compress(v, 'obo')", [f"{GO}1", "urn:a", None]) == ["GO:1", None, None]
    assert each(db, "idem_expand(v, 'obo')", ["GO:1", "none:1", None]) == [f"{GO}1", None, None]
    for option in ("register", "kind", "contexts"):
        with pytest.raises(duckdb.Error, match="missing"):
            db.execute(f"select idem_lookup('urn:a', {option} := 'missing')").fetchall()


def test_a_graph_reads_as_curies_and_labels(db, client, server, tmp_path):
    (tmp_path / "go.ttl").write_text(rf"""
        <{GO}1> <{LABEL}> "Zelle"@de, "the cell"@en, "la cella"@ca--ltr, "plain" ;
            <urn:part> <{GO}2>, <{GO}3>, <urn:x> .
        <{GO}2> <{LABEL}> "a \"b\"\n\\ \u007F é😀", "autre"@fr .
        <urn:x> <{LABEL}> <urn:no-literal> ; <urn:size> 12, "" .
    """)
    idem(server, "encode", tmp_path / "go.ttl", "--output", tmp_path / "go.parquet")
    create_functions(db, client, register="terms", contexts=["obo"])
    db.execute(f"create view go as from '{tmp_path}/go.parquet'")
    parts = "from go where subject = idem_lookup('GO:1') and predicate = idem_lookup('urn:part', contexts := '')"
    assert sorted(column(db, f"select idem_text(object) {parts}")) == ["GO:2", "GO:3", "urn:x"]
    assert sorted(column(db, f"select idem_label(object, 'go') {parts}")) == ["GO:3", 'a "b"\n\\ \x7f é😀', "urn:x"]
    for language, label in [("en", "the cell"), ("DE", "Zelle"), ("ca", "la cella"), ("it", "plain")]:
        query = f"select distinct idem_label(subject, '{tmp_path}/go.parquet', language := '{language}') {parts}"
        assert column(db, query) == [label]
    assert {"12", ""} < set(column(db, "select idem_text(object) from go"))
    assert each(db, "idem_label(v, 'go')", [None, 999]) == [None, None]
    assert each(db, "idem_literal(v)", ['"1"^^<urn:t>', "urn:a", '"open', None]) == ["1", None, None, None]
    assert each(db, "idem_lookup(v) is not null", ['"the cell"@EN', f"{GO}1"]) == [True, True]


@pytest.mark.parametrize("rules", [[], ["bioregistry"]])
def test_each_term_of_a_graph_is_found_again_by_its_text(db, client, server, tmp_path, rules):
    client.create_register("g", syntax="term", contexts=rules)
    (tmp_path / "g.nt").write_text(f"<http://identifiers.org/go/GO:5> <http://schema.org/name> <{GO}5> .\n")
    idem(server, "encode", tmp_path / "g.nt", "--register", "g", "--output", tmp_path / "g.parquet")
    create_functions(db, client, register="g", contexts=["bioregistry"])
    ids = list(db.execute(f"select subject, predicate, object from '{tmp_path}/g.parquet'").fetchone())
    assert (ids[0] == ids[2]) == bool(rules)
    assert each(db, "idem_lookup(idem_text(v))", ids) == ids
    assert each(db, "idem_register(idem_resolve(v))", ids) == ids
    assert column(db, "select idem_lookup('http://schema.org/name')") == [ids[1]]


def test_a_register_of_uris_has_one_id_for_all_spellings(db):
    spellings = ["GO:5", f"{GO}5", "http://identifiers.org/go/GO:5"]
    assert each(db, "idem_register(v, contexts := 'bioregistry')", spellings) == [1, 1, 1]


def test_a_replaced_register_fails_until_the_functions_are_made_again(db, client):
    client.create_register("r")
    assert column(db, "select idem_register('urn:a', 'r')") == [1]
    client.drop_register("r")
    client.create_register("r")
    client.uris("r").register("urn:b")
    with pytest.raises(duckdb.Error, match="RegisterReplacedError"):
        db.execute("select idem_resolve(1, 'r')").fetchall()
    create_functions(db, client, register="r")
    assert column(db, "select idem_resolve(1)") == ["urn:b"]


def test_each_connection_has_its_own_defaults_which_stay_text_even_when_read_only(client, tmp_path):
    duckdb.connect(tmp_path / "a.db").close()
    with duckdb.connect(tmp_path / "a.db", read_only=True) as db, db.cursor() as cursor:
        create_functions(db, client)
        create_functions(cursor, client, register="it's {odd}")
        with pytest.raises(duckdb.Error, match="it's {odd}"):
            cursor.execute("select idem_register('urn:a')").fetchall()
        assert column(db, "select idem_register('urn:a')") == [1]


def test_the_base_package_imports_no_engine():
    code = "import sys, idem_client; assert not {'duckdb', 'pyspark', 'pyarrow'} & set(sys.modules)"
    subprocess.run([sys.executable, "-c", code], check=True)
