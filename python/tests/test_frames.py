"""Tables in memory, held against the same tables in files."""

import datetime
import warnings

import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import shatterbc

DAYS = [datetime.datetime(2020, month, 5) for month in (3, 3, 3, 4)]
TABLES = [
    ({"#node1": list("abc"), "node2": list("bcd"), "combined_score": [0.9, 0.8, 0.1]}, {"weight": True}),
    ({"subject": list("abc"), "verb": ["knows"] * 3, "object": list("bcd")}, {}),
    ({"invoice_id": [1, 2, 3], "customer_id": [2, 2, 1]}, {}),
    ({"invoice_id": [1, 2, 3], "customer_id": [2, 2, 1]}, {"two_mode": True}),
    ({"to": [2, 3, 4], "from": [1, 2, 3], "oneway": [True, False, False]}, {"directed": True}),
    ({"to": [2, 3, 4], "from": [1, 2, 3], "oneway": [True, False, False]}, {}),
    ({"day": DAYS, "source": list("abca"), "target": list("bcdd")}, {"where": "day=2020-03"}),
    ({"source": ["a", "b", "e"], "target": ["b", "c", None]}, {}),
]


def scored(data, reading):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        scores = shatterbc.closeness(data, **reading)
    return [(str(vertex), score) for vertex, score in scores.items()], [str(own.message) for own in caught]


@pytest.mark.parametrize(("columns", "reading"), TABLES)
def test_a_frame_has_the_graph_and_the_warnings_of_its_file(columns, reading, tmp_path):
    pd.DataFrame(columns).to_csv(file := tmp_path / "table.csv", index=False)
    for make in (pd.DataFrame, pl.DataFrame, pa.table):
        assert scored(make(columns), reading) == scored(file, reading)


class Person:
    def __str__(self):
        return "Smith"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "ids",
    [
        [7, -8, 9],
        [2**70, 2**70 + 1, 2**70 + 2],
        ["007", "7", "#7"],
        [1.0, 2.0, 3.0],
        [(0, 0), (0, 1), (1, 1)],
        [1, "b", (2, 3)],
        [Person(), Person(), Person()],
        [datetime.date(2020, 3, day) for day in (1, 2, 3)],
        [b"a", b"b", b"c"],
    ],
)
def test_results_are_keyed_by_the_callers_own_objects(ids):
    table = pd.DataFrame({"source": ids[:2], "target": ids[1:]})
    scores = shatterbc.betweenness(table, sources=ids[:1], directed=True).to_dict()
    assert scores == dict(zip(ids, [0, 1, 0], strict=True))
    assert list(map(type, scores)) == list(map(type, ids))


@pytest.mark.filterwarnings("ignore")
def test_whole_numbers_stay_whole_beside_a_null():
    a, b, c = (2**60 + own for own in range(3))
    columns = {"source": [a, b, c], "target": [b, c, None]}
    nullable = pd.DataFrame({name: pd.array(own, "Int64") for name, own in columns.items()})
    for table in (nullable, pl.DataFrame(columns), pa.table(columns)):
        assert dict(shatterbc.betweenness(table)) == {a: 0, b: 1, c: 0}
        assert list(shatterbc.edge_betweenness(table)) == [2, 2, 0]


def test_numbers_as_headings_are_no_positions():
    table = pd.DataFrame([(7, 0, 1, 1), (7, 1, 2, 1), (7, 0, 2, 5)])
    assert shatterbc.betweenness(table, source=1, target=2, weight=3).to_dict() == {0: 0, 1: 1, 2: 0}


def test_an_id_is_one_vertex_as_a_number_and_as_text():
    table = pd.DataFrame({"source": [1, 2], "target": ["2", "3"]})
    assert shatterbc.betweenness(table).to_dict() == {1: 0, "2": 1, "3": 0}
    assert shatterbc.route(table, 1, 2) == [1, "2"]


def test_nested_columns_and_a_lack_of_rows_do_no_harm():
    table = pl.DataFrame(
        {"source": [1, 2], "target": [2, 3], "box": [{"x": 1, "y": 2}] * 2, "ids": [[1], [2, 3]]}
    )
    assert shatterbc.betweenness(table) == {1: 0, 2: 1, 3: 0}
    with pytest.raises(ValueError, match="give each edge a row"):
        shatterbc.betweenness(table.select("source", "ids"))
    assert shatterbc.betweenness(table.clear()) == {}
    assert shatterbc.edge_betweenness(pd.DataFrame({"u": [], "v": [], "km": []}), weight="km").empty
