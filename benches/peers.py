"""Time one peer's call on one graph: peers.py PEER MODE GRAPH RESULT.json

It runs as a process of its own, so that its peak memory is the peer's alone.
Every peer's scores are brought to shatterbc's default scale.
"""

import json
import sys
import time
from collections.abc import Callable, Iterable
from pathlib import Path

import graphs

Entries = list[tuple[int, int, int]]
Call = Callable[[], Iterable[float]]

EPSILON = 0.01
MODES = {
    "igraph": {"plain", "weighted", "directed", "edge", "closeness"},
    "networkit": {"plain", "weighted", "directed", "edge", "closeness", "sampling"},
    "rustworkx": {"plain", "directed", "edge", "closeness"},
    "rustnx": {"plain", "weighted", "directed"},
    "graph-tool": {"plain", "weighted", "directed", "edge", "closeness"},
}


def with_igraph(vertices: int, entries: Entries, mode: str) -> Call:
    import igraph

    graph = igraph.Graph(vertices, [entry[:2] for entry in entries], directed=mode == "directed")
    lengths = [entry[2] for entry in entries] if mode == "weighted" else None
    if mode == "edge":
        return lambda: graph.edge_betweenness()
    if mode == "closeness":
        return lambda: graph.closeness()
    return lambda: graph.betweenness(weights=lengths)


def with_networkit(vertices: int, entries: Entries, mode: str) -> Call:
    import networkit

    graph = networkit.Graph(vertices, weighted=mode == "weighted", directed=mode == "directed")
    for u, v, length in entries:
        graph.addEdge(u, v, length)
    measures = networkit.centrality
    if mode == "edge":
        graph.indexEdges()
        edges = measures.Betweenness(graph, computeEdgeCentrality=True)
        return lambda: [score / 2 for score in edges.run().edgeScores()]
    if mode == "closeness":
        variant = measures.ClosenessVariant.GENERALIZED
        return lambda: measures.Closeness(graph, True, variant).run().scores()
    if mode == "sampling":
        return lambda: measures.KadabraBetweenness(graph, EPSILON, 0.1).run().scores()
    orders = 1 if mode == "directed" else 2
    return lambda: [score / orders for score in measures.Betweenness(graph).run().scores()]


def with_rustworkx(vertices: int, entries: Entries, mode: str) -> Call:
    import rustworkx

    graph = rustworkx.PyDiGraph() if mode == "directed" else rustworkx.PyGraph()
    graph.add_nodes_from(range(vertices))
    graph.add_edges_from_no_data([entry[:2] for entry in entries])
    if mode == "edge":
        return lambda: rustworkx.edge_betweenness_centrality(graph, normalized=False).values()
    if mode == "closeness":
        return lambda: rustworkx.closeness_centrality(graph).values()
    return lambda: rustworkx.betweenness_centrality(graph, normalized=False).values()


def with_rustnx(vertices: int, entries: Entries, mode: str) -> Call:
    import networkx

    graph = networkx.DiGraph() if mode == "directed" else networkx.Graph()
    graph.add_nodes_from(range(vertices))
    graph.add_weighted_edges_from(entries)
    options = {"normalized": False, "weight": "weight" if mode == "weighted" else None, "backend": "rustnx"}
    return lambda: networkx.betweenness_centrality(graph, **options).values()


def with_graph_tool(vertices: int, entries: Entries, mode: str) -> Call:
    import graph_tool
    from graph_tool import centrality

    graph = graph_tool.Graph(directed=mode == "directed")
    graph.add_vertex(vertices)
    lengths = graph.new_edge_property("double")
    graph.add_edge_list(entries, eprops=[lengths])
    if mode == "closeness":
        return lambda: centrality.closeness(graph).a
    weight = lengths if mode == "weighted" else None
    return lambda: centrality.betweenness(graph, weight=weight, norm=False)[int(mode == "edge")].a


PREPARE: dict[str, Callable[[int, Entries, str], Call]] = {
    "igraph": with_igraph,
    "networkit": with_networkit,
    "rustworkx": with_rustworkx,
    "rustnx": with_rustnx,
    "graph-tool": with_graph_tool,
}


def main() -> None:
    peer, mode, graph, result = sys.argv[1:]
    call = PREPARE[peer](*graphs.entries(Path(graph), mode), mode)
    start = time.perf_counter()
    scores = call()
    seconds = time.perf_counter() - start
    Path(result).write_text(json.dumps({"seconds": seconds, "scores": list(map(float, scores))}))


if __name__ == "__main__":
    main()
