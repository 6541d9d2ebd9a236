"""A graph of any kind, as the measures take it."""

import sys
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import compress
from typing import Any

import numpy as np

from . import _native
from ._columns import Column
from ._question import Answer, Reals, Vertices, tell, warn
from ._reading import Reading, is_weighted, tell_of_reading


@dataclass(frozen=True)
class Input:
    graph: _native.Graph
    reading: Reading
    directed: bool
    names: Sequence[Any]
    by_vertex: Callable[[Answer], Any]
    by_edge: Callable[[Answer], Any]
    find: Callable[[Any], int] | None = None
    """Without it, a vertex is its own number."""
    attributes: Mapping[Any, Sequence[Any]] = field(default_factory=dict)
    """Those that the native graph lacks, each with a value or None for every vertex."""
    path: str | None = None

    def question(self, measure: str, normalized: bool = False, **choices: Any) -> _native.Question:
        return question_for(self.reading, self.directed, measure, normalized, **choices)

    def name(self, vertex: int, other_end: int | None) -> Any:
        """An edge goes by the pair of its ends."""
        return self.names[vertex] if other_end is None else (self.names[vertex], self.names[other_end])

    def attribute(self, name: str) -> Sequence[Any]:
        """A value or None for each vertex in turn."""
        return self.attributes.get(name) or self.graph.attribute(name)

    def numbers(self, vertices: Iterable[Any], argument: str) -> Vertices:
        if isinstance(vertices, str) or not isinstance(vertices, Iterable):
            raise ValueError(f"`{argument}` takes several vertices, such as [{vertices!r}]")
        vertices = vertices if isinstance(vertices, np.ndarray) else list(vertices)
        # True equals 1, and would find that vertex.
        if has_truth_values(vertices) and (self.find is None or not has_truth_values(self.names)):
            raise ValueError(f"`{argument}` takes the vertices themselves, not a mask of True and False")
        if self.find is None:
            return whole_numbers(vertices, argument)
        try:
            return np.fromiter(map(self.find, vertices), np.int64)
        except KeyError as error:
            raise ValueError(f"`{argument}` has {error}, which is no vertex") from None

    def pairs(self, edges: Iterable[Any]) -> list[tuple[int, int]]:
        """The ends of `remove_edges`."""
        ends = self.numbers([end for edge in edges for end in pair_of(edge)], "remove_edges").tolist()
        return list(zip(ends[::2], ends[1::2], strict=True))


def question_for(
    reading: Reading, directed: bool, measure: str, normalized: bool, **choices: Any
) -> _native.Question:
    if reading["invert_weights"]:
        choices["invert_weights"] = True
    scale = "normalized" if normalized else "raw"
    return _native.Question(measure, directed, is_weighted(reading), scale, **choices)


def pair_of(edge: Any) -> tuple[Any, Any]:
    ends = () if isinstance(edge, str) or not isinstance(edge, Iterable) else tuple(edge)
    if len(ends) != 2:
        raise ValueError(
            f"`remove_edges` takes pairs of ends, and closes all that joins them; it has {edge!r}"
        )
    return ends


def has_truth_values(values: Iterable[Any]) -> bool:
    if isinstance(values, np.ndarray) and values.dtype != object:
        return bool(values.dtype == np.bool_)
    return not {bool, np.bool_}.isdisjoint(map(type, values))


def whole_numbers(values: Any, argument: str) -> Vertices:
    array = np.asarray(values)
    is_whole = array.dtype.kind in "iu" or array.dtype.kind == "f" and bool((np.floor(array) == array).all())
    if not is_whole or array.size and not 0 <= array.min().item() <= array.max().item() < 2**63:
        raise ValueError(f"`{argument}` takes vertices' numbers, which are whole and start at 0")
    return array.astype(np.int64, copy=False)


def is_of(graph: Any, module: str, *kinds: str) -> bool:
    """A library that has not been imported has made no graph, so none is imported here."""
    return isinstance(graph, tuple(getattr(sys.modules.get(module), kind, ()) for kind in kinds))


