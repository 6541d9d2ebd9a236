"""A pandas table with a row for each edge."""

import sys
from dataclasses import replace
from typing import Any

from ._edges import Edges
from ._input import Input, is_of, lengths_of, numbered
from ._question import warn

END_HEADINGS = [("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v")]


def from_table(table: Any, weight: Any, directed: bool | None) -> Input:
    pandas = sys.modules["pandas"]
    if directed is None and "oneway" in table:
        warn(["the table has one-way streets; say with `directed` whether to use directions"])
    ends, directed = end_columns(table, weight), bool(directed)
    if any(end.ndim > 1 for end in ends):
        raise ValueError("the table has two columns with the name of an edge's end")
    ids = pandas.concat(ends)
    if ids.dtype.kind == "f" and (ids.abs() >= 2**53).any():
        # Columns of different types are joined as floats, in which ids this large would merge.
        ids = pandas.concat([end.astype(object) for end in ends])
    numbers, names = pandas.factorize(ids)
    if (numbers < 0).any():
        raise ValueError("a row of the table lacks its source or its target")
    if names.inferred_type.startswith("mixed") and names.astype(str).has_duplicates:
        warn(["some ids come both as numbers and as text, and count as two vertices; give them one type"])
    if is_of(weight, "pandas", "Series") and not weight.index.equals(table.index):
        if weight.index.has_duplicates or not table.index.isin(weight.index).all():
            raise ValueError("the index of `weight` is not the table's; to go by position, give an array")
        weight = weight.reindex(table.index)
    tails, heads = numbers.reshape(2, -1)
    edges = Edges(len(names), tails, heads, lengths_of(weight, table.__getitem__))
    return replace(
        numbered(edges, directed),
        names=names,
        by_vertex=lambda scores: pandas.Series(scores, names),
        by_edge=lambda answer: pandas.Series(edges.scores(answer, directed), table.index),
        find=names.get_loc,
    )


def end_columns(table: Any, weight: Any) -> list[Any]:
    """The index comes first: osmnx keeps the ends there, and OpenStreetMap has tags `from` and `to`."""
    in_index = table.index.names, lambda name: table.index.get_level_values(name).to_series()
    for all_headings, column in [in_index, (table.columns, table.__getitem__)]:
        headings = {str(heading).lower(): heading for heading in all_headings}
        for ends in END_HEADINGS:
            if all(end in headings for end in ends):
                return [column(headings[end]) for end in ends]
    others = [heading for heading in table.columns if not (isinstance(weight, str) and heading == weight)]
    if len(others) != 2:
        raise ValueError("the table needs columns called source and target, or just two beside the weights")
    return [table[heading] for heading in others]
