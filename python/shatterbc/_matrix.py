"""An adjacency matrix."""

import sys
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._columns import is_missing
from ._input import Input, by_key, by_label, by_position, finder, numbered, reals, weight_column
from ._question import Answer, Reals, Vertices, warn
from ._reading import Reading, is_weighted, refuse
from ._tables import Table, are_alike

# Mirrored entries that differ by at most this share were meant to be equal, by the bytes of their type.
ROUNDING = {2: 2e-3, 4: 1e-5, 8: 1e-9}
# A matrix with at most this share of asymmetric entries may be meant to have none.
FEW = 0.01
# With this share of empty cells, a table of numbers with labelled rows is a matrix, and holds no ids.
EMPTY_SHARE = 0.1


class Labelled(NamedTuple):
    values: NDArray[Any]
    rows: Sequence[Any]
    columns: Sequence[Any]
    is_pandas: bool


def as_labelled(table: Table, is_two_mode: bool) -> Labelled | None:
    """The matrix in a table whose labels show it to be one. The native library judges any other table."""
    height, headings = len(table.table), table.headings
    if table.has_labels_of_columns():
        return labelled(table, table.index)
    if height == len(headings) - 1 > 2 and are_alike(rows := table.column(0).tolist(), headings[1:]):
        return labelled(table, rows, 1)
    # pandas numbers the rows and the columns of a bare array. Three columns are as likely ends and weights.
    if height == len(headings) > 3 and headings == list(range(height)):
        return labelled(table, headings)
    if is_two_mode and table.index is not None and all(isinstance(label, str) for label in table.index):
        matrix = labelled(table, table.index)
        return matrix if matrix and np.mean(np.nan_to_num(matrix.values) == 0) >= EMPTY_SHARE else None
    return None


def labelled(table: Table, rows: Sequence[Any], first: int = 0) -> Labelled | None:
    """None unless the columns from the `first` on hold numbers."""
    try:
        values = np.column_stack([as_numbers(table.column(own)) for own in range(first, len(table.headings))])
    except ValueError:
        return None
    return Labelled(values, rows, table.headings[first:], table.index is not None)


def as_numbers(cells: NDArray[Any]) -> NDArray[Any]:
    if cells.dtype.kind in "biufc":
        return cells
    if cells.dtype.kind != "O" or any(isinstance(cell, str) for cell in cells.flat):
        raise ValueError("a matrix holds numbers; give edges between names as a table")
    numbers = [np.nan if is_missing(cell) else cell for cell in cells.flat]
    return reals(numbers, "graph").reshape(cells.shape)


def from_labelled(matrix: Labelled, reading: Reading) -> Input:
    refuse(reading, "data without lines", "snap")
    values, rows, columns, is_pandas = matrix
    if any(len(set(map(str, labels))) < len(labels) for labels in (rows, columns)):
        raise ValueError("two rows or two columns of the matrix have the same label")
    order: Any = slice(None)
    if not reading["two_mode"]:
        # The columns are put in the order of the rows.
        positions = {str(label): position for position, label in enumerate(columns)}
        order, names = [positions[str(label)] for label in rows], list(rows)
    elif set(rows).isdisjoint(columns):
        names = [*rows, *columns]
    else:
        names = [f"L{label}" for label in rows] + [f"R{label}" for label in columns]
    if not (reading["weight"] is None or reading["weight"] is True):
        raise ValueError("for a labelled matrix, `weight` is True, which takes its entries")
    dense = from_dense(values[:, order], reading, names)

    def by_edge(answer: Answer) -> Any:
        scores = np.zeros(values.shape)
        scores[:, order] = dense.by_edge(answer)
        return sys.modules["pandas"].DataFrame(scores, rows, columns) if is_pandas else scores

    by_vertex = partial(by_key, names)
    if is_pandas:
        by_vertex = partial(by_label, sys.modules["pandas"].Index(names, tupleize_cols=False))
    return replace(dense, names=names, by_vertex=by_vertex, by_edge=by_edge, find=finder(names))


def from_dense(matrix: NDArray[Any], reading: Reading, names: Sequence[Any] | None = None) -> Input:
    shape = matrix.shape
    check_shape(shape, reading, "; an array of edges has two columns, and its lengths go in `weight`")
    cells = as_numbers(np.asarray(np.ma.filled(matrix, 0)))
    rows, columns = np.nonzero(cells)
    values, weight = cells[rows, columns], reading["weight"]
    if not (weight is None or weight is True):
        if np.shape(weight) != shape:
            raise ValueError("for a dense matrix, `weight` is True, or a matrix of the same shape")
        weight = (
            np.ma.filled(weight, np.nan)[rows, columns]
            if np.ma.isMA(weight)
            else np.asarray(weight)[rows, columns]
        )
    entries = from_entries(shape, rows, columns, values, weight, reading, names)
    if entries.directed and reading["directed"] is None:
        if shape == (3, 3) and names is None and cells.diagonal().any() and cells.dtype.kind != "b":
            warn(["the array is read as a matrix; if its rows are edges, give two columns and `weight`"])
        elif (rows <= columns).all() or (rows >= columns).all():
            warn(["the matrix is triangular, and is read as directed; give `directed` to be sure"])

    def by_edge(answer: Answer) -> Reals:
        scores = np.zeros(shape)
        scores[rows, columns] = entries.by_edge(answer)
        return scores

    return replace(entries, by_edge=by_edge)


