"""The highest scores, without the others where that is sooner."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from . import _native
from ._graph import as_input
from ._question import check_run, progress_bar, tell
from ._reading import Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Row(NamedTuple):
    vertex: Any
    """For edges, the pair of its ends."""
    score: float
    low: float
    high: float


class Top(list[Row]):
    """Rows of vertex, score, low and high, the highest score first.

    Attributes:
        exact: Whether the scores are exact. `low` and `high` are then the score.
        samples: How many pairs were drawn; 0 if the scores are exact.
        stopped_early: Whether `time_limit` came first. `low` and `high` still hold, but are wide.
    """

    def __init__(self, rows: Iterable[Row], samples: int, stopped_early: bool) -> None:
        super().__init__(rows)
        self.exact = samples == 0
        self.samples = samples
        self.stopped_early = stopped_early


def top(
    graph: Any,
    k: int = 20,
    *,
    measure: Literal["betweenness", "closeness", "harmonic"] = "betweenness",
    within: float = 0.1,
    time_limit: float | None = None,
    edges: bool = False,
    normalized: bool = False,
    seed: int = 0,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Top:
    """The `k` vertices of highest score, in seconds even where scoring all of them would take hours.

    Closeness and harmonic are exact. Betweenness is estimated, unless the exact run is sooner. With
    probability 0.9, every score is then within the share `within` of the truth, its `low` and `high` hold the
    truth, and no vertex that is left out scores more than that share above the last row. The other arguments
    are those of `betweenness`.

    Args:
        k: How many rows.
        measure: What is ranked by.
        within: How far a score may be off, as a share of itself.
        time_limit: Stops after so many seconds, with wider intervals and a warning.
        edges: Ranks the edges.

    >>> leaders = top([(0, 1), (1, 2), (2, 3), (2, 4)], 2)
    >>> leaders
    [Row(vertex=2, score=5.0, low=5.0, high=5.0), Row(vertex=1, score=3.0, low=3.0, high=3.0)]
    >>> leaders.exact, leaders.samples
    (True, 0)
    >>> top([(0, 1), (1, 2), (2, 3), (2, 4)], 1, measure="harmonic")
    [Row(vertex=2, score=3.5, low=3.5, high=3.5)]
    """
    check_run(threads, seed)
    if operator.index(k) < 1 or time_limit is not None and not time_limit > 0:
        raise ValueError("`k` is 1 or more, and `time_limit` is a number of seconds above zero")
    if measure not in ("betweenness", "closeness", "harmonic"):
        raise ValueError(f"`measure` is 'betweenness', 'closeness' or 'harmonic', not {measure!r}")
    is_estimated = measure == "betweenness"
    if not is_estimated and (edges or time_limit is not None):
        raise ValueError(
            f"{measure} is of vertices and is exact, so `edges` and `time_limit` do not go with it"
        )
    given = as_input(graph, reading)
    question = given.question(
        "edge_betweenness" if edges else measure,
        normalized,
        within=within if is_estimated else None,
        top=min(k, 2**32 - 1),
        time_limit=time_limit,
        seed=seed,
        threads=threads,
    )
    with progress_bar(progress) as on_progress:
        (entries, samples, stopped_early), diagnostics = _native.top(given.graph, question, on_progress)
    tell(diagnostics)
    rows = (Row(given.name(u, v), *scores) for u, v, *scores in entries)
    return Top(rows, samples, stopped_early)
