"""Scores beside those of another graph, or beside those that chance would give."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._graph import as_input
from ._question import Measure, check_run, progress_bar, tell, warn
from ._reading import Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Change(NamedTuple):
    vertex: Any
    """For edges, the pair of its ends."""
    rank: int | None
    score: float | None
    before: float | None
    change: float
    rank_before: int | None


class Row(NamedTuple):
    vertex: Any
    score: float
    expected: float
    z: float
    p: float


class Significance(list[Row]):
    """Rows of vertex, score, expected, z and p, the highest score first.

    Attributes:
        bottlenecks: By betweenness, the few leaders of highest z, if that is 3 or more.
        shuffles: How many random graphs were scored.
        stopped_early: Whether Ctrl-C has ended the series.
    """

    def __init__(
        self, rows: Iterable[Row], bottlenecks: list[Any], shuffles: int, stopped_early: bool
    ) -> None:
        super().__init__(rows)
        self.bottlenecks = bottlenecks
        self.shuffles = shuffles
        self.stopped_early = stopped_early


def against(
    graph: Any,
    other: Any,
    *,
    measure: Measure = "betweenness",
    normalized: bool = False,
    radius: float | None = None,
    angular: bool = False,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> list[Change]:
    """Scores two graphs alike, and gives rows of vertex, rank, score, before, change and rank_before.

    Vertices match by name, and those of lines by place. What only one graph has is None on the other side,
    which counts as zero in its change. The other arguments are those of `edge_betweenness`.

    Args:
        other: The graph as it was before.
        measure: What is scored.

    >>> against([(0, 1), (1, 2), (1, 3)], [(0, 1), (1, 2)])[0]
    Change(vertex=1, rank=1, score=3.0, before=1.0, change=2.0, rank_before=1)
    """
    check_run(threads, 0)
    both = [as_input(own, reading) for own in (graph, other)]
    choices: dict[str, Any] = {"radii": radii(radius), "angular": bool(angular), "threads": threads}
    asked = [
        (own.graph, own.question("edge_betweenness" if angular else measure, normalized, **choices))
        for own in both
    ]
    with progress_bar(progress) as on_progress:
        changes = _native.compare(asked, (on_progress, tell))
    if changes and not any(now and before for (now, before), _ in changes):
        warn(["the two graphs have nothing in common"])
    rows = []
    for sides, change in changes:
        name = next(own.name(*side[0][:2]) for own, side in zip(both, sides, strict=True) if side)
        (score, rank), (before, rank_before) = (
            (side[0][2], side[1]) if side else (None, None) for side in sides
        )
        rows.append(Change(name, rank, score, before, change, rank_before))
    return rows


def radii(radius: float | None) -> Sequence[float]:
    return [] if radius is None else [float(radius)]


def significance(
    graph: Any,
    shuffles: int = 1000,
    seed: int = 0,
    *,
    measure: Measure = "betweenness",
    normalized: bool = False,
    radius: float | None = None,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Significance:
    """Holds each vertex's score against its scores in random graphs that have the same degrees.

    `expected` is its mean there, and `z` how many standard deviations its own lies above that; NaN if they do
    not vary. `p` is (1 + the shuffles in which it scores at least as much) / (1 + all), and is not corrected
    for many tests. Ctrl-C ends the series with the shuffles so far. The other arguments are those of
    `betweenness`.

    Args:
        shuffles: How many random graphs.
        seed: Picks them.
        measure: Any measure of vertices.

    >>> cliques = [(u, v) for u in range(8) for v in range(u) if u // 4 == v // 4]
    >>> leader = significance([*cliques, (0, 8), (8, 4)], 200)[0]
    >>> leader.vertex, leader.p < 0.05
    (8, True)
    """
    check_run(threads, seed)
    if not 1 <= operator.index(shuffles) < 2**32:
        raise ValueError("`shuffles` is 1 or more")
    given = as_input(graph, reading)
    question = given.question(measure, normalized, radii=radii(radius), seed=seed, threads=threads)
    with progress_bar(progress) as on_progress:
        rows, marked, done, stopped = _native.significance(
            given.graph, question, shuffles, (on_progress, tell)
        )
    named = (Row(given.names[v], *numbers) for v, *numbers in rows)
    return Significance(named, [given.names[v] for v in marked], done, stopped)


def bottlenecks(
    graph: Any, *, threads: int | None = None, progress: bool = False, **reading: Unpack[Reading]
) -> list[Any]:
    """The few leaders by betweenness that score far more than the vertices of like degree, in rank order.

    The result of `significance` has those that shuffles pick out. The arguments are those of `betweenness`.

    >>> cliques = [(u, v) for u in range(40) for v in range(u) if u // 20 == v // 20]
    >>> bottlenecks([*cliques, (0, 40), (40, 20)])
    [40]
    """
    check_run(threads, 0)
    given = as_input(graph, reading)
    with progress_bar(progress) as on_progress:
        marked = _native.bottlenecks(
            given.graph, given.question("betweenness", threads=threads), (on_progress, tell)
        )
    return [given.names[v] for v in marked]
