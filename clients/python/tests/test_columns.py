import numpy
import pandas
import polars
import pyarrow
import pytest
from idem_client import Client, InvalidValueError

GO = "http://purl.obolibrary.org/obo/GO_"

kinds = {
    "pandas": lambda cells: pandas.Series(cells, index=[7] * len(cells), name="n"),
    "pandas categories": lambda cells: pandas.Series(cells, dtype="category"),
    "polars": lambda cells: polars.Series("n", cells),
    "Arrow": pyarrow.array,
    "Arrow chunks": lambda cells: pyarrow.chunked_array([cells[:1], cells[1:]]),
    "NumPy": lambda cells: numpy.array(cells, dtype=object),
}


def cells_of(column):
    cells = (
        column.to_pylist()
        if hasattr(column, "to_pylist")
        else column.tolist()
        if hasattr(column, "tolist")
        else column.to_list()
    )
    return [None if cell is pandas.NA else cell for cell in cells]


@pytest.mark.parametrize("make", kinds.values(), ids=kinds)
def test_a_column_comes_back_as_its_kind_with_its_nulls(client, make):
    uris = client.uris()
    cells = [f"{GO}1", None, f"{GO}2", f"{GO}1"]
    column = make(cells)
    ids = uris.register_column(column)
    assert type(ids).__module__.split(".")[0] == type(column).__module__.split(".")[0]
    assert str(getattr(ids, "dtype", None) or ids.type).lower() == "int64"
    assert cells_of(ids) == [1, None, 2, 1]
    assert client.stats()["registers"][0]["values_registered"] == 2
    if isinstance(column, pandas.Series):
        assert ids.index.equals(column.index) and ids.name == column.name
    assert cells_of(uris.resolve_column(ids)) == cells
    assert cells_of(uris.lookup_column(make(["urn:new", f"{GO}2"]))) == [None, 2]
    short = client.prefixes("obo").compress_column(column)
    assert cells_of(short) == ["GO:1", None, "GO:2", "GO:1"]
    assert cells_of(client.prefixes("obo").expand_column(short)) == cells


def test_a_bad_value_is_told_at_its_row(client):
    column = pandas.Series(["urn:a", None, "urn:a", "bad", 5, "bad"])
    with pytest.raises(InvalidValueError, match="index 3"):
        client.uris().register_column(column[:4])
    errors = []
    assert cells_of(client.uris().register_column(column, on_invalid=errors.append)) == [1, None, 1, None, None, None]
    assert [error.index for error in errors] == [3, 4, 5]


def test_floats_are_ids_only_if_they_are_exact(client):
    client.uris().register("urn:a")
    assert cells_of(client.uris().resolve_column(pandas.Series([1, None]))) == ["urn:a", None]
    for bad in (1.5, 2.0**53):
        with pytest.raises(InvalidValueError, match="is not an ID"):
            client.uris().resolve_column(numpy.array([bad]))


def test_short_floats_are_no_ids(client):
    ids = numpy.array([2**24 + 1], dtype="float32")
    series = [pandas.Series(ids, dtype=dtype) for dtype in ("float32", "Float32", "float[pyarrow]", "category")]
    for column in (ids, numpy.float16([2049]), pyarrow.array(ids), polars.Series(ids), *series):
        with pytest.raises(TypeError, match="lose digits"):
            client.uris().resolve_column(column)
    for column in (polars.Series([1.0]), pandas.Series([1], dtype="Float64")):
        assert cells_of(client.uris().resolve_column(column)) == [None]


def test_structs_are_json(client):
    assert client.json().register_column(polars.Series([{"a": 1}, None, {"a": 1}])).to_list() == [1, None, 1]


def test_large_integers_beside_a_nested_null_stay_exact(client):
    cells = [{"a": 2**53 + 1}, {"a": None}]
    column = pandas.Series(cells, dtype=pandas.ArrowDtype(pyarrow.struct([("a", pyarrow.int64())])))
    assert client.json().resolve_many(client.json().register_column(column)) == cells


def test_every_kind_of_null_is_one(client):
    column = numpy.array(["urn:a", pandas.NA, float("nan")], dtype=object)
    assert cells_of(client.uris().register_column(column)) == [1, None, None]
    assert cells_of(client.uris().resolve_column(pyarrow.array([1.0, float("nan")]))) == ["urn:a", None]


def test_refuses_a_whole_table_and_times(client):
    with pytest.raises(TypeError, match="DataFrame"):
        client.json().register_many(pandas.DataFrame({"a": [1]}))
    with pytest.raises(TypeError, match="times"):
        client.json().register_column(numpy.array([1], dtype="datetime64[ns]"))


def test_takes_a_map_of_arrow_for_a_json_object(client):
    json = client.json()
    maps = pyarrow.array([[("k", 1)]], pyarrow.map_(pyarrow.string(), pyarrow.int64()))
    in_pandas = pandas.Series(pandas.arrays.ArrowExtensionArray(maps))
    expected = [json.register({"k": 1})]
    assert json.register_column(maps).to_pylist() == json.register_column(in_pandas).tolist() == expected


def test_arrow_strings_are_written_as_protobuf_writes_them():
    from idem_client._arrow_texts import to_wire
    from idem_client._connection import _encode

    sizes = [0, 1, 127, 128, 16_383, 16_384, 2**21, *numpy.random.default_rng(1).integers(0, 300, 200)]
    texts = [letter * size for size in sizes for letter in "a日"]
    array = pyarrow.array(texts, pyarrow.large_string())
    for verb in ("Register", "Lookup"):
        assert to_wire(array) == _encode(f"{verb}Uris", {"uris": texts})
        assert to_wire(array[3:9]) == _encode(f"{verb}Json", {"documents": texts[3:9]})


@pytest.mark.parametrize("repeats", [[], [None, "urn:é:1", "bad"]])
def test_a_long_column_of_strings_gets_the_ids_of_a_list(serve, repeats):
    uris = Client(serve("--max-batch-values", 7000).url).uris()
    cells = [*repeats[:2], *(f"urn:é:{n}" for n in range(12_000)), "bad", "", *repeats]
    bad_rows = [row for row, cell in enumerate(cells) if cell in ("bad", "")]
    for column in (
        polars.Series(["urn:cut", *cells])[1:],
        pyarrow.array(["urn:cut", *cells], pyarrow.string_view())[1:],
        pandas.Series(cells, dtype="string[pyarrow]"),
    ):
        errors = []
        ids = cells_of(uris.register_column(column, on_invalid=errors.append))
        assert [error.index for error in errors] == bad_rows
        assert ids == uris.lookup_column(numpy.array(cells, dtype=object), on_invalid=errors.append).tolist()
        with pytest.raises(InvalidValueError, match=f"index {bad_rows[0]}:"):
            uris.register_column(column)
        assert cells_of(uris.register_column(column[:0])) == []
    assert cells_of(uris.register_column(pyarrow.chunked_array([], pyarrow.string()))) == []
    assert cells_of(uris.register_column(polars.Series([None], dtype=polars.String))) == [None]
