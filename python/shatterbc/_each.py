"""Several graphs, each scored by itself."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._columns import Columns
from ._graph import Graph, as_input, completed
from ._input import Input, question_for
from ._kinds import file_options
from ._question import Measure, check_run, progress_bar, tell, warn
from ._reading import IGNORED_DIRECTIONS, Reading
from ._tables import Table, is_table

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Row(NamedTuple):
    graph: Any
    rank: int
    vertex: Any
    """For edges, the pair of its ends."""
    score: float


class Rankings(list[Row]):
    """Rows of graph, rank, vertex and score.

    Attributes:
        failed: The error of each graph that has no rows.
        stopped_early: Whether Ctrl-C has ended the series.
    """

    def __init__(self, stopped_early: bool) -> None:
        super().__init__()
        self.failed: dict[Any, Exception] = {}
        self.stopped_early = stopped_early


def each(
    graphs: Any,
    *,
    by: str | None = None,
    measure: Measure = "betweenness",
    top: int | None = None,
    normalized: bool = False,
    threads: int | None = None,
    progress: bool = False,
    **reading: Unpack[Reading],
) -> Rankings:
    """Scores several graphs, and gives one tidy table of them, which `pandas.DataFrame` takes.

    A graph that cannot be scored gets a warning, and the others still have their rows. Ctrl-C ends the series
    with the graphs that are finished. The other arguments are those of `betweenness`.

    Args:
        graphs: A list of paths or other data, or a dict of those by name; or, with `by`, one table or file.
            Otherwise a graph goes by its path or its position. Files are read on all threads.
        by: The column that has a value for each graph. After one of dates or Unix times, ":day", ":month" or
            ":year" may follow.
        measure: What is scored.
        top: How many rows each graph gets; all by default.

    >>> each({"path": [(0, 1), (1, 2)], "star": [(0, 1), (0, 2), (0, 3)]}, top=1)
    [Row(graph='path', rank=1, vertex=1, score=1.0), Row(graph='star', rank=1, vertex=0, score=3.0)]
    """
    check_run(threads, 0)
    if top is not None and not 1 <= top < 2**32:
        raise ValueError("`top` is 1 or more, or None")
    choices: dict[str, Any] = {"threads": threads, "only_top": top}
    settled = completed(reading)
    labels, inputs, failed = [], [], {}
    members: list[object] = []
    for label, data in named(graphs) if by is None else parts(graphs, by, reading):
        is_file = isinstance(data, str | os.PathLike | Part)
        try:
            given = None if is_file else as_input(data, reading)
        except ValueError as error:
            failed[label] = error
            continue
        labels.append(label)
        inputs.append(given)
        members.append((given.graph, given.question(measure, normalized, **choices)) if given else data)
    question = question_for(settled, bool(settled["directed"]), measure, normalized, **choices)
    options = file_options(settled) if None in inputs else {}
    with progress_bar(progress) as on_progress:
        outcomes, stopped_early = _native.each(members, (question, options), (on_progress, tell))

    rankings, said = Rankings(stopped_early), set[str]()
    rankings.failed.update(failed)
    for at, ranked, failure in outcomes:
        if ranked is None:
            rankings.failed[labels[at]] = failure or ValueError()
            continue
        entries, names, has_directions, diagnostics = ranked
        diagnostics += [(True, IGNORED_DIRECTIONS)] * (has_directions and settled["directed"] is None)
        tell((is_warning, f"{labels[at]}: {words}") for is_warning, words in diagnostics if words not in said)
        said.update(words for _, words in diagnostics)
        rankings.extend(rows(labels[at], entries, inputs[at], names))
    if rankings.failed and not rankings:
        raise next(iter(rankings.failed.values()))
    warn(f"{label} is not scored: {cause}" for label, cause in rankings.failed.items())
    warn([f"stopped after {len(outcomes):,} of {len(members):,} graphs"] * stopped_early)
    return rankings


class Part(NamedTuple):
    file: _native.Parts
    position: int


def rows(
    label: Any, entries: list[tuple[int, int | None, float]], given: Input | None, read: list[str] | None
) -> Iterator[Row]:
    names = given.names if given else read or ()
    for rank, (u, v, score) in enumerate(entries, 1):
        yield Row(label, rank, names[u] if v is None else (names[u], names[v]), score)


def named(graphs: Any) -> Iterable[tuple[Any, Any]]:
    if isinstance(graphs, Mapping):
        return graphs.items()
    if isinstance(graphs, str | os.PathLike | Graph) or is_table(graphs) or hasattr(graphs, "is_directed"):
        raise ValueError("`graphs` is one graph; give a list or a dict of several, or split it with `by`")
    return (
        (os.fspath(own) if isinstance(own, str | os.PathLike) else at, own) for at, own in enumerate(graphs)
    )


def parts(data: Any, by: str, reading: Reading) -> Iterable[tuple[Any, Any]]:
    """For a table, this also settles the `reading`'s ends, which a few of its rows may not show."""
    if isinstance(data, str | os.PathLike):
        file = _native.Parts(data, by, file_options(completed(reading)))
        values, diagnostics = file.values()
        tell(diagnostics)
        return ((value, Part(file, at)) for at, value in enumerate(values))
    if not is_table(data):
        raise ValueError("`by` splits one table or file")
    table = Table(data)
    headings, cells, _ = table.all_columns()
    heading = by if by in headings else by.rpartition(":")[0]
    if heading not in headings:
        raise ValueError(f"the table has no column {heading or by!r}; it has {headings}")
    column = cells[headings.index(heading)]
    values, of_row, doubts = _native.groups([Columns().of_array(heading, column)], by)
    tell(doubts)
    groups: list[list[int]] = [[] for _ in values]
    for row, group in enumerate(of_row):
        if group is not None:
            groups[group].append(row)
    labels = column[[own[0] for own in groups]].tolist() if heading == by else values
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        ends = Graph(
            data, source=reading.get("source"), target=reading.get("target")
        )._input.graph.end_columns()
    if ends is not None:
        reading["source"], reading["target"] = (headings[end] for end in ends)
    return zip(labels, map(table.rows, groups), strict=True)
