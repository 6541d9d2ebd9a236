"""How the package behaves in the interpreter's process."""

import multiprocessing
import os
import pathlib
import pty
import select
import signal
import subprocess
import sys
import threading

import numpy as np
import pytest

import shatterbc

PAIRS = [(0, 1), (1, 2)]


def test_ctrl_c_from_another_thread_ends_a_run_of_hours():
    """The timer can fire only if the interpreter's lock is free."""
    pairs = np.random.default_rng(1).integers(1_000_000, size=(3_000_000, 2))
    # A shell starts a background job with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        shatterbc.betweenness(pairs)
    assert shatterbc.betweenness(PAIRS)[1] == 1


@pytest.mark.filterwarnings("ignore:.*fork")
def test_it_works_after_a_fork():
    star = np.column_stack([np.zeros(200_000, int), np.arange(1, 200_001)])
    before = shatterbc.betweenness(star)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert (
            pool.apply_async(shatterbc.betweenness, [star]).get(60)[0] == before[0] == 200_000 * 199_999 / 2
        )


def test_a_graph_too_large_for_memory_is_an_exception():
    script = """
import resource, shatterbc
resource.setrlimit(resource.RLIMIT_DATA, (4 << 30, 4 << 30))
shatterbc.betweenness([(0, 200_000_000)])
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.returncode == 1 and "MemoryError: 200,000,001 vertices need" in done.stderr


@pytest.mark.parametrize(("limit", "used"), [("RLIMIT_AS", "VmSize"), ("RLIMIT_DATA", "VmData")])
def test_under_any_cap_on_memory_edges_get_scores_or_an_exception(limit, used):
    script = f"""
import pathlib, resource, sys, numpy, shatterbc
score, v = shatterbc.edge_betweenness, numpy.arange(160_000)
squares = numpy.column_stack([v, v - v % 4 + (v + 1) % 4])
cap = int(pathlib.Path("/proc/self/status").read_text().split("{used}:")[1].split()[0]) * 1024
resource.setrlimit(resource.{limit}, (cap + int(sys.argv[1]) * 2**20,) * 2)
try:
    print(score(squares, threads=2).max())
except MemoryError:
    print("refused")
"""
    caps = [*range(20, 340, 32), 2000]
    runs = [subprocess.run([sys.executable, "-c", script, str(cap)], capture_output=True) for cap in caps]
    assert {(run.returncode, run.stdout) for run in runs} == {(0, b"2.0\n"), (0, b"refused\n")}


def test_progress_is_a_bar_on_standard_error(capsys):
    shatterbc.betweenness(PAIRS, progress=True)
    assert "###] 100%" in capsys.readouterr().err


def test_importing_networkx_loads_neither_numpy_nor_the_library():
    script = (
        "import sys, shatterbc._backend_info; assert not {'numpy', 'shatterbc._native'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


def test_the_command_comes_with_the_package():
    command = [
        pathlib.Path(sys.executable).with_name("shatterbc-tui"),
        "-",
        "--output-format",
        "csv",
        "--top",
        "1",
    ]
    done = subprocess.run(command, input="a b\nb c\n", capture_output=True, text=True)
    assert (done.returncode, done.stdout) == (0, "rank,vertex,score\n1,b,1.0\n")
    assert subprocess.run(command, input="a b\nc\n", capture_output=True, text=True).returncode == 1


def test_explore_shows_a_networkx_graph_and_returns():
    graph = "networkx.path_graph(['ash', 'elm', 'fir'])"
    script = f"import networkx, shatterbc; shatterbc.explore({graph}); print('back')"
    terminal, far_end = pty.openpty()
    subprocess.run(["stty", "rows", "24", "cols", "80"], stdin=far_end, check=True)
    with subprocess.Popen(
        [sys.executable, "-c", script], stdin=far_end, stdout=far_end, start_new_session=True
    ) as run:
        os.close(far_end)
        for awaited, keys in [(b"1.00", b"q"), (b"back", b"")]:
            seen = b""
            while awaited not in seen:
                if not select.select([terminal], [], [], 60)[0]:
                    run.kill()
                    pytest.fail(f"the explorer never showed {awaited}")
                seen += os.read(terminal, 1 << 16)
            assert awaited != b"1.00" or b"elm" in seen
            os.write(terminal, keys)
    assert run.returncode == 0
    with pytest.raises(OSError, match="needs a terminal"):
        shatterbc.explore(PAIRS)


def test_the_explorer_ends_when_its_terminal_closes_without_a_signal():
    terminal, far_end = pty.openpty()
    run = subprocess.Popen(
        [sys.executable, "-m", "shatterbc"], stdin=far_end, stdout=far_end, start_new_session=True
    )
    os.close(far_end)
    try:
        os.read(terminal, 1)
        os.close(terminal)
        assert run.wait(30) != 0
    finally:
        run.kill()
