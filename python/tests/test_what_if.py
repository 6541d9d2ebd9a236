import doctest
import itertools
import os
import signal
import threading

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest

import shatterbc
from shatterbc import _series


def named_graph(directed):
    G = nx.gnm_random_graph(24, 50, seed=5, directed=directed)
    lengths = np.random.default_rng(1).uniform(1, 9, len(G.edges))
    nx.set_edge_attributes(G, dict(zip(G.edges, lengths.tolist(), strict=True)), "length")
    return nx.relabel_nodes(G, lambda v: f"v{v}")


def test_the_examples_in_the_docstrings_run():
    assert doctest.testmod(_series) == (0, 3)


@pytest.mark.parametrize("directed", [False, True])
def test_a_removal_gives_networkx_s_scores_of_the_graph_that_is_left(directed):
    G = named_graph(directed)
    closed = [edge[::-1] for edge in list(G.edges)[::9]]
    left = nx.restricted_view(G, ["v3", "v7"], closed + [edge[::-1] for edge in closed])
    removal = {"remove": ["v3", "v7"], "remove_edges": closed, "weight": "length"}
    pairs = [
        (
            shatterbc.betweenness(G, normalized=True, **removal),
            nx.betweenness_centrality(left, weight="length"),
        ),
        (shatterbc.closeness(G, **removal), nx.closeness_centrality(left, distance="length")),
        (shatterbc.harmonic(G, **removal), nx.harmonic_centrality(left, distance="length")),
        (
            shatterbc.edge_betweenness(G, normalized=True, **removal),
            nx.edge_betweenness_centrality(left, weight="length"),
        ),
    ]
    for ours, theirs in pairs:
        assert ours == pytest.approx(theirs)


def test_communities_by_strength_keep_the_strongest_of_parallel_edges():
    ring = nx.MultiGraph()
    ring.add_weighted_edges_from(
        [("a", "b", 9), ("a", "b", 0.1), ("b", "c", 1), ("c", "d", 9), ("d", "a", 1)]
    )
    assert shatterbc.communities(ring, invert_weights=True).as_sets() == [{"a", "b"}, {"c", "d"}]


def test_results_by_position_keep_their_places_and_those_by_name_lose_what_is_removed(tmp_path):
    ring = [(0, 1), (1, 2), (2, 3), (3, 4), (4, 0)]
    assert shatterbc.betweenness(ring, remove=[2]).tolist() == [2, 0, 0, 0, 2]
    assert shatterbc.edge_betweenness(ring, remove_edges=[(2, 1)]).tolist() == [4, 0, 4, 6, 6]
    assert shatterbc.edge_betweenness([*ring, (2, 1)], remove_edges=[(2, 1)]).tolist() == [4, 0, 4, 6, 6, 0]
    table = pd.DataFrame(["abcde"[u] + "abcde"[v] for u, v in ring])[0].apply(
        lambda ends: pd.Series(list(ends))
    )
    assert shatterbc.betweenness(table, remove=["c"]).to_dict() == {"a": 2, "b": 0, "d": 0, "e": 2}
    assert shatterbc.edge_betweenness(table, remove=["c"]).tolist() == [3, 0, 0, 3, 4]
    table.to_csv(tmp_path / "ring.csv", header=["from", "to"], index=False)
    assert shatterbc.edge_betweenness(tmp_path / "ring.csv", remove=["c"]) == {
        ("a", "b"): 3,
        ("d", "e"): 3,
        ("e", "a"): 4,
    }


@pytest.mark.parametrize(
    "removal, cause",
    [
        ({"remove": ["z"]}, "'z', which is no vertex"),
        ({"remove": "a"}, "takes several vertices"),
        ({"remove_edges": [("a", "c")]}, "no edge joins a and c"),
        ({"remove_edges": ("a", "b")}, "takes pairs of ends"),
    ],
)
def test_an_unknown_name_or_edge_is_named(removal, cause):
    with pytest.raises(ValueError, match=cause):
        shatterbc.betweenness(nx.path_graph("abc"), **removal)