def from_sparse(matrix: Any, reading: Reading) -> Input:
    check_shape(matrix.shape, reading)
    weight = reading["weight"]
    is_own = isinstance(weight, str) or weight is not None and weight is getattr(matrix, "data", None)
    weight = True if is_own else weight
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    stored = rows.tocoo(copy=True)
    if weight is not None and ((stored.data == 0) & (stored.row != stored.col)).any():
        warn(["the matrix stores some zeros, which are read as no edge and not as a length of zero"])
    rows.eliminate_zeros()
    entries = rows.tocoo()
    if not (weight is None or weight is True):
        given = matrix.tocoo()
        if not (np.array_equal(given.row, entries.row) and np.array_equal(given.col, entries.col)):
            warn(["`weight` goes by the nonzero entries row by row, which is not how the matrix stores them"])
        weight_column("weight", weight, entries.nnz)
    return from_entries(matrix.shape, entries.row, entries.col, entries.data, weight, reading)


def check_shape(shape: tuple[int, ...], reading: Reading, advice: str = "") -> None:
    if len(shape) != 2 or shape[0] != shape[1] and not reading["two_mode"]:
        raise ValueError(f"without `two_mode`, a matrix is square, not of the shape {shape}{advice}")


def from_entries(
    shape: tuple[int, ...],
    rows: Vertices,
    columns: Vertices,
    values: NDArray[Any],
    weight: Any,
    reading: Reading,
    names: Sequence[Any] | None = None,
) -> Input:
    """The entries are the nonzero ones, row by row. `weight` may have a number for each."""
    is_edge = np.isfinite(values)
    if not (weight is None or weight is True):
        values = np.asarray(weight) if np.asarray(weight).dtype.kind == "f" else reals(weight, "weight")
    tails, heads, values = rows[is_edge].astype(np.int64), columns[is_edge].astype(np.int64), values[is_edge]
    count, directed = shape[0], reading["directed"]
    if reading["two_mode"]:
        count, heads = count + shape[1], heads + count
    elif not directed:
        is_mirrored, evened = mirrored(tails * count + heads, heads * count + tails, values)
        if directed is None:
            directed = not is_symmetric(values[tails != heads], is_mirrored[tails != heads])
        values = values if directed else evened
    is_unused = values.dtype.kind == "c" and not is_weighted(reading)
    weights = None if is_unused else weight_column("weight", values, len(values))
    graph = numbered(count, (tails, heads), {**reading, "directed": directed}, weights, names=names)

    def by_edge(answer: Answer) -> Reals:
        scores = np.zeros(len(is_edge))
        scores[is_edge] = answer.scores
        return scores

    return Input(graph, reading, bool(directed), range(count), by_position, by_edge)


def rounding_of(values: NDArray[Any]) -> float:
    return ROUNDING.get(values.itemsize, 0) if values.dtype.kind == "f" else 0


def mirrored(places: Vertices, opposites: Vertices, values: NDArray[Any]) -> tuple[Any, NDArray[Any]]:
    """Whether each entry equals its mirror image but for rounding; and the values, with those two evened."""
    mirrors = np.searchsorted(places, opposites).clip(max=len(places) - 1)
    wide = values if values.dtype.kind == "c" else values.astype(np.float64)
    is_close = np.isclose(wide, wide[mirrors], rounding_of(values), 0, equal_nan=True)
    is_mirrored = (places[mirrors] == opposites) & is_close
    return is_mirrored, np.where(is_mirrored, np.minimum(values, values[mirrors]), values)


def is_symmetric(values: NDArray[Any], is_mirrored: Any) -> bool:
    """A threshold at a percentile can fall between the two entries of the weakest edge."""
    sizes, rounding = np.abs(values * 1.0), rounding_of(values)
    odd = sizes[~is_mirrored]
    if len(odd) > FEW * len(values):
        return False
    is_weakest = sizes <= sizes.min(initial=np.inf) * (1 + rounding)
    if not len(odd) or rounding and np.array_equal(is_weakest, ~is_mirrored):
        return True
    warn([f"only {len(odd):,} entries make the matrix asymmetric and directed; give `directed` to be sure"])
    return False
