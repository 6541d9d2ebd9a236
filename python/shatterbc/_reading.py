"""The arguments that say how data becomes a graph."""

from collections.abc import Container, Iterable
from typing import Any, Literal, TypedDict

from . import _native
from ._question import tell, warn

IGNORED_DIRECTIONS = "the edges' directions are ignored; say with `directed` whether to use them"


class Reading(TypedDict, total=False):
    """The arguments of `Graph`, which every function takes too."""

    source: Any
    target: Any
    weight: Any
    directed: bool | None
    oneway: str | None
    invert_weights: bool
    min_weight: float | None
    density: float | None
    repeats: Literal["shortest", "sum"]
    where: str | Iterable[str] | None
    two_mode: bool
    snap: float | None
    layer: str | None
    encoding: str | None


def is_weighted(reading: Reading) -> bool:
    return reading["weight"] is not None or reading["invert_weights"]


def drops_weak_edges(reading: Reading) -> bool:
    return reading["min_weight"] is not None or reading["density"] is not None


def own_weight_name(reading: Reading, names: Container[Any]) -> str | None:
    """The attribute to take the weights from, if any. Repeats of edges that have no weights are counted."""
    weight = reading["weight"]
    if weight is not None and weight is not True:
        return weight if isinstance(weight, str) else None
    if reading["repeats"] == "sum":
        return "weight" if "weight" in names else None
    return "weight" if is_weighted(reading) or drops_weak_edges(reading) else None


def tell_of_reading(graph: _native.Graph, reading: Reading) -> None:
    """For a file or a table."""
    tell(graph.diagnostics())
    if reading["directed"] is None and graph.has_one_way_edges():
        warn([IGNORED_DIRECTIONS])


def refuse(reading: Reading, kind: str, *arguments: str) -> None:
    """For the arguments that have no meaning for a `kind` of data."""
    for name, value in reading.items():
        if name in arguments and value is not None and value is not False:
            raise ValueError(f"`{name}` does not apply to {kind}")
