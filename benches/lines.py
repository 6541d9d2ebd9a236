"""Time lines and Parquet beside CSV, and beside momepy with rustnx.

    pip install geopandas pyarrow momepy rustnx
    python3 benches/lines.py [--streets STREETS.parquet]

The streets are a GeoParquet file in metres. All else is generated.
"""

import argparse
import statistics
import time
import timeit
from functools import partial
from pathlib import Path

import geopandas
import numpy as np
import pandas as pd
import shapely

import harness
from harness import SCRATCH

# rustnx's time is scaled up from so many sources.
SOURCES = 2000
EDGE_SCORES = ["--measure", "edge-betweenness", "--weighted", "--output", str(SCRATCH / "scores.csv")]


def in_turn(*commands: list[str], rounds: int = 5) -> list[float]:
    times = [[harness.wall_time(command) for command in commands] for _ in range(rounds)]
    return [statistics.median(own) for own in zip(*times, strict=True)]


def loading(*files: Path) -> list[float]:
    """The median of the seconds that each takes to become a graph."""
    commands = [harness.ours(file, "--measure", "degree", "--top", "1") for file in files]
    times = [[harness.report(command)["seconds"]["load"] for command in commands] for _ in range(3)]
    return [statistics.median(own) for own in zip(*times, strict=True)]


def streets(path: Path) -> None:
    import momepy
    import networkx

    networkx.config.warnings_to_ignore.add("cache")

    lines = geopandas.read_parquet(path)
    ends = shapely.get_coordinates([shapely.get_point(lines.geometry, end) for end in (0, -1)])
    source, target = np.unique(ends, axis=0, return_inverse=True)[1].reshape(2, -1)
    edges = SCRATCH / "streets.csv"
    pd.DataFrame({"source": source, "target": target, "length": lines.length}).to_csv(edges, index=False)
    ours, from_csv = in_turn(harness.ours(path, *EDGE_SCORES), harness.ours(edges, *EDGE_SCORES))
    harness.header(f"{path.stem}, to edge scores", "time", "over ours")
    harness.row("shatterbc, from GeoParquet", f"{ours:.2f} s", "")
    harness.row("shatterbc, from a CSV of the same edges", f"{from_csv:.2f} s", f"{from_csv / ours:.2f}×")

    start = time.perf_counter()
    graph = momepy.gdf_to_nx(geopandas.read_parquet(path), multigraph=False)
    built = time.perf_counter() - start
    score = partial(networkx.edge_betweenness_centrality, graph, weight="mm_len", backend="rustnx")
    # From two samples, so that converting the graph is not scaled up.
    converting, few, more = (
        timeit.timeit(partial(score, k=count), number=1) for count in (2, 2, 2 + SOURCES)
    )
    whole = built + converting + (more - few) * len(graph) / SOURCES
    harness.row("momepy's graph alone", f"{built:.0f} s", f"{built / ours:.0f}×")
    harness.row("momepy and rustnx", f"≈{whole:.0f} s", f"≈{whole / ours:.0f}×")


def tables(rows: int) -> None:
    harness.header(f"{rows:,} edges", "CSV", "Parquet, Snappy", "ratio", "Parquet, zstd", "ratio")
    rng = np.random.default_rng(1)
    # Low numbers are hubs.
    source, target = (rng.random((2, rows)) ** 2 * (rows // 10)).astype(np.int64)
    numbered = pd.DataFrame({"source": source, "target": target, "weight": rng.random(rows).round(3) + 1})
    named = numbered.assign(**{end: "user" + numbered[end].astype(str) for end in ("source", "target")})
    files = [SCRATCH / name for name in ("edges.csv", "snappy.parquet", "zstd.parquet")]
    for title, table in [("numbered vertices", numbered), ("named vertices", named)]:
        table.to_csv(files[0], index=False)
        table.to_parquet(files[1])
        table.to_parquet(files[2], compression="zstd")
        text, *others = loading(*files)
        harness.row(title, f"{text:.2f} s", *(f"{own:.2f} s | {own / text:.2f}" for own in others))


def grid(count: int) -> geopandas.GeoDataFrame:
    """About so many bent lines in no order, each two blocks long, so that it is split."""
    side = int((count / 4) ** 0.5) * 2
    along, across = (own.reshape(-1, 1) for own in np.meshgrid(np.arange(0, side, 2), np.arange(side + 1)))
    east = np.stack([along + [0, 0.5, 1, 1.5, 2], across + [0, 0.1, 0, 0.1, 0]], axis=-1)
    points = np.random.default_rng(1).permutation(np.concatenate([east, east[..., ::-1]]))
    return geopandas.GeoDataFrame(geometry=shapely.linestrings(points * 100 + [3e5, 5e6]), crs=32631)


def growth(count: int) -> None:
    harness.header("lines from", f"{count:,}", f"{10 * count:,}", "ratio")
    layers = [grid(count), grid(10 * count)]
    for extension in ("parquet", "gpkg", "shp", "geojson", "csv"):
        files = [SCRATCH / f"{name}.{extension}" for name in ("fewer", "more")]
        for layer, file in zip(layers, files, strict=True):
            file.unlink(missing_ok=True)
            if extension == "parquet":
                layer.to_parquet(file)
            elif extension == "csv":
                layer.to_csv(file)
            else:
                (layer.to_crs(4326) if extension == "geojson" else layer).to_file(file)
        fewer, more = loading(*files)
        harness.row(extension, f"{fewer:.2f} s", f"{more:.2f} s", f"{more / fewer:.1f}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--streets", type=Path)
    args = parser.parse_args()
    harness.build()
    tables(10_000_000)
    print()
    growth(100_000)
    if args.streets:
        print()
        streets(args.streets)


if __name__ == "__main__":
    main()
