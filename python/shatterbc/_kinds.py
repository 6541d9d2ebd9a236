"""The kinds of graph that the functions take, and the kind of result that each gets back."""

import operator
import os
from collections.abc import Iterator, Mapping, MappingView, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Columns
from ._frames import from_frame
from ._input import (
    Input,
    by_own_names,
    by_position,
    finder,
    free_heading,
    is_of,
    numbered,
    weight_column,
    whole_numbers,
)
from ._matrix import from_dense, from_sparse
from ._networkx import from_networkx
from ._question import warn
from ._reading import Reading, own_weight_name, refuse
from ._tables import Table, is_table

# An array of pairs in which fewer of the numbers have an edge than one in so many probably holds ids.
SPARSEST_NUMBERING = 1000


def read(graph: Any, reading: Reading) -> Input:
    if isinstance(graph, str | os.PathLike):
        return from_path(graph, reading)
    refuse(reading, "data that is no file", "layer", "encoding")
    if is_table(graph):
        return from_frame(Table(graph), reading)
    if reading["source"] is not None:
        raise ValueError(
            "`source` and `target` name a table's columns; to choose pairs, give `sources` and `targets`"
        )
    refuse(reading, "data without lines", "snap")
    refuse(reading, "data that is no table and no file", "oneway")
    if is_of(graph, "networkx", "Graph"):
        return from_networkx(graph, reading)
    if is_of(graph, "igraph", "Graph"):
        return from_igraph(graph, reading)
    if is_of(graph, "scipy.sparse", "spmatrix", "sparray"):
        return from_sparse(graph, reading)
    if not may_hold_pairs(graph):
        raise ValueError(
            "`graph` is a networkx or igraph graph, a matrix, a pandas, Polars or Arrow table, "
            f"a list or an array of pairs, or a path, but this is of the type {type(graph).__name__}"
        )
    array = graph if isinstance(graph, np.ndarray) else np.asarray(list(graph))
    if array.ndim == 2 and array.shape[1] != 2 and array.size:
        return from_dense(array, reading)
    return from_pairs(np.asarray(array), reading)


def may_hold_pairs(graph: Any) -> bool:
    """Any other object could give its columns when it is iterated, or anything else."""
    is_plain = isinstance(graph, np.ndarray | Sequence | Set | MappingView | Iterator)
    is_known = is_of(graph, "pandas", "Series", "Index") or type(graph).__module__.startswith(
        ("networkx.", "rustworkx")
    )
    return (is_plain or is_known) and not isinstance(graph, Mapping | bytes)


def from_pairs(pairs: NDArray[Any], reading: Reading) -> Input:
    if pairs.size and pairs.ndim != 2:
        raise ValueError(f"an array is a matrix or two columns of edges, not of the shape {pairs.shape}")
    if pairs.dtype.kind in "OSU":
        raise ValueError("pairs take vertices' numbers; give names in a pandas table or a networkx graph")
    tails, heads = whole_numbers(pairs, "graph").reshape(-1, 2).T
    if reading["two_mode"]:
        heads = heads + (tails.max(initial=-1) + 1)
    count = int(max(tails.max(initial=-1), heads.max(initial=-1))) + 1
    if count > SPARSEST_NUMBERING * pairs.size:
        warn([f"every number up to {count - 1:,} is a vertex; give ids with gaps in a pandas table"])
    if own_weight_name(reading, ()) is not None:
        raise ValueError("an array of pairs has no weights of its own; give `weight` as an array")
    weight = reading["weight"]
    weights = None if weight is None or weight is True else weight_column("weight", weight, len(tails))
    graph = numbered(count, (tails, heads), reading, weights)
    return Input(graph, reading, bool(reading["directed"]), range(count), by_position, by_position)


def file_options(reading: Reading) -> dict[str, Any]:
    weight, source, target = reading["weight"], reading["source"], reading["target"]
    if not (weight is None or weight is True or isinstance(weight, str)):
        raise ValueError("for a file, `weight` is True or the name of a column or an attribute")
    columns = None if source is None else (str(source), str(target))
    return {**reading, "weight": None if weight is True else weight, "columns": columns}


def from_path(path: str | os.PathLike[str], reading: Reading) -> Input:
    graph = _native.Graph.load(path, file_options(reading))
    return replace(by_own_names(graph, reading), path=os.path.abspath(path))


def from_igraph(graph: Any, reading: Reading) -> Input:
    refuse(reading, "an igraph graph, whose vertices are apart already", "two_mode")
    directed = graph.is_directed() and reading["directed"] is not False
    has_repeats = (
        graph.has_multiple() or graph.is_directed() and not directed and any(graph.is_mutual(loops=False))
    )
    if has_repeats and reading["repeats"] != "sum":
        warn(["repeated edges count as one here, where igraph counts a path along each"])
    headings, weight, weights = graph.es.attributes(), reading["weight"], None
    if (name := own_weight_name(reading, headings)) is not None:
        if name not in headings:
            raise ValueError(f"the edges have no {name!r}")
        weights = weight_column(name, graph.es[name], graph.ecount())
    elif weight is not None and weight is not True:
        weights = weight_column(free_heading("weight", headings), weight, graph.ecount())
    others = [own for own in headings if own != name] if reading["where"] else []
    attributes = [Columns().of_objects(own, graph.es[own]) for own in others]
    ends = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2).T
    values = {own: graph.vs[own] for own in graph.vs.attributes()}
    native = numbered(
        graph.vcount(), list(ends), {**reading, "directed": directed}, weights, attributes, values.get("name")
    )
    by_name = finder(values.get("name", ()))

    def find(vertex: Any) -> int:
        return by_name(vertex) if isinstance(vertex, str) else operator.index(vertex)

    return Input(native, reading, directed, range(graph.vcount()), by_position, by_position, find, values)
