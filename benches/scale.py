"""Time loading and reducing at one and ten million edges, without running the kernel."""

import argparse
import re
import subprocess
import time
from pathlib import Path

import graphs
import harness
from harness import SCRATCH, header, row

# Vertices that give about a million edges.
KINDS = {"social": 235_000, "mesh": 370_000, "road": 1_050_000, "regular": 333_000}


def seconds_to_plan(path: Path) -> tuple[float, int]:
    """The time until the estimate that a long run prints before it starts, and the edges."""
    start = time.perf_counter()
    with subprocess.Popen(
        harness.ours(path), stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
    ) as run:
        assert run.stderr is not None
        if not any(re.search("will take", line) for line in run.stderr):
            raise SystemExit(f"{path}: the run gave no estimate")
        seconds = time.perf_counter() - start
        run.kill()
    with path.open() as file:
        return seconds, int(next(line for line in file if line[0] != "%").split()[2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    args = parser.parse_args()
    harness.build()
    header("graph", "edges", "time", "edges", "time", "time per edge, large ÷ small")
    for kind in args.kinds:
        paths = [graphs.resolve(f"{kind}:{KINDS[kind] * factor}", SCRATCH) for factor in (1, 10)]
        (small, few), (large, many) = (min(seconds_to_plan(path) for _ in range(2)) for path in paths)
        times = [f"{few:,}", f"{small:.2f} s", f"{many:,}", f"{large:.1f} s"]
        row(kind, *times, f"{large / many / (small / few):.1f}")


if __name__ == "__main__":
    main()
