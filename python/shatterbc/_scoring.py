"""From the arguments of a measure's function to its result."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _native
from ._demand import trips
from ._graph import as_input
from ._input import Input, is_of, reals
from ._question import Reals, ask, check_run, warn
from ._reading import Reading


def score(
    measure: str,
    graph: Any,
    reading: Reading,
    normalized: bool,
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
    check_run(threads, seed)
    is_plain = (
        sources is targets is vertex_weight is demand is remove is remove_edges is None
        and radius is approx is None
        and not (endpoints or progress or threads)
    )
    if is_plain and is_small_igraph(graph) and (not reading or says_nothing(reading)):
        edges, count = graph.get_edgelist(), graph.vcount()
        return np.frombuffer(
            _native.analyze_small(measure, count, edges, graph.is_directed(), bool(normalized))
        )
    given = as_input(graph, reading)
    as_result = given.by_edge if measure == "edge_betweenness" else given.by_vertex
    if is_plain:
        return as_result(ask(given.graph, given.question(measure, normalized))[0])
    radii = [] if radius is None else np.atleast_1d(radius).tolist()
    if radius is not None and not radii:
        raise ValueError("`radius` is empty; for no limit, give None")
    question = given.question(
        measure,
        normalized,
        radii=[] if radius is None else reals(radius, "radius").tolist(),
        sources=None if sources is None else given.numbers(sources, "sources").tobytes(),
        targets=None if targets is None else given.numbers(targets, "targets").tobytes(),
        vertex_weight=None if vertex_weight is None else vertex_weights(given, vertex_weight).tobytes(),
        demand=None if demand is None else trips(given, demand),
        endpoints=bool(endpoints),
        approx=approx,
        seed=seed,
        remove=() if remove is None else given.numbers(remove, "remove").tolist(),
        remove_edges=() if remove_edges is None else given.pairs(remove_edges),
        threads=threads,
    )
    results = list(map(as_result, ask(given.graph, question, progress)))
    return dict(zip(radii, results, strict=False)) if radius is not None and np.ndim(radius) else results[0]


def says_nothing(reading: Reading) -> bool:
    return all(value is None and name in ("weight", "directed") for name, value in reading.items())


def is_small_igraph(graph: Any) -> bool:
    """Whether it needs no conversion and no warning, and would take less time than the checks for those."""
    igraph = sys.modules.get("igraph")
    if igraph is None or type(graph) is not igraph.Graph:
        return False
    return bool(graph.vcount() + graph.ecount() <= _native.SMALL and graph.is_simple())


def vertex_weights(given: Input, weights: Any) -> Reals:
    if isinstance(weights, str):
        values = given.attribute(weights)
        vertices = np.flatnonzero([value is not None for value in values])
        if not len(vertices):
            raise ValueError(f"no vertex has an attribute {weights!r}; give `vertex_weight` as a dict")
        values = [value for value in values if value is not None]
    elif isinstance(weights, Mapping) or is_of(weights, "pandas", "Series"):
        vertices, values = given.numbers(weights.keys(), "vertex_weight"), [own for _, own in weights.items()]
    else:
        return reals(weights, "vertex_weight")
    if len(set(vertices.tolist())) < len(vertices) or vertices.max(initial=-1) >= len(given.names):
        raise ValueError("`vertex_weight` has a vertex twice, or one that the graph lacks")
    if missing := len(given.names) - len(vertices):
        warn([f"{missing:,} of the vertices have no weight, which counts as zero"])
    whole = np.zeros(len(given.names))
    whole[vertices] = reals(values, "vertex_weight")
    return whole
