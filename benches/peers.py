"""Time one peer's call on one graph: peers.py PEER MODE GRAPH RESULT.json

It runs as a process of its own, so that its peak memory is the peer's alone.
Every peer's scores are brought to shatterbc's default scale.
"""

import json
import random
import sys
import time
from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path

import graphs

Entries = list[tuple[int, int, int]]
Call = Callable[[], Iterable[float]]
# The words of a mode such as "forward,weighted,closeness".
Mode = set[str]

MODES = {
    "igraph": {"plain", "weighted", "directed", "forward", "edge", "closeness", "harmonic"},
    "networkit": {"plain", "weighted", "directed", "edge", "closeness"},
    "rustworkx": {"plain", "directed", "edge", "closeness"},
    "rustnx": {"plain", "weighted", "directed", "edge", "harmonic"},
    "franken-networkx": {"plain", "weighted", "directed", "edge", "harmonic"},
    "graph-tool": {"plain", "weighted", "directed", "edge", "closeness"},
}


def is_directed(mode: Mode) -> bool:
    return bool(mode & {"directed", "forward"})


def with_igraph(vertices: int, entries: Entries, mode: Mode) -> Call:
    import igraph

    graph = igraph.Graph(vertices, [entry[:2] for entry in entries], directed=is_directed(mode))
    lengths = [entry[2] for entry in entries] if "weighted" in mode else None
    if "edge" in mode:
        return lambda: graph.edge_betweenness(weights=lengths)
    if "closeness" in mode:
        return lambda: graph.closeness(mode="in", weights=lengths)
    if "harmonic" in mode:
        return lambda: graph.harmonic_centrality(mode="in", weights=lengths, normalized=False)
    return lambda: graph.betweenness(weights=lengths)


def with_networkit(vertices: int, entries: Entries, mode: Mode) -> Call:
    import networkit

    graph = networkit.Graph(vertices, weighted="weighted" in mode, directed=is_directed(mode))
    for u, v, length in entries:
        graph.addEdge(u, v, length)
    measures = networkit.centrality
    if "edge" in mode:
        graph.indexEdges()
        edges = measures.Betweenness(graph, computeEdgeCentrality=True)
        return lambda: [score / 2 for score in edges.run().edgeScores()]
    if "closeness" in mode:
        variant = measures.ClosenessVariant.GENERALIZED
        return lambda: measures.Closeness(graph, True, variant).run().scores()
    orders = 1 if is_directed(mode) else 2
    return lambda: [score / orders for score in measures.Betweenness(graph).run().scores()]


def with_rustworkx(vertices: int, entries: Entries, mode: Mode) -> Call:
    import rustworkx

    graph = rustworkx.PyDiGraph() if is_directed(mode) else rustworkx.PyGraph()
    graph.add_nodes_from(range(vertices))
    graph.add_edges_from_no_data([entry[:2] for entry in entries])
    if "edge" in mode:
        return lambda: rustworkx.edge_betweenness_centrality(graph, normalized=False).values()
    if "closeness" in mode:
        return lambda: rustworkx.closeness_centrality(graph).values()
    return lambda: rustworkx.betweenness_centrality(graph, normalized=False).values()


def on_backend(peer: str, vertices: int, entries: Entries, mode: Mode) -> Callable[..., Iterable[float]]:
    """The call takes the number of sources, if not all. The graph is converted by the first."""
    import networkx

    networkx.config.warnings_to_ignore.add("cache")
    graph = networkx.DiGraph() if is_directed(mode) else networkx.Graph()
    graph.add_nodes_from(range(vertices))
    graph.add_weighted_edges_from(entries)
    weight, backend = "weight" if "weighted" in mode else None, peer.replace("-", "_")
    if "harmonic" in mode:
        return lambda: networkx.harmonic_centrality(graph, distance=weight, backend=backend).values()
    measure = networkx.edge_betweenness_centrality if "edge" in mode else networkx.betweenness_centrality
    return lambda k=None: measure(graph, k, normalized=False, weight=weight, backend=backend).values()


def igraph_from_sample(vertices: int, entries: Entries, mode: Mode) -> Callable[[int], Iterable[float]]:
    import igraph

    graph = igraph.Graph(vertices, [entry[:2] for entry in entries], directed=is_directed(mode))
    return lambda count: graph.betweenness(sources=random.sample(range(vertices), count))


def with_graph_tool(vertices: int, entries: Entries, mode: Mode) -> Call:
    import graph_tool
    from graph_tool import centrality

    graph = graph_tool.Graph(directed=is_directed(mode))
    graph.add_vertex(vertices)
    lengths = graph.new_edge_property("double")
    graph.add_edge_list(entries, eprops=[lengths])
    if "closeness" in mode:
        return lambda: centrality.closeness(graph).a
    weight = lengths if "weighted" in mode else None
    return lambda: centrality.betweenness(graph, weight=weight, norm=False)[int("edge" in mode)].a


PREPARE: dict[str, Callable[[int, Entries, Mode], Call]] = {
    "igraph": with_igraph,
    "networkit": with_networkit,
    "rustworkx": with_rustworkx,
    "rustnx": partial(on_backend, "rustnx"),
    "franken-networkx": partial(on_backend, "franken-networkx"),
    "graph-tool": with_graph_tool,
}
# For plain betweenness from so many random sources.
SAMPLED: dict[str, Callable[[int, Entries, Mode], Callable[[int], Iterable[float]]]] = {
    "igraph": igraph_from_sample,
    "rustnx": partial(on_backend, "rustnx"),
    "franken-networkx": partial(on_backend, "franken-networkx"),
}


def main() -> None:
    peer, words, graph, result = sys.argv[1:]
    mode = set(words.split(","))
    call = PREPARE[peer](*graphs.entries(Path(graph), mode), mode)
    start = time.perf_counter()
    scores = call()
    seconds = time.perf_counter() - start
    Path(result).write_text(json.dumps({"seconds": seconds, "scores": list(map(float, scores))}))


if __name__ == "__main__":
    main()
