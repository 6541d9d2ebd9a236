"""The kinds of graph that the functions take, and the kind of result that each gets back."""

import os
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from . import _native
from ._edges import Edges
from ._networkx import Converted
from ._question import Answer, Reals, Vertices, warn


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

    def numbers(self, vertices: Iterable[Any], argument: str) -> Vertices:
        if isinstance(vertices, str) or not isinstance(vertices, Iterable):
            raise ValueError(f"`{argument}` takes several vertices, such as [{vertices!r}]")
        if self.find is None:
            return whole_numbers(vertices if isinstance(vertices, np.ndarray) else list(vertices), argument)
        try:
            return np.fromiter(map(self.find, vertices), np.int64)
        except KeyError as error:
            raise ValueError(f"`{argument}` has {error}, which is no vertex") from None


def whole_numbers(values: Any, argument: str) -> Vertices:
    array = np.asarray(values)
    is_whole = array.dtype.kind in "iu" or array.dtype.kind == "f" and bool((array % 1 == 0).all())
    if not is_whole or (array < 0).any():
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
    return np.ascontiguousarray(weight, np.float64)


def as_input(graph: Any, weight: Any, directed: bool | None) -> Input:
    weight = None if weight is False else weight
    if isinstance(graph, str | os.PathLike):
        return from_path(graph, weight, bool(directed))
    if is_of(graph, "networkx", "Graph"):
        return from_networkx(graph, weight, graph.is_directed() and directed is not False)
    if is_of(graph, "igraph", "Graph"):
        return from_igraph(graph, weight, graph.is_directed() and directed is not False)
    if is_of(graph, "pandas", "DataFrame"):
        return from_table(graph, weight, bool(directed))
    if is_of(graph, "scipy.sparse", "spmatrix", "sparray"):
        return from_matrix(graph, weight, directed)
    pairs = np.asarray(graph if isinstance(graph, np.ndarray) else list(graph))
    if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2):
        raise ValueError(
            f"an array of edges has two columns, not the shape {pairs.shape}; make a matrix sparse"
        )
    pairs = whole_numbers(pairs, "graph").reshape(-1, 2)
    edges = Edges(int(pairs.max(initial=-1)) + 1, pairs[:, 0], pairs[:, 1], lengths_of(weight, None))
    return numbered(edges, bool(directed))


def numbered(edges: Edges, directed: bool, shared: bool = True) -> Input:
    def by_edge(answer: Answer) -> Reals:
        return edges.scores(answer, directed, shared)

    return Input(edges, directed, edges.lengths is not None, range(edges.vertex_count), np.asarray, by_edge)


def from_path(path: str | os.PathLike[str], weight: Any, directed: bool) -> Input:
    if not (weight is None or weight is True or isinstance(weight, str)):
        raise ValueError("for a file, `weight` is True or the name of a column or an attribute")
    graph = _native.Graph.load(path, weight if isinstance(weight, str) else None)
    names = graph.names()
    warn(graph.warnings())
    if len(set(names)) < len(names):
        warn(["some vertices share a name, so each is keyed by its name and its place in the file"])
    keys: Sequence[Any] = (
        names if len(set(names)) == len(names) else list(zip(names, range(len(names)), strict=True))
    )

    def by_edge(answer: Answer) -> dict[Any, float]:
        rows = zip(answer.ends.tolist(), answer.scores.tolist(), strict=True)
        return {(keys[u], keys[v]): score for (u, v), score in rows}

    def by_vertex(scores: Reals) -> dict[Any, float]:
        return dict(zip(keys, scores.tolist(), strict=True))

    def find(key: Any) -> int:
        return int(key[1]) if isinstance(key, tuple) else graph.find(str(key))

    return Input(graph, directed, weight is not None, keys, by_vertex, by_edge, find)


def from_networkx(graph: Any, weight: Any, directed: bool) -> Input:
    weight = "weight" if weight is True else weight
    if isinstance(weight, np.ndarray | list) or is_of(weight, "pandas", "Series"):
        if len(weight) != graph.number_of_edges():
            raise ValueError(f"`weight` has {len(weight)} numbers, for {graph.number_of_edges()} edges")
        by_data = {id(data): own for (*_, data), own in zip(graph.edges(data=True), weight, strict=True)}
        is_multigraph = graph.is_multigraph()

        def weight(u: Any, v: Any, data: Any) -> Any:
            return min(by_data[id(own)] for own in (data.values() if is_multigraph else [data]))

    elif isinstance(weight, str) and graph.number_of_edges():
        if not any(weight in data for *_, data in graph.edges(data=True)):
            raise ValueError(f"the edges have no {weight!r}")
    own = Converted(graph, weight)
    return Input(
        own.edges,
        directed,
        weight is not None,
        own.nodes,
        own.by_node,
        lambda answer: own.by_edge(answer, directed),
        own.numbers.__getitem__,
        lambda: (graph.nodes[node] for node in own.nodes),
    )


def from_igraph(graph: Any, weight: Any, directed: bool) -> Input:
    pairs = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2)
    if graph.has_multiple():
        warn(["repeated edges count as one here, where igraph counts a path along each"])
    edges = Edges(graph.vcount(), pairs[:, 0], pairs[:, 1], lengths_of(weight, graph.es.__getitem__))
    return replace(
        numbered(edges, directed),
        find=lambda vertex: graph.vs.find(vertex).index if isinstance(vertex, str) else int(vertex),
        attributes=lambda: (vertex.attributes() for vertex in graph.vs),
    )


def from_matrix(matrix: Any, weight: Any, directed: bool | None) -> Input:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix is square, not of the shape {matrix.shape}")
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    if directed is None:
        directed = bool((rows != rows.T).nnz)
    entries = rows.tocoo()
    edges = Edges(matrix.shape[0], entries.row, entries.col, lengths_of(weight, lambda _: entries.data))
    return numbered(edges, directed, shared=False)


def from_table(table: Any, weight: Any, directed: bool) -> Input:
    pandas = sys.modules["pandas"]
    headings = {str(heading).lower(): heading for heading in table.columns}
    known = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]
    columns = next(([headings[a], headings[b]] for a, b in known if a in headings and b in headings), None)
    others = [heading for heading in table.columns if not (isinstance(weight, str) and heading == weight)]
    if columns is None and len(others) != 2:
        raise ValueError("the table needs columns called source and target, or just two beside the weights")
    numbers, names = pandas.factorize(pandas.concat([table[column] for column in columns or others]))
    if (numbers < 0).any():
        raise ValueError("a row of the table lacks its source or its target")
    tails, heads = numbers.reshape(2, -1)
    edges = Edges(len(names), tails, heads, lengths_of(weight, table.__getitem__))
    return replace(
        numbered(edges, directed),
        names=names,
        by_vertex=lambda scores: pandas.Series(scores, names),
        by_edge=lambda answer: pandas.Series(edges.scores(answer, directed), table.index),
        find=names.get_loc,
    )
