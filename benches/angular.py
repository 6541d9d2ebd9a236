"""Time angular choice beside metric edge scores and cityseer, and time the snapping of places.

    pip install geopandas pyarrow cityseer
    python3 benches/angular.py STREETS.parquet [--whole]

The streets are a GeoParquet file in metres. With --whole, cityseer also runs without a radius, for minutes.
"""

import argparse
import resource
import statistics
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely

import harness
from harness import SCRATCH

RADII = [400, 800, 2000]
WITHIN = ["--radius", ",".join(map(str, RADII))]
METRIC = ["--measure", "edge-betweenness", "--weighted"]


def timed(work: Callable[[], object]) -> tuple[float, float]:
    """The seconds on the clock, and those of the CPUs."""

    def used() -> float:
        return sum(
            sum(resource.getrusage(who)[:2]) for who in (resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN)
        )

    start, before = time.perf_counter(), used()
    work()
    return time.perf_counter() - start, used() - before


def in_turn(*commands: list[str]) -> list[list[float]]:
    runs = [[timed(partial(harness.wall_time, command)) for command in commands] for _ in range(7)]
    return [[statistics.median(kind) for kind in zip(*own, strict=True)] for own in zip(*runs, strict=True)]


def beside_cityseer(path: Path, has_whole: bool) -> None:
    from cityseer.network import CityNetwork

    # cityseer scores each line, so it gets them merged into the same streets.
    lines = geopandas.read_parquet(path)
    merged = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines.geometry.values)))
    network = CityNetwork.from_geopandas(geopandas.GeoDataFrame(geometry=merged, crs=lines.crs))
    harness.header(path.stem, "angular", "÷ metric edge scores", "its CPU time", "cityseer's", "ratio")
    for title, flags, radii in [("no radius", [], [100_000]), ("400, 800 and 2,000 m", WITHIN, RADII)]:
        (ours, cpu), (metric, _) = in_turn(
            *(harness.ours(path, *own, *flags) for own in (["--angular"], METRIC))
        )
        theirs = (
            timed(partial(network.centrality_simplest, distances=radii))[1] if flags or has_whole else np.nan
        )
        harness.row(
            title,
            f"{ours:.2f} s",
            f"{ours / metric:.2f}",
            f"{cpu:.2f} s",
            f"{theirs:.1f} s",
            f"{theirs / cpu:.0f}×",
        )


def town(side: int) -> Path:
    """A grid of 100 m blocks, with its corners moved and a fifth of its streets missing."""
    rng = np.random.default_rng(side)
    corners = (
        np.moveaxis(np.mgrid[:side, :side], 0, -1) * 100 + rng.uniform(-25, 25, (side, side, 2)) + [4e5, 5e6]
    )
    pairs = [(corners[1:], corners[:-1]), (corners[:, 1:], corners[:, :-1])]
    ends = np.concatenate([np.stack(pair, -2).reshape(-1, 2, 2) for pair in pairs])
    path = SCRATCH / f"town-{side}.parquet"
    geopandas.GeoDataFrame(
        geometry=shapely.linestrings(ends[rng.random(len(ends)) > 0.2]), crs=32631
    ).to_parquet(path)
    return path


def growth() -> None:
    (fewer, _), (more, _) = in_turn(*(harness.ours(town(side), "--angular", *WITHIN) for side in (120, 380)))
    harness.header("within those radii", "23,000 lines", "230,000", "ratio")
    harness.row("angular", f"{fewer:.2f} s", f"{more:.2f} s", f"{more / fewer:.1f}")


def snapping(path: Path) -> None:
    corners = shapely.get_coordinates(geopandas.read_parquet(path).geometry)
    rng, places = np.random.default_rng(1), SCRATCH / "homes.csv"
    pd.DataFrame(rng.choice(corners, 10**6) + rng.normal(0, 20, (10**6, 2)), columns=["x", "y"]).to_csv(
        places, index=False
    )
    report = harness.report(harness.ours(path, "--measure", "degree", "--sources", f"@{places}"))
    print(f"loading {path.stem} and snapping a million points: {report['seconds']['load']:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("streets", type=Path)
    parser.add_argument("--whole", action="store_true")
    args = parser.parse_args()
    harness.build()
    beside_cityseer(args.streets, args.whole)
    print()
    growth()
    print()
    snapping(args.streets)


if __name__ == "__main__":
    main()
