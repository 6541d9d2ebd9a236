"""Series of removals: knock-outs, and Girvan and Newman's communities."""

from __future__ import annotations

import operator
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._graph import as_input
from ._question import check_run, progress_bar, tell
from ._reading import Reading

if TYPE_CHECKING:
    from typing_extensions import Unpack

# No graph has more vertices or edges.
MOST = 2**32 - 1


class Step(NamedTuple):
    step: int
    vertex: Any
    """For edges, the pair of its ends."""
    score: float
    components: int
    largest: int


class KnockOuts(list[Step]):
    """Rows of step, vertex, score, components and largest.

    Attributes:
        stopped_early: Whether Ctrl-C has ended the series.
    """

    def __init__(self, steps: Iterable[Step], stopped_early: bool) -> None:
        super().__init__(steps)
        self.stopped_early = stopped_early


class Communities(dict[Any, int]):
    """Each vertex's community. They are numbered from 1, the largest first.

    Attributes:
        modularity: The share of the edges that lie within communities, less the share that would by chance.
        stopped_early: Whether Ctrl-C has ended the search, so that this is only the split so far.
    """

    def __init__(self, numbers: Iterable[tuple[Any, int]], modularity: float, stopped_early: bool) -> None:
        super().__init__(numbers)
        self.modularity = modularity
        self.stopped_early = stopped_early

    def as_sets(self) -> list[set[Any]]:
        """The vertices of each community, as networkx's functions take them."""
        sets: list[set[Any]] = [set() for _ in range(max(self.values(), default=0))]
        for vertex, number in self.items():
            sets[number - 1].add(vertex)
        return sets


def knock_out(
    graph: Any,
    steps: int,
    *,
    edges: bool = False,
    normalized: bool = False,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> KnockOuts:
    """So many times, removes the vertex of highest betweenness, and scores what is left.

    Each row has the score just before the removal, and then the number of components and the size of the
    largest after it. Of vertices that tie, the first goes. Ctrl-C ends the series with a warning, and the
    steps so far are returned. The other arguments are those of `betweenness`.

    Args:
        steps: How many to remove. There are fewer rows if nothing is left.
        edges: Removes edges.

    >>> knock_out([(0, 1), (1, 2), (2, 3), (3, 4)], 1)
    [Step(step=1, vertex=2, score=4.0, components=2, largest=2)]
    """
    check_run(threads, 0)
    if operator.index(steps) < 0:
        raise ValueError("`steps` is 0 or more")
    given = as_input(graph, reading)
    question = given.question("edge_betweenness" if edges else "betweenness", normalized, threads=threads)
    with progress_bar(progress) as on_progress:
        done, stopped = _native.knock_out(given.graph, question, min(steps, MOST), (on_progress, tell))
    rows = (
        Step(step, given.name(u, v), score, components, largest)
        for step, (u, v, score, components, largest) in enumerate(done, 1)
    )
    return KnockOuts(rows, stopped)


def communities(
    graph: Any,
    count: int | None = None,
    *,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Communities:
    """Girvan and Newman's communities: the edges of highest betweenness go until the graph falls apart.

    A `weight` is a length, and changes the paths but not the modularity. With `invert_weights`, the edge of
    highest betweenness over its strength goes first, and the modularity counts each edge by its strength.

    If the search may take hours, a warning says so first. Ctrl-C ends it with a warning, and the split so far
    is returned. The other arguments are those of `betweenness`.

    Args:
        count: How many communities. By default, the split of highest modularity is taken.

    >>> found = communities([(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)])
    >>> found, round(found.modularity, 3)
    ({0: 1, 1: 1, 2: 1, 3: 2, 4: 2, 5: 2}, 0.357)
    """
    check_run(threads, 0)
    if count is not None and not 1 <= operator.index(count) <= MOST:
        raise ValueError("`count` is from 1 to the number of vertices, or None")
    given = as_input(graph, reading)
    question = given.question("edge_betweenness", threads=threads)
    with progress_bar(progress) as on_progress:
        numbers, modularity, stopped = _native.communities(given.graph, question, count, (on_progress, tell))
    return Communities(zip(given.names, numbers, strict=True), modularity, stopped)
