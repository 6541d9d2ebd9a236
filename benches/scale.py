"""Time loading and reducing at one and ten million edges, without running the kernel, and cancelling them."""

import argparse
import subprocess
from pathlib import Path

import graphs
import harness
from harness import SCRATCH, header, row

# Vertices that give about a million edges.
KINDS = {"social": 235_000, "mesh": 370_000, "road": 1_050_000, "regular": 333_000}


TIMER = harness.BINARY.parent / "examples" / "scale"


def measure(path: Path, cancellations: int) -> list[float]:
    """The seconds to load and to reduce, and the longest wait after a cancellation."""
    done = subprocess.run([TIMER, path, str(cancellations)], capture_output=True, check=True)
    return [float(seconds) for seconds in done.stdout.split()]


def edge_count(path: Path) -> int:
    with path.open() as file:
        return int(next(line for line in file if line[0] != "%").split()[2])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kinds", nargs="*", default=list(KINDS))
    parser.add_argument("--cancellations", type=int, default=8, help="how many to try on each large graph")
    args = parser.parse_args()
    harness.build("--example", "scale")
    header("graph", "edges", "time", "edges", "time", "of that, loading", "longest wait after a cancellation")
    for kind in args.kinds:
        small, large = (graphs.resolve(f"{kind}:{KINDS[kind] * factor}", SCRATCH) for factor in (1, 10))
        (load, reduce, wait), few = measure(large, args.cancellations), sum(measure(small, 0))
        times = [f"{edge_count(small):,}", f"{few:.2f} s", f"{edge_count(large):,}", f"{load + reduce:.1f} s"]
        row(kind, *times, f"{load:.1f} s", f"{wait:.2f} s")


if __name__ == "__main__":
    main()
