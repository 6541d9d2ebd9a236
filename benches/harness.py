"""What the benchmarks share: the release build, a scratch folder and a process timer."""

import json
import os
import statistics
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parent.parent
SCRATCH = ROOT / "target" / "bench"
BINARY = ROOT / "target" / "release" / "shatterbc-tui"


@dataclass
class Cost:
    seconds: float
    megabytes: float


def build(*flags: str) -> None:
    SCRATCH.mkdir(parents=True, exist_ok=True)
    subprocess.run(["cargo", "build", "--release", "--quiet", *flags], cwd=ROOT, check=True)


def wall_time(command: list[str], env: dict[str, str] | None = None) -> float:
    start = time.perf_counter()
    done = subprocess.run(command, env=os.environ | (env or {}), capture_output=True)
    if done.returncode:
        raise SystemExit(f"{' '.join(command)}: {done.stderr.decode()}")
    return time.perf_counter() - start


def peak_megabytes(command: list[str], env: dict[str, str] | None = None) -> float:
    """Through GNU time: a child of this process would inherit Python's own peak."""
    record = SCRATCH / "peak"
    wall_time(["time", "--format=%M", f"--output={record}", *command], env)
    return int(record.read_text()) / 1024


def median_time(command: list[str], env: dict[str, str] | None = None) -> float:
    """The median of up to 15 runs, or of as many as fit in three seconds."""
    times = [wall_time(command, env)]
    while len(times) < 15 and sum(times) < 3:
        times.append(wall_time(command, env))
    return statistics.median(times)


def ours(graph: Path, *flags: str) -> list[str]:
    return [str(BINARY), str(graph), "--batch", *flags]


def report(command: list[str]) -> Any:
    done = subprocess.run([*command, "--output-format", "json"], capture_output=True, check=True)
    return json.loads(done.stdout)


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def header(*titles: str) -> None:
    row(*titles)
    row("---", *["---:"] * (len(titles) - 1))
