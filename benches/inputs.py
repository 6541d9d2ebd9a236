"""Seeded generators of the inputs that need numpy and scipy. As a script it writes one as a table:

python3 benches/inputs.py streets 1000000 > streets.csv
"""

import random
import sys
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy import sparse, spatial

# The ends of each edge, and its length.
Table = tuple[Any, Any]


def streets(vertices: int) -> Table:
    """The least spanning tree of random points, and a sixth of their other short Delaunay edges."""
    rng = np.random.default_rng(1)
    points = rng.uniform(0, 100 * vertices**0.5, (vertices, 2))
    starts, heads = spatial.Delaunay(points).vertex_neighbor_vertices
    ends = np.column_stack([np.repeat(np.arange(vertices), np.diff(starts)), heads])
    ends = ends[ends[:, 0] < ends[:, 1]]
    lengths = np.ceil(np.hypot(*(points[ends[:, 0]] - points[ends[:, 1]]).T))
    tree = sparse.csgraph.minimum_spanning_tree(sparse.csr_array((lengths, ends.T), (vertices, vertices)))
    is_in_tree = np.asarray(tree[ends[:, 0], ends[:, 1]]).ravel() > 0
    is_extra = (lengths < np.quantile(lengths, 0.9)) & (rng.random(len(ends)) < 1 / 6)
    return ends[is_in_tree | is_extra], lengths[is_in_tree | is_extra]


def correlations(vertices: int) -> Table:
    """Noisy mixtures of twelve signals. Every pair is an edge, of length 1/|correlation|."""
    rng = np.random.default_rng(2)
    mixtures = rng.normal(size=(vertices, 12)) @ rng.normal(size=(12, 200))
    matrix = np.corrcoef(mixtures + 3 * rng.normal(size=mixtures.shape))
    upper = np.triu_indices(vertices, 1)
    return np.column_stack(upper), 1 / np.abs(matrix[upper])


def with_random_lengths(arcs: list[tuple[int, int]]) -> Table:
    return np.array(arcs), np.random.default_rng(3).uniform(1, 500, len(arcs))


def dependencies(vertices: int) -> Table:
    """Each package needs eight earlier ones, drawn by how often they are needed. It reaches few."""
    rng, draws = random.Random(4), [0]
    arcs: list[tuple[int, int]] = []
    for package in range(1, vertices):
        needed = sorted({rng.choice(draws) for _ in range(8)})
        arcs += [(package, other) for other in needed]
        draws += [*needed, package]
    return with_random_lengths(arcs)


def citations(vertices: int) -> Table:
    """Papers cite recent ones, mostly in their own field, and copy references. One reaches thousands."""
    rng = random.Random(5)
    fields, cited = [[0] for _ in range(20)], [[0]]
    for paper in range(1, vertices):
        own, references = rng.choice(fields), set()
        for _ in range(1 + int(rng.expovariate(1 / 3))):
            field = own if rng.random() < 0.9 else rng.choice(fields)
            other = field[max(0, len(field) - 1 - int(rng.expovariate(1 / 150)))]
            references |= {other, rng.choice([other, rng.choice(cited[other])])}
        own.append(paper)
        cited.append(sorted(references))
    return with_random_lengths([(paper, other) for paper in range(1, vertices) for other in cited[paper]])


GENERATORS: dict[str, Callable[[int], Table]] = {
    maker.__name__: maker for maker in (streets, correlations, dependencies, citations)
}

if __name__ == "__main__":
    table = np.column_stack(GENERATORS[sys.argv[1]](int(sys.argv[2])))
    np.savetxt(sys.stdout, table, "%d,%d,%.15g", header="source,target,length", comments="")
