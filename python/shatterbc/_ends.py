"""The ends of pairs and their weights: vertices by name, or places that are snapped to lines."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np

from . import _native
from ._columns import Columns
from ._frames import geometry_of
from ._input import Input, is_of, reals
from ._question import Reals, tell, warn
from ._tables import Table, is_table

WEIGHT_OF_SUBSET = {"sources": "source_weight", "targets": "target_weight"}


def choose_ends(given: Input, ends: Mapping[str, Any]) -> tuple[_native.Graph, dict[str, bytes]]:
    """Gives the graph that any places have split, and the native question's arguments."""
    graph, subsets = given.graph, {}
    weights: dict[str, Reals] = {}
    counts: dict[str, Reals] = {}
    for argument, value in ends.items():
        is_subset = argument in WEIGHT_OF_SUBSET
        if value is None:
            continue
        if are_places(given, value):
            graph, totals = snapped(graph, value, argument, has_weights=not is_subset)
            (counts if is_subset else weights)[argument] = totals
        elif is_subset:
            subsets[argument] = given.numbers(value, argument)
        else:
            weights[argument] = vertex_weights(given, value, argument)
    if graph is not given.graph:
        # Vertices that came later weigh nothing.
        size, lists = graph.vertex_count(), (weights, counts)
        weights, counts = ({key: padded(own, size) for key, own in each.items()} for each in lists)
    for argument, totals in counts.items():
        subsets[argument] = np.flatnonzero(totals).astype(np.int64)
        if (totals[subsets[argument]] != 1).any():
            name = WEIGHT_OF_SUBSET[argument]
            weights[name] = weights.get(name, 1.0) * np.where(totals > 0, totals, 1.0)
    return graph, {argument: values.tobytes() for argument, values in (subsets | weights).items()}


def padded(values: Reals, size: int) -> Reals:
    return np.pad(values, (0, max(0, size - len(values))))


def are_places(given: Input, value: Any) -> bool:
    if isinstance(value, str):
        is_file = any(os.path.exists(value.rsplit(":", names)[0]) for names in range(3))
        return is_file and not any(own is not None for own in given.attribute(value))
    return isinstance(value, os.PathLike) or is_of(value, "geopandas", "GeoSeries") or is_table(value)


def snapped(
    graph: _native.Graph, places: Any, argument: str, has_weights: bool
) -> tuple[_native.Graph, Reals]:
    if isinstance(places, str | os.PathLike):
        graph, totals, diagnostics = graph.snapped_to_file(os.fspath(places), has_weights)
    else:
        table = Table(places if is_table(places) else places.to_frame("geometry"))
        # An index is no attribute, and so no weight.
        table.levels = []
        headings, cells, _ = table.all_columns()
        columns = list(map(Columns().of_array, map(str, headings), cells))
        geometry = geometry_of(table, headings, cells, is_measured=False)
        graph, totals, diagnostics = graph.snapped_to_frame(columns, geometry, f"`{argument}`", has_weights)
    tell(diagnostics)
    return graph, np.frombuffer(totals)


def vertex_weights(given: Input, weights: Any, argument: str) -> Reals:
    if isinstance(weights, str):
        values = given.attribute(weights)
        vertices = np.flatnonzero([value is not None for value in values])
        if not len(vertices):
            raise ValueError(f"no vertex has an attribute {weights!r}; give `{argument}` as a dict")
        values = [value for value in values if value is not None]
    elif isinstance(weights, Mapping) or is_of(weights, "pandas", "Series"):
        vertices, values = given.numbers(weights.keys(), argument), [own for _, own in weights.items()]
    else:
        return reals(weights, argument)
    if len(set(vertices.tolist())) < len(vertices) or vertices.max(initial=-1) >= len(given.names):
        raise ValueError(f"`{argument}` has a vertex twice, or one that the graph lacks")
    if missing := len(given.names) - len(vertices):
        warn([f"{missing:,} of the vertices have no weight, which counts as zero"])
    whole = np.zeros(len(given.names))
    whole[vertices] = reals(values, argument)
    return whole
