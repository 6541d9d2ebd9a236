"""The kinds of graph that the functions take, and the kind of result that each gets back."""

import operator
import os
from collections.abc import Iterator, Mapping, MappingView, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np

from . import _native
from ._edge_table import from_table
from ._edges import Edges
from ._input import Input, is_of, lengths_of, numbered, whole_numbers
from ._matrix import from_matrix
from ._networkx import Best, Converted, weight_function
from ._question import Answer, Reals, tell, warn
from ._tables import is_table

# An array of pairs in which fewer of the numbers have an edge than one in so many probably holds ids.
SPARSEST_NUMBERING = 1000


def as_input(
    graph: Any, weight: Any, directed: bool | None, source: Any, target: Any, best: Best = min
) -> Input:
    weight = None if weight is False else weight
    if (source is None) != (target is None) or source is not None and source == target:
        raise ValueError("`source` and `target` go together, and name two columns")
    ends = None if source is None else (source, target)
    if isinstance(graph, str | os.PathLike):
        return from_path(graph, weight, directed, ends)
    if is_table(graph):
        return from_table(graph, weight, directed, ends)
    if ends:
        raise ValueError(
            "`source` and `target` name a table's columns; to choose pairs, give `sources` and `targets`"
        )
    if is_of(graph, "networkx", "Graph"):
        return from_networkx(graph, weight, graph.is_directed() and directed is not False, best)
    if is_of(graph, "igraph", "Graph"):
        return from_igraph(graph, weight, graph.is_directed() and directed is not False)
    if is_of(graph, "scipy.sparse", "spmatrix", "sparray"):
        return from_matrix(graph, weight, directed)
    if not may_hold_pairs(graph):
        raise ValueError(
            "`graph` is a networkx or igraph graph, a scipy sparse matrix, a pandas, Polars or Arrow table, "
            f"a list or an array of pairs, or a path, but this is of the type {type(graph).__name__}"
        )
    return from_pairs(
        np.asarray(graph if isinstance(graph, np.ndarray) else list(graph)), weight, bool(directed)
    )


def may_hold_pairs(graph: Any) -> bool:
    """Any other object could give its columns when it is iterated, or anything else."""
    is_plain = isinstance(graph, np.ndarray | Sequence | Set | MappingView | Iterator)
    is_known = is_of(graph, "pandas", "Series", "Index") or type(graph).__module__.startswith(
        ("networkx.", "rustworkx")
    )
    return (is_plain or is_known) and not isinstance(graph, Mapping | bytes)


def from_pairs(pairs: Any, weight: Any, directed: bool) -> Input:
    if pairs.size and (pairs.ndim != 2 or pairs.shape[1] != 2):
        raise ValueError(
            f"an array of edges has two columns, not the shape {pairs.shape}; give lengths as `weight`, "
            "and an adjacency matrix as a scipy sparse one"
        )
    if pairs.dtype.kind in "OSU":
        raise ValueError("pairs take vertices' numbers; give names in a pandas table or a networkx graph")
    pairs = whole_numbers(pairs, "graph").reshape(-1, 2)
    count = int(pairs.max(initial=-1)) + 1
    if count > SPARSEST_NUMBERING * pairs.size:
        warn([f"every number up to {count - 1:,} is a vertex; give ids with gaps in a pandas table"])
    return numbered(Edges(count, pairs[:, 0], pairs[:, 1], lengths_of(weight, None)), directed)


def from_path(
    path: str | os.PathLike[str], weight: Any, directed: bool | None, ends: tuple[Any, Any] | None
) -> Input:
    if not (weight is None or weight is True or isinstance(weight, str)):
        raise ValueError("for a file, `weight` is True or the name of a column or an attribute")
    columns = ends and (str(ends[0]), str(ends[1]))
    graph = _native.Graph.load(path, weight if isinstance(weight, str) else None, columns)
    names = graph.names()
    tell(graph.diagnostics())
    if directed is None and graph.declares_directions():
        warn(["the file's directions are ignored; say with `directed` whether to use them"])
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

    return Input(graph, bool(directed), weight is not None, keys, by_vertex, by_edge, find)


def from_networkx(graph: Any, weight: Any, directed: bool, best: Best) -> Input:
    own = Converted(graph, None if weight is None else weight_function(graph, weight, best), best)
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
    if graph.has_multiple() or graph.is_directed() and not directed and any(graph.is_mutual(loops=False)):
        warn(["repeated edges count as one here, where igraph counts a path along each"])
    edges = Edges(graph.vcount(), pairs[:, 0], pairs[:, 1], lengths_of(weight, graph.es.__getitem__))
    return replace(
        numbered(edges, directed),
        find=lambda vertex: (
            graph.vs.find(vertex).index if isinstance(vertex, str) else operator.index(vertex)
        ),
        attributes=lambda: (vertex.attributes() for vertex in graph.vs),
    )
