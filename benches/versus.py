"""Run shatterbc and its peers side by side, and check that their scores agree.

A peer whose scores differ is marked with ≠. It is an error if all do.
"""

import argparse
import hashlib
import json
import math
import os
import statistics
import subprocess
import sys
from pathlib import Path

import earlier
import graphs
import harness
import peers
from harness import SCRATCH, Cost

FLAGS = {
    "plain": [],
    "weighted": ["--weighted"],
    "directed": ["--directed"],
    "forward": ["--directed"],
    "harmonic": ["--measure", "harmonic"],
    "edge": ["--measure", "edge-betweenness"],
    "closeness": ["--measure", "closeness"],
}
# graph-tool is not on PyPI, so it runs under the system's own Python.
SYSTEM_PYTHON = "/usr/bin/python3"


def flags_of(mode: str) -> list[str]:
    return [flag for word in mode.split(",") for flag in FLAGS[word]]


def interpreter(peer: str) -> str | None:
    """A Python that can import `peer`, installing it where PyPI has it."""
    if peer == "graph-tool":
        probe = f"{SYSTEM_PYTHON} -c 'import graph_tool'"
        found = subprocess.run(probe, shell=True, capture_output=True).returncode == 0
        return SYSTEM_PYTHON if found else None
    python = str(SCRATCH / "venv" / "bin" / "python")
    if not Path(python).exists():
        subprocess.run([sys.executable, "-m", "venv", SCRATCH / "venv"], check=True)
    if subprocess.run([python, "-c", "import " + peer.replace("-", "_")], capture_output=True).returncode:
        subprocess.run([python, "-m", "pip", "install", "--quiet", peer], check=True)
    return python


def run_peer(python: str, peer: str, graph: Path, args: argparse.Namespace) -> tuple[Cost, list[float]]:
    digest = hashlib.sha256(graph.read_bytes()).hexdigest()[:16]
    kept = SCRATCH / f"{peer}-{args.mode}-{args.threads}-{digest}.json"
    if args.fresh or not kept.exists():
        env = {"OMP_NUM_THREADS": args.threads, "RAYON_NUM_THREADS": args.threads}
        result = SCRATCH / "peer.json"
        command = [python, peers.__file__, peer, args.mode, str(graph), str(result)]
        megabytes = harness.peak_megabytes(command, env)
        kept.write_text(json.dumps(json.loads(result.read_text()) | {"megabytes": megabytes}))
    record = json.loads(kept.read_text())
    return Cost(record["seconds"], record["megabytes"]), record["scores"]


def our_input(graph: Path, mode: str) -> Path:
    words = set(mode.split(","))
    if not words & {"weighted", "directed", "forward"}:
        return graph
    path = SCRATCH / f"{graph.stem}-{mode}.mtx"
    graphs.write(path, *graphs.entries(graph, words), "general")
    return path


def our_scores(command: list[str], mode: str) -> list[float]:
    """Scores in the peers' order: by vertex, or by edge."""
    rows = harness.report([*command, "--all"])["ranking"]
    ends = ["source", "target"] if "edge" in mode else ["vertex"]
    rows.sort(key=lambda row: sorted(int(row[end]) for end in ends))
    return [row["score"] for row in rows]


def agree(ours: list[float], theirs: list[float], peer: str, mode: str) -> bool:
    if (peer, mode) == ("networkit", "edge"):
        # It numbers the edges in an order of its own.
        ours, theirs = sorted(ours), sorted(theirs)
    pairs = list(zip(ours, theirs, strict=True))
    if "closeness" in mode and "forward" in mode:
        # The peers leave out a factor for how many vertices reach each one, so only the zeros compare.
        return all((a == 0) == math.isnan(b) for a, b in pairs)
    if "closeness" in mode and peer in ("igraph", "graph-tool"):
        # These leave out the factor for a component's size, which cancels in a ratio
        # within one component: compare the best tenth, which lie in the largest.
        best = sorted(pairs, reverse=True)[: len(pairs) // 10 + 1]
        pairs = [(a / best[0][0], b / best[0][1]) for a, b in best]
    return all(math.isclose(a, b, rel_tol=1e-9, abs_tol=1e-9) for a, b in pairs)


def against_commit(args: argparse.Namespace) -> None:
    harness.build()
    runs = []
    for graph in (graphs.resolve(name, SCRATCH) for name in args.graphs):
        path, flags = (
            (graph, args.flags.split()) if args.flags else (our_input(graph, args.mode), flags_of(args.mode))
        )
        runs.append((graph.stem, harness.ours(path, "--threads", args.threads, *flags)))
    earlier.compare(args.against, runs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "graphs", nargs="*", default=["social", "mesh", "road"], help="files, or KIND:VERTICES"
    )
    parser.add_argument("--peers", default=",".join(peers.MODES), help="comma-separated")
    parser.add_argument("--mode", default="plain", help=f"comma-separated, out of {', '.join(FLAGS)}")
    parser.add_argument("--threads", default=str(os.cpu_count()))
    parser.add_argument("--fresh", action="store_true", help="time the peers again, even if kept")
    parser.add_argument("--peers-only", action="store_true", help="time the peers and keep that for later")
    parser.add_argument("--against", metavar="COMMIT", help="time that commit's binary in place of the peers")
    parser.add_argument("--flags", help="with --against: run the files as they are, with these flags")
    args = parser.parse_args()
    SCRATCH.mkdir(parents=True, exist_ok=True)
    if args.against:
        return against_commit(args)
    able = [peer for peer in args.peers.split(",") if set(args.mode.split(",")) <= peers.MODES[peer]]
    pythons = {peer: python for peer in able if (python := interpreter(peer))}
    if not args.peers_only:
        harness.build()
        harness.header("graph", *pythons, "shatterbc", "ratio")
    ratios = []
    for name in args.graphs:
        graph = graphs.resolve(name, SCRATCH)
        results = {peer: run_peer(python, peer, graph, args) for peer, python in pythons.items()}
        if args.peers_only:
            continue
        command = harness.ours(our_input(graph, args.mode), "--threads", args.threads, *flags_of(args.mode))
        scores = our_scores(command, args.mode)
        differing = [not agree(scores, theirs, peer, args.mode) for peer, (_, theirs) in results.items()]
        if all(differing):
            raise SystemExit(f"{graph.stem}: the scores differ from every peer's")
        costs = [cost for cost, _ in results.values()]
        our_cost = Cost(harness.median_time(command), harness.peak_megabytes(command))
        ratios.append(min(cost.seconds for cost in costs) / our_cost.seconds)
        cells = [f"{cost.seconds:.3g} s, {cost.megabytes:.0f} MB" for cost in [*costs, our_cost]]
        cells = [cell + " ≠" * differs for cell, differs in zip(cells, [*differing, False], strict=True)]
        harness.row(graph.stem, *cells, f"{ratios[-1]:.1f}×")
    if ratios:
        print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.1f}× the fastest peer.")


if __name__ == "__main__":
    main()
