"""The measures."""

from collections.abc import Iterable, Sequence
from typing import Any

from ._scoring import score


def betweenness(
    graph: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Any = None,
    directed: bool | None = None,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Iterable[Any] | None = None,
    targets: Iterable[Any] | None = None,
    vertex_weight: Any = None,
    demand: Any = None,
    endpoints: bool = False,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Any:
    """Each vertex's share of the shortest paths between others.

    Args:
        graph: A networkx graph, a file's path, or a Polars or Arrow table of edges, which give a dict; a
            pandas table or a GeoDataFrame of lines, which give a Series; or an igraph graph, a scipy sparse
            matrix or an array of pairs, which give an array.
        source: In a table or its file, the column of each edge's first end.
        target: That of its second end.
        weight: The edges' lengths: an attribute's or a column's name, an array, or True for the graph's own.
            A networkx graph also takes a function, or a dict by edge.
        directed: Whether edges go one way. By default they do in a directed graph and an asymmetric matrix.
        normalized: Gives scores as shares of all pairs.
        radius: Counts only the pairs that are at most so far apart. Several give a dict of results by radius.
        sources: Counts only the paths from these vertices.
        targets: Counts only the paths to these vertices.
        vertex_weight: Weighs a pair by the product of its ends' weights: an attribute's name, a dict or
            Series by vertex, or an array.
        demand: Counts only these trips: rows or a table of origin, destination and amount, or a dict or
            Series of amounts by pair.
        endpoints: Counts a path for its two ends too.
        approx: Allows an estimate in which, with probability 0.9, each normalized score is within so much.
        seed: Picks the estimate's sample.
        remove: Scores the graph without these vertices. A result that goes by name leaves them out, and one
            that goes by position has zeros for them.
        remove_edges: The same for edges, each as the pair of its ends. It is closed both ways.
        threads: How many to use; all cores by default.
        progress: Shows a bar on standard error.

    >>> betweenness([(0, 1), (1, 2), (0, 2)], weight=[1, 1, 5])
    array([0., 1., 0.])
    >>> betweenness([(0, 1), (1, 2), (2, 3)], demand={(0, 2): 40})
    array([ 0., 40.,  0.,  0.])
    """
    return score(
        "betweenness",
        graph,
        source=source,
        target=target,
        weight=weight,
        directed=directed,
        normalized=normalized,
        radius=radius,
        sources=sources,
        targets=targets,
        vertex_weight=vertex_weight,
        demand=demand,
        endpoints=endpoints,
        approx=approx,
        seed=seed,
        remove=remove,
        remove_edges=remove_edges,
        threads=threads,
        progress=progress,
    )


def edge_betweenness(
    graph: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Any = None,
    directed: bool | None = None,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Iterable[Any] | None = None,
    targets: Iterable[Any] | None = None,
    vertex_weight: Any = None,
    demand: Any = None,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Any:
    """Each edge's share of the shortest paths. The arguments are those of `betweenness`.

    A dict is keyed by edge, and an array or a Series is in the order of the edges. The shortest of
    repeated edges share their score.

    >>> edge_betweenness([(0, 1), (1, 2), (2, 3)])
    array([3., 4., 3.])
    """
    return score(
        "edge_betweenness",
        graph,
        source=source,
        target=target,
        weight=weight,
        directed=directed,
        normalized=normalized,
        radius=radius,
        sources=sources,
        targets=targets,
        vertex_weight=vertex_weight,
        demand=demand,
        approx=approx,
        seed=seed,
        remove=remove,
        remove_edges=remove_edges,
        threads=threads,
        progress=progress,
    )


def closeness(
    graph: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Any = None,
    directed: bool | None = None,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Iterable[Any] | None = None,
    vertex_weight: Any = None,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Any:
    """How near each vertex is from the others, as networkx has it. The arguments are those of `betweenness`.

    >>> closeness([(0, 1), (1, 2), (2, 3)])
    array([0.5 , 0.75, 0.75, 0.5 ])
    """
    return score(
        "closeness",
        graph,
        source=source,
        target=target,
        weight=weight,
        directed=directed,
        normalized=normalized,
        radius=radius,
        sources=sources,
        vertex_weight=vertex_weight,
        remove=remove,
        remove_edges=remove_edges,
        threads=threads,
        progress=progress,
    )


def harmonic(
    graph: Any,
    *,
    source: Any = None,
    target: Any = None,
    weight: Any = None,
    directed: bool | None = None,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Iterable[Any] | None = None,
    vertex_weight: Any = None,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
) -> Any:
    """The sum of 1/distance to each vertex. The arguments are those of `betweenness`.

    >>> harmonic([(0, 1), (1, 2), (2, 3)], radius=2)
    array([1.5, 2.5, 2.5, 1.5])
    """
    return score(
        "harmonic",
        graph,
        source=source,
        target=target,
        weight=weight,
        directed=directed,
        normalized=normalized,
        radius=radius,
        sources=sources,
        vertex_weight=vertex_weight,
        remove=remove,
        remove_edges=remove_edges,
        threads=threads,
        progress=progress,
    )


def degree(
    graph: Any,
    *,
    source: Any = None,
    target: Any = None,
    directed: bool | None = None,
    normalized: bool = False,
) -> Any:
    """The number of each vertex's neighbours; with directions, of its arcs in and out.

    Loops and repeats do not count. The arguments are those of `betweenness`.

    >>> degree([(0, 1), (1, 2), (2, 3)])
    array([1., 2., 2., 1.])
    """
    return score("degree", graph, source=source, target=target, directed=directed, normalized=normalized)
