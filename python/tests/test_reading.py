"""Graph, and the arguments about reading, held against networkx on the graph that they should give."""

import inspect
import itertools
import subprocess

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import shatterbc
from shatterbc._reading import Reading

pytestmark = pytest.mark.filterwarnings("error", "ignore:repeated edges count as one")

RNG = np.random.default_rng(4)
LOG = pd.DataFrame(
    {
        "source": RNG.integers(12, size=70),
        "target": RNG.integers(12, size=70),
        "weight": RNG.choice([1, 2, 4, 8], 70),
        "month": RNG.integers(1, 5, 70),
    }
)
PATH = [(0, 1), (1, 2), (2, 3)]


def in_order(scores):
    if isinstance(scores, np.ndarray):
        return scores.tolist()
    return [score for _, score in sorted((int(vertex), score) for vertex, score in scores.items())]


def expected(log, directed, weight=None, invert_weights=False, min_weight=0, repeats="shortest"):
    parallel = {}
    for u, v, own in zip(log.source, log.target, log.weight, strict=True):
        parallel.setdefault((u, v) if directed else (min(u, v), max(u, v)), []).append(own)
    G = nx.empty_graph(12, nx.DiGraph if directed else nx.Graph)
    for ends, weights in parallel.items():
        kept = [own for own in ([sum(weights)] if repeats == "sum" else weights) if own >= min_weight]
        if kept:
            G.add_edge(*ends, length=1 / max(kept) if invert_weights else min(kept) if weight else 1)
    return pytest.approx(in_order(nx.betweenness_centrality(G, normalized=False, weight="length")))


def containers(tmp_path):
    LOG.to_csv(tmp_path / "log.csv", index=False)
    G = nx.empty_graph(12, nx.MultiDiGraph)
    G.add_edges_from((u, v, {"weight": w, "month": month}) for u, v, w, month in LOG.to_numpy().tolist())
    return [
        LOG,
        pl.DataFrame(LOG.to_dict("list")),
        pa.table(LOG),
        tmp_path / "log.csv",
        G,
        igraph.Graph.from_networkx(G),
    ]


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize(
    "reading",
    [
        {"invert_weights": True},
        {"min_weight": 4},
        {"min_weight": 2, "weight": "weight"},
        {"repeats": "sum", "weight": True},
        {"repeats": "sum", "min_weight": 5},
    ],
)
def test_weights_are_chosen_alike_in_every_kind_of_graph(reading, directed, tmp_path):
    for data in containers(tmp_path):
        want = expected(LOG, directed, **reading)
        assert in_order(shatterbc.betweenness(data, directed=directed, **reading)) == want, type(data)
        assert in_order(shatterbc.betweenness(shatterbc.Graph(data, directed=directed, **reading))) == want


@pytest.mark.parametrize("where", ["month>=2 and weight!=2", ["month>=2", "weight!=2"]])
def test_conditions_choose_edges_in_every_kind_of_graph(where, tmp_path):
    want = expected(LOG.query("month >= 2 and weight != 2"), False)
    for data in containers(tmp_path):
        assert in_order(shatterbc.betweenness(data, where=where, directed=False)) == want, type(data)


def test_scores_stay_with_their_rows_when_others_are_dropped_or_added_up():
    rows = [("a", "b", 1), ("a", "c", 0), ("b", "c", 1), ("b", "a", 1), ("c", "d", 1)]
    table = pd.DataFrame(rows, list("vwxyz"), ["from", "to", "weight"])
    want = {"v": 3, "w": 0, "x": 4, "y": 3, "z": 3}
    for reading in ({"where": "weight=1"}, {"min_weight": 1}, {"min_weight": 1, "repeats": "sum"}):
        assert shatterbc.edge_betweenness(table, **reading).to_dict() == want
    G = nx.from_pandas_edgelist(table, "from", "to", "weight")
    assert shatterbc.edge_betweenness(G, min_weight=1) == {("a", "b"): 3, ("b", "c"): 4, ("c", "d"): 3}
    calls = [(0, 1), (0, 1), (1, 2), (2, 1), (0, 2)]
    assert shatterbc.edge_betweenness(calls, repeats="sum", min_weight=2).tolist() == [2, 2, 2, 2, 0]
    assert shatterbc.closeness(calls, repeats="sum", invert_weights=True).tolist()[1] == 2


