"""A graph as arrays."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from . import _native
from ._question import Answer, Reals, Vertices


@dataclass(frozen=True)
class Edges:
    """With any loops and repeats."""

    vertex_count: int
    tails: Vertices
    heads: Vertices
    lengths: Reals | None
    noise: float = 0.0
    """By how much a length may be off, because it was computed from coordinates."""

    def __post_init__(self) -> None:
        if self.lengths is not None and self.lengths.shape != self.tails.shape:
            raise ValueError(f"`weight` has the shape {self.lengths.shape}, for {len(self.tails)} edges")

    def to_native(self) -> _native.Graph:
        tails, heads = (ends.astype(np.int64, copy=False).tobytes() for ends in (self.tails, self.heads))
        lengths = None if self.lengths is None else self.lengths.tobytes()
        return _native.Graph.from_edges(self.vertex_count, tails, heads, lengths, self.noise)

    def keys(self, tails: Vertices, heads: Vertices, directed: bool) -> Vertices:
        """One number for each pair of ends."""
        if not directed:
            tails, heads = np.minimum(tails, heads), np.maximum(tails, heads)
        return tails.astype(np.int64) * self.vertex_count + heads

    def joins(self, tails: Vertices, heads: Vertices) -> NDArray[np.bool_]:
        """Whether an edge joins each pair of different vertices, in either direction."""
        is_there = np.isin(self.keys(tails, heads, False), self.keys(self.tails, self.heads, False))
        is_there[tails == heads] = False
        return is_there

    def scores(self, answer: Answer, directed: bool, shared: bool = True) -> Reals:
        """A score for each edge. The shortest of repeated edges have it, in equal parts if it is `shared`."""
        if len(answer.scores) == len(self.tails):
            return answer.scores
        scored = self.keys(answer.ends[:, 0], answer.ends[:, 1], directed)
        order, own = np.argsort(scored), self.keys(self.tails, self.heads, directed)
        ascending = np.append(scored[order], -1)
        places = np.searchsorted(ascending[:-1], own)
        # Loops and removed edges have no score.
        rows = np.flatnonzero(ascending[places] == own)
        items = order[places[rows]]
        if self.lengths is not None:
            shortest = np.full(len(scored), np.inf)
            np.minimum.at(shortest, items, self.lengths[rows])
            is_shortest = self.lengths[rows] == shortest[items]
            rows, items = rows[is_shortest], items[is_shortest]
        scores = np.zeros(len(self.tails))
        scores[rows] = answer.scores[items] / (np.bincount(items)[items] if shared else 1)
        return scores
