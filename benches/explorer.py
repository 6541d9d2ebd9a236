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
from pathlib import Path

import harness
from harness import BINARY, SCRATCH, header, row

VERTICES = 1_000_000
# crossterm ends every frame by resetting the attributes and then hiding the cursor.
END_OF_FRAME = b"\x1b[?25l"
JOURNEYS = {
    "move, page, jump": ["j", "j", "G", "g", "\x1b[6~"] * 4,
    "sort by each column": ["l"] * 10,
    "type a search": ["/", *"node-4242", *["\x7f"] * 9, "\r"],
    "inspect the hub, walk": ["g", "\r", "j", "G", "\r", "h", "h"] * 2,
    "toggle reductions": ["1", *"ssiiccoo", "2"],
}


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


def main() -> None:
    harness.build()
    terminal, far_end = pty.openpty()
    fcntl.ioctl(far_end, termios.TIOCSWINSZ, struct.pack("4H", 60, 200, 0, 0))
    with subprocess.Popen(
        [BINARY, named_tree(), "--all"], stdin=far_end, stdout=far_end, start_new_session=True
    ) as run:
        read_until(terminal, b"Enter")
        os.write(terminal, b"\r")
        read_until(terminal, b"node-0")
        header("keys", "median", "slowest")
        for name, keys in JOURNEYS.items():
            drain(terminal, 1.5)
            times = [milliseconds_to_answer(terminal, key) for key in keys]
            row(name, f"{statistics.median(times):.1f} ms", f"{max(times):.1f} ms")
        drain(terminal, 3)
        before = cpu_milliseconds(run.pid)
        time.sleep(3)
        print(f"\nCPU time in 3 s of idleness: {cpu_milliseconds(run.pid) - before:.2f} ms")
        os.write(terminal, b"q")
        drain(terminal, 0.5)


if __name__ == "__main__":
    main()
