"""Time networkx's betweenness on this backend and on rustnx, conversion included, and time Ctrl-C.

Run it with a Python that has shatterbc, networkx and rustnx. A graph is in METIS's format, or is a CSV of
source, target and length, which is taken with its directions and lengths.
"""

import argparse
import csv
import gzip
import signal
import statistics
import threading
import time
from pathlib import Path
from typing import Any

import networkx as nx
import numpy as np

import shatterbc
from harness import header, row


def read(path: Path) -> Any:
    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
        if ".csv" in path.suffixes:
            graph = nx.DiGraph()
            graph.add_weighted_edges_from((u, v, float(own)) for u, v, own in list(csv.reader(file))[1:])
            return graph
        lists = [line.split() for line in file if not line.startswith("%")][1:]
    return nx.Graph({u: [int(v) for v in around] for u, around in enumerate(lists, 1)})


def timed(graph: Any, backend: str) -> tuple[float, list[float]]:
    graph.__networkx_cache__.clear()
    start = time.perf_counter()
    scores = nx.betweenness_centrality(
        graph, weight="weight" if graph.is_directed() else None, backend=backend
    )
    return time.perf_counter() - start, [scores[node] for node in graph]


def wait_after_ctrl_c(pairs: Any, delay: float) -> float:
    # A shell starts a background job with SIGINT ignored, and this run would then take days.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(delay, signal.raise_signal, [signal.SIGINT]).start()
    start = time.perf_counter()
    try:
        shatterbc.betweenness(pairs)
    except KeyboardInterrupt:
        return time.perf_counter() - start - delay
    raise SystemExit("the run ended before Ctrl-C")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="+", type=Path)
    header("graph", "rustnx", "shatterbc", "ratio")
    for path in parser.parse_args().graphs:
        graph = read(path)
        runs, (theirs, want) = [timed(graph, "shatterbc") for _ in range(5)], timed(graph, "rustnx")
        if not np.allclose(runs[0][1], want, rtol=1e-9, atol=1e-15):
            raise SystemExit(f"{path}: the scores differ")
        ours = statistics.median(seconds for seconds, _ in runs)
        row(path.name.partition(".")[0], f"{theirs:.3g} s", f"{ours:.3g} s", f"{theirs / ours:.0f}×")
    pairs = np.random.default_rng(1).integers(1_000_000, size=(3_000_000, 2))
    longest = max(wait_after_ctrl_c(pairs, delay) for delay in (0.01, 0.1, 0.4, 1, 3))
    print(f"\nCtrl-C is raised within {1000 * longest:.0f} ms.")


if __name__ == "__main__":
    main()
