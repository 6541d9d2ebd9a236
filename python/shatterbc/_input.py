"""A graph of any kind, as the measures take it."""

import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from . import _native
from ._edges import Edges
from ._question import Answer, Reals, Vertices


@dataclass(frozen=True)
class Input:
    graph: Edges | _native.Graph
    directed: bool
    weighted: bool
    names: Sequence[Any]
    by_vertex: Callable[[Reals], Any]
    by_edge: Callable[[Answer], Any]
    find: Callable[[Any], int] | None = None
    """Without it, a vertex is its own number."""
    attributes: Callable[[], Iterable[dict[Any, Any]]] = field(default=tuple)
    """Those of each vertex in turn, or of none."""

    def to_native(self) -> _native.Graph:
        return self.graph.to_native() if isinstance(self.graph, Edges) else self.graph

    def name(self, vertex: int, other_end: int | None) -> Any:
        """An edge goes by the pair of its ends."""
        return self.names[vertex] if other_end is None else (self.names[vertex], self.names[other_end])

    def attribute(self, name: str) -> Sequence[Any]:
        """A value or None for each vertex in turn, or for none."""
        if isinstance(self.graph, Edges):
            return [attributes.get(name) for attributes in self.attributes()]
        return self.graph.attribute(name)

    def numbers(self, vertices: Iterable[Any], argument: str) -> Vertices:
        if isinstance(vertices, str) or not isinstance(vertices, Iterable):
            raise ValueError(f"`{argument}` takes several vertices, such as [{vertices!r}]")
        vertices = vertices if isinstance(vertices, np.ndarray) else list(vertices)
        # True equals 1, and would find that vertex.
        if has_truth_values(vertices) and (self.find is None or not has_truth_values(self.names)):
            raise ValueError(f"`{argument}` takes the vertices themselves, not a mask of True and False")
        if self.find is None:
            return whole_numbers(vertices, argument)
        try:
            return np.fromiter(map(self.find, vertices), np.int64)
        except KeyError as error:
            raise ValueError(f"`{argument}` has {error}, which is no vertex") from None


def has_truth_values(values: Iterable[Any]) -> bool:
    if isinstance(values, np.ndarray) and values.dtype != object:
        return bool(values.dtype == np.bool_)
    return not {bool, np.bool_}.isdisjoint(map(type, values))


def whole_numbers(values: Any, argument: str) -> Vertices:
    array = np.asarray(values)
    is_whole = array.dtype.kind in "iu" or array.dtype.kind == "f" and bool((np.floor(array) == array).all())
    if not is_whole or array.size and not 0 <= array.min().item() <= array.max().item() < 2**63:
        raise ValueError(f"`{argument}` takes vertices' numbers, which are whole and start at 0")
    return array.astype(np.int64, copy=False)


def is_of(graph: Any, module: str, *kinds: str) -> bool:
    """A library that has not been imported has made no graph, so none is imported here."""
    return isinstance(graph, tuple(getattr(sys.modules.get(module), kind, ()) for kind in kinds))


def lengths_of(weight: Any, named: Callable[[str], Any] | None) -> Reals | None:
    """`named` finds an attribute or a column."""
    if weight is None:
        return None
    if weight is True or isinstance(weight, str):
        if named is None:
            raise ValueError("an array of pairs has no weights of its own; give `weight` as an array")
        name = "weight" if weight is True else weight
        try:
            weight = named(name)
        except KeyError:
            raise ValueError(f"the edges have no {name!r}") from None
    return reals(weight, "weight")


def reals(values: Any, argument: str) -> Reals:
    if np.iscomplexobj(values):
        raise ValueError(f"`{argument}` takes real numbers, not complex ones")
    if np.ma.is_masked(values):
        raise ValueError(f"`{argument}` has masked values; fill them in")
    try:
        if np.asarray(values).dtype.kind in "mM":
            raise TypeError("times have no unit here, so convert them, as with `.dt.total_seconds()`")
        if np.asarray(values).dtype in (np.float16, np.float32):
            # By way of its digits, so that 0.1 stays 0.1 and ties as that does.
            values = np.asarray(values).astype(str)
        return np.ascontiguousarray(values, np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"`{argument}` takes numbers: {error}") from None


def numbered(edges: Edges, directed: bool, shared: bool = True) -> Input:
    def by_edge(answer: Answer) -> Reals:
        return edges.scores(answer, directed, shared)

    return Input(edges, directed, edges.lengths is not None, range(edges.vertex_count), np.asarray, by_edge)