def free_heading(heading: str, taken: Container[Any]) -> str:
    while heading in taken:
        heading += "_"
    return heading


def weight_column(heading: str, weights: Any, count: int) -> Column:
    # The native library reads float32 by its digits too, and sooner.
    is_short = type(weights) is np.ndarray and weights.dtype == np.float32
    values = weights if is_short else reals(weights, "weight")
    if values.shape != (count,):
        raise ValueError(f"`weight` has the shape {values.shape}, for {count} edges")
    return heading, values.dtype.name, values.tobytes()


def reals(values: Any, argument: str) -> Reals:
    if np.iscomplexobj(values):
        raise ValueError(f"`{argument}` takes real numbers, not complex ones")
    if np.ma.is_masked(values):
        raise ValueError(f"`{argument}` has masked values; fill them in")
    try:
        if np.asarray(values).dtype.kind in "mM":
            raise TypeError("times have no unit here, so convert them, as with `.dt.total_seconds()`")
        if np.asarray(values).dtype in (np.float16, np.float32):
            # By way of its digits, so that 0.1 stays 0.1 and ties as that does.
            values = np.asarray(values).astype(str)
        return np.ascontiguousarray(values, np.float64)
    except (TypeError, ValueError) as error:
        raise ValueError(f"`{argument}` takes numbers: {error}") from None


def by_position(answer: Answer) -> Reals:
    return answer.scores


def by_key(keys: Iterable[Any], answer: Answer) -> dict[Any, float]:
    scores = zip(keys, answer.scores.tolist(), strict=True)
    if answer.is_left is None:
        return dict(scores)
    return dict(compress(scores, answer.is_left.tolist()))


def by_label(index: Any, answer: Answer) -> Any:
    scores = sys.modules["pandas"].Series(answer.scores, index)
    return scores if answer.is_left is None else scores[answer.is_left]


def finder(names: Iterable[Any]) -> Callable[[Any], int]:
    """Most calls name no vertex, so the first that does makes the index."""
    numbers: dict[Any, int] = {}

    def find(name: Any) -> int:
        if not numbers:
            numbers.update({own: number for number, own in enumerate(names)})
        return numbers[name]

    return find


def by_own_names(graph: _native.Graph, reading: Reading) -> Input:
    """With the names that the native library has read."""
    tell_of_reading(graph, reading)
    keys: Sequence[Any] = graph.names()
    if len(set(keys)) < len(keys):
        warn(["some vertices share a name, so each is keyed by its name and its place in the file"])
        keys = list(zip(keys, range(len(keys)), strict=True))

    def by_edge(answer: Answer) -> dict[Any, float]:
        ends = [] if answer.ends is None else answer.ends.tolist()
        return by_key(((keys[u], keys[v], k + 1) if k else (keys[u], keys[v]) for u, v, k in ends), answer)

    def find(key: Any) -> int:
        return int(key[1]) if isinstance(key, tuple) else graph.find(str(key))

    return Input(graph, reading, bool(reading["directed"]), keys, partial(by_key, keys), by_edge, find)


def numbered(
    vertex_count: int,
    ends: Sequence[Vertices],
    reading: Reading,
    weights: Column | None,
    attributes: Sequence[Column] = (),
    names: Iterable[Any] | None = None,
) -> _native.Graph:
    """Edges between vertices' numbers. `attributes` are for conditions, and `names` for messages."""
    columns: list[Column] = [("", "int64", own.astype(np.int64, copy=False).tobytes()) for own in ends]
    if reading.get("where") and not (weights or attributes):
        raise ValueError("the edges have no attributes for `where` to choose by")
    if weights or attributes:
        columns.append(weights or ("", "truths", [None] * len(ends[0])))
    options = {**reading, "weight": weights and weights[0], "columns": None}
    spelled = None if names is None else list(map(str, names))
    graph = _native.Graph.from_numbers([*columns, *attributes], vertex_count, spelled, options)
    tell(graph.diagnostics())
    return graph
