"""A table with an edge or a line in each row. The native library reads it as it would the table's file."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._columns import Columns
from ._input import (
    Input,
    by_key,
    by_label,
    by_own_names,
    by_position,
    finder,
    free_heading,
    is_of,
    numbered,
    weight_column,
)
from ._matrix import as_labelled, from_labelled, labelled
from ._question import Answer
from ._reading import Reading, tell_of_reading
from ._tables import Table


def from_frame(table: Table, reading: Reading) -> Input:
    if reading["source"] is None and (matrix := as_labelled(table, reading["two_mode"])):
        return from_labelled(matrix, reading)
    headings, cells, lists = table.all_columns()
    if len(table.table) == 0:
        graph = numbered(0, [np.zeros(0, np.int64)] * 2, Reading(), ("weight", "float64", b""))
        return by_own_cells(graph, table, objects([]), reading)
    graph = read(table, headings, cells, lists, reading)
    if graph.has_rows():
        return by_own_cells(graph, table, names_of(graph, cells, reading), reading)
    if len(table.table) == len(headings) and (matrix := labelled(table, headings)):
        return from_labelled(matrix, reading)
    return by_own_names(graph, reading)


def read(
    table: Table, headings: list[Any], cells: list[NDArray[Any]], lists: list[str], reading: Reading
) -> _native.Graph:
    weight, ends = (
        reading["weight"],
        [] if reading["source"] is None else [reading["source"], reading["target"]],
    )
    if missing := [end for end in ends if end not in headings]:
        raise ValueError(f"the table has no column {missing[0]!r}; it has {headings}")
    is_named = isinstance(weight, str) or type(weight) is int
    chosen = [*ends, weight] if is_named else ends
    if twice := [heading for heading in chosen if headings.count(heading) > 1]:
        raise ValueError(f"the table has two columns with the name {twice[0]!r}")

    def spelled(heading: Any) -> str:
        # The native library would take a number for a position.
        return f"column {heading}" if str(heading).isdigit() and heading in chosen else str(heading)

    columns = list(map(Columns().of_array, map(spelled, headings), cells))
    geometry = geometry_of(table, headings, cells, is_measured=weight is True)
    if is_named:
        is_as_drawn = weight == "length" and geometry and weight not in headings
        name = None if is_as_drawn else spelled(weight)
    elif weight is None or weight is True:
        name = None
    else:
        name = free_heading("weight", [str(own).lower() for own in headings])
        columns.append(weight_column(name, in_order(weight, table), len(table.table)))
    options = {**reading, "weight": name, "columns": list(map(spelled, ends)) or None}
    return _native.Graph.from_frame(columns, lists, geometry, options)


def by_own_cells(graph: _native.Graph, table: Table, names: NDArray[Any], reading: Reading) -> Input:
    tell_of_reading(graph, reading)
    by_edge: Callable[[Answer], Any]
    if table.index is None:
        keys = names.tolist()
        by_vertex, by_edge = partial(by_key, keys), by_position
    else:
        pandas = sys.modules["pandas"]
        if graph.end_columns() is None and len(names):
            index = pandas.MultiIndex.from_tuples(names, names=["x", "y"])
        else:
            index = pandas.Index(names, tupleize_cols=False).infer_objects()
        keys, by_vertex, by_edge = index.tolist(), partial(by_label, index), partial(by_row, table.index)
    by_own_key = finder(keys)

    def find(key: Any) -> int:
        try:
            return by_own_key(key)
        except KeyError:
            # One vertex may stand in the table both as 2 and as "2".
            if graph.end_columns() is None or not isinstance(key, str | int | np.integer):
                raise
            with suppress(ValueError):
                return graph.find(str(key))
            raise

    return Input(graph, reading, bool(reading["directed"]), keys, by_vertex, by_edge, find)


def by_row(index: Any, answer: Answer) -> Any:
    return sys.modules["pandas"].Series(answer.scores, index)


def geometry_of(
    table: Table, headings: list[Any], cells: list[NDArray[Any]], is_measured: bool
) -> tuple[int, str] | None:
    """The active geometry's position and reference system, or else the first column of shapes."""

    def is_shape(cell: Any) -> bool:
        # Beside named ends, well-known text or binary is only a column like any other, as it is in a file.
        is_text = isinstance(cell, str) and cell.startswith(("LINESTRING", "MULTILINESTRING"))
        is_binary = isinstance(cell, bytes) and cell.startswith((b"\1\2\0\0", b"\1\5\0\0"))
        return hasattr(cell, "wkb") or is_measured and (is_text or is_binary)

    active = getattr(table.table, "active_geometry_name", None)
    if isinstance(active, str):
        return headings.index(active), "" if table.table.crs is None else table.table.crs.to_json()
    shaped = (at for at, own in enumerate(cells) if own.dtype == object and any(map(is_shape, own[:100])))
    return next(((at, "") for at in shaped), None)


def in_order(weight: Any, table: Table) -> Any:
    """A Series goes by the table's index."""
    if table.index is None or not is_of(weight, "pandas", "Series") or weight.index.equals(table.index):
        return weight
    if weight.index.has_duplicates or not table.index.isin(weight.index).all():
        raise ValueError("the index of `weight` is not the table's; to go by position, give an array")
    return weight.reindex(table.index)


def names_of(graph: _native.Graph, cells: list[NDArray[Any]], reading: Reading) -> NDArray[Any]:
    """The caller's own object for each vertex, or a junction's place."""
    ends = graph.end_columns()
    if ends is None or reading["two_mode"]:
        return objects(places_of(graph) if ends is None else graph.names())
    sources, targets = (cells[column] for column in ends)
    rows, is_target = np.frombuffer(graph.first_cells(), np.int64).reshape(-1, 2).T
    # Whole numbers of different types would be joined as floats, in which large ones merge.
    kind = sources.dtype if sources.dtype == targets.dtype else object
    return np.where(is_target, targets[rows].astype(kind), sources[rows].astype(kind))


def places_of(graph: _native.Graph) -> list[tuple[float, float]]:
    xs, ys = (
        graph.attribute(plain) or graph.attribute(other) for plain, other in (("x", "lon"), ("y", "lat"))
    )
    return [(float(x or "nan"), float(y or "nan")) for x, y in zip(xs, ys, strict=True)]


def objects(values: Sequence[Any]) -> NDArray[Any]:
    return np.fromiter(values, object, len(values))
