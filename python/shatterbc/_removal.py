"""The vertices and edges that a measure is to do without."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from . import _native
from ._edges import Edges
from ._input import Input, is_of


class Removal:
    def __init__(self, given: Input, vertices: Iterable[Any] | None, edges: Iterable[Any] | None) -> None:
        self.given = given
        self.vertices = given.numbers(() if vertices is None else vertices, "remove")
        pairs = [pair_of(edge) for edge in (() if edges is None else edges)]
        self.ends = given.numbers([end for pair in pairs for end in pair], "remove_edges").reshape(-1, 2)
        if max(self.vertices.max(initial=-1), self.ends.max(initial=-1)) >= len(given.names):
            raise ValueError("`remove` or `remove_edges` has a vertex that the graph lacks")
        # The native graph of arrays knows no names to put in its own error.
        if isinstance(given.graph, Edges):
            for missing in np.flatnonzero(~given.graph.joins(*self.ends.T))[:1]:
                raise ValueError(f"`remove_edges` has {pairs[missing]}, which is no edge")

    def from_graph(self) -> _native.Graph:
        tails, heads = (ends.tobytes() for ends in self.ends.T)
        return self.given.to_native().without(self.vertices.tobytes(), tails, heads)

    def from_result(self, result: Any, is_of_edges: bool) -> Any:
        """One that goes by name leaves out what was removed. One that goes by position has zeros there."""
        names = self.given.names
        gone = {names[v] for v in self.vertices.tolist()}
        if not isinstance(result, dict):
            is_by_name = is_of(result, "pandas", "Series") and not is_of_edges
            return result.iloc[np.delete(np.arange(len(result)), self.vertices)] if is_by_name else result
        if not is_of_edges:
            return {vertex: score for vertex, score in result.items() if vertex not in gone}
        closed = {frozenset((names[u], names[v])) for u, v in self.ends.tolist()}
        return {
            edge: score
            for edge, score in result.items()
            if gone.isdisjoint(edge[:2]) and frozenset(edge[:2]) not in closed
        }


def pair_of(edge: Any) -> tuple[Any, Any]:
    ends = () if isinstance(edge, str) or not isinstance(edge, Iterable) else tuple(edge)
    if len(ends) != 2:
        raise ValueError(
            f"`remove_edges` takes pairs of ends, and closes all that joins them; it has {edge!r}"
        )
    return ends
