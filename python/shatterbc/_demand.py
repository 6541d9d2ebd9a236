"""Trips between places, in each form that `demand` takes."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from ._input import Input, is_of, reals
from ._question import warn
from ._tables import Table, is_table, names_an_id

AMOUNT_HEADINGS = ["amount", "demand", "trips", "flow", "volume", "count", "total", "weight", "value"]
EXPECTED = "`demand` takes rows of an origin, a destination and an amount"
REMEDY = "call the columns origin, destination and amount"


def trips(given: Input, demand: Any) -> tuple[bytes, bytes, bytes]:
    if is_of(demand, "pandas", "Series") and demand.index.nlevels == 2:
        demand = demand.to_frame("amount")
    if is_table(demand):
        columns = columns_of(Table(demand))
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


def columns_of(table: Table) -> list[Any]:
    if table.is_matrix():
        raise ValueError(f"{EXPECTED}, and this looks like a matrix; give its `stack()`")
    taken, ends = table.named_ends() or unnamed_ends(table)
    others = [heading for heading in table.headings if heading not in taken and not names_an_id(heading)]
    named = [heading for word in AMOUNT_HEADINGS for heading in others if str(heading).lower() == word]
    if not named and len(others) > 1:
        raise ValueError(f"`demand` has several columns that could be the amounts; {REMEDY}")
    if len(named) > 1 or not named and others and isinstance(others[0], str):
        warn([f"the amounts are read from {(named or others)[0]!r}; to be sure, {REMEDY}"])
    return [*ends, table.column((named or others)[0]) if others else np.ones(len(ends[0]))]


def unnamed_ends(table: Table) -> tuple[list[Any], list[Any]]:
    """The two levels of the index, or else the first two of three columns."""
    if table.index is not None and table.index.nlevels == 2 and len(table.headings) == 1:
        return [], [np.asarray(table.index.get_level_values(level)) for level in (0, 1)]
    if len(table.headings) != 3:
        raise ValueError(f"{EXPECTED}; {REMEDY}")
    headings = [heading for heading in table.headings if str(heading).lower() not in AMOUNT_HEADINGS][:2]
    if table.headings != [0, 1, 2]:
        warn([f"{headings} are read as the origins and the destinations; to be sure, {REMEDY}"])
    return headings, [table.column(heading) for heading in headings]
