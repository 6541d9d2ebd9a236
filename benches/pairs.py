"""Time radii, subsets, vertex weights and demand, and hold the scores against igraph's.

STREETS is a CSV of source, target and length. NETWORK and TRIPS are TNTP files.
"""

import argparse
import csv
import gzip
import math
import os
import random
import sys
import time
from pathlib import Path

import earlier
import graphs
import harness
import versus
from harness import SCRATCH, header, ours, row

ONE_WAY = ("--directed", "--weighted")


def listed(name: str, lines: list[str]) -> str:
    (SCRATCH / name).write_text("".join(f"{line}\n" for line in lines))
    return f"@{SCRATCH / name}"


def compare(title: str, base: list[str], other: list[str]) -> None:
    before, after = earlier.times_in_turn([base, other])
    row(title, f"{before:.3g} s", f"{after:.3g} s", f"{after / before:.2f}")


def against_igraph(path: Path, radius: float) -> list[str]:
    """Returns the vertices' names."""
    import igraph

    with gzip.open(path, "rt") if path.suffix == ".gz" else path.open() as file:
        arcs = [(u, v, float(length)) for u, v, length in list(csv.reader(file))[1:]]
    graph = igraph.Graph.TupleList(arcs, directed=True, weights=True).simplify(combine_edges="min")
    names: list[str] = graph.vs["name"]
    rng = random.Random(1)
    sources, targets = rng.sample(names, 100), rng.sample(names, len(names) // 2)
    subsets = ["--sources", listed("sources", sources), "--targets", listed("targets", targets)]
    questions: dict[str, tuple[list[str], dict[str, object]]] = {
        f"within {radius:g}": (["--radius", str(radius)], {"cutoff": radius}),
        "100 sources, half as targets": (subsets, {"sources": sources, "targets": targets}),
    }
    header("question", "igraph", "shatterbc", "ratio")
    for title, (flags, options) in questions.items():
        start = time.perf_counter()
        theirs = graph.betweenness(weights="weight", **options)
        seconds, command = time.perf_counter() - start, ours(path, *ONE_WAY, *flags)
        scores = {entry["vertex"]: entry["score"] for entry in harness.report([*command, "--all"])["ranking"]}
        if not all(
            math.isclose(scores[name], own, abs_tol=1e-9) for name, own in zip(names, theirs, strict=True)
        ):
            raise SystemExit(f"{title}: the scores differ from igraph's")
        our_seconds = harness.median_time(command)
        row(title, f"{seconds:.3g} s", f"{our_seconds:.3g} s", f"{seconds / our_seconds:.1f}×")
    return names


def against_itself(streets: Path, names: list[str], radius: float) -> None:
    header("first run, and second", "first", "second", "second ÷ first")
    radii = ",".join(str(radius * share) for share in (1, 0.75, 0.5, 0.25))
    within = ours(streets, *ONE_WAY, "--radius")
    compare("one radius, and four", [*within, str(radius)], [*within, radii])
    towns = [versus.our_input(graphs.resolve(f"town:{n}", SCRATCH), "weighted") for n in (40_000, 400_000)]
    compare(
        "town:40000, and ten times that", *(ours(town, "--weighted", "--radius", "1000") for town in towns)
    )

    rng = random.Random(2)
    social = graphs.resolve("social:30000", SCRATCH)
    numbers = [str(v + 1) for v in range(30_000)]
    for path, flags, vertices in [(streets, ONE_WAY, names), (social, (), numbers)]:
        plain, name = ours(path, *flags), path.name.partition(".")[0]
        weights = listed("weights", [f"{v},{rng.random()}" for v in vertices])
        compare(f"{name}, and with vertex weights", plain, [*plain, "--vertex-weight", weights])
    compare(
        "social-30000, and from 100 sources", plain, [*plain, "--sources", ",".join(rng.sample(numbers, 100))]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("--radius", type=float, default=2000)
    parser.add_argument("--demand", nargs=2, type=Path, metavar=("NETWORK", "TRIPS"))
    args = parser.parse_args()
    harness.build()
    python = versus.interpreter("igraph")
    if python and sys.executable != python:
        os.execv(python, [python, *sys.argv])
    against_itself(args.streets, against_igraph(args.streets, args.radius), args.radius)
    if args.demand:
        network, trips = args.demand
        seconds = harness.median_time(
            ours(network, *ONE_WAY, "--measure", "edge-betweenness", "--demand", str(trips))
        )
        print(f"\n{trips.name} loads the network in {seconds:.2f} s.")


if __name__ == "__main__":
    main()
