"""A graph that is read once."""

from collections.abc import Iterable
from typing import Any, Literal

from ._input import Input
from ._kinds import read
from ._reading import Reading


class Graph:
    """A graph that is read once, to be asked many times. Later changes to `data` do not reach it.

    Every function takes a Graph in place of `data`, and gives the same result. Given `data` itself, a
    function also takes the other arguments here.

    Args:
        data: A networkx graph, a file's path, or a Polars or Arrow table, which give a dict; a pandas table
            or a GeoDataFrame of lines, which give a Series; or an igraph graph, an array of pairs, or a dense
            or sparse matrix, which give an array. A table is a list of edges, or a labelled square matrix.
        source: In a table or its file, the column of each edge's first end.
        target: That of its second end.
        weight: The edges' lengths: an attribute's or a column's name, an array, or True for the graph's own.
            A networkx graph also takes a function, or a dict by edge.
        directed: Whether edges go one way. By default they do in a directed graph and an asymmetric matrix.
        oneway: The attribute or column that says which way each line is travelled. It implies `directed`.
        invert_weights: Takes `weight`, or else the graph's own weights, as strengths: a length is 1/weight.
        min_weight: Drops the edges whose weight is below this. Their vertices stay. By itself it makes no
            weight a length.
        density: Keeps the strongest edges, as many as this share of all pairs, and any that tie with those.
        repeats: Of repeated edges, keeps the "shortest", or takes the "sum" of their weights, which are 1
            each if there are none.
        where: Keeps the rows or edges that meet a condition, such as "month=3 and amount>100", or all of
            several.
        two_mode: Takes the two ends, or a matrix's rows and columns, as different kinds of thing.
        snap: Joins the ends of lines, and dead ends to lines, that are within so many metres.
        layer: The layer of lines to read, in a file that has several.
        encoding: That of a file's text, where the guess is wrong.

    >>> import shatterbc
    >>> triangle = Graph([(0, 1), (1, 2), (0, 2)], weight=[1, 1, 5])
    >>> shatterbc.betweenness(triangle), shatterbc.route(triangle, 0, 2)
    (array([0., 1., 0.]), [0, 1, 2])
    """

    def __init__(
        self,
        data: Any,
        *,
        source: Any = None,
        target: Any = None,
        weight: Any = None,
        directed: bool | None = None,
        oneway: str | None = None,
        invert_weights: bool = False,
        min_weight: float | None = None,
        density: float | None = None,
        repeats: Literal["shortest", "sum"] = "shortest",
        where: str | Iterable[str] | None = None,
        two_mode: bool = False,
        snap: float | None = None,
        layer: str | None = None,
        encoding: str | None = None,
    ) -> None:
        if isinstance(data, Graph):
            raise ValueError("`data` is a Graph already; to read it in another way, start from its data")
        given: Any = {name: value for name, value in locals().items() if name in DEFAULTS}
        self._input = read(data, completed(given))

    @property
    def vertices(self) -> list[Any]:
        """As the results name them, in their order."""
        return list(self._input.names)

    @property
    def directed(self) -> bool:
        """Whether edges go one way."""
        return self._input.directed

    def __repr__(self) -> str:
        kind = "directed" if self.directed else "undirected"
        return f"<shatterbc.Graph: {len(self._input.names):,} vertices, {kind}>"


DEFAULTS = Graph.__init__.__kwdefaults__ or {}


def check_names(reading: Reading) -> None:
    if unknown := reading.keys() - DEFAULTS.keys():
        raise TypeError(f"unexpected keyword argument {min(unknown)!r}")


def completed(given: Reading) -> Reading:
    """With every argument, and each in one form."""
    check_names(given)
    reading: Any = DEFAULTS | given
    source, target, directed, where = (reading[name] for name in ("source", "target", "directed", "where"))
    if (source is None) != (target is None) or source is not None and source == target:
        raise ValueError("`source` and `target` go together, and name two columns")
    settled: Reading = reading | {
        "weight": None if reading["weight"] is False else reading["weight"],
        "directed": (reading["oneway"] is not None or None) if directed is None else bool(directed),
        "invert_weights": bool(reading["invert_weights"]),
        "where": [where] if isinstance(where, str) else None if where is None else list(where),
        "two_mode": bool(reading["two_mode"]),
    }
    return settled


def as_input(graph: Any, reading: Reading) -> Input:
    if not reading and isinstance(graph, Graph):
        return graph._input
    if not isinstance(graph, Graph):
        return read(graph, completed(reading))
    check_names(reading)
    settled: dict[str, Any] = {**graph._input.reading}
    if reading.get("directed") is not None:
        settled["directed"] = graph.directed
    for name, value in reading.items():
        value = [value] if name == "where" and isinstance(value, str) else value
        # An array or a function may have changed since, so it never counts as the same.
        is_comparable = name == "where" or isinstance(value, str | int | float | None)
        if not (is_comparable and type(value) is type(settled[name]) and value == settled[name]):
            raise ValueError(f"the Graph has been read already; give `{name}` to shatterbc.Graph, not here")
    return graph._input
