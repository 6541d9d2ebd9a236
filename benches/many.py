"""Time shuffles and a cohort of matrices beside loops of igraph, and see how a series grows.

    pip install igraph numpy
    python3 benches/many.py EDGE_LIST [--where CONDITION] [--matrices FILE...]

The matrices are repeated until there are 400. Without any, correlations of 177 regions are generated.
"""

import argparse
import shutil
import time
from collections.abc import Callable
from pathlib import Path

import igraph
import numpy as np

import harness
from harness import SCRATCH

SHUFFLES, SUBJECTS, DENSITY = 1000, 400, 0.1
# A loop of igraph's is timed on so many shuffles, and scaled up.
SAMPLED = 5


def seconds(work: Callable[[], object], times: int = 3) -> float:
    def once() -> float:
        start = time.perf_counter()
        work()
        return time.perf_counter() - start

    return min(once() for _ in range(times))


def shuffles(path: Path, flags: list[str]) -> None:
    rows = harness.report(harness.ours(path, *flags, "--measure", "edge-betweenness", "--all"))["ranking"]
    graph = igraph.Graph.TupleList((row["source"], row["target"]) for row in rows)

    def theirs() -> None:
        for _ in range(SAMPLED):
            random = graph.copy()
            random.rewire(10 * graph.ecount())
            random.betweenness()

    ours = harness.wall_time(harness.ours(path, *flags, "--shuffles", str(SHUFFLES)))
    peer = seconds(theirs, 1) * SHUFFLES / SAMPLED
    harness.row(
        f"{SHUFFLES:,} shuffles of {path.name}", f"{ours:.1f} s", f"≈{peer:.0f} s", f"{peer / ours:.0f}×"
    )


def generated() -> list[Path]:
    rng, paths = np.random.default_rng(1), [SCRATCH / f"regions-{subject}.txt" for subject in range(6)]
    for path in paths:
        signals = rng.normal(size=(177, 8)) @ rng.normal(size=(8, 200)) + 3 * rng.normal(size=(177, 200))
        np.savetxt(path, np.corrcoef(signals) - np.eye(177), "%15.7e")
    return paths


def cohort(matrices: list[Path]) -> None:
    folder = SCRATCH / "cohort"
    folder.mkdir(exist_ok=True)
    paths = [folder / f"{at}-{matrices[at % len(matrices)].name}" for at in range(SUBJECTS)]
    for at, path in enumerate(paths):
        shutil.copyfile(matrices[at % len(matrices)], path)

    def theirs() -> None:
        for path in paths:
            matrix = np.loadtxt(path)
            ends = np.triu_indices(len(matrix), 1)
            weights, count = matrix[ends], round(DENSITY * len(ends[0]))
            edges = np.transpose(ends)[weights >= np.partition(weights, -count)[-count]]
            igraph.Graph(len(matrix), edges.tolist()).betweenness()

    def command(files: list[Path], threads: int) -> list[str]:
        return harness.ours(
            files[0], *map(str, files[1:]), "--density", str(DENSITY), "--threads", str(threads)
        )

    def ours(files: list[Path], threads: int) -> float:
        return min(harness.wall_time(command(files, threads)) for _ in range(5))

    two, one, tenfold, peer = ours(paths, 2), ours(paths, 1), ours(10 * paths, 2), seconds(theirs)
    harness.row(f"{SUBJECTS} matrices", f"{two:.2f} s", f"{peer:.2f} s", f"{peer / two:.1f}×")
    print(f"\none thread ÷ two: {one / two:.2f}; ten times the matrices ÷ these: {tenfold / two:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graph", type=Path)
    parser.add_argument("--where")
    parser.add_argument("--matrices", type=Path, nargs="+")
    args = parser.parse_args()
    harness.build()
    harness.header("job", "shatterbc", "a loop of igraph", "ratio")
    shuffles(args.graph, [f"--where={args.where}"] if args.where else [])
    cohort(args.matrices or generated())


if __name__ == "__main__":
    main()
