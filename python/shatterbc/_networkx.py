"""A networkx graph as arrays, and its edges' scores as networkx keys them."""

from collections.abc import Callable, Hashable, Mapping
from itertools import chain
from typing import Any, cast

import numpy as np

from ._edges import Edges
from ._input import is_of, reals
from ._question import Answer, Reals, warn

Length = Callable[[Any, Any, Any], float | None]
Best = Callable[[list[Any]], Any]
"""Picks among the weights of parallel edges: `min` for lengths, and `max` for strengths."""


def length_function(graph: Any, weight: Hashable | Length, best: Best = min) -> Length:
    """As networkx's: it gets an edge's data, or in a multigraph a dict of the data by key."""
    if callable(weight):
        return weight
    if graph.is_multigraph():
        return lambda u, v, parallel: shortest([data.get(weight, 1) for data in parallel.values()], best)
    return lambda u, v, data: data.get(weight, 1)


def shortest(weights: list[Any], best: Best) -> Any:
    return None if any(weight is None for weight in weights) else best(weights)


def weight_function(graph: Any, weight: Any, best: Best) -> Hashable | Length:
    """A measure's `weight` as networkx would take it."""
    if callable(weight):
        return cast(Length, weight)
    rows = list(iter(graph.edges(keys=True, data=True) if graph.is_multigraph() else graph.edges(data=True)))
    if isinstance(weight, Mapping) or is_of(weight, "pandas", "Series") and weight.index.nlevels > 1:
        given = dict(weight.items())
        weight = [own_length(given, tuple(edge), graph.is_directed()) for *edge, _ in rows]
    if isinstance(weight, Hashable) and not isinstance(weight, tuple):
        name = "weight" if weight is True else weight
        missing = sum(name not in row[-1] for row in rows)
        if blank := next((row[:-1] for row in rows if row[-1].get(name, 1) is None), None):
            raise ValueError(f"a weight is a length of zero or more, but that of {blank} is None")
        if missing == len(rows) > 0:
            raise ValueError(f"the edges have no {name!r}")
        if missing:
            warn([f"{missing:,} of the edges have no {name!r}, which counts as a length of 1"])
        return name
    if len(weight) != len(rows):
        raise ValueError(f"`weight` has {len(weight)} numbers, for {len(rows)} edges")
    by_edge = dict(zip((row[:-1] for row in rows), reals(weight, "weight").tolist(), strict=True))
    is_directed = graph.is_directed()
    if graph.is_multigraph():
        return lambda u, v, parallel: best(
            [own_length(by_edge, (u, v, key), is_directed) for key in parallel]
        )
    return lambda u, v, data: own_length(by_edge, (u, v), is_directed)


def own_length(by_edge: dict[Any, Any], edge: tuple[Any, ...], is_directed: bool) -> Any:
    for key in [edge] if is_directed else [edge, (edge[1], edge[0], *edge[2:])]:
        if key in by_edge:
            return by_edge[key]
    raise ValueError(f"`weight` lacks the edge {edge}")


class Converted:
    """It has one edge for each pair of neighbours. An edge whose length is None is hidden."""

    def __init__(self, graph: Any, weight: Hashable | Length, best: Best = min) -> None:
        # The length of a view's neighbours may count some that it hides.
        adjacency = {
            u: own if type(own) is dict else {v: own[v] for v in own} for u, own in graph.adjacency()
        }
        self.graph, self.weight, self.nodes = graph, weight, list(adjacency)
        self.numbers = {node: number for number, node in enumerate(self.nodes)}
        degrees = np.fromiter(map(len, adjacency.values()), np.int64)
        tails = np.repeat(np.arange(len(degrees)), degrees)
        heads = np.fromiter(map(self.numbers.__getitem__, chain.from_iterable(adjacency.values())), np.int64)
        is_kept, lengths = (tails <= heads) | graph.is_directed(), None
        self.has_hidden_edges = False
        if weight is not None:
            length = length_function(graph, weight, best)
            given = [length(u, v, data) for u, around in adjacency.items() for v, data in around.items()]
            kinds = set(map(type, given))
            if any(issubclass(kind, str) for kind in kinds):
                raise ValueError(f"the weights in {weight!r} are text; convert them to numbers")
            if kinds & {np.float16, np.float32}:
                given = [float(str(own)) if isinstance(own, np.floating) else own for own in given]
            lengths = reals(given, "weight")
            self.has_hidden_edges = type(None) in kinds
            if self.has_hidden_edges:
                is_kept &= np.array([own is not None for own in given])
            # An undirected view of a directed graph has each arc's own data.
            if (callable(weight) or hasattr(graph, "_graph")) and not graph.is_directed():
                there, back = np.lexsort((heads, tails)), np.lexsort((tails, heads))
                if not np.array_equal(lengths[there], lengths[back], equal_nan=True):
                    raise ValueError("`weight` gives an undirected edge another length in each direction")
            self.check(tails[is_kept], heads[is_kept], lengths := lengths[is_kept])
        self.edges = Edges(len(degrees), tails[is_kept], heads[is_kept], lengths)

    def check(self, tails: Any, heads: Any, lengths: Reals) -> None:
        for edge in np.flatnonzero(~(np.isfinite(lengths) & (lengths >= 0)) & (tails != heads))[:1]:
            ends = self.nodes[tails[edge]], self.nodes[heads[edge]]
            raise ValueError(f"a weight is a length of zero or more, but that of {ends} is {lengths[edge]}")

    def by_node(self, scores: Reals) -> dict[Any, float]:
        return dict(zip(self.nodes, scores.tolist(), strict=True))

    def by_edge(self, answer: Answer, directed: bool) -> dict[Any, float]:
        """In a multigraph, the shortest of parallel edges share their score."""
        ends = (map(self.nodes.__getitem__, own.tolist()) for own in (self.edges.tails, self.edges.heads))
        by_pair = zip(zip(*ends, strict=True), self.edges.scores(answer, directed).tolist(), strict=True)
        scores = dict.fromkeys(self.graph.edges, 0.0)
        if not self.graph.is_multigraph():
            scores.update(by_pair)
            return scores
        length, adjacency = length_function(self.graph, self.weight), dict(self.graph.adjacency())
        for (u, v), score in by_pair:
            parallel = dict(adjacency[u][v])
            keys = list(parallel)
            if len(parallel) > 1 and self.weight is not None:
                least = length(u, v, parallel)
                keys = [key for key in parallel if length(u, v, {key: parallel[key]}) == least] or keys
            for key in keys:
                scores[u, v, key] = score / len(keys)
        return scores
