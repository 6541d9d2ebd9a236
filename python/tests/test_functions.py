import doctest
import logging
import pathlib

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import shatterbc
from shatterbc import _graph, _measures, _route, _top

ROOT = pathlib.Path(__file__).parents[2]
PATH = [(0, 1), (1, 2), (2, 3), (3, 4)]
PEERS = {
    shatterbc.betweenness: lambda G, weight: nx.betweenness_centrality(G, normalized=False, weight=weight),
    shatterbc.closeness: lambda G, weight: nx.closeness_centrality(G, distance=weight),
    shatterbc.harmonic: lambda G, weight: nx.harmonic_centrality(G, distance=weight),
}


def random_graph(directed):
    G = nx.gnm_random_graph(25, 70, seed=3, directed=directed)
    for number, (*_, data) in enumerate(G.edges(data=True)):
        data["weight"] = 1 + number % 3
    return G


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("weight", [None, "weight"])
def test_every_kind_of_graph_gets_networkxs_scores_in_its_own_form(directed, weight, tmp_path):
    G, file = random_graph(directed), tmp_path / "g.graphml"
    nx.write_graphml(G, file)
    pairs, table, peer = np.array(G.edges), nx.to_pandas_edgelist(G), igraph.Graph.from_networkx(G)
    lengths = weight and table["weight"].to_numpy()
    for measure, of_networkx in PEERS.items():
        want = of_networkx(G, weight)
        in_order = pytest.approx([want[node] for node in G])
        assert measure(G, weight=weight) == pytest.approx(want)
        assert measure(G, weight=lengths) == pytest.approx(want)
        assert list(measure(file, weight=weight, directed=directed).values()) == in_order
        assert measure(table, weight=weight, directed=directed).to_dict() == pytest.approx(want)
        for other in (pl.DataFrame(table.to_dict("list")), pa.table(table)):
            assert measure(other, weight=weight, directed=directed) == pytest.approx(want)
        assert measure(peer, weight=weight) == in_order
        assert measure(nx.to_scipy_sparse_array(G), weight=bool(weight)) == in_order
        assert measure(pairs, weight=lengths, directed=directed) == in_order
    want = nx.edge_betweenness_centrality(G, normalized=False, weight=weight)
    in_order = pytest.approx([want[edge] for edge in G.edges])
    assert shatterbc.edge_betweenness(G, weight=weight) == pytest.approx(want)
    assert shatterbc.edge_betweenness(peer, weight=weight) == in_order
    assert list(shatterbc.edge_betweenness(table, weight=weight, directed=directed)) == in_order
    from_file = shatterbc.edge_betweenness(file, weight=weight, directed=directed)
    assert [from_file[str(u), str(v)] for u, v in G.edges] == in_order


def test_pairs_are_chosen_by_the_graphs_own_names():
    G = nx.path_graph("abcde")
    nx.set_node_attributes(G, {"a": 10, "b": 1, "c": 1, "d": 1, "e": 1}, "people")
    table = nx.to_pandas_edgelist(G)
    questions = [
        ({"radius": 2}, [1, 1, 1]),
        ({"sources": ["a"]}, [1.5, 1, 0.5]),
        ({"targets": {"d", "e"}}, [1, 2, 1.5]),
        ({"vertex_weight": pd.Series([1, 1, 1, 1, 10], list("edcba"))}, [30, 22, 12]),
        ({"demand": pd.DataFrame({"amount": [5], "origin": ["a"], "destination": ["d"]})}, [5, 5, 0]),
        ({"endpoints": True}, [7, 8, 7]),
        ({"normalized": True}, [3 / 6, 4 / 6, 3 / 6]),
    ]
    for graph in (G, table):
        for options, want in questions:
            assert [shatterbc.betweenness(graph, **options)[node] for node in "bcd"] == pytest.approx(want)
    assert shatterbc.betweenness(G, vertex_weight="people")["b"] == 30
    assert {radius: own["c"] for radius, own in shatterbc.betweenness(G, radius=[3, 2]).items()} == {
        3: 3,
        2: 1,
    }


