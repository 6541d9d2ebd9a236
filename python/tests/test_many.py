"""Many graphs in one call, held against networkx on each alone."""

import math

import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest

import shatterbc


def raw(graph):
    return pytest.approx(nx.betweenness_centrality(graph, normalized=False))


def scores_of(rows, graph):
    return {row.vertex: row.score for row in rows if row.graph == graph}


def strongest(matrix, share):
    upper = matrix[np.triu_indices(len(matrix), 1)]
    return nx.from_numpy_array(matrix >= np.sort(upper)[-round(share * len(upper))])


def test_a_cohort_of_arrays_or_of_files_has_each_subject_at_one_density(tmp_path):
    rng = np.random.default_rng(36)
    cohort = np.array([np.corrcoef(rng.normal(size=(60, 30))) - np.eye(60) for _ in range(5)]).round(9)
    paths = [tmp_path / f"{subject}.txt" for subject in range(len(cohort))]
    for path, matrix in zip(paths, cohort, strict=True):
        np.savetxt(path, matrix)
    held = shatterbc.each(cohort, density=0.1)
    with pytest.warns(UserWarning, match="gone.txt is not scored"):
        read = shatterbc.each([*paths, tmp_path / "gone.txt"], density=0.1)
    assert [type(error) for error in read.failed.values()] == [FileNotFoundError]
    assert list(pd.DataFrame(held).columns) == ["graph", "rank", "vertex", "score"]
    for subject, matrix in enumerate(cohort):
        expected = raw(strongest(matrix, 0.1))
        assert scores_of(held, subject) == expected
        assert {int(v) - 1: score for v, score in scores_of(read, str(paths[subject])).items()} == expected
        assert (
            dict(enumerate(shatterbc.betweenness(nx.to_scipy_sparse_array(nx.Graph(matrix)), density=0.1)))
            == expected
        )


def test_a_density_of_a_directed_graph_is_a_share_of_its_arcs():
    graph = nx.complete_graph(5, nx.DiGraph)
    nx.set_edge_attributes(graph, {edge: at + 1 for at, edge in enumerate(graph.edges)}, "weight")
    assert len(shatterbc.edge_betweenness(graph, density=0.5)) == 10


@pytest.mark.parametrize("kind", ["pandas", "polars", "arrow", "file"])
def test_a_log_is_split_by_month(kind, tmp_path):
    rng = np.random.default_rng(1)
    log = pd.DataFrame({end: [f"v{v}" for v in rng.integers(15, size=200)] for end in ("source", "target")})
    log["sent"] = pd.Timestamp("2020-11-01") + pd.to_timedelta(rng.integers(90, size=200), "D")
    log.to_csv(tmp_path / "log.csv", index=False)
    data = {
        "pandas": log,
        "polars": pl.from_pandas(log),
        "arrow": pa.table(log),
        "file": tmp_path / "log.csv",
    }[kind]
    rows = shatterbc.each(data, by="sent:month", directed=True)
    assert list(dict.fromkeys(row.graph for row in rows)) == ["2020-11", "2020-12", "2021-01"]
    for month, own in log.groupby(log["sent"].dt.strftime("%Y-%m")):
        assert scores_of(rows, month) == raw(nx.from_pandas_edgelist(own, create_using=nx.DiGraph))


def test_a_frame_keeps_its_own_values_and_one_graph_is_refused():
    log = pd.DataFrame({"year": [2021, 2020, 2020], "source": [7, 7, 8], "target": [9, 8, 9]})
    assert shatterbc.each(log, by="year", top=1) == [(2020, 1, 8, 1.0), (2021, 1, 7, 0.0)]
    for data in (log, nx.path_graph(3), "log.csv"):
        with pytest.raises(ValueError, match="one graph"):
            shatterbc.each(data)


def test_two_graphs_match_by_name():
    now, before = nx.path_graph("abnc"), nx.path_graph("cobax")
    rows = {row.vertex: row[1:] for row in shatterbc.against(now, before)}
    assert (rows["b"], rows["n"], rows["o"]) == (
        (1, 2, 4, -2, 1),
        (2, 2, None, 2, None),
        (None, None, 3, -3, 2),
    )


def test_significance_agrees_with_networkx_own_swaps():
    graph = nx.Graph(nx.karate_club_graph().edges)
    found = shatterbc.significance(graph, shuffles=2000, seed=0)
    assert {row.vertex: row.score for row in found} == raw(graph)
    swapped = (nx.double_edge_swap(graph.copy(), 300, 10**5, seed) for seed in range(300))
    theirs = pd.DataFrame(nx.betweenness_centrality(own, normalized=False) for own in swapped)
    for row in found:
        assert abs(row.expected - theirs[row.vertex].mean()) <= 0.4 * theirs[row.vertex].std()
        assert math.isnan(row.z) == (graph.degree(row.vertex) == 1)
    assert (found.shuffles, found.stopped_early, found.bottlenecks[0]) == (2000, False, 0)
    with pytest.raises(ValueError, match="measure of vertices"):
        shatterbc.significance(graph, measure="edge_betweenness")
