"""Build an earlier commit, and time it in turn with this one, so that noise hits both alike."""

import statistics
import subprocess
from pathlib import Path

import harness
from harness import ROOT, SCRATCH


def build(commit: str) -> Path:
    parse = ["git", "rev-parse", "--short", commit]
    folder = (
        SCRATCH / subprocess.run(parse, cwd=ROOT, check=True, capture_output=True, text=True).stdout.strip()
    )
    binary = folder / "target" / "release" / harness.BINARY.name
    if not binary.exists():
        folder.mkdir(parents=True, exist_ok=True)
        files = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
        subprocess.run(["tar", "-x"], cwd=folder, input=files, check=True)
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=folder, check=True)
    return binary


def times_in_turn(commands: list[list[str]]) -> list[float]:
    """Each one's median over 15 turns, or over as many as fit in eight seconds."""
    times: list[list[float]] = [[] for _ in commands]
    while len(times[0]) < 15 and sum(map(sum, times)) < 8:
        for series, command in zip(times, commands, strict=True):
            series.append(harness.wall_time(command))
    return [statistics.median(series) for series in times]


def compare(commit: str, runs: list[tuple[str, list[str]]]) -> None:
    """`runs` has a name and this commit's command for each row."""
    binary = build(commit)
    harness.header("graph", commit, "this commit", "ratio")
    ratios = []
    for name, command in runs:
        before, now = times_in_turn([[str(binary), *command[1:]], command])
        ratios.append(before / now)
        harness.row(name, f"{before:.3g} s", f"{now:.3g} s", f"{ratios[-1]:.2f}×")
    print(f"\nGeometric mean: {statistics.geometric_mean(ratios):.2f}×.")
