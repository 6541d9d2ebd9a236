"""Opens the explorer on a graph in memory."""

import json
import math
import numbers
import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ._edges import Edges
from ._input import Input
from ._kinds import as_input


def explore(
    graph: Any, *, source: Any = None, target: Any = None, weight: Any = None, directed: bool | None = None
) -> None:
    """Opens the terminal explorer, and returns when it is left. The arguments are those of `betweenness`.

    The vertices keep their attributes, so the map uses any `x` and `y`.
    """
    if not sys.stdout.isatty():
        raise OSError("the explorer needs a terminal, which a notebook or a pipe is not")
    given = as_input(graph, weight, directed, source, target)
    flags = ["--directed"] * given.directed + ["--weighted"] * given.weighted
    with tempfile.TemporaryDirectory() as folder:
        if isinstance(given.graph, Edges):
            path = Path(folder, "graph.json")
            path.write_text(json.dumps(node_link(given, given.graph)), encoding="utf-8")
        else:
            path, flags = Path(graph), flags + [f"--weight={weight}"] * isinstance(weight, str)
            flags += [f"--columns={source},{target}"] * (source is not None)
        # The explorer takes over the terminal and the signals for good, so it gets a process of its own.
        code = subprocess.call([sys.executable, "-m", __package__ or "", os.path.abspath(path), *flags])
    if code == 130:
        raise KeyboardInterrupt
    if code:
        raise OSError(f"the explorer ended with the exit code {code}")


def plain(value: Any) -> float | str:
    if isinstance(value, numbers.Integral):
        return int(value)
    return float(value) if isinstance(value, numbers.Real) and math.isfinite(value) else str(value)


def node_link(given: Input, edges: Edges) -> dict[str, Any]:
    nodes: list[dict[str, Any]] = [{"label": str(name)} for name in given.names]
    for node, attributes in zip(nodes, given.attributes(), strict=False):
        node.update((str(name), plain(value)) for name, value in attributes.items() if value is not None)
        if isinstance(given.names, range) and "label" not in attributes:
            node["label"] = node.get("name", node["label"])
    columns = [edges.tails, edges.heads] + ([] if edges.lengths is None else [edges.lengths])
    return {
        "directed": given.directed,
        "nodes": [node | {"id": number} for number, node in enumerate(nodes)],
        "links": list(zip(*(column.tolist() for column in columns), strict=True)),
    }
