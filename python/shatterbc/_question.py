"""Puts one question to the native library."""

import logging
import sys
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from . import _native

Reals = NDArray[np.float64]
Vertices = NDArray[np.int64]
Measure = Literal["betweenness", "edge_betweenness", "closeness", "harmonic", "degree"]

BAR_WIDTH = 30
LOG = logging.getLogger("shatterbc")


class Answer(NamedTuple):
    """Edge scores go by the rows that the graph was made from."""

    scores: Reals
    is_left: NDArray[np.bool_] | None = None
    """Whether each is still in the graph, unless all are."""
    ends: Vertices | None = None
    """For a file's edges, which have no rows here: the ends of each, and how many earlier ones share them."""


def check_run(threads: int | None, seed: int) -> None:
    if threads is not None and threads < 1 or not 0 <= seed < 2**64:
        raise ValueError("`threads` is 1 or more, and `seed` is from 0 to 2**64 - 1")


def warn(messages: Iterable[str]) -> None:
    """Each warning points at the nearest caller outside this package."""
    frame: Any = sys._getframe()
    level = 1
    while frame.f_back and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    for message in messages:
        warnings.warn(message, stacklevel=level)


def tell(diagnostics: Iterable[tuple[bool, str]]) -> None:
    """Each says whether it is a warning. The others are the command's notes, and go to the log."""
    for is_warning, message in diagnostics:
        if is_warning:
            warn([message])
        else:
            LOG.info(message)


def show_progress(share: float, seconds_left: float | None) -> None:
    """A carriage return redraws the line in a terminal and in a notebook alike."""
    left = "" if seconds_left is None or share == 1 else f"{seconds_left:,.0f} s left"
    bar = "#" * int(share * BAR_WIDTH)
    print(f"\r[{bar:.<{BAR_WIDTH}}] {share:4.0%} {left:<18}", end="", file=sys.stderr, flush=True)


@contextmanager
def progress_bar(is_wanted: bool) -> Iterator[Callable[[float, float | None], None] | None]:
    if not is_wanted:
        yield None
        return
    try:
        show_progress(0, None)
        yield show_progress
        show_progress(1, None)
    finally:
        print(file=sys.stderr)


def ask(graph: _native.Graph, question: _native.Question, progress: bool = False) -> list[Answer]:
    """Gives an answer for each radius, or just one."""
    # A small graph is scored in little more time than a `with` takes, or the wording of a note.
    wants_notes = LOG.isEnabledFor(logging.INFO)
    if progress:
        with progress_bar(progress) as on_progress:
            answers, diagnostics = _native.analyze(graph, question, on_progress, wants_notes)
    else:
        answers, diagnostics = _native.analyze(graph, question, None, wants_notes)
    tell(diagnostics)
    return [
        Answer(
            np.frombuffer(scores),
            None if is_left is None else np.frombuffer(is_left, np.bool_),
            None if ends is None else np.frombuffer(ends, np.int64).reshape(-1, 3),
        )
        for scores, is_left, ends in answers
    ]
