"""A table with a row for each edge."""

import sys
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._edges import Edges
from ._input import Input, is_of, lengths_of, numbered
from ._lines import Lines, from_lines, geometry_heading, means_as_drawn
from ._question import Vertices, tell, warn
from ._tables import Table, has_gaps, names_an_id

NAME_THE_ENDS = "name the columns of the ends with `source` and `target`"


def from_table(given: Any, weight: Any, directed: bool | None, ends: tuple[Any, Any] | None) -> Input:
    table = Table(given)
    if directed is None and "oneway" in table.headings:
        warn(["the table has one-way streets; say with `directed` whether to use directions"])
    if table.index is not None and is_of(weight, "pandas", "Series") and not weight.index.equals(table.index):
        if weight.index.has_duplicates or not table.index.isin(weight.index).all():
            raise ValueError("the index of `weight` is not the table's; to go by position, give an array")
        weight = weight.reindex(table.index)
    if ends is None and not table.named_ends() and (geometry := geometry_heading(table)) is not None:
        return from_lines(table, geometry, weight, directed)
    noise = 0.0
    if means_as_drawn(weight, table) and (geometry := geometry_heading(table)) is not None:
        lines = Lines(table, geometry)
        tell(lines.about_lengths)
        weight, noise = lines.row_lengths(), lines.noise
    numbers, names = numbered_ids(end_columns(table, weight, ends))
    tails, heads = numbers.reshape(2, -1)
    edges = Edges(len(names), tails, heads, lengths_of(weight, table.column), noise)
    plain = numbered(edges, bool(directed))
    if table.index is None:
        keys = names.tolist()
        return replace(
            plain,
            names=keys,
            by_vertex=lambda scores: dict(zip(keys, scores.tolist(), strict=True)),
            find={key: number for number, key in enumerate(keys)}.__getitem__,
        )
    pandas = sys.modules["pandas"]
    index = pandas.Index(names, tupleize_cols=False)
    return replace(
        plain,
        names=index,
        by_vertex=lambda scores: pandas.Series(scores, index),
        by_edge=lambda answer: pandas.Series(plain.by_edge(answer), table.index),
        find=index.get_loc,
    )


def end_columns(table: Table, weight: Any, ends: tuple[Any, Any] | None) -> list[NDArray[Any]]:
    if ends is not None:
        try:
            return [table.column(heading) for heading in ends]
        except KeyError as error:
            raise ValueError(f"the table has no column {error}; it has {table.headings}") from None
    if named := table.named_ends():
        return named[1]
    if table.is_matrix():
        raise ValueError("the table looks like an adjacency matrix; give it as a scipy sparse one")
    others = [heading for heading in table.headings if not (isinstance(weight, str) and heading == weight)]
    if len(others) != 2 or table.index is not None and table.index.nlevels > 1:
        raise ValueError(
            f"the table has no columns called source and target, and not just two others; {NAME_THE_ENDS}"
        )
    columns = [table.column(heading) for heading in others]
    if any(column.dtype.kind == "f" and (np.floor(column) < column).any() for column in columns):
        warn([f"{others} are read as the ends, though they hold fractions; to be sure, {NAME_THE_ENDS}"])
    elif all(map(names_an_id, others)) and set(columns[0].tolist()) & set(columns[1].tolist()):
        warn([f"an id in both of {others} is one vertex; if that is right, {NAME_THE_ENDS}"])
    return columns


def numbered_ids(ends: list[NDArray[Any]]) -> tuple[Vertices, NDArray[Any]]:
    """The vertex of each source and then of each target, and the ids in the order of their first mention."""
    kinds = {column.dtype.kind for column in ends}
    # Whole numbers of different types would be joined as floats, in which large ones merge.
    is_small = kinds <= set("iuf") and all(
        np.abs(column, dtype=np.float64).max(initial=0) < 2**53 for column in ends
    )
    ids = np.concatenate(ends if len(kinds) == 1 or is_small else [column.astype(object) for column in ends])
    if ids.dtype.kind == "O":
        try:
            positions = {name: number for number, name in enumerate(dict.fromkeys(ids))}
        except TypeError as error:
            raise ValueError(f"an end of an edge can be no vertex: {error}") from None
        numbers = np.fromiter(map(positions.__getitem__, ids), np.int64, len(ids))
        names = np.fromiter(positions, object, len(positions))
        if len(set(map(type, names))) > 1 and len(set(map(str, names))) < len(names):
            warn(["some ids come both as numbers and as text, and count as two vertices; give them one type"])
    else:
        names, firsts, numbers = np.unique(ids, return_index=True, return_inverse=True)
        order = np.argsort(firsts)
        names = names[order]
        numbers = np.argsort(order)[numbers]
    if has_gaps(names):
        raise ValueError("a row of the table lacks its source or its target")
    if any(
        column.dtype.kind == "f" and np.abs(column).max(initial=0) > 2 ** (np.finfo(column.dtype).nmant + 1)
        for column in ends
    ):
        warn(["some ids are floats too large to be exact, so different vertices may be read as one"])
    return numbers, names
