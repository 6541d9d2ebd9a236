import os
import pathlib
import random
import re
import subprocess
import sys
import warnings

import networkx as nx
import numpy as np
import pytest

SUITES = [
    "betweenness_centrality",
    "betweenness_centrality_subset",
    "closeness_centrality",
    "harmonic_centrality",
    "group",
]


def test_networkxs_own_tests_pass_without_fallback(tmp_path):
    modules = [f"networkx.algorithms.centrality.tests.test_{suite}" for suite in SUITES]
    settings = {"NETWORKX_TEST_BACKEND": "shatterbc", "PYTHONPATH": str(pathlib.Path(__file__).parent)}
    command = [sys.executable, "-m", "pytest", "-q", "-p", "count_runs", "--pyargs", *modules]
    done = subprocess.run(command, env=os.environ | settings, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 0, done.stdout
    assert int(re.search(r"ran on shatterbc: (\d+)", done.stdout)[1]) >= 115, done.stdout


@pytest.mark.parametrize("seed", range(40))
def test_random_graphs_and_arguments_agree_with_networkx(seed):
    rng = random.Random(seed)
    G = [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph][seed % 4]()
    G.add_nodes_from(nodes := [f"n{number}" for number in range(rng.randint(3, 12))])
    for _ in range(rng.randint(0, 30)):
        G.add_edge(rng.choice(nodes), rng.choice(nodes), **rng.choice([{}, {"km": 2}, {"km": 3}]))
    weight = rng.choice(
        [None, "km", lambda u, v, data: 1 + (int(u[1:]) * (1 + G.is_directed()) + int(v[1:])) % 3]
    )
    some, others = (rng.choices(nodes, k=rng.randint(0, 3)) for _ in range(2))
    paths = {"weight": weight, "normalized": rng.random() < 0.5}
    sampled = paths | {"k": rng.choice([None, 1, 3]), "seed": seed}
    calls = [
        (nx.betweenness_centrality, sampled | {"endpoints": rng.random() < 0.5}),
        (nx.edge_betweenness_centrality, sampled),
        (nx.betweenness_centrality_subset, paths | {"sources": some, "targets": others}),
        (nx.edge_betweenness_centrality_subset, paths | {"sources": some, "targets": nodes}),
        (nx.closeness_centrality, {"distance": weight, "wf_improved": rng.random() < 0.5}),
        (nx.harmonic_centrality, {"distance": weight, "sources": some or None, "nbunch": others or None}),
    ]
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        for function, arguments in calls:
            want = function(G, **arguments)
            assert function(G, **arguments, backend="shatterbc") == pytest.approx(want, nan_ok=True), function


def test_an_edge_carries_its_share_of_the_paths_to_a_subset():
    """Two of the three paths from s to t pass through c."""
    G = nx.DiGraph([tuple(ends) for ends in "sa sb ac bc cz sd de ez zt".split()])
    scores = nx.edge_betweenness_centrality_subset(G, "s", "t", backend="shatterbc")
    assert (scores["c", "z"], scores["e", "z"]) == pytest.approx((2 / 3, 1 / 3))


def test_what_is_declined_says_why_and_falls_back():
    G = nx.DiGraph([(0, 1, {"weight": -1}), (1, 2, {"weight": 2})])
    with pytest.raises(NotImplementedError) as declined:
        nx.betweenness_centrality(G, weight="weight", backend="shatterbc")
    assert "(0, 1) is -1" in str(declined.value.__cause__ or declined.value)
    with nx.config.backend_priority(algos=["shatterbc"]):
        assert nx.betweenness_centrality(G, weight="weight")[1] == 0.5


def test_an_argument_that_is_not_known_is_declined_unless_it_has_its_default():
    G = nx.path_graph(4)
    far = {u: {v: 10 * abs(u - v) for v in G} for u in G}
    assert nx.closeness_centrality(G, sp=None, backend="shatterbc") == nx.closeness_centrality(G)
    with pytest.raises(NotImplementedError):
        nx.closeness_centrality(G, sp=far, backend="shatterbc")
    with nx.config.backend_priority(algos=["shatterbc"]):
        assert nx.closeness_centrality(G, sp=far)[0] == pytest.approx(0.05)


def test_numpys_seeds_views_and_missing_weights_go_as_in_networkx():
    path = nx.path_graph(6)
    sampled = [
        nx.betweenness_centrality(path, 3, seed=np.random.RandomState(3), backend=own)
        for own in ("shatterbc", "networkx")
    ]
    assert sampled[0] == pytest.approx(sampled[1])
    view = nx.DiGraph([(0, 1), (1, 2), (0, 2, {"w": 9}), (2, 0)]).to_undirected(as_view=True)
    want = nx.betweenness_centrality(view, weight="w")
    with nx.config.backend_priority(algos=["shatterbc"]):
        assert nx.betweenness_centrality(view, weight="w") == want
        with pytest.raises(TypeError):
            nx.betweenness_centrality(nx.Graph([(0, 1, {"w": None})]), weight="w")


def test_a_release_candidate_before_3_6_leaves_a_sample_of_edges_unscaled():
    script = """if True:
        import networkx as nx
        nx.__version__ = "3.5rc0"
        scores = nx.edge_betweenness_centrality(nx.path_graph(2), 1, normalized=False, backend="shatterbc")
        assert scores == {(0, 1): 0.5}"""
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_priority_variable_needs_no_change_of_code():
    """networkx itself would not tie 0.1 + 0.2 with 0.3."""
    script = """if True:
        import networkx as nx
        G = nx.Graph([(0, 1, {"w": 0.1}), (1, 2, {"w": 0.2}), (0, 2, {"w": 0.3})])
        assert nx.betweenness_centrality(G, weight="w")[1] == 0.5"""
    subprocess.run(
        [sys.executable, "-c", script],
        env=os.environ | {"NETWORKX_BACKEND_PRIORITY": "shatterbc"},
        check=True,
    )
