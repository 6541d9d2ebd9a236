"""A GeoDataFrame of streets, or another table with a line in each row."""

import sys
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._edges import Edges
from ._input import Input, lengths_of, numbered
from ._question import Answer, Reals, tell
from ._tables import Table

# The columns that can make a street one-way.
DIRECTIONS = ("oneway", "one_way", "junction", "other_tags")


def geometry_heading(table: Table) -> Any:
    """That of a GeoDataFrame's active geometry, or of the first column that starts with a geometry."""
    active = getattr(table.table, "active_geometry_name", None)
    if isinstance(active, str):
        return active
    once = (heading for heading in table.headings if table.headings.count(heading) == 1)
    return next((heading for heading in once if holds_geometry(table.column(heading))), None)


def holds_geometry(column: NDArray[Any]) -> bool:
    """As shapely's objects, or as well-known text or binary."""
    first = next((cell for cell in column[:100] if cell is not None), None)
    return (
        hasattr(first, "__geo_interface__")
        or isinstance(first, str)
        and first.startswith(("LINESTRING", "MULTILINESTRING"))
        or isinstance(first, bytes)
        and first.startswith((b"\1\2\0\0", b"\1\5\0\0"))
    )


def well_known(column: NDArray[Any]) -> list[bytes]:
    """A missing geometry is empty."""
    if any(hasattr(cell, "wkb") for cell in column):
        column = sys.modules["shapely"].to_wkb(column)
    return [
        cell if isinstance(cell, bytes) else cell.encode() if isinstance(cell, str) else b""
        for cell in column
    ]


def as_text(column: NDArray[Any]) -> list[str]:
    return ["" if text in ("None", "nan", "<NA>") else text for text in map(str, column)]


class Lines:
    """A table's lines, cut where they meet. The arrays go by part."""

    def __init__(self, table: Table, heading: Any) -> None:
        system = getattr(table.table, "crs", None)
        telling = [own for own in table.headings if str(own).lower() in DIRECTIONS]
        geometries = well_known(table.column(heading))
        arrays, self.noise, told = _native.join_lines(
            geometries,
            system.to_json() if system is not None and hasattr(system, "is_geographic") else "",
            [(own, as_text(table.column(own))) for own in telling],
        )
        self.about_all, self.about_lengths, self.about_directions = told
        self.row_count = len(geometries)
        self.places = np.frombuffer(arrays[0]).reshape(-1, 2)
        """By vertex."""
        self.ends = np.frombuffer(arrays[1], np.uint32).astype(np.int64).reshape(-1, 2)
        self.rows = np.frombuffer(arrays[2], np.uint32)
        self.lengths = np.frombuffer(arrays[3])
        self.are_two_way = np.frombuffer(arrays[4], np.bool_)

    def row_lengths(self) -> Reals:
        """NaN for a row without a line."""
        has_line = np.bincount(self.rows, minlength=self.row_count) > 0
        return np.where(has_line, np.bincount(self.rows, self.lengths, self.row_count), np.nan)

    def noise_of(self, weights: Reals | None) -> float:
        """Weights are most often the lines' lengths in some unit, or their times."""
        total = self.lengths.sum()
        return 0.0 if weights is None or not total > 0 else self.noise * float(np.nansum(weights) / total)

    def shared(self, weights: Reals | None) -> Reals | None:
        """The parts of a split line share its weight by their lengths."""
        if weights is None:
            return None
        if weights.shape != (self.row_count,):
            raise ValueError(f"`weight` has the shape {weights.shape}, for {self.row_count} rows")
        totals = self.row_lengths()[self.rows]
        shares = np.divide(self.lengths, totals, out=np.ones(len(totals)), where=totals > 0)
        parts: Reals = weights[self.rows] * shares
        return parts


def means_as_drawn(weight: Any, table: Table) -> bool:
    """Whether `weight` asks for the lines' own lengths."""
    name = "weight" if weight is True else weight
    return (weight is True or isinstance(weight, str) and weight == "length") and name not in table.headings


def from_lines(table: Table, heading: Any, weight: Any, directed: bool | None) -> Input:
    lines = Lines(table, heading)
    is_as_drawn = weight is True or means_as_drawn(weight, table)
    tell(lines.about_all + lines.about_lengths * is_as_drawn + lines.about_directions * bool(directed))
    places, ends, rows = lines.places, lines.ends, lines.rows
    lengths = lines.lengths if is_as_drawn else lines.shared(lengths_of(weight, table.column))
    back = np.flatnonzero(lines.are_two_way & bool(directed))
    links = np.concatenate([np.arange(len(rows)), back])
    ends = np.concatenate([ends, ends[back, ::-1]])
    edges = Edges(
        len(places),
        ends[:, 0],
        ends[:, 1],
        None if lengths is None else lengths[links],
        lines.noise_of(lengths),
    )

    def by_row(answer: Answer) -> Reals:
        scores = np.zeros(lines.row_count)
        np.maximum.at(scores, rows[links], edges.scores(answer, bool(directed), shared=False))
        return scores

    points = list(map(tuple, places.tolist()))
    plain = replace(
        numbered(edges, bool(directed)),
        names=points,
        by_vertex=lambda scores: dict(zip(points, scores.tolist(), strict=True)),
        by_edge=by_row,
        find={point: number for number, point in enumerate(points)}.__getitem__,
    )
    if table.index is None:
        return plain
    pandas = sys.modules["pandas"]
    return replace(
        plain,
        by_vertex=lambda scores: pandas.Series(
            scores, pandas.MultiIndex.from_arrays(places.T, names=["x", "y"])
        ),
        by_edge=lambda answer: pandas.Series(by_row(answer), table.index),
    )
