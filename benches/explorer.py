"""Time the explorer's answer to keys on a million vertices, and its CPU use when idle (Linux)."""

import fcntl
import os
import pty
import random
import select
import statistics
import struct
import subprocess
import termios
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import graphs
import harness
from harness import SCRATCH, header, row

VERTICES = 1_000_000
# crossterm ends every frame by resetting the attributes and then hiding the cursor.
END_OF_FRAME = b"\x1b[?25l"
JOURNEYS = {
    "move, page, jump": ["j", "j", "G", "g", "\x1b[6~"] * 4,
    "sort by each column": ["l"] * 10,
    "type a search": ["/", *"node-4242", *["\x7f"] * 9, "\r"],
    "inspect the hub, walk": ["g", "\r", "j", "G", "\r", "h", "h"] * 2,
    "enlarge the plot, select": ["v", *"jjbbGg", "v"],
    "search the commands": [":", *"rank by", "\x15", *"back out", "\r"],
    "toggle reductions": ["1", *"ssiiccoo", "2"],
}
MAPS = ["mesh:1000000", "social:1000000"]
MAP_KEYS = list("++l++k++h++j++++0")


def named_tree() -> Path:
    """Scored in a moment, and a quarter of its vertices hang from one hub."""
    path, rng = SCRATCH / "million.txt", random.Random(1)
    if not path.exists():
        parents = (0 if v % 4 == 0 else rng.randrange(v) for v in range(1, VERTICES))
        path.write_text("".join(f"node-{parent} node-{v}\n" for v, parent in enumerate(parents, 1)))
    return path


def read_until(terminal: int, marker: bytes) -> None:
    seen = b""
    while marker not in seen:
        if not select.select([terminal], [], [], 60)[0]:
            raise SystemExit(f"the explorer never showed {marker!r}")
        seen += os.read(terminal, 1 << 16)


def drain(terminal: int, quiet: float) -> None:
    while select.select([terminal], [], [], quiet)[0]:
        os.read(terminal, 1 << 16)


def milliseconds_to_answer(terminal: int, key: str) -> float:
    drain(terminal, 0.03)
    start = time.perf_counter()
    os.write(terminal, key.encode())
    read_until(terminal, END_OF_FRAME)
    return 1000 * (time.perf_counter() - start)


def cpu_milliseconds(pid: int) -> float:
    threads = Path(f"/proc/{pid}/task").iterdir()
    return sum(int((thread / "schedstat").read_text().split()[0]) for thread in threads) / 1e6


@contextmanager
def explorer(graph: Path) -> Iterator[tuple[int, int]]:
    """Gives the terminal and the process's id, once the graph is reduced."""
    terminal, far_end = pty.openpty()
    fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("4H", 60, 200, 0, 0))
    with subprocess.Popen(
        [harness.BINARY, graph, "--all"], stdin=far_end, stdout=far_end, start_new_session=True
    ) as run:
        try:
            read_until(terminal, b"work")
            yield terminal, run.pid
        finally:
            run.kill()


def time_keys(terminal: int, keys: list[str]) -> list[str]:
    drain(terminal, 1.5)
    # Each key's median of three, since a shared machine stalls any process now and then.
    rounds = [[milliseconds_to_answer(terminal, key) for key in keys] for _ in range(3)]
    times = [statistics.median(own) for own in zip(*rounds, strict=True)]
    return [f"{statistics.median(times):.1f} ms", f"{max(times):.1f} ms"]


def time_map(terminal: int, name: str) -> None:
    drain(terminal, 1.5)
    start = time.perf_counter()
    os.write(terminal, b"4")
    read_until(terminal, b"layout")
    row(name, f"{time.perf_counter() - start:.2f} s", *time_keys(terminal, MAP_KEYS))


def main() -> None:
    harness.build()
    with explorer(named_tree()) as (terminal, pid):
        os.write(terminal, b"\r")
        read_until(terminal, b"node-0")
        header("keys", "median", "slowest")
        for name, keys in JOURNEYS.items():
            row(name, *time_keys(terminal, keys))
        drain(terminal, 3)
        before = cpu_milliseconds(pid)
        time.sleep(3)
        print(f"\nCPU time in 3 s of idleness: {cpu_milliseconds(pid) - before:.2f} ms\n")
        header("map of", "layout and first frame", "median frame", "slowest")
        time_map(terminal, "that tree, scored")
    for name in MAPS:
        with explorer(graphs.resolve(name, SCRATCH)) as (terminal, _):
            time_map(terminal, name)


if __name__ == "__main__":
    main()
