"""A pandas, Polars or Arrow table, as columns of numpy. None of those libraries is needed to import this."""

import importlib
import re
import sys
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._input import is_of

END_HEADINGS = [
    ("source", "target"),
    ("from", "to"),
    ("src", "dst"),
    ("u", "v"),
    ("origin", "destination"),
    ("source", "destination"),
    ("origin", "dest"),
]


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


def names_an_id(heading: Any) -> bool:
    return bool(re.search(r"(^|[_ .])id$|[a-z]Id$|(^|[^A-Z])ID$", str(heading)))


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
        self.headings = list(
            table.schema.names if is_of(table, "pyarrow", "Table", "RecordBatch") else table.columns
        )
        self.levels = [] if self.index is None else [name for name in self.index.names if name is not None]

    def is_matrix(self) -> bool:
        """Whether the rows have the columns' names, which are not just pandas' own numbers."""
        is_numbered = is_of(self.index, "pandas", "RangeIndex")
        return (
            self.index is not None
            and not is_numbered
            and len(self.index) > 1
            and set(self.index) == set(self.headings)
        )

    def column(self, heading: Any, prefers_index: bool = False) -> NDArray[Any]:
        if heading in self.levels and (prefers_index or heading not in self.headings):
            return np.asarray(self.index.get_level_values(heading))
        if heading not in self.headings:
            raise KeyError(heading)
        if self.headings.count(heading) > 1:
            raise ValueError(f"the table has two columns with the name {heading!r}")
        return np.asarray(self.table[heading])

    def named_ends(self) -> tuple[Sequence[Any], list[NDArray[Any]]] | None:
        """The headings that name two ends, and their columns.

        The index comes first: osmnx keeps the ends there, and OpenStreetMap has tags `from` and `to`.
        """
        for all_headings in (self.levels, self.headings):
            by_word = {str(heading).lower(): heading for heading in all_headings}
            for words in END_HEADINGS:
                if all(word in by_word for word in words):
                    headings = [word if word in all_headings else by_word[word] for word in words]
                    return headings, [self.column(own, all_headings is self.levels) for own in headings]
        return None


def has_gaps(column: NDArray[Any]) -> bool:
    if column.dtype.kind != "O":
        return bool((column != column).any())
    missing = getattr(sys.modules.get("pandas"), "NA", None)
    return any(value is None or value is missing or value != value for value in column)
