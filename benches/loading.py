"""Time the readers at one and ten million edges, on a tree that takes no time to score.

Arguments, such as csv, pick the formats.
"""

import gzip
import random
import sys
from collections.abc import Callable, Iterable

import harness
from harness import SCRATCH, header, row

Writer = Callable[[list[int]], Iterable[str]]


def edges(parents: list[int], line: str) -> Iterable[str]:
    return (line.format(v, parent) for v, parent in enumerate(parents, 2))


def metis(parents: list[int]) -> Iterable[str]:
    around: list[list[int]] = [[] for _ in range(len(parents) + 2)]
    for v, parent in enumerate(parents, 2):
        around[v].append(parent)
        around[parent].append(v)
    yield f"{len(parents) + 1} {len(parents)}\n"
    yield from (" ".join(map(str, neighbours)) + "\n" for neighbours in around[1:])


def framed(start: str, line: str, end: str = "") -> Writer:
    def write(parents: list[int]) -> Iterable[str]:
        yield start.format(n=len(parents) + 1, m=len(parents))
        yield from edges(parents, line)
        yield end

    return write


WRITERS: dict[str, Writer] = {
    "mtx": framed("%%MatrixMarket matrix coordinate pattern symmetric\n{n} {n} {m}\n", "{} {}\n"),
    "graph": metis,
    "gr": framed("p sp {n} {m}\n", "a {} {} 17\n"),
    "txt": framed("", "{}\t{}\n"),
    "txt.gz": framed("", "{}\t{}\n"),
    "csv": framed("source,target\n", "user{},user{}\n"),
    "gml": framed("graph [ node [ id 1 ]\n", "node [ id {0} ] edge [ source {0} target {1} ]\n", "]"),
    "graphml": framed(
        '<graphml><graph><node id="1"/>\n',
        '<node id="{0}"/><edge source="{0}" target="{1}"/>\n',
        "</graph></graphml>",
    ),
}


def measure(extension: str, count: int) -> tuple[float, float, float]:
    """Seconds to load, megabytes of text, and the whole run's peak megabytes."""
    rng = random.Random(1)
    # Parents are near their children, as in files from a crawl or a mesh.
    text = "".join(
        WRITERS[extension]([rng.randint(max(1, v - 5000), v) for v in range(1, count + 1)])
    ).encode()
    path = SCRATCH / f"loading.{extension}"
    path.write_bytes(gzip.compress(text, 1) if extension.endswith("gz") else text)
    command = harness.ours(path, "--reductions", "d")
    seconds = harness.report(command)["seconds"]["load"]
    peak = harness.peak_megabytes(command)
    path.unlink()
    return seconds, len(text) / 1e6, peak


def main() -> None:
    harness.build()
    header("format", "1M edges", "10M edges", "MB/s at 10M", "run's peak at 1M", "at 10M")
    for extension in sys.argv[1:] or WRITERS:
        (small, _, little), (large, size, much) = (measure(extension, count) for count in (10**6, 10**7))
        row(
            extension,
            f"{small:.2f} s",
            f"{large:.2f} s",
            f"{size / large:.0f}",
            f"{little:.0f} MB",
            f"{much:.0f} MB",
        )


if __name__ == "__main__":
    main()
