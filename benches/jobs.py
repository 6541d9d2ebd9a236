"""Small and unusual questions, each against the fastest peer or against our own plain run.

It needs: pip install . scipy igraph networkit

Both sides are calls from Python on a graph that is built already. Any arguments are graph files, whose edge
scores and leaders are timed too.
"""

import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import igraph
import networkit
import numpy as np

import graphs
import inputs
import shatterbc
from harness import header, row
from overview import ends_in, least_time, times

LARGE = 100_000


def against_igraph(job: str, ends: Any, lengths: Any = None, directed: bool = False, **choices: Any) -> None:
    """A `Graph` keeps its numbered edges, so its first call takes longer than the later ones."""
    ours = shatterbc.Graph(ends, weight=lengths, directed=directed)
    theirs = igraph.Graph(int(ends.max()) + 1, ends.tolist(), directed=directed)
    own_choices = {"cutoff" if name == "radius" else name: value for name, value in choices.items()}
    if lengths is not None:
        theirs.es["length"], own_choices["weights"] = lengths.tolist(), "length"
    start = time.perf_counter()
    shatterbc.betweenness(ours, **choices)
    first = time.perf_counter() - start
    later, scores = least_time(partial(shatterbc.betweenness, ours, **choices))
    seconds, right = least_time(partial(theirs.betweenness, **own_choices))
    if not np.allclose(scores, right, rtol=1e-9):
        raise SystemExit(f"{job}: the scores differ from igraph's")
    row(job, "igraph", times(seconds / first), times(seconds / later))


def small_graphs(count: int) -> None:
    """Many of them, since a processor learns the branches of one."""
    rng, pairs = random.Random(count), [(u, v) for v in range(count) for u in range(v)]
    tables = [rng.sample(pairs, 2 * count) for _ in range(200)]
    ours, theirs = list(map(shatterbc.Graph, tables)), [igraph.Graph(table) for table in tables]
    later, _ = least_time(lambda: [shatterbc.betweenness(graph) for graph in ours])
    seconds, _ = least_time(lambda: [graph.betweenness() for graph in theirs])
    row(f"a `Graph` of {count} vertices", "igraph", "", times(seconds / later))


def against_networkit(name: str, ends: Any) -> None:
    ours, theirs = shatterbc.Graph(ends), networkit.Graph(int(ends.max()) + 1)
    for u, v in ends.tolist():
        theirs.addEdge(u, v)
    theirs.removeMultiEdges()
    later, rows = least_time(partial(shatterbc.top, ours, 10, measure="harmonic"))
    seconds, leaders = least_time(lambda: networkit.centrality.TopHarmonicCloseness(theirs, 10).run())
    if not np.allclose([own.score for own in rows], leaders.topkScoresList(), rtol=1e-9):
        raise SystemExit(f"{name}: the leaders differ from NetworKit's")
    row(f"the top ten by harmonic, {name}", "NetworKit", "", times(seconds / later))


def rings(count: int) -> Any:
    """Components of twelve vertices, each a cycle with six chords, in a scattered order."""
    rng = random.Random(1)
    names = rng.sample(range(12 * count), 12 * count)
    pairs: graphs.Edges = []
    for first in range(0, 12 * count, 12):
        members = names[first : first + 12]
        pairs += zip(members, members[1:] + members[:1], strict=True)
        pairs += [(rng.choice(members), rng.choice(members)) for _ in range(6)]
    return np.array(graphs.simple(12 * count, pairs)[1])


def against_peers(paths: list[Path]) -> None:
    header("job", "peer", "first call", "later calls")
    social = np.array(graphs.social(LARGE)[1])
    tables = {
        "social": (social, np.random.default_rng(1).integers(1, 100, len(social))),
        "streets": inputs.streets(LARGE),
        "citations": inputs.citations(LARGE),
    }
    sources = random.Random(1).sample(range(LARGE), 10)
    for kind, (ends, lengths) in tables.items():
        name, directed = f"{kind}:{LARGE}", kind == "citations"
        against_igraph(
            f"one source with lengths, {name}", ends, np.ceil(lengths), directed, sources=sources[:1]
        )
        against_igraph(f"ten sources, {name}", ends, None, directed, sources=sources)
        against_igraph(f"a radius of two edges, {name}", ends, None, directed, radius=2)
    against_igraph("8,000 components of 12 vertices", rings(8000))
    for count in (10, 30, 100):
        small_graphs(count)
    cited, chain = inputs.dependencies(20_000)[0], [(v, v + 1) for v in range(2000)]
    with_chain = np.unique(np.concatenate([cited, chain, np.fliplr(chain)]), axis=0)
    against_igraph("dependencies:20000 with a two-way chain", with_chain, directed=True)
    against_networkit(f"social:{LARGE}", social)
    for path in paths:
        against_networkit(path.name, ends_in(path))


def pairs_of_runs(paths: list[Path]) -> Iterator[tuple[str, Callable[[], Any], Callable[[], Any]]]:
    for path in paths:
        graph = shatterbc.Graph(ends_in(path))
        yield (
            f"edges of {path.stem}",
            partial(shatterbc.edge_betweenness, graph),
            partial(shatterbc.betweenness, graph),
        )
    (ends, lengths), rng = inputs.streets(30_000), np.random.default_rng(2)
    plain = partial(shatterbc.betweenness, shatterbc.Graph(ends, weight=lengths))
    trips = np.column_stack([rng.integers(0, 30_000, (10_000, 2)), np.ones(10_000, int)])
    yield "streets:30000 with 10,000 trips", partial(plain, demand=trips), plain
    yield "streets:30000 with ends, within a radius", partial(plain, radius=8000, endpoints=True), plain
    tiny = shatterbc.Graph(ends, weight=np.concatenate([[1e-9], lengths[1:]]))
    yield "streets:30000 with one tiny length", partial(shatterbc.betweenness, tiny), plain
    ends, lengths = inputs.citations(20_000)
    plain = partial(shatterbc.betweenness, shatterbc.Graph(ends, weight=np.ceil(lengths), directed=True))
    yield "citations:20000 within a wide radius", partial(plain, radius=5000), plain
    few, many = (
        partial(shatterbc.knock_out, shatterbc.Graph(rings(count)), 5 * count) for count in (400, 4000)
    )
    yield "knock-outs, ten times as many on ten times the components", many, few


def main() -> None:
    paths = [Path(name) for name in sys.argv[1:]]
    against_peers(paths)
    header("job", "its time ÷ that of the plain run")
    for job, run, plain in pairs_of_runs(paths):
        row(job, f"{least_time(run)[0] / least_time(plain)[0]:.2f}")


if __name__ == "__main__":
    main()
