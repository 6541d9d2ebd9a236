"""The measures."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from ._reading import Reading
from ._scoring import score

if TYPE_CHECKING:
    from typing_extensions import Unpack


def betweenness(
    graph: Any,
    *,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Any = None,
    targets: Any = None,
    vertex_weight: Any = None,
    source_weight: Any = None,
    target_weight: Any = None,
    demand: Any = None,
    endpoints: bool = False,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """Each vertex's share of the shortest paths between others.

    Args:
        graph: A `Graph`, or any data that it takes: a networkx or igraph graph, a matrix, an array of pairs,
            a table, a GeoDataFrame or a file's path.
        normalized: Gives scores as shares of all pairs.
        radius: Counts only the pairs that are at most so far apart. Several give a dict of results by radius.
        sources: Counts only the paths from these vertices. On lines, this and the next four also take places:
            a GeoDataFrame of points or buildings, a table with coordinates, or the Path of such a file.
        targets: Counts only the paths to these vertices.
        vertex_weight: Weighs a pair by the product of its ends' weights: an attribute's name, a dict or
            Series by vertex, or an array.
        source_weight: The same for a pair's first end alone.
        target_weight: The same for its second end alone.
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
        **reading: How to read data, as for `Graph`: source, target, weight, directed, oneway,
            invert_weights, min_weight, density, repeats, where, two_mode, snap, layer and encoding.

    >>> betweenness([(0, 1), (1, 2), (0, 2)], weight=[1, 1, 5])
    array([0., 1., 0.])
    >>> betweenness([(0, 1), (1, 2), (2, 3)], demand={(0, 2): 40})
    array([ 0., 40.,  0.,  0.])
    """
    return score("betweenness", **locals())


def edge_betweenness(
    graph: Any,
    *,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Any = None,
    targets: Any = None,
    vertex_weight: Any = None,
    source_weight: Any = None,
    target_weight: Any = None,
    demand: Any = None,
    angular: bool = False,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """Each edge's share of the shortest paths. The arguments are those of `betweenness`.

    A dict is keyed by edge, an array or a Series is in the order of the edges, and a dense matrix gives one
    of its own shape. The shortest of repeated edges share their score.

    Args:
        angular: Gives each line the angular choice of its street. The function `angular` has more measures.

    >>> edge_betweenness([(0, 1), (1, 2), (2, 3)])
    array([3., 4., 3.])
    """
    return score("edge_betweenness", **locals())


def angular(
    graph: Any,
    *,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Any = None,
    targets: Any = None,
    vertex_weight: Any = None,
    source_weight: Any = None,
    target_weight: Any = None,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """The measures of space syntax for each line, by routes of least turning. A radius is in metres.

    A GeoDataFrame gives a DataFrame with the columns choice, reach, depth, nach and nain. Other data gives a
    dict of those, each as `edge_betweenness` would give it. The arguments are those of `betweenness`.
    """
    return score("edge_betweenness", angular=True, streets=True, **locals())


def closeness(
    graph: Any,
    *,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Any = None,
    vertex_weight: Any = None,
    source_weight: Any = None,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """How near each vertex is from the others, as networkx has it. The arguments are those of `betweenness`.

    >>> closeness([(0, 1), (1, 2), (2, 3)])
    array([0.5 , 0.75, 0.75, 0.5 ])
    """
    return score("closeness", **locals())


def harmonic(
    graph: Any,
    *,
    normalized: bool = False,
    radius: float | Sequence[float] | None = None,
    sources: Any = None,
    vertex_weight: Any = None,
    source_weight: Any = None,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """The sum of 1/distance to each vertex. The arguments are those of `betweenness`.

    >>> harmonic([(0, 1), (1, 2), (2, 3)], radius=2)
    array([1.5, 2.5, 2.5, 1.5])
    """
    return score("harmonic", **locals())


def degree(
    graph: Any,
    *,
    normalized: bool = False,
    **reading: Unpack[Reading],
) -> Any:
    """The number of each vertex's neighbours; with directions, of its arcs in and out.

    Loops, repeats and weights do not count. The arguments are those of `betweenness`.

    >>> degree([(0, 1), (1, 2), (2, 3)])
    array([1., 2., 2., 1.])
    """
    return score("degree", **locals())
