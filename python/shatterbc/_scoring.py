"""From the arguments of a measure's function to its result."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from . import _native
from ._demand import trips
from ._input import Input, is_of, reals
from ._kinds import as_input
from ._question import Question, Reals, ask, check_run, warn
from ._removal import Removal


def score(
    measure: str,
    graph: Any,
    *,
    source: Any,
    target: Any,
    directed: bool | None,
    normalized: bool,
    weight: Any = None,
    radius: float | Sequence[float] | None = None,
    sources: Iterable[Any] | None = None,
    vertex_weight: Any = None,
    threads: int | None = None,
    progress: bool = False,
    targets: Iterable[Any] | None = None,
    demand: Any = None,
    endpoints: bool = False,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
) -> Any:
    check_run(threads, seed)
    choices = (
        source,
        target,
        weight,
        radius,
        sources,
        targets,
        vertex_weight,
        demand,
        approx,
        remove,
        remove_edges,
    )
    is_plain = all(choice is None for choice in choices)
    if is_plain and not (endpoints or progress or threads) and is_small_igraph(graph, directed):
        edges, count = graph.get_edgelist(), graph.vcount()
        return np.frombuffer(
            _native.analyze_small(measure, count, edges, graph.is_directed(), bool(normalized))
        )
    given = as_input(graph, weight, None if directed is None else bool(directed), source, target)
    radii = [] if radius is None else np.atleast_1d(radius).tolist()
    if radius is not None and not radii:
        raise ValueError("`radius` is empty; for no limit, give None")
    question = Question(
        measure,
        given.directed,
        given.weighted,
        "normalized" if normalized else "raw",
        reals([] if radius is None else radius, "radius").tolist(),
        sources=None if sources is None else given.numbers(sources, "sources").tobytes(),
        targets=None if targets is None else given.numbers(targets, "targets").tobytes(),
        vertex_weight=None if vertex_weight is None else vertex_weights(given, vertex_weight).tobytes(),
        demand=None if demand is None else trips(given, demand),
        endpoints=bool(endpoints),
        approx=approx,
        seed=seed,
        threads=threads,
    )
    removal = None if remove is remove_edges is None else Removal(given, remove, remove_edges)
    answers = ask(removal.from_graph() if removal else given.to_native(), question, progress)
    is_of_edges = measure == "edge_betweenness"
    results = [given.by_edge(own) if is_of_edges else given.by_vertex(own.scores) for own in answers]
    if removal:
        results = [removal.from_result(result, is_of_edges) for result in results]
    return dict(zip(radii, results, strict=False)) if radius is not None and np.ndim(radius) else results[0]


def is_small_igraph(graph: Any, directed: bool | None) -> bool:
    """Whether it needs no conversion and no warning, and would take less time than the checks for those."""
    igraph = sys.modules.get("igraph")
    if igraph is None or type(graph) is not igraph.Graph:
        return False
    return bool(graph.vcount() + graph.ecount() <= _native.SMALL and graph.is_simple() and directed is None)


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
