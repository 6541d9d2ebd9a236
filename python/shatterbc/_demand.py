"""Trips between places, in each form that `demand` takes."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._columns import Columns
from ._input import Input, is_of, reals
from ._question import tell
from ._tables import Table, as_array, is_table

EXPECTED = "`demand` takes rows of an origin, a destination and an amount"
# The native library tells the columns apart by so many rows.
SAMPLE = 1000


def trips(given: Input, demand: Any) -> tuple[bytes, bytes, bytes]:
    if is_of(demand, "pandas", "Series") and demand.index.nlevels == 2:
        demand = demand.to_frame("amount")
    if is_table(demand):
        columns = columns_of(Table(demand), given)
    elif isinstance(demand, Mapping):
        columns = list(zip(*((*pair, amount) for pair, amount in demand.items()), strict=True))
    else:
        try:
            columns = list(demand.T if isinstance(demand, np.ndarray) else zip(*demand, strict=True))
        except TypeError:
            raise ValueError(EXPECTED) from None
    if len(columns) != 3:
        raise ValueError(EXPECTED)
    origins, destinations = (given.numbers(column, "demand").tobytes() for column in columns[:2])
    return origins, destinations, reals(columns[2], "demand").tobytes()


def columns_of(table: Table, given: Input) -> list[Any]:
    """The native library chooses them as it does in a file."""
    headings, cells, _ = table.all_columns()
    if table.has_labels_of_columns():
        raise ValueError(f"{EXPECTED}, and this looks like a matrix; give its `stack()`")
    if headings == [0, 1, 2]:
        return cells
    if (
        table.index is not None
        and table.index.nlevels == 2
        and len(table.headings) == 1
        and len(headings) < 3
    ):
        return [*(as_array(table.index.get_level_values(level)) for level in (0, 1)), cells[-1]]
    sample = list(map(Columns().of_array, map(str, headings), (column[:SAMPLE] for column in cells)))
    ends, amounts, diagnostics = given.graph.demand_columns(sample)
    tell(diagnostics)
    return [*(cells[end] for end in ends), np.ones(len(cells[0])) if amounts is None else cells[amounts]]
