"""A networkx graph as arrays, and its edges' scores as networkx keys them."""

from collections.abc import Callable, Hashable, Mapping
from functools import partial
from itertools import chain, compress
from typing import Any, cast

import numpy as np

from ._columns import Columns
from ._input import Input, by_key, free_heading, is_of, numbered, reals, weight_column
from ._question import Answer, Reals, Vertices, warn
from ._reading import Reading, drops_weak_edges, own_weight_name, refuse

Length = Callable[[Any, Any, Any], float | None]
"""As networkx's: it gets an edge's data, or in a multigraph a dict of the data by key."""


def from_networkx(graph: Any, reading: Reading) -> Input:
    refuse(reading, "a networkx graph, whose vertices are apart already", "two_mode")
    weight, headings = reading["weight"], {}
    if reading["where"] or reading["repeats"] == "sum":
        headings = dict.fromkeys(name for *_, data in graph.edges(data=True) for name in data)
    name = own_weight_name(reading, headings)
    weight = name if weight is None or weight is True else weight
    edges = Converted(graph, None if weight is None else weight_function(graph, weight))
    if not drops_weak_edges(reading) and reading["repeats"] != "sum":
        edges.check_lengths()
    weights = None
    if edges.lengths is not None:
        weights = weight_column(name or free_heading("weight", headings), edges.lengths, len(edges.lengths))
    attributes = []
    if reading["where"]:
        rows = list(compress((data for *_, data in graph.edges(data=True)), edges.is_shown))
        others = (own for own in headings if own != name)
        attributes = [Columns().of_objects(str(own), [row.get(own) for row in rows]) for own in others]
    directed = graph.is_directed() and reading["directed"] is not False
    native = numbered(
        len(edges.nodes),
        edges.shown_ends(),
        {**reading, "directed": directed},
        weights,
        attributes,
        edges.nodes,
    )
    node_data = [data for _, data in graph.nodes(data=True)]
    values = {
        own: [data.get(own) for data in node_data] for own in dict.fromkeys(chain.from_iterable(node_data))
    }
    by_vertex = partial(by_key, edges.nodes)
    return Input(
        native, reading, directed, edges.nodes, by_vertex, edges.by_edge, edges.numbers.__getitem__, values
    )


def weight_function(graph: Any, weight: Any) -> Hashable | Length:
    """A measure's `weight` as networkx would take it."""
    if callable(weight):
        return cast(Length, weight)
    rows = list(iter(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)))
    if isinstance(weight, Mapping) or is_of(weight, "pandas", "Series") and weight.index.nlevels > 1:
        given = dict(weight.items())
        weight = [own_length(given, tuple(edge), graph.is_directed()) for *edge, _ in rows]
    if isinstance(weight, Hashable) and not isinstance(weight, tuple):
        missing = sum(weight not in row[-1] for row in rows)
        if blank := next((row[:-1] for row in rows if row[-1].get(weight, 1) is None), None):
            raise ValueError(f"a weight is a length of zero or more, but that of {blank} is None")
        if missing == len(rows) > 0:
            raise ValueError(f"the edges have no {weight!r}")
        if missing:
            warn([f"{missing:,} of the edges have no {weight!r}, which counts as a length of 1"])
        return weight
    if len(weight) != len(rows):
        raise ValueError(f"`weight` has {len(weight)} numbers, for {len(rows)} edges")
    by_edge = dict(zip((row[:-1] for row in rows), reals(weight, "weight").tolist(), strict=True))
    is_directed = graph.is_directed()
    if graph.is_multigraph():
        return lambda u, v, parallel: min([own_length(by_edge, (u, v, key), is_directed) for key in parallel])
    return lambda u, v, data: own_length(by_edge, (u, v), is_directed)


def own_length(by_edge: dict[Any, Any], edge: tuple[Any, ...], is_directed: bool) -> Any:
    for key in [edge] if is_directed else [edge, (edge[1], edge[0], *edge[2:])]:
        if key in by_edge:
            return by_edge[key]
    raise ValueError(f"`weight` lacks the edge {edge}")


def parallel_lengths(length: Length, u: Any, v: Any, parallel: Mapping[Any, Any]) -> list[Any]:
    """networkx asks about all parallel edges at once, and credits those that alone give the same length."""
    whole: Any = length(u, v, parallel)
    if len(parallel) == 1 or whole is None:
        return [whole] * len(parallel)
    try:
        alone: list[Any] = [length(u, v, {key: parallel[key]}) for key in parallel]
    except KeyError:
        alone = []
    if whole not in alone:
        return [whole] * len(parallel)
    return [own if own is not None and own >= whole else None for own in alone]


