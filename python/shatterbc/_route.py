"""A shortest path."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _native
from ._graph import as_input
from ._question import tell
from ._reading import Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Route(list[Any]):
    """The vertices in order, with both ends.

    Attributes:
        distances: That of each vertex from the start.
        length: The last of those.
        shortest_paths: How many paths are as short. A count above 2**53 is rounded.
    """

    def __init__(self, vertices: Iterable[Any], distances: list[float], shortest_paths: float) -> None:
        super().__init__(vertices)
        self.distances = distances
        self.length = distances[-1]
        self.shortest_paths = shortest_paths


def route(
    graph: Any,
    a: Any,
    b: Any,
    *,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    **reading: Unpack[Reading],
) -> Route | None:
    """A shortest path from `a` to `b`, or None if there is no path.

    Where shortest paths part, it takes the vertex that comes first in the graph. The other arguments are
    those of `betweenness`.

    >>> found = route([(0, 1), (1, 2), (2, 3), (3, 0)], 0, 2)
    >>> found, found.length, found.shortest_paths
    ([0, 1, 2], 2.0, 2.0)
    """
    given = as_input(graph, reading)
    (start,), (end,) = given.numbers([a], "a").tolist(), given.numbers([b], "b").tolist()
    question = given.question(
        "betweenness",
        remove=() if remove is None else given.numbers(remove, "remove").tolist(),
        remove_edges=() if remove_edges is None else given.pairs(remove_edges),
    )
    found = _native.route(given.graph, question, start, end)
    if found is None:
        return None
    vertices, distances, count, diagnostics = found
    tell(diagnostics)
    return Route((given.names[vertex] for vertex in vertices), distances, count)