@pytest.mark.parametrize("edges, directed", list(itertools.product([False, True], repeat=2)))
def test_knock_outs_follow_a_networkx_loop(edges, directed):
    G = named_graph(directed)
    steps = shatterbc.knock_out(G, 8, edges=edges, weight="length")
    assert [step.step for step in steps] == list(range(1, 9)) and not steps.stopped_early
    for step in steps:
        score = nx.edge_betweenness_centrality if edges else nx.betweenness_centrality
        scores = score(G, weight="length", normalized=False)
        assert (step.vertex, step.score) == max(scores.items(), key=lambda item: item[1])
        G.remove_edge(*step.vertex) if edges else G.remove_node(step.vertex)
        sizes = [len(component) for component in nx.connected_components(G.to_undirected())]
        assert (step.components, step.largest) == (len(sizes), max(sizes))


def counts_without_ties(graph):
    """The numbers of components that the removals come to before two edges tie."""
    left, counts = graph.copy(), {1}
    while True:
        scores = left.edge_betweenness()
        first, second = sorted(scores, reverse=True)[:2]
        if first - second < 1e-9:
            return counts
        left.delete_edges(scores.index(first))
        counts.add(len(left.connected_components(mode="weak")))


@pytest.mark.parametrize("directed", [False, True])
def test_communities_are_igraph_s_where_no_edges_tie(directed):
    compared = best_compared = 0
    for seed in range(12):
        G = nx.planted_partition_graph(4, 14, 0.4, 0.03, seed=seed, directed=directed)
        graph = igraph.Graph(len(G), list(G.edges), directed=directed)
        if not graph.is_connected(mode="weak"):
            continue
        dendrogram, counts = graph.community_edge_betweenness(), counts_without_ties(graph)
        for count in set(sorted(counts)[:4]) | ({None} if dendrogram.optimal_count < max(counts) else set()):
            ours, theirs = shatterbc.communities(graph, count), dendrogram.as_clustering(count)
            assert set(map(frozenset, ours.as_sets())) == set(map(frozenset, theirs))
            assert ours.modularity == pytest.approx(graph.modularity(theirs.membership), abs=1e-12)
            compared += 1
            best_compared += count is None
    # Arcs come to tie before the best split is reached.
    assert compared > 20 and (directed or best_compared > 2)


def test_ctrl_c_ends_a_series_with_the_steps_so_far(monkeypatch):
    G = nx.gnm_random_graph(1500, 6000, seed=1)
    has_stepped = threading.Event()

    def interrupt(share, _):
        if 0.001 < share < 1 and not has_stepped.is_set():
            has_stepped.set()
            os.kill(os.getpid(), signal.SIGINT)

    monkeypatch.setattr("shatterbc._question.show_progress", interrupt)
    with pytest.warns(UserWarning, match="were stopped after"):
        steps = shatterbc.knock_out(G, 1500, progress=True)
    assert steps.stopped_early and steps[:1] == shatterbc.knock_out(G, 1)


@pytest.mark.parametrize("directed", [False, True])
def test_a_route_is_networkx_s(directed):
    G = named_graph(directed)
    weighted, plain = shatterbc.Graph(G, weight="length"), shatterbc.Graph(G)
    for a, b in itertools.product(list(G)[:4], G):
        found = shatterbc.route(weighted, a, b)
        if not nx.has_path(G, a, b):
            assert found is None
            continue
        length, path = nx.single_source_dijkstra(G, a, b, weight="length")
        assert (found, found.length) == (path, pytest.approx(length))
        assert shatterbc.route(plain, a, b).shortest_paths == len(list(nx.all_shortest_paths(G, a, b)))


def test_a_route_goes_round_what_is_removed():
    ring = nx.cycle_graph("abcde")
    assert shatterbc.route(ring, "a", "c", remove=["b"]) == list("aedc")
    assert shatterbc.route(ring, "a", "b", remove_edges=[("b", "a")]).distances == [0, 1, 2, 3, 4]
    with pytest.raises(ValueError, match="b is an end of the route"):
        shatterbc.route(ring, "a", "b", remove=["b"])
