"""From the arguments of a measure's function to its result."""

import sys
from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np

from . import _native
from ._demand import trips
from ._ends import choose_ends
from ._graph import as_input
from ._input import is_of, reals
from ._question import Answer, ask, check_run
from ._reading import Reading

STREET_MEASURES = ("choice", "reach", "depth", "nach", "nain")


def score(
    measure: str,
    graph: Any,
    reading: Reading,
    normalized: bool,
    radius: float | Sequence[float] | None = None,
    demand: Any = None,
    angular: bool = False,
    streets: bool = False,
    endpoints: bool = False,
    approx: float | None = None,
    seed: int = 0,
    remove: Iterable[Any] | None = None,
    remove_edges: Iterable[Any] | None = None,
    threads: int | None = None,
    progress: bool = False,
    **ends: Any,
) -> Any:
    check_run(threads, seed)
    is_plain = (
        demand is remove is remove_edges is radius is approx is None
        and not (endpoints or angular or progress or threads)
        and not [own for own in ends.values() if own is not None]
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
    native, chosen = choose_ends(given, ends)
    question = given.question(
        measure,
        normalized,
        radii=[] if radius is None else reals(radius, "radius").tolist(),
        **chosen,
        angular=bool(angular),
        streets=streets,
        demand=None if demand is None else trips(given, demand),
        endpoints=bool(endpoints),
        approx=approx,
        seed=seed,
        remove=() if remove is None else given.numbers(remove, "remove").tolist(),
        remove_edges=() if remove_edges is None else given.pairs(remove_edges),
        threads=threads,
    )
    answers = ask(native, question, progress)
    if native is not given.graph and measure != "edge_betweenness":
        answers = [of_first_vertices(answer, len(given.names)) for answer in answers]
    results = list(map(as_result, answers))
    if streets:
        width = len(STREET_MEASURES)
        results = [side_by_side(results[at : at + width]) for at in range(0, len(results), width)]
    return dict(zip(radii, results, strict=False)) if radius is not None and np.ndim(radius) else results[0]


def of_first_vertices(answer: Answer, count: int) -> Answer:
    """The vertices that places have added are none of the caller's."""
    return Answer(answer.scores[:count], None if answer.is_left is None else answer.is_left[:count])


def side_by_side(measures: list[Any]) -> Any:
    columns = dict(zip(STREET_MEASURES, measures, strict=True))
    return sys.modules["pandas"].DataFrame(columns) if is_of(measures[0], "pandas", "Series") else columns


def says_nothing(reading: Reading) -> bool:
    return all(value is None and name in ("weight", "directed") for name, value in reading.items())


def is_small_igraph(graph: Any) -> bool:
    """Whether it needs no conversion and no warning, and would take less time than the checks for those."""
    igraph = sys.modules.get("igraph")
    if igraph is None or type(graph) is not igraph.Graph:
        return False
    return bool(graph.vcount() + graph.ecount() <= _native.SMALL and graph.is_simple())
