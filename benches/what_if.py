"""Time knock-outs, communities and a closed street, beside igraph's calls.

    python3 benches/what_if.py --knock-out power.graph --communities inf-euroroad.edges --close bremen.csv.gz

Ours is the whole process. igraph gets the same edges in the same order, and only its calls are timed.
"""

import argparse
import json
import statistics
import subprocess
from pathlib import Path
from typing import Any

import harness
import versus
from harness import SCRATCH

STEPS = 300
STREET_FLAGS = ["--directed", "--weighted", "--measure", "edge-betweenness"]
IGRAPH = """
import json, sys, time, igraph
graph = igraph.Graph.Read_GraphML(sys.argv[2]).simplify()
start = time.perf_counter()
if sys.argv[1] == "communities":
    result = graph.community_edge_betweenness().as_clustering().modularity
else:
    for _ in range(int(sys.argv[1])):
        scores = graph.betweenness()
        least = max(scores) * (1 - 1e-12)
        graph.delete_vertices(next(v for v, score in enumerate(scores) if score >= least))
    result = max(graph.connected_components().sizes())
print(json.dumps([time.perf_counter() - start, result]))
"""


def in_igraph(graph: Path, task: str) -> Any:
    """Its seconds, and its result."""
    copy = SCRATCH / "what-if.graphml"
    harness.wall_time(harness.ours(graph, "--measure", "degree", "--output", str(copy)))
    command = [str(versus.interpreter("igraph")), "-W", "ignore", "-c", IGRAPH, task, str(copy)]
    return json.loads(subprocess.run(command, capture_output=True, check=True).stdout)


def compare(title: str, command: list[str], result: float, peer: list[float]) -> None:
    ours, (theirs, their_result) = harness.median_time(command), peer
    results = f"{result:.4g}, {their_result:.4g}"
    harness.row(title, f"{ours:.2f} s", f"{theirs:.1f} s", f"{theirs / ours:.0f}×", results)


def knock_out(graph: Path) -> None:
    command = harness.ours(graph, "--knock-out", str(STEPS))
    largest = harness.report(command)["steps"][-1]["largest"]
    compare(f"{STEPS} knock-outs on {graph.stem}", command, largest, in_igraph(graph, str(STEPS)))


def communities(graph: Path) -> None:
    command = harness.ours(graph, "--communities")
    modularity = harness.report(command)["communities"]["modularity"]
    compare(f"communities of {graph.stem}", command, modularity, in_igraph(graph, "communities"))


def close(graph: Path) -> None:
    """What a closed street adds to a fresh run, which also gives the scores before."""
    fresh = harness.ours(graph, *STREET_FLAGS)
    ranking = harness.report([*fresh, "--all"])["ranking"]
    for title, row in [("the busiest", ranking[0]), ("a middling", ranking[len(ranking) // 2])]:
        closed = [*fresh, "--remove-edge", f"{row['source']},{row['target']}"]
        pairs = [(harness.wall_time(fresh), harness.wall_time(closed)) for _ in range(15)]
        alone, both = (statistics.median(times) for times in zip(*pairs, strict=True))
        added = f"{both - alone:.2f} s"
        harness.row(f"{title} street of {graph.name}", f"{alone:.2f} s", added, f"{both / alone - 1:.2f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for flag in ("--knock-out", "--communities", "--close"):
        parser.add_argument(flag, type=Path, nargs="*", default=[], metavar="GRAPH")
    args = parser.parse_args()
    harness.build()
    harness.header(
        "job", "whole process", "igraph", "lead", "largest component or modularity: ours, igraph's"
    )
    for graph in args.knock_out:
        knock_out(graph)
    for graph in args.communities:
        communities(graph)
    print()
    harness.header("closed", "a fresh run", "added by closing", "ratio")
    for graph in args.close:
        close(graph)


if __name__ == "__main__":
    main()
