"""Kinds of graph by measure, each against the fastest peer. Both sides are calls from Python.

It needs: pip install . scipy igraph rustworkx rustnx franken-networkx

Any arguments are graph files, which are timed in place of the kinds. One that ends in `:directed` is taken
so. A large one is timed for betweenness alone.
"""

import contextlib
import math
import multiprocessing
import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

import graphs
import inputs
import peers
import shatterbc
from harness import header, row

MEASURES = {
    "plain": shatterbc.betweenness,
    "edge": shatterbc.edge_betweenness,
    "harmonic": shatterbc.harmonic,
}
# A peer is timed from a sample of sources if they make more visits than this.
MOST_VISITS = 1e9
SAMPLED_VISITS = 2e8
# NetworKit and graph-tool are never the fastest; `versus.py` shows that.
RIVALS = ["igraph", "rustworkx", "rustnx", "franken-networkx"]


def least_time(call: Callable[[], Any]) -> tuple[float, Any]:
    seconds: list[float] = []
    while not seconds or len(seconds) < 200 and sum(seconds) < 0.3:
        start = time.perf_counter()
        result = call()
        seconds.append(time.perf_counter() - start)
    return min(seconds), result


def time_unless_slower(call: Callable[[], Any], patience: float) -> float:
    """Infinite if the call is refused, or has not ended in time. Some peers would take an hour."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)

    def report() -> None:
        with contextlib.suppress(NotImplementedError):
            sender.send(least_time(call)[0])

    child = context.Process(target=report)
    child.start()
    child.join(patience)
    child.kill()
    return float(receiver.recv()) if receiver.poll() else math.inf


def time_of_peer(
    peer: str, vertices: int, entries: peers.Entries, mode: set[str], sources: int, patience: float
) -> float:
    """From two samples, so that what a call costs before its first source is not scaled up."""
    if sources == vertices:
        return time_unless_slower(peers.PREPARE[peer](vertices, entries, mode), patience)
    from_sample = peers.SAMPLED[peer](vertices, entries, mode)
    from_sample(2)
    before, after = (least_time(partial(from_sample, count))[0] for count in (2, 2 + sources))
    return before + (after - before) * vertices / sources


def times(ratio: float) -> str:
    return f"{ratio:.2g}×" if ratio < 10 else f"{ratio:.0f}×"


def cell(ends: Any, lengths: Any, mode: set[str], measure: str) -> str:
    vertices, mode = int(ends.max()) + 1, mode | {measure}
    entries = list(zip(*ends.T.tolist(), lengths.tolist(), strict=True))
    graph = ends
    if vertices <= 100:
        import igraph

        graph = igraph.Graph(vertices, ends.tolist())
    how = {"weight": lengths if "weighted" in mode else None, "directed": "directed" in mode or None}
    ours, scores = least_time(partial(MEASURES[measure], graph, **how))
    is_sampled = vertices * len(ends) > MOST_VISITS and "directed" not in mode
    if not is_sampled and not np.allclose(
        scores, list(peers.with_igraph(vertices, entries, mode)()), rtol=1e-9
    ):
        raise SystemExit(f"the scores differ from igraph's for {mode}")
    sources = int(SAMPLED_VISITS / len(ends)) if is_sampled else vertices
    able = [peer for peer in (peers.SAMPLED if is_sampled else RIVALS) if mode <= peers.MODES[peer]]
    seconds, fastest = math.inf, ""
    for peer in able:
        own = time_of_peer(peer, vertices, entries, mode, sources, min(seconds + 0.7, 60))
        seconds, fastest = min((seconds, fastest), (own, peer))
    return f"{'≈' * is_sampled}{times(seconds / ours)} {fastest}"


def kinds() -> Iterator[tuple[str, inputs.Table, set[str]]]:
    def unit_lengths(edges: graphs.Edges) -> inputs.Table:
        return np.array(edges), np.ones(len(edges))

    yield "social:5000", unit_lengths(graphs.social(5000)[1]), set()
    yield "mesh:4000", unit_lengths(graphs.mesh(4000)[1]), set()
    yield "streets:4000, with lengths", inputs.streets(4000), {"weighted"}
    yield "correlations:400", inputs.correlations(400), {"weighted"}
    yield "citations:10000", inputs.citations(10_000), {"directed"}
    yield "dependencies:30000", inputs.dependencies(30_000), {"directed"}
    yield "dependencies:30000, with lengths", inputs.dependencies(30_000), {"directed", "weighted"}
    for count in (100, 30, 10):
        pairs = [(u, v) for v in range(count) for u in range(v)]
        yield f"random, {count} vertices", unit_lengths(random.Random(1).sample(pairs, 2 * count)), set()


def ends_in(path: Path) -> Any:
    """Of METIS, Matrix Market or an edge list."""
    if path.suffix in (".graph", ".mtx"):
        return np.array(graphs.read(path)[1])
    return np.unique(np.loadtxt(path, int, usecols=(0, 1)), return_inverse=True)[1].reshape(-1, 2)


def files(arguments: list[str]) -> Iterator[tuple[str, inputs.Table, set[str]]]:
    for argument in arguments:
        path = Path(argument.removesuffix(":directed"))
        ends = ends_in(path)
        yield path.name, (ends, np.ones(len(ends))), {"directed"} if argument.endswith(":directed") else set()


def main() -> None:
    header("graph", "betweenness", "of edges", "harmonic")
    for name, (ends, lengths), mode in files(sys.argv[1:]) if sys.argv[1:] else kinds():
        is_large = ends.max() * len(ends) > MOST_VISITS and not mode
        row(name, *(cell(ends, lengths, mode, measure) for measure in (["plain"] if is_large else MEASURES)))


if __name__ == "__main__":
    main()
