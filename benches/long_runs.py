"""Watch the first minutes of runs too long to finish, and see how good the time left is."""

import argparse
import os
import pty
import re
import select
import subprocess
import time
from collections.abc import Iterator
from pathlib import Path

import graphs
import harness
from harness import SCRATCH, header, row

SECONDS = {"ms": 0.001, "s": 1, "min": 60, "h": 3600, "days": 86400}


def in_seconds(words: str) -> float:
    amounts = re.findall(r"([\d.,]+) (\w+)", words)
    return sum(float(amount.replace(",", "")) * SECONDS[unit] for amount, unit in amounts)


def progress(path: Path, forecasts: list[float]) -> Iterator[tuple[float, int, float]]:
    """From each progress bar: the time since the first, the percent done, and the seconds left."""
    terminal, far_end = pty.openpty()
    run = subprocess.Popen(harness.ours(path), stdout=subprocess.DEVNULL, stderr=far_end)
    start = None
    try:
        while run.poll() is None:
            text = (
                os.read(terminal, 1 << 16).decode(errors="ignore")
                if select.select([terminal], [], [], 0.01)[0]
                else ""
            )
            start = start or (time.perf_counter() if "%" in text else None)
            forecasts.extend(map(in_seconds, re.findall(r"will take about ([^;\r]*)", text)))
            for percent, left in re.findall(r"(\d+)%  ([^%]*) left", text):
                yield time.perf_counter() - (start or 0), int(percent), in_seconds(left)
    finally:
        run.kill()
        run.wait()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "graphs", nargs="*", default=["social:150000", "regular:70000"], help="files, or KIND:VERTICES"
    )
    parser.add_argument("--seconds", type=float, default=30, help="how long to watch each run")
    args = parser.parse_args()
    harness.build()
    header("graph", "whole run", "forecast ÷ true", "time left at 10% ÷ true")
    for path in (graphs.resolve(name, SCRATCH) for name in args.graphs):
        seen = []
        forecasts: list[float] = []
        for seen_now in progress(path, forecasts):
            seen.append(seen_now)
            if seen_now[0] > args.seconds:
                row(path.stem, f"{seen_now[0] + seen_now[2]:.3g} s, projected", "", "")
                break
        else:
            whole = seen[-1][0] + seen[-1][2]
            then, _, left = next(bar for bar in seen if bar[1] >= 10)
            forecast = f"{forecasts[0] / whole:.2f}" if forecasts else ""
            row(path.stem, f"{whole:.3g} s", forecast, f"{left / (whole - then):.2f}")


if __name__ == "__main__":
    main()
