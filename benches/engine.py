"""Measure shatterbc against itself. Every figure is a ratio within one run, or says its unit."""

import argparse
import os
import subprocess
from collections.abc import Callable
from pathlib import Path

import graphs
import harness
from harness import SCRATCH, header, ours, report, row

FIXED_CHOICES = ["none", "o", "od", "oi", "odb", "odba", "odbas", "odbai", "odbasi", "odbasic", "dbae"]
METHODS = [
    "elimination",
    "contracted",
    "topological",
    "dijkstra",
    "pull",
    "wide",
    "breadth-first",
    "narrow",
    "plain",
]


def best_times(runs: list[tuple[list[str], dict[str, str]]]) -> list[float]:
    """Each run's least time over rounds in which they take turns, so that noise hits all alike."""
    times = [[harness.wall_time(*run)] for run in runs]
    contenders = [i for i, first in enumerate(times) if first[0] < 4 * min(times)[0]]
    while len(times[contenders[0]]) < 4 or sum(sum(times[i]) for i in contenders) < 2:
        for i in contenders:
            times[i].append(harness.wall_time(*runs[i]))
    return [min(series) for series in times]


def scaling(paths: list[Path], _: argparse.Namespace) -> None:
    """Instruction sets against the best one, and two threads against one."""
    header("graph", "AVX2 ÷ best", "portable ÷ best", "one thread ÷ two")
    for path in paths:
        two, one = ours(path, "--threads", "2"), ours(path, "--threads", "1")
        isas = [(two, {"SHATTERBC_ISA": isa}) for isa in ("", "avx2", "portable")]
        best, *others = best_times([*isas, (one, {})])
        row(path.stem, *(f"{time / best:.2f}" for time in others))


def auto(paths: list[Path], _: argparse.Namespace) -> None:
    """`auto` against the best fixed choice of reductions."""
    header("graph", "best fixed", "auto ÷ best")
    for path in paths:
        choices = ["auto", *FIXED_CHOICES]
        automatic, *fixed = best_times([(ours(path, "--reductions", choice), {}) for choice in choices])
        row(path.stem, FIXED_CHOICES[fixed.index(min(fixed))], f"{automatic / min(fixed):.2f}")


def methods(paths: list[Path], args: argparse.Namespace) -> None:
    """`auto` against each method, when that is forced on every piece that it can take."""
    header("graph", "best method", "auto ÷ best", "next best", "that ÷ best")
    for path in paths:
        command = ours(path, *args.flags.split())
        runs = {name: (command, {"SHATTERBC_METHOD": name}) for name in METHODS}
        runs = {name: run for name, run in runs.items() if takes_a_piece(*run)}
        automatic, *forced = best_times([(command, {}), *runs.values()])
        (best, name), (second, other), *_ = sorted(zip(forced, runs, strict=True))
        row(path.stem, name, f"{automatic / best:.2f}", other, f"{second / best:.2f}")


def takes_a_piece(command: list[str], env: dict[str, str]) -> bool:
    told = subprocess.run(command, env=os.environ | env, capture_output=True, text=True, check=True).stderr
    return " takes 0 of " not in told


def paper(paths: list[Path], _: argparse.Namespace) -> None:
    """The paper's experiment on the plain kernel: its best combination over the natural order."""
    header("graph", "best combination", "speed-up")
    for path in paths:
        trials = report(ours(path, "--compare", "--kernel", "plain"))["compare"]
        best = max(trials[:-1], key=lambda trial: trial["speedup"])
        row(path.stem, best["reductions"], f"{best['speedup']:.1f}×")


def ranks(paths: list[Path], _: argparse.Namespace) -> None:
    """One MPI rank of one thread against two such, and against two threads; needs Open MPI."""
    header("graph", "one rank", "one rank ÷ two", "one rank ÷ two threads")
    env = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}
    for path in paths:
        command = ours(path, "--mpi", "--threads", "1")
        launch = ["mpirun", "--bind-to", "none", "--mca", "btl", "self,vader", "-n"]
        runs = [([*launch, count, *command], env) for count in "12"]
        one, *others = best_times([*runs, (ours(path, "--threads", "2"), {})])
        row(path.stem, f"{one:.1f} s", *(f"{one / time:.2f}" for time in others))


TABLES: dict[str, Callable[[list[Path], argparse.Namespace], None]] = {
    table.__name__: table for table in (scaling, auto, methods, paper, ranks)
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "table", choices=TABLES, help=" ".join(f"{k}: {t.__doc__}" for k, t in TABLES.items())
    )
    parser.add_argument(
        "graphs", nargs="*", default=["social", "mesh", "grid", "regular"], help="files, or KIND:VERTICES"
    )
    parser.add_argument("--flags", default="", help="further flags for `methods`, such as --flags=--directed")
    args = parser.parse_args()
    harness.build(*(["--features", "mpi"] if args.table == "ranks" else []))
    TABLES[args.table]([graphs.resolve(name, SCRATCH) for name in args.graphs], args)


if __name__ == "__main__":
    main()