class Converted:
    """The edges in networkx's order, each of parallel ones by itself. One whose length is None is hidden."""

    def __init__(self, graph: Any, weight: Hashable | Length) -> None:
        # The length of a view's neighbours may count some that it hides.
        adjacency = {
            u: own if type(own) is dict else {v: own[v] for v in own} for u, own in graph.adjacency()
        }
        self.nodes = list(adjacency)
        self.numbers = {node: number for number, node in enumerate(self.nodes)}
        degrees = np.fromiter(map(len, adjacency.values()), np.int64)
        tails = np.repeat(np.arange(len(degrees)), degrees)
        heads = np.fromiter(map(self.numbers.__getitem__, chain.from_iterable(adjacency.values())), np.int64)
        keys = None
        if graph.is_multigraph():
            keys = [list(iter(parallel)) for around in adjacency.values() for parallel in around.values()]
            counts = np.fromiter(map(len, keys), np.int64)
            tails, heads = np.repeat(tails, counts), np.repeat(heads, counts)
        is_edge = (tails <= heads) | graph.is_directed()
        self.tails, self.heads = tails[is_edge], heads[is_edge]
        self.keys = None if keys is None else list(compress(chain.from_iterable(keys), is_edge.tolist()))
        self.is_shown = np.ones(len(self.tails), np.bool_)
        self.lengths: Reals | None = None
        """Those of the edges that are shown."""
        if weight is None:
            return
        given = arc_lengths(adjacency, weight, graph.is_multigraph())
        kinds = set(map(type, given))
        if any(issubclass(kind, str) for kind in kinds):
            raise ValueError(f"the weights in {weight!r} are text; convert them to numbers")
        if kinds & {np.float16, np.float32}:
            given = [float(str(own)) if isinstance(own, np.floating) else own for own in given]
        lengths = reals(given, "weight")
        if type(None) in kinds:
            self.is_shown = np.array([own is not None for own in given])[is_edge]
        # An undirected view of a directed graph has each arc's own data.
        if (callable(weight) or hasattr(graph, "_graph")) and not graph.is_directed():
            there, back = np.lexsort((lengths, heads, tails)), np.lexsort((lengths, tails, heads))
            if not np.array_equal(lengths[there], lengths[back], equal_nan=True):
                raise ValueError("`weight` gives an undirected edge another length in each direction")
        self.lengths = lengths[is_edge][self.is_shown]

    def shown_ends(self) -> tuple[Vertices, Vertices]:
        return self.tails[self.is_shown], self.heads[self.is_shown]

    def check_lengths(self) -> None:
        """Names the first edge whose weight is no length."""
        if self.lengths is None:
            return
        lengths, (tails, heads) = self.lengths, self.shown_ends()
        for edge in np.flatnonzero(~(np.isfinite(lengths) & (lengths >= 0)) & (tails != heads))[:1]:
            ends = self.nodes[tails[edge]], self.nodes[heads[edge]]
            raise ValueError(f"a weight is a length of zero or more, but that of {ends} is {lengths[edge]}")

    def by_edge(self, answer: Answer) -> dict[Any, float]:
        ends = [map(self.nodes.__getitem__, own.tolist()) for own in (self.tails, self.heads)]
        edges = list(zip(*ends, *([] if self.keys is None else [self.keys]), strict=True))
        if len(edges) == len(answer.scores):
            return by_key(edges, answer)
        hidden = dict.fromkeys(compress(edges, ~self.is_shown), 0.0)
        return by_key(compress(edges, self.is_shown), answer) | hidden


def arc_lengths(adjacency: Mapping[Any, Any], weight: Hashable | Length, is_multigraph: bool) -> list[Any]:
    arcs = ((u, v, data) for u, around in adjacency.items() for v, data in around.items())
    if callable(weight) and is_multigraph:
        return [own for arc in arcs for own in parallel_lengths(weight, *arc)]
    if callable(weight):
        return [weight(*arc) for arc in arcs]
    if is_multigraph:
        return [parallel[key].get(weight, 1) for _, _, parallel in arcs for key in parallel]
    return [data.get(weight, 1) for _, _, data in arcs]
