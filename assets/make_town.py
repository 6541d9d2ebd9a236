"""Draw up the streets of a made-up town: python3 assets/make_town.py > assets/town.net"""

import math
import random

COLUMNS, ROWS, BLOCK = 84, 40, 90.0
BRIDGES = (17, 41, 66)
TREES = (
    "Alder Ash Beech Birch Cedar Elder Elm Fir Hazel Holly Larch Lime Maple "
    "Oak Pine Plum Rowan Spruce Willow Yew"
)

Corner = tuple[int, int]


def river(column: float) -> float:
    return ROWS / 2 + 5 * math.sin(column / 11) + 0.06 * (column - COLUMNS / 2)


def is_built(column: int, row: int) -> bool:
    east, north = column / COLUMNS * 2 - 1, row / ROWS * 2 - 1
    bearing = math.atan2(north, east)
    outskirts = 0.9 + 0.1 * math.sin(5 * bearing + 1) + 0.06 * math.sin(9 * bearing)
    is_park = any(math.hypot(column - x, row - y) < size for x, y, size in [(28, 9, 3.5), (57, 29, 4)])
    is_water = abs(row - river(column)) < 1.7 and column not in BRIDGES
    return math.hypot(east, north) < outskirts and not is_park and not is_water


def place(column: int, row: int, rng: random.Random) -> tuple[float, float]:
    """In metres. The grid is bent, and each corner is a little off."""
    x = column + 1.6 * math.sin(row / 6) + rng.uniform(-0.22, 0.22)
    y = row + 1.2 * math.sin(column / 8) + rng.uniform(-0.22, 0.22)
    return BLOCK * x, BLOCK * y


def name(column: int, row: int) -> str:
    trees = TREES.split()
    return f"{trees[row % len(trees)]} {'St' if row < len(trees) else 'Rd'} {column + 1}"


def streets(corners: dict[Corner, tuple[float, float]], rng: random.Random) -> list[tuple[Corner, Corner]]:
    found = []
    for column, row in corners:
        on_avenue = column + row in (46, 78) or column - row in (6, 38)
        chances = {
            (column + 1, row): 1.0 if row % 7 == 3 else 0.68,
            (column, row + 1): 1.0 if column in BRIDGES or column % 9 == 4 else 0.6,
            (column + 1, row + (1 if column - row in (6, 38) else -1)): float(on_avenue),
        }
        found += [
            ((column, row), to) for to, chance in chances.items() if to in corners and rng.random() < chance
        ]
    return found


def main() -> None:
    rng = random.Random(4)
    grid = [(column, row) for row in range(ROWS) for column in range(COLUMNS)]
    corners = {corner: place(*corner, rng) for corner in grid if is_built(*corner)}
    edges = streets(corners, rng)
    joined = {(BRIDGES[1], round(river(BRIDGES[1])))}
    while reached := {end for edge in edges if joined & set(edge) for end in edge} - joined:
        joined |= reached
    numbers = {corner: number for number, corner in enumerate(filter(joined.__contains__, corners), 1)}
    print(f"% A made-up town. Places and lengths are in metres.\n*Vertices {len(numbers)}")
    for corner, number in numbers.items():
        print(f'{number} "{name(*corner)}" {corners[corner][0]:.0f} {corners[corner][1]:.0f}')
    print("*Edges")
    for start, end in edges:
        if start in joined:
            print(numbers[start], numbers[end], round(math.dist(corners[start], corners[end])))


if __name__ == "__main__":
    main()
