"""An adjacency matrix."""

from dataclasses import replace
from typing import Any

import numpy as np

from ._edges import Edges
from ._input import Input, lengths_of, numbered
from ._question import Reals, warn

# Mirrored entries that differ by at most this share were meant to be equal, by the bytes of their type.
ROUNDING = {2: 2e-3, 4: 1e-5, 8: 1e-9}
# A matrix with at most this share of asymmetric entries may be meant to have none.
FEW = 0.01


def from_matrix(matrix: Any, weight: Any, directed: bool | None) -> Input:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        raise ValueError(f"an adjacency matrix is square, not of the shape {matrix.shape}")
    weight = True if weight is not None and weight is getattr(matrix, "data", None) else weight
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    stored = rows.tocoo(copy=True)
    if weight is not None and ((stored.data == 0) & (stored.row != stored.col)).any():
        warn(["the matrix stores some zeros, which are read as no edge and not as a length of zero"])
    rows.eliminate_zeros()
    entries = rows.tocoo()
    edges = Edges(matrix.shape[0], entries.row, entries.col, lengths_of(weight, lambda _: entries.data))
    values = entries.data
    if edges.lengths is not None and not isinstance(weight, bool | str):
        given = matrix.tocoo()
        if not (np.array_equal(given.row, entries.row) and np.array_equal(given.col, entries.col)):
            warn(["`weight` goes by the nonzero entries row by row, which is not how the matrix stores them"])
        values = np.asarray(weight)
    if directed:
        return numbered(edges, True, shared=False)

    # Each entry's position from 1, so that transposing finds its mirror image.
    rows.data = np.arange(1, len(values) + 1)
    mirrors = np.asarray(rows[entries.col, entries.row]).ravel() - 1 if len(values) else rows.data
    rounding = ROUNDING.get(values.itemsize, 0) if values.dtype.kind == "f" else 0
    values = values if values.dtype.kind == "c" else values.astype(np.float64)
    is_mirrored = (mirrors >= 0) & np.isclose(values, values[mirrors], rounding, 0, equal_nan=True)
    if directed is None and not is_symmetric(values, is_mirrored, rounding):
        return numbered(edges, True, shared=False)
    if edges.lengths is not None:
        lengths = np.where(is_mirrored, np.minimum(edges.lengths, edges.lengths[mirrors]), edges.lengths)
        edges = replace(edges, lengths=lengths)
    return numbered(edges, False, shared=False)


def is_symmetric(values: Reals, is_mirrored: Any, rounding: float) -> bool:
    """A threshold at a percentile can fall between the two entries of the weakest edge."""
    odd = np.abs(values[~is_mirrored])
    if len(odd) > FEW * len(values):
        return False
    is_weakest = np.abs(values) <= np.abs(values).min(initial=np.inf) * (1 + rounding)
    if not len(odd) or rounding and np.array_equal(is_weakest, ~is_mirrored):
        return True
    warn([f"only {len(odd):,} entries make the matrix asymmetric and directed; give `directed` to be sure"])
    return False