def test_the_shortest_of_repeated_edges_share_a_score_and_a_matrix_has_it_twice():
    pairs = [(0, 1), (0, 1), (0, 1), (1, 1), (1, 2)]
    assert list(shatterbc.edge_betweenness(pairs, weight=[1, 1, 2, 1, 1])) == [1, 1, 0, 0, 2]
    assert list(shatterbc.edge_betweenness(scipy.sparse.csr_matrix([[0, 1], [1, 0]]))) == [1, 1]
    assert shatterbc.betweenness([]).size == 0 and shatterbc.edge_betweenness(nx.Graph()) == {}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("kind", [np.float64, np.float32])
def test_a_matrix_that_is_symmetric_but_for_rounding_has_no_directions(kind):
    correlations = np.corrcoef(np.random.default_rng(0).normal(size=(60, 20))).astype(kind)
    strong = np.triu(np.where(correlations > 0.3, correlations, 0), 1)
    rounded = strong + np.nextafter(strong.T, 0)
    G = nx.from_numpy_array(strong + strong.T)
    want = list(nx.betweenness_centrality(G, normalized=False).values())
    assert shatterbc.betweenness(scipy.sparse.csr_array(rounded)) == pytest.approx(want)
    exact, got = (
        shatterbc.edge_betweenness(scipy.sparse.csr_array(own), weight=True)
        for own in (strong + strong.T, rounded)
    )
    assert got == pytest.approx(exact)
    cut_between = np.where(rounded > rounded[rounded > 0].min(), rounded, 0)
    assert shatterbc.betweenness(scipy.sparse.csr_array(cut_between)) == pytest.approx(want)


def test_lengths_that_carry_an_index_go_by_it():
    lengths = {(0, 1): 1, (1, 2): 1, (0, 2): 5}
    table, G = pd.DataFrame(list(lengths)), nx.Graph(list(lengths))
    assert list(shatterbc.betweenness(table, weight=pd.Series([5, 1, 1], [2, 1, 0]))) == [0, 1, 0]
    for weight in (lengths, pd.Series(lengths), {(v, u): own for (u, v), own in lengths.items()}):
        assert shatterbc.betweenness(G, weight=weight) == {0: 0, 1: 1, 2: 0}


def test_a_table_may_have_its_ends_in_the_index_as_osmnx_has():
    index = pd.MultiIndex.from_tuples([(7, 8, 0), (8, 9, 0), (7, 9, 0)], names=["u", "v", "key"])
    streets = pd.DataFrame({"length": [1, 1, 5], "from": "Pier", "to": "Park"}, index)
    assert shatterbc.betweenness(streets, weight="length").to_dict() == {7: 0, 8: 1, 9: 0}
    assert shatterbc.edge_betweenness(streets, weight="length")[7, 8, 0] == 2


def test_large_ids_stay_apart_in_columns_of_different_types():
    ids = 2**60 + np.arange(3)
    scores = shatterbc.betweenness(pd.DataFrame({"u": ids[:2].astype(np.uint64), "v": ids[1:]}))
    assert scores.to_dict() == {2**60: 0, 2**60 + 1: 1, 2**60 + 2: 0}


