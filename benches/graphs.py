"""Seeded graph generators, and just enough file handling to feed the peers."""

import random
from collections.abc import Callable
from pathlib import Path

Edges = list[tuple[int, int]]
Graph = tuple[int, Edges]


def simple(vertices: int, pairs: Edges) -> Graph:
    return vertices, sorted({(min(u, v), max(u, v)) for u, v in pairs if u != v})


def social(vertices: int) -> Graph:
    """Co-authorship: each paper is a clique of newcomers and authors drawn by fame."""
    rng = random.Random(1)
    signatures = [0]
    count = 1
    pairs: Edges = []
    while count < vertices:
        team = [rng.choice(signatures)]
        for _ in range(rng.choice([1, 1, 1, 2, 2, 3, 4])):
            if count < vertices and rng.random() < 0.45:
                team.append(count)
                count += 1
            else:
                team.append(rng.choice(signatures))
        signatures += team
        pairs += [(u, v) for i, u in enumerate(team) for v in team[:i]]
    return simple(vertices, pairs)


def powerlaw(vertices: int) -> Graph:
    """Five edges a vertex, with ends drawn by weight, so that degrees follow a power law of exponent 2.7."""
    rng, weights = random.Random(7), [(v + 30) ** (-1 / 1.7) for v in range(vertices)]
    names = rng.sample(range(vertices), vertices)
    ends = rng.choices(names, weights, k=10 * vertices)
    return simple(vertices, list(zip(ends[::2], ends[1::2], strict=True)))


def grid(vertices: int) -> Graph:
    side = round(vertices**0.5)
    cells = range(side * side)
    across = [(v, v + 1) for v in cells if (v + 1) % side]
    return side * side, across + [(v, v + side) for v in cells[:-side]]


def mesh(vertices: int) -> Graph:
    """A grid in which most squares have one random diagonal."""
    rng = random.Random(2)
    count, pairs = grid(vertices)
    side = round(count**0.5)
    for v in range(count - side):
        if (v + 1) % side and rng.random() < 0.7:
            pairs.append(rng.choice([(v, v + side + 1), (v + 1, v + side)]))
    return simple(count, pairs)


def town(vertices: int) -> Graph:
    """A grid with a third of its streets missing."""
    rng = random.Random(6)
    count, streets = grid(vertices)
    return count, [street for street in streets if rng.random() < 0.65]


def road(vertices: int) -> Graph:
    """A grid with streets missing, the rest drawn as chains of shape points."""
    rng = random.Random(3)
    count, streets = grid(vertices // 11)
    pairs: Edges = []
    for start, end in streets:
        if rng.random() < 0.72:
            points = int(rng.expovariate(1 / 7.5))
            way = [start, *range(count, count + points), end]
            count += points
            pairs += zip(way, way[1:], strict=False)
    return simple(count, pairs)


def regular(vertices: int) -> Graph:
    """The union of three random cycles: degree 6, and nothing to reduce."""
    rng = random.Random(4)
    pairs: Edges = []
    for _ in range(3):
        tour = rng.sample(range(vertices), vertices)
        pairs += zip(tour, tour[1:] + tour[:1], strict=True)
    return simple(vertices, pairs)


def ladder(vertices: int) -> Graph:
    rungs = [(v, v + 1) for v in range(0, vertices - 1, 2)]
    return simple(vertices, rungs + [(v, v + 2) for v in range(vertices - 2)])


def cycle(vertices: int) -> Graph:
    return simple(vertices, [(v, (v + 1) % vertices) for v in range(vertices)])


def tree(vertices: int) -> Graph:
    rng = random.Random(7)
    return simple(vertices, [(rng.randrange(v), v) for v in range(1, vertices)])


def buyers(vertices: int) -> Graph:
    """Half the vertices have three edges each to the other half, which come later."""
    rng, half = random.Random(8), vertices // 2
    return simple(vertices, [(v, rng.randrange(half, vertices)) for v in range(half) for _ in range(3)])


def web(vertices: int) -> Graph:
    """The copying model: a page links to an earlier one, and copies most of that one's links."""
    rng = random.Random(9)
    links = [[1], [0]]
    for page in range(2, vertices):
        model = rng.randrange(page)
        kept = [link for link in links[model] if rng.random() < 0.75]
        links.append([model, *(link if rng.random() < 0.7 else rng.randrange(page) for link in kept)])
    return simple(vertices, [(page, link) for page, own in enumerate(links) for link in own])


GENERATORS: dict[str, Callable[[int], Graph]] = {
    maker.__name__: maker
    for maker in (social, powerlaw, web, mesh, town, road, grid, regular, ladder, cycle, tree, buyers)
}


def read(path: Path) -> Graph:
    """Read coordinate Matrix Market, or METIS without weights."""
    with path.open() as file:
        header, *rows = (line.split() for line in file if line[0] != "%")
    vertices = int(header[0])
    if path.suffix == ".mtx":
        return simple(vertices, [(int(row[0]) - 1, int(row[1]) - 1) for row in rows if row])
    if len(header) > 2 and int(header[2]):
        raise SystemExit(f"{path}: the benchmark reads only METIS files without weights")
    return simple(vertices, [(u, int(v) - 1) for u, row in enumerate(rows) for v in row])


def write(path: Path, vertices: int, entries: list[tuple[int, int, int]], symmetry: str) -> None:
    with path.open("w") as file:
        file.write(f"%%MatrixMarket matrix coordinate integer {symmetry}\n")
        file.write(f"{vertices} {vertices} {len(entries)}\n")
        file.writelines(f"{u + 1} {v + 1} {length}\n" for u, v, length in entries)


def resolve(name: str, folder: Path) -> Path:
    """A path as it is, or KIND:VERTICES generated into `folder`."""
    kind, _, size = name.partition(":")
    if kind not in GENERATORS:
        return Path(name)
    path = folder / f"{kind}-{size or 10000}.mtx"
    if not path.exists():
        vertices, edges = GENERATORS[kind](int(size or 10000))
        write(path, vertices, [(v, u, 1) for u, v in edges], "symmetric")
    return path


def entries(path: Path, mode: set[str]) -> tuple[int, list[tuple[int, int, int]]]:
    """The graph's edges, with seeded lengths or directions where `mode` needs them.

    With "forward", each edge leads to its later end.
    """
    rng = random.Random(5)
    vertices, edges = read(path)
    if "directed" in mode:
        edges = [arc for u, v in edges for arc in rng.choice([[(u, v)], [(v, u)], [(u, v), (v, u)]])]
    return vertices, [(u, v, rng.randint(1, 100) if "weighted" in mode else 1) for u, v in edges]
