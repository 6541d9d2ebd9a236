"""A pytest plugin that prints how many of the tests that passed had the backend compute something."""

import pytest

from shatterbc import _backend

ran = set()


@pytest.fixture(autouse=True)
def note_runs(request, monkeypatch):
    ordered = _backend.Run.ordered

    def noted(*args, **kwargs):
        answer = ordered(*args, **kwargs)
        ran.add(request.node.nodeid)
        return answer

    monkeypatch.setattr(_backend.Run, "ordered", noted)


def pytest_terminal_summary(terminalreporter):
    passed = {report.nodeid for report in terminalreporter.stats.get("passed", [])}
    terminalreporter.write_line(f"ran on shatterbc: {len(ran & passed)}")