@pytest.mark.parametrize(
    "ask",
    [
        shatterbc.betweenness,
        shatterbc.edge_betweenness,
        shatterbc.closeness,
        shatterbc.harmonic,
        shatterbc.degree,
        shatterbc.top,
        shatterbc.communities,
        lambda graph, **reading: shatterbc.knock_out(graph, 3, **reading),
        lambda graph, **reading: shatterbc.route(graph, 0, 33, **reading),
        lambda graph, **reading: shatterbc.betweenness(graph, remove=[0], vertex_weight="people", **reading),
    ],
)
def test_a_graph_answers_as_its_data_did_whatever_happens_to_that(ask):
    G, reading = nx.karate_club_graph(), {"invert_weights": True, "min_weight": 2}
    nx.set_node_attributes(G, dict(G.degree), "people")
    graph, want = shatterbc.Graph(G, **reading), ask(G, **reading)
    G.nodes[5]["people"] = 900
    G.clear()
    assert ask(graph) == ask(graph, **reading) == want
    for again in ({"min_weight": 3}, {"min_weight": None}, {"directed": True}, {"weight": [1] * 78}):
        with pytest.raises(ValueError, match=f"give `{next(iter(again))}` to shatterbc.Graph"):
            ask(graph, **again)
    with pytest.raises(TypeError, match="'wieght'"):
        ask(graph, wieght=True)


def test_every_function_takes_the_arguments_of_graph():
    arguments = set(inspect.signature(shatterbc.Graph).parameters) - {"data"}
    assert arguments == Reading.__optional_keys__
    assert all(name in shatterbc.betweenness.__doc__ for name in arguments)


@pytest.mark.parametrize(
    ("data", "reading", "cause"),
    [
        (PATH, {"layer": "roads"}, "`layer` does not apply"),
        (LOG, {"encoding": "utf-8"}, "`encoding` does not apply"),
        (np.eye(3), {"snap": 1}, "`snap` does not apply"),
        (nx.Graph(PATH), {"two_mode": True}, "`two_mode` does not apply"),
        (PATH, {"repeats": "mean"}, '"shortest" or "sum"'),
        (PATH, {"min_weight": 1}, "no weights of its own"),
        (PATH, {"weight": [1, 1, 1], "min_weight": "high"}, "`min_weight` takes a number"),
        (nx.Graph(PATH), {"invert_weights": True}, "no 'weight'"),
        (PATH, {"where": "month=3"}, "no attributes"),
        (nx.Graph([(0, 1, {"day": 3})]), {"where": "month=3"}, "no attribute `month`"),
        (LOG, {"where": "month=13"}, "nothing meets"),
        (LOG, {"where": LOG.month > 2}, "conditions as text"),
        (shatterbc.Graph(PATH), {}, "a Graph already"),
    ],
)
def test_an_argument_that_cannot_apply_is_refused(data, reading, cause):
    with pytest.raises(ValueError, match=cause):
        shatterbc.Graph(data, **reading)


def test_two_modes_stay_apart():
    sales = pd.DataFrame({"invoice_id": [1, 2], "customer_id": [2, 2]})
    want = {"invoice_id:1": 0, "customer_id:2": 1, "invoice_id:2": 0}
    assert shatterbc.betweenness(sales, two_mode=True).to_dict() == want
    assert shatterbc.betweenness([(0, 1), (1, 1)], two_mode=True).tolist() == [0, 0, 0, 1]
    members = np.array([[1, 1, 0], [0, 1, 1]])
    for matrix in (members, scipy.sparse.csr_array(members)):
        assert shatterbc.betweenness(matrix, two_mode=True).tolist() == [3, 3, 0, 4, 0]
    labelled = pd.DataFrame(members, ["Ann", "Bo"], ["chess", "choir", "judo"])
    assert shatterbc.betweenness(labelled, two_mode=True).idxmax() == "choir"


def test_a_file_takes_its_encoding(tmp_path):
    (tmp_path / "towns.csv").write_bytes("from,to\nOslo,Łódź\nŁódź,Wien\n".encode("utf-16-le"))
    assert shatterbc.betweenness(tmp_path / "towns.csv", encoding="utf-16le")["Łódź"] == 1