@pytest.mark.parametrize(
    "demand",
    [
        pd.DataFrame({"trips": [5], "Destination": [2], "Origin": [0]}),
        pl.DataFrame({"to": [2], "from": [0], "flow": [5], "hour": [8]}),
        pa.table({"trip_id": [1, 2, 3, 4, 5], "source": [0] * 5, "target": [2] * 5}),
        pd.Series([5], pd.MultiIndex.from_tuples([(2, 0)], names=["destination", "origin"])),
        pd.Series([5], pd.MultiIndex.from_tuples([(0, 2)])),
        pd.DataFrame([(0, 2, 5)]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_demand_goes_by_its_headings_in_any_order(demand):
    assert list(shatterbc.betweenness(PATH, directed=True, demand=demand)) == [0, 5, 0, 0, 0]


def test_any_table_or_its_file_takes_its_ends_by_name(tmp_path):
    payments = {"month": [1, 2], "giver": ["a", "b"], "taker": ["b", "c"]}
    pd.DataFrame(payments).to_csv(file := tmp_path / "payments.csv", index=False)
    categories = pa.table({name: pa.array(own).dictionary_encode() for name, own in payments.items()})
    tables = [pd.DataFrame(payments).set_index("giver"), pl.LazyFrame(payments), categories.to_reader(), file]
    for table in tables:
        scores = shatterbc.betweenness(table, source="giver", target="taker", directed=True, sources=["a"])
        assert dict(scores) == {"a": 0, "b": 1, "c": 0}


def test_views_keep_their_edges_and_their_weights():
    arcs = nx.cycle_graph(3).to_directed(as_view=True)
    lengths = {arc: 9 if arc == (0, 2) else 1 for arc in arcs.edges}
    assert shatterbc.betweenness(arcs, weight=lengths) == {0: 0, 1: 1, 2: 0}
    part = nx.MultiDiGraph([*PATH, (1, 3), (0, 1)]).edge_subgraph((u, v, 0) for u, v in PATH)
    for weight in (None, [1] * 4):
        assert shatterbc.edge_betweenness(part, weight=weight) == nx.edge_betweenness_centrality(
            part.copy(), normalized=False
        )


def test_lengths_tie_as_their_digits_do_and_rounded_ones_are_logged(caplog):
    triangle, short = [(0, 1), (1, 2), (0, 2)], np.array([0.1, 0.2, 0.3], np.float32)
    G = nx.Graph((*ends, {"weight": length}) for ends, length in zip(triangle, short, strict=True))
    assert shatterbc.betweenness(triangle, weight=short)[1] == shatterbc.betweenness(G, weight=True)[1] == 0.5
    with caplog.at_level(logging.INFO, "shatterbc"):
        assert shatterbc.betweenness(triangle, weight=[1 / 3, 1 / 6, 1 / 2])[1] == 0.5
    assert "taken as rounded" in caplog.text


class Columns:
    def __iter__(self):
        return iter([[0, 0], [1, 2]])


def test_a_file_gives_its_attributes_and_warns_of_its_directions(tmp_path):
    G, file = nx.path_graph("abc", nx.DiGraph), tmp_path / "g.graphml"
    nx.set_node_attributes(G, {"a": 10, "b": 1, "c": 2.5}, "people")
    nx.write_graphml(G, file)
    assert shatterbc.betweenness(file, directed=True, vertex_weight="people")["b"] == 25
    with pytest.warns(UserWarning, match="directions are ignored"):
        shatterbc.betweenness(file)


@pytest.mark.parametrize(
    ("graph", "options", "doubt"),
    [
        (nx.Graph([(0, 1, {"km": 3}), (1, 2)]), {"weight": "km"}, "1 of the edges have no 'km'"),
        (pd.DataFrame({"u": [1, 2], "v": [2, 3], "oneway": [True, False]}), {}, "directions are ignored"),
        (pd.DataFrame({"invoice_id": [1, 2], "customer_id": [2, 2]}), {}, "read as one vertex"),
        (
            PATH,
            {"demand": pd.DataFrame({"p": [0], "q": [2], "r": [1], "flow": [4]})},
            "headings of the origins",
        ),
        (igraph.Graph([(0, 1), (1, 0)], directed=True), {"directed": False}, "repeated edges"),
        (scipy.sparse.coo_array(([0.0, 1], ([0, 1], [1, 0]))), {"weight": True}, "stores some zeros"),
        (scipy.sparse.coo_array(([1, 1], ([1, 0], [0, 1]))), {"weight": [2, 3]}, "not how the matrix stores"),
        (scipy.sparse.csr_array(np.ones((20, 20)) - np.eye(20, k=19)), {}, "only 1 entries make"),
        (pa.table({"u": [1, None], "v": [2, 3]}), {}, "a target and no source"),
        ([(0, 90_210)], {}, "every number up to 90,210"),
    ],
)
def test_doubtful_input_is_a_warning(graph, options, doubt):
    with pytest.warns(UserWarning, match=doubt):
        shatterbc.betweenness(graph, **options)


@pytest.mark.parametrize(
    ("graph", "options", "cause"),
    [
        (PATH, {"weight": [1, 1, -1, 1]}, "row 3: .* is -1"),
        (PATH, {"weight": [1, 1]}, "for 4 edges"),
        (PATH, {"sources": [9]}, "not a vertex"),
        (PATH, {"sources": [0], "demand": [(0, 1, 1)]}, "`demand` already says"),
        (PATH, {"threads": 0}, "1 or more"),
        ([(0, -1)], {}, "start at 0"),
        ([("a", "b")], {}, "names in a pandas table"),
        (None, {}, "type NoneType"),
        (Columns(), {}, "type Columns"),
        (PATH, {"source": 0, "target": 2}, "give `sources` and `targets`"),
        (pl.DataFrame({"a": [0], "b": [1]}), {"source": "a", "target": "c"}, "no column 'c'"),
        (pd.DataFrame({"name": ["Ash"], "shape": ["LINESTRING (0 0, 1"]}), {}, "feature 1: expected"),
        (PATH, {"demand": pd.DataFrame([[0, 1], [1, 0]], list("ab"), list("ab"))}, "looks like a matrix"),
        (nx.Graph([(0, 1, {"weight": None})]), {"weight": True}, r"\(0, 1\) is None"),
        ({0: [1]}, {}, "type dict"),
        (np.array([(0, 2**63 + 5)], np.uint64), {}, "start at 0"),
        ([(0, np.inf)], {}, "are whole"),
        (PATH, {"radius": "far"}, "`radius` takes numbers"),
        (PATH, {"weight": pd.to_timedelta([1, 2, 3, 4], "s")}, "no unit"),
        (PATH, {"weight": np.ma.array([1, 1, 1, 1], mask=[0, 0, 0, 1])}, "masked"),
        (
            pd.DataFrame([(1, 2, 3)], columns=["u", "v", "v"]),
            {"source": "u", "target": "v"},
            "two columns with the name",
        ),
        (PATH, {"radius": []}, "is empty"),
        (PATH, {"weight": ["1 km"] * 4}, "`weight` takes numbers"),
        (scipy.sparse.csr_matrix([[0, 1j], [1j, 0]]), {"weight": True}, "complex"),
        (nx.path_graph(3), {"sources": np.array([True, False, True])}, "not a mask"),
        (nx.path_graph(3), {"sources": [False, False, True]}, "not a mask"),
        (nx.path_graph(3), {"remove": pl.Series([False, False, True])}, "not a mask"),
        (PATH, {"targets": (v > 2 for v in np.arange(5))}, "not a mask"),
        (igraph.Graph(PATH), {"sources": [0, True]}, "not a mask"),
        (nx.path_graph(3), {"weight": 7}, "no 7"),
        (nx.path_graph(3), {"weight": {(1, 0): 2}}, r"lacks the edge \(1, 2\)"),
        (pd.DataFrame(PATH), {"weight": pd.Series([1] * 4, list("wxyz"))}, "not the table's"),
        (np.ones((4, 3)), {}, "two columns"),
        (nx.path_graph("ab"), {"targets": ["z"]}, "'z', which is no vertex"),
        (nx.path_graph("ab"), {"weight": "lenght"}, "no 'lenght'"),
        (nx.Graph([("a", "b", {"weight": float("nan")})]), {"weight": True}, r"\('a', 'b'\) is nan"),
        (pd.DataFrame({"source": ["a"], "target": [None]}), {}, "no row has both"),
    ],
)
def test_bad_input_is_a_value_error_that_names_the_cause(graph, options, cause):
    with pytest.raises(ValueError, match=cause):
        shatterbc.betweenness(graph, **options)


def test_files_fail_and_warn_in_pythons_terms(tmp_path):
    with pytest.raises(FileNotFoundError, match="No such file or directory: "):
        shatterbc.betweenness(tmp_path / "gone")
    (tmp_path / "bad").write_text("a b\nc\n")
    with pytest.raises(ValueError, match="bad: line 2"):
        shatterbc.betweenness(tmp_path / "bad")
    with pytest.warns(UserWarning, match="no path joins") as caught:
        shatterbc.betweenness([(0, 1), (2, 3)], demand=[(0, 3, 1.5)])
    assert caught[0].filename == __file__


def test_the_examples_in_the_docs_hold():
    results = [doctest.testmod(module) for module in (shatterbc, _graph, _measures, _route, _top)]
    results.append(
        doctest.testfile(str(ROOT / "docs" / "python.md"), module_relative=False, encoding="utf-8")
    )
    assert all(result.attempted and not result.failed for result in results)


@pytest.mark.parametrize("directed", [False, True])
def test_degree_is_networkxs(directed):
    G = random_graph(directed)
    assert shatterbc.degree(G) == dict(G.degree)
    assert shatterbc.degree(G, normalized=True) == pytest.approx(nx.degree_centrality(G))


@pytest.mark.parametrize("directed", [False, True])
def test_a_small_igraph_graph_gets_its_own_scores(directed):
    graph = igraph.Graph.from_networkx(random_graph(directed))
    assert shatterbc.betweenness(graph) == pytest.approx(graph.betweenness())
    assert shatterbc.edge_betweenness(graph) == pytest.approx(graph.edge_betweenness())
    assert shatterbc.harmonic(graph, normalized=True) == pytest.approx(graph.harmonic_centrality(mode="in"))
    assert shatterbc.betweenness(graph).flags.writeable


def test_top_estimates_within_its_intervals_and_says_how():
    # Two hubs share a ring's vertices unequally.
    edges = [(v, (v + 1) % 9000) for v in range(9000)] + [(v, 9000 + (v % 4 == 0)) for v in range(9000)]
    truth = igraph.Graph(edges).betweenness(vertices=[9000, 9001])
    leaders = shatterbc.top(edges, 2, within=0.2)
    assert not leaders.exact and not leaders.stopped_early and leaders.samples > 0
    assert [vertex for vertex, *_ in leaders] == [9000, 9001]
    for (_, score, low, high), right in zip(leaders, truth, strict=True):
        assert low <= right <= high and score == pytest.approx(right, rel=0.2)
    with pytest.warns(UserWarning, match="too few"):
        assert shatterbc.top(edges, 500, time_limit=1e-6).stopped_early


@pytest.mark.parametrize("measure", ["closeness", "harmonic"])
def test_top_by_distance_is_exact(measure):
    G = nx.barabasi_albert_graph(600, 2, seed=1)
    right = nx.closeness_centrality(G) if measure == "closeness" else nx.harmonic_centrality(G)
    leaders = shatterbc.top(G, 5, measure=measure)
    assert leaders.exact
    assert [row.vertex for row in leaders] == sorted(right, key=right.get, reverse=True)[:5]
    assert [row.score for row in leaders] == pytest.approx([right[row.vertex] for row in leaders], rel=1e-12)
    with pytest.raises(ValueError, match="edges"):
        shatterbc.top(G, measure=measure, edges=True)


def test_top_names_its_rows_as_the_graph_does():
    G = nx.path_graph("abcd")
    assert shatterbc.top(G, 1, edges=True) == [(("b", "c"), 4, 4, 4)]
    assert list(pd.DataFrame(shatterbc.top(G)).columns) == ["vertex", "score", "low", "high"]
    for wrong in ({"k": 0}, {"within": 10}, {"time_limit": -1}):
        with pytest.raises(ValueError, match=next(iter(wrong))):
            shatterbc.top(G, **wrong)
