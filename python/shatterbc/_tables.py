"""A pandas, Polars or Arrow table, as columns of numpy. None of those libraries is needed to import this."""

import importlib
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._input import is_of

NESTED = (list, dict, set, np.ndarray)


def is_table(value: Any) -> bool:
    """Other libraries' tables, such as DuckDB's, come by way of Arrow. A single column is no table."""
    has_columns = hasattr(value, "__arrow_c_stream__") and any(
        hasattr(value, own) for own in ("columns", "schema")
    )
    return (
        is_of(value, "pandas", "DataFrame")
        or is_of(value, "polars", "DataFrame", "LazyFrame")
        or is_of(value, "pyarrow", "Table", "RecordBatch")
        or has_columns
    )


class Table:
    def __init__(self, table: Any) -> None:
        self.index: Any = None
        """That of a pandas table."""
        if is_of(table, "pandas", "DataFrame"):
            self.index = table.index
        elif is_of(table, "polars", "LazyFrame"):
            table = table.collect()
        elif not is_of(table, "polars", "DataFrame") and not is_of(table, "pyarrow", "Table", "RecordBatch"):
            try:
                table = importlib.import_module("pyarrow").table(table)
            except ImportError:
                raise ValueError(f"a table of the type {type(table).__name__} needs pyarrow") from None
        self.table = table
        is_arrow = is_of(table, "pyarrow", "Table", "RecordBatch")
        self.headings = list(table.schema.names if is_arrow else table.columns)
        names = [] if self.index is None else self.index.names
        self.levels = [name for name in names if name is not None and name not in self.headings]
        """The named levels of the index, which count as columns before the others."""

    def has_labels_of_columns(self) -> bool:
        """Whether the index has the columns' names, which are not just pandas' own numbers."""
        is_labelled = self.index is not None and not is_of(self.index, "pandas", "RangeIndex")
        return is_labelled and len(self.index) > 1 and are_alike(self.index, self.headings)

    def column(self, position: int) -> NDArray[Any]:
        if self.index is not None:
            return as_array(self.table.iloc[:, position])
        return as_array(
            self.table.to_series(position) if hasattr(self.table, "to_series") else self.table[position]
        )

    def rows(self, positions: list[int]) -> Any:
        """A table of the same kind."""
        return self.table.take(positions) if hasattr(self.table, "take") else self.table[positions]

    def all_columns(self) -> tuple[list[Any], list[NDArray[Any]], list[str]]:
        """The headings and the cells. Columns of lists are left out, and their headings come last."""
        columns = [(name, as_array(self.index.get_level_values(name))) for name in self.levels]
        columns += [(heading, self.column(position)) for position, heading in enumerate(self.headings)]
        flat = [(heading, cells) for heading, cells in columns if not is_nested(cells)]
        lists = [str(heading) for heading, cells in columns if is_nested(cells)]
        return [heading for heading, _ in flat], [cells for _, cells in flat], lists


def is_nested(cells: NDArray[Any]) -> bool:
    """A column in which only some cells are lists, as osmnx makes them, can still meet a condition."""
    filled = (cell for cell in cells if cell is not None)
    return isinstance(next(filled, None), NESTED) and all(isinstance(cell, NESTED) for cell in filled)


def are_alike(rows: Sequence[Any], columns: Sequence[Any]) -> bool:
    """From a CSV file, pandas reads numbers as the rows' labels, and the same as text for the columns'."""
    return len(rows) == len(columns) and set(map(str, rows)) == set(map(str, columns))


def as_array(column: Any) -> NDArray[Any]:
    values = np.asarray(column)
    declared = repr(column.dtype if hasattr(column, "dtype") else column.type)
    # For numpy, a null turns whole numbers into floats, in which large ones merge. A time loses its zone.
    has_zone = values.dtype.kind == "M" and ("tz=" in declared or "time_zone='" in declared)
    if values.dtype.kind == "f" and "int" in declared.lower() or has_zone:
        cells = column.to_pylist() if hasattr(column, "to_pylist") else column.to_list()
        return np.fromiter(cells, object, len(cells))
    # Polars gives a column of structs or arrays a second dimension.
    return values if values.ndim == 1 else np.fromiter(values.tolist(), object, len(values))
