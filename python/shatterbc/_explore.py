"""Opens the explorer on a graph in memory."""

from __future__ import annotations

import json
import math
import numbers
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._graph import as_input
from ._input import Input
from ._reading import Reading, is_weighted

if TYPE_CHECKING:
    from typing_extensions import Unpack


def explore(graph: Any, **reading: Unpack[Reading]) -> None:
    """Opens the terminal explorer, and returns when it is left. The arguments are those of `betweenness`.

    The vertices keep their attributes, so the map uses any `x` and `y`.
    """
    if not sys.stdout.isatty():
        raise OSError("the explorer needs a terminal, which a notebook or a pipe is not")
    given = as_input(graph, reading)
    flags = ["--directed"] * given.directed + ["--weighted"] * is_weighted(given.reading)
    flags += ["--invert-weights"] * given.reading["invert_weights"]
    with tempfile.TemporaryDirectory() as folder:
        if given.path is None:
            path = Path(folder, "graph.json")
            path.write_text(json.dumps(node_link(given)), encoding="utf-8")
        else:
            path, flags = Path(given.path), flags + file_flags(given.reading)
        # The explorer takes over the terminal and the signals for good, so it gets a process of its own.
        code = subprocess.call([sys.executable, "-m", __package__ or "", os.path.abspath(path), *flags])
    if code == 130:
        raise KeyboardInterrupt
    if code:
        raise OSError(f"the explorer ended with the exit code {code}")


def file_flags(reading: Reading) -> list[str]:
    values = {
        "weight": reading["weight"] if isinstance(reading["weight"], str) else None,
        "columns": None if reading["source"] is None else f"{reading['source']},{reading['target']}",
        "min-weight": reading["min_weight"],
        "density": reading["density"],
        "repeats": reading["repeats"],
        "snap": reading["snap"],
        "oneway": reading["oneway"] if reading["directed"] else None,
        "layer": reading["layer"],
        "encoding": reading["encoding"],
    }
    flags = [f"--{flag}={value}" for flag, value in values.items() if value is not None]
    return flags + [f"--where={own}" for own in reading["where"] or ()] + ["--two-mode"] * reading["two_mode"]


def plain(value: Any) -> float | str:
    if isinstance(value, numbers.Integral):
        return int(value)
    return float(value) if isinstance(value, numbers.Real) and math.isfinite(value) else str(value)


def node_link(given: Input) -> dict[str, Any]:
    nodes: list[dict[str, Any]] = [{"label": str(name)} for name in given.names]
    columns = {axis: given.graph.attribute(axis) for axis in ("x", "y", "lon", "lat")} | dict(
        given.attributes
    )
    if isinstance(given.names, range) and "name" in columns:
        columns.setdefault("label", columns["name"])
    for name, values in columns.items():
        for node, value in zip(nodes, values, strict=False):
            if value is not None:
                node[str(name)] = plain(value)
    return {
        "directed": given.directed,
        "nodes": [node | {"id": number} for number, node in enumerate(nodes)],
        "links": [link[:2] if link[2] is None else link for link in given.graph.links(given.directed)],
    }