@pytest.mark.parametrize("directed", [False, True])
def test_a_dense_or_labelled_matrix_scores_as_its_graph(directed):
    G = nx.gnm_random_graph(9, 18, seed=2, directed=directed)
    nx.set_edge_attributes(G, {edge: 1 + sum(edge) % 3 for edge in G.edges}, "weight")
    want = list(nx.betweenness_centrality(G, normalized=False, weight="weight").values())
    loads = nx.edge_betweenness_centrality(G, normalized=False, weight="weight")
    nx.set_edge_attributes(G, loads, "load")
    dense, loads, labels = nx.to_numpy_array(G), nx.to_numpy_array(G, weight="load"), list("abcdefghi")
    with_gaps = np.where(dense + np.eye(9) > 0, dense - np.eye(9), np.nan)
    for matrix in (dense, dense.tolist(), with_gaps, np.ma.masked_equal(np.nan_to_num(with_gaps, nan=7), 7)):
        assert shatterbc.betweenness(matrix, weight=True) == pytest.approx(want)
        assert shatterbc.edge_betweenness(matrix, weight=True) == pytest.approx(loads)
    assert shatterbc.betweenness(dense > 0, weight=dense) == pytest.approx(want)
    frame, by_label = (
        pd.DataFrame(with_gaps, labels, labels)[labels[::-1]],
        dict(zip(labels, want, strict=True)),
    )
    for table in (frame, frame.reset_index(), pl.DataFrame(frame.reset_index().to_dict("list"))):
        assert dict(shatterbc.betweenness(table, weight=True)) == pytest.approx(by_label)
    scores = shatterbc.edge_betweenness(frame, weight=True)
    assert scores.columns.equals(frame.columns) and scores.loc[labels, labels].to_numpy() == pytest.approx(
        loads
    )
    assert shatterbc.betweenness(pd.DataFrame(dense), weight=True).tolist() == pytest.approx(want)


@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_correlations_take_a_threshold_and_are_strengths(kind):
    signals = RNG.normal(size=(30, 20))
    correlations = np.corrcoef(signals).astype(kind)
    G = nx.from_numpy_array(np.where(correlations >= 0.2, 1 / correlations, 0))
    want = pytest.approx(list(nx.betweenness_centrality(G, normalized=False, weight="weight").values()))
    for matrix in (
        correlations,
        pd.DataFrame(signals.T).corr(),
        pl.DataFrame(signals.T, orient="row").corr(),
    ):
        graph = shatterbc.Graph(matrix, min_weight=0.2, invert_weights=True)
        scores = shatterbc.betweenness(graph)
        assert not graph.directed and [scores[vertex] for vertex in graph.vertices] == want
    with pytest.warns(UserWarning, match="every pair of vertices is joined"):
        shatterbc.betweenness(correlations)
    with pytest.warns(UserWarning, match="look like correlations"):
        shatterbc.betweenness(correlations, min_weight=0.2, weight=True)


def test_two_columns_are_edges_and_a_doubtful_matrix_is_a_warning():
    assert shatterbc.betweenness(np.array([[0, 1], [1, 2]])).tolist() == [0, 1, 0]
    with pytest.warns(UserWarning, match="if its rows are edges"):
        shatterbc.betweenness([(0, 1, 5), (1, 2, 3), (2, 0, 4)])
    with pytest.warns(UserWarning, match="triangular"):
        shatterbc.betweenness(np.eye(4, k=1))


def test_the_explorer_is_given_the_graph_as_it_was_read(tmp_path, monkeypatch):
    def in_batch_mode(command):
        return subprocess.run([*command, "--output", tmp_path / "scores.csv"], capture_output=True).returncode

    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setattr("subprocess.call", in_batch_mode)
    reading = {"repeats": "sum", "min_weight": 3, "invert_weights": True}
    for directed, data in itertools.product([False, True], containers(tmp_path)):
        shatterbc.explore(shatterbc.Graph(data, directed=directed, where="month>1", **reading))
        scores = pd.read_csv(tmp_path / "scores.csv", index_col="vertex")["score"]
        assert in_order(scores) == expected(LOG.query("month > 1"), directed, **reading)


def test_a_time_goes_by_the_clock_of_its_zone_in_any_table(tmp_path):
    times = pd.to_datetime(["2020-01-31 23:00", "2020-02-01 01:00"]).tz_localize("Asia/Tokyo")
    calls = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "t": times})
    calls.to_parquet(file := tmp_path / "calls.parquet")
    for data in (calls, pl.from_pandas(calls), pa.table(calls), file):
        assert set(dict(shatterbc.betweenness(data, where="t=2020-02"))) == {"b", "c"}


def test_a_named_index_heads_the_rows_of_a_matrix_in_parquet(tmp_path):
    names = pd.Index(list("wxyz"), name="gene")
    pd.DataFrame(np.eye(4, k=1) + np.eye(4, k=-1), names, names).to_parquet(file := tmp_path / "m.parquet")
    assert shatterbc.betweenness(file) == {"w": 0, "x": 2, "y": 2, "z": 0}
