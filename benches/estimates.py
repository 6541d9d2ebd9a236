"""Time estimates, and hold their intervals against exact scores.

    python3 benches/estimates.py [GRAPH...] [--kadabra] [--seeds N]

Exact scores are read from NAME.top.csv.gz beside NAME.txt.gz, if there is one. It is the CSV of an
exact run, with any number of rows.
"""

import argparse
import csv
import gzip
import json
import subprocess
import time
from pathlib import Path
from typing import Any

import graphs
import harness
import versus
from harness import SCRATCH

EPSILON = 0.001
ESTIMATES = {
    "top 100 within 10%": ["--top", "100", "--within", "10%"],
    f"--approx {EPSILON}": ["--top", "2000", "--approx", str(EPSILON)],
}
KADABRA = """
import sys, time, networkit
graph = networkit.Graph()
for line in sys.stdin:
    graph.addEdge(*map(int, line.split()), addMissing=True)
start = time.perf_counter()
networkit.centrality.KadabraBetweenness(graph, float(sys.argv[1]), 0.1).run()
print(time.perf_counter() - start)
"""


def exact_scores(graph: Path) -> dict[str, float]:
    path = graph.with_name(graph.name.split(".")[0] + ".top.csv.gz")
    if not path.exists():
        return {}
    with gzip.open(path, "rt") as file:
        return {row["vertex"]: float(row["score"]) for row in csv.DictReader(file)}


def holds(row: Any, truth: float) -> bool:
    bound = row.get("estimate_within", 0)
    low, high = row.get("low", row["score"] - bound), row.get("high", row["score"] + bound)
    return bool(low * (1 - 1e-9) <= truth <= high * (1 + 1e-9))


def time_estimate(graph: Path, title: str, seed: int) -> None:
    output = SCRATCH / "estimate.json"
    command = harness.ours(graph, *ESTIMATES[title], "--seed", str(seed), "--output", str(output))
    start = time.perf_counter()
    megabytes = harness.peak_megabytes(command)
    seconds, report, exact = time.perf_counter() - start, json.loads(output.read_text()), exact_scores(graph)
    samples = report["estimate"]["samples"] if report["estimate"] else 0
    known = [(row, exact[row["vertex"]]) for row in report["ranking"] if row["vertex"] in exact]
    errors = [abs(row["score"] / truth - 1) for row, truth in known if row["rank"] <= 100]
    harness.row(
        graph.name.split(".")[0],
        title,
        f"{seconds:.1f} s, {megabytes:.0f} MB",
        f"{samples:,}" if samples else "exact",
        f"{sum(holds(*pair) for pair in known)} of {len(known)}" if known else "",
        f"{max(errors):.1%}" if errors else "",
    )


def time_kadabra(graph: Path) -> None:
    """Only its call is timed."""
    text = gzip.decompress(graph.read_bytes()).decode() if graph.suffix == ".gz" else None
    edges = text or "".join(f"{u} {v}\n" for u, v in graphs.read(graph)[1])
    command = [str(versus.interpreter("networkit")), "-c", KADABRA, str(EPSILON)]
    seconds = float(subprocess.run(command, input=edges, capture_output=True, text=True, check=True).stdout)
    harness.row(graph.name.split(".")[0], f"KADABRA, {EPSILON}", f"{seconds:.1f} s", "", "", "")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", default=["powerlaw:1000000"], help="files, or KIND:VERTICES")
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--kadabra", action="store_true", help="also time NetworKit's sampler")
    args = parser.parse_args()
    harness.build()
    harness.header("graph", "estimate", "whole process", "pairs", "intervals that hold", "worst of top 100")
    for graph in (graphs.resolve(name, SCRATCH) for name in args.graphs):
        for title in ESTIMATES:
            for seed in range(args.seeds):
                time_estimate(graph, title, seed)
        if args.kadabra:
            time_kadabra(graph)


if __name__ == "__main__":
    main()
