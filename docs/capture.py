"""Remake the README's animation from the real explorer, run in tmux: python3 docs/capture.py

With --still it draws only the last screen, as in: --still --light --size 80x24 --output map.svg 4
"""

import argparse
import html
import re
import subprocess
import time
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CELL_WIDTH, CELL_HEIGHT = 9, 18
# The column and row of each bit of a braille character.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
TMUX = ["tmux", "-L", "shatterbc-capture", "-u"]
FRAME_SECONDS = 0.16
# A row is stored in parts of so many cells, so that a part which stays is stored once.
PART = 24


@dataclass(frozen=True)
class Pen:
    colour: int | None = None
    bold: bool = False
    underline: bool = False
    reverse: bool = False
    dim: bool = False


Cell = tuple[int, int, int, str, Pen]


def record(command: str, size: str, steps: list[str]) -> list[str]:
    """The screen at each frame. A step is a key, or a number of seconds with a decimal point."""
    width, height = size.split("x")
    subprocess.run([*TMUX, "new", "-d", "-x", width, "-y", height, "-c", ROOT, command], check=True)
    screens = []
    try:
        for step in steps:
            is_wait = re.fullmatch(r"\d+\.\d+", step)
            if not is_wait:
                subprocess.run([*TMUX, "send-keys", step], check=True)
            for _ in range(round(float(step) / FRAME_SECONDS) if is_wait else 2):
                time.sleep(FRAME_SECONDS)
                screens.append(subprocess.check_output([*TMUX, "capture-pane", "-epN"], text=True))
        return screens
    finally:
        subprocess.run([*TMUX, "kill-server"], check=False)
        time.sleep(0.1)


def restyled(pen: Pen, codes: str) -> Pen:
    for code in re.findall(r"[34]8;5;\d+|\d+", codes or "0"):
        if code.startswith("38;") or code == "39":
            pen = replace(pen, colour=None if code == "39" else int(code[5:]))
        elif code == "0":
            pen = Pen()
        elif code in ("1", "2", "4", "7"):
            pen = replace(pen, bold=pen.bold or code == "1", dim=pen.dim or code == "2")
            pen = replace(pen, underline=pen.underline or code == "4", reverse=pen.reverse or code == "7")
    return pen


def cells(screen: str) -> Iterator[Cell]:
    """Each character's column, row and width."""
    pen = Pen()
    for y, line in enumerate(screen.splitlines()):
        x = 0
        for codes, character in re.findall(r"\x1b\[([\d;]*)m|(.)", line):
            if character:
                width = 2 if unicodedata.east_asian_width(character) in "WF" else 1
                yield x, y, width, character, pen
                x += width
            else:
                pen = restyled(pen, codes)


def rgb(index: int) -> str:
    """A colour of the xterm palette's cube or grey ramp."""
    if index >= 232:
        return "#" + f"{8 + 10 * (index - 232):02x}" * 3
    steps = [(index - 16) // place % 6 for place in (36, 6, 1)]
    return "#" + "".join(f"{55 + 40 * step if step else 0:02x}" for step in steps)


def box(x: float, y: float, width: float, height: float, fill: str) -> str:
    across, down = width * CELL_WIDTH, height * CELL_HEIGHT
    outline = f"M{x * CELL_WIDTH:g} {y * CELL_HEIGHT:g}h{across:g}v{down:g}h{-across:g}z"
    return f'<path fill="{fill}" shape-rendering="crispEdges" d="{outline}"/>'


def drawing(part: tuple[Cell, ...], paper: str, ink: str) -> str:
    """Block characters become boxes and braille becomes dots, so that both look right in any font."""
    shapes = []
    for (pen, kind), group in groupby(part, lambda cell: (cell[4], kind_of(cell[3]))):
        run = list(group)
        x, y, width = run[0][0], run[0][1], sum(cell[2] for cell in run)
        colour = ink if pen.colour is None else rgb(pen.colour)
        if pen.reverse:
            shapes.append(box(x, y, width, 1, colour))
            colour = paper
        if kind == "dots":
            shapes.append(dots(run, colour, pen.dim))
        elif "▁" <= kind <= "█":
            height = (ord(kind) - ord("▀")) / 8
            shapes.append(box(x, y + 1 - height, width, height, colour))
        elif "▉" <= kind <= "▏":
            shapes.append(box(x, y, (ord("▐") - ord(kind)) / 8, 1, colour))
        elif kind == "text":
            style = ' font-weight="bold"' * pen.bold + ' text-decoration="underline"' * pen.underline
            place = f'x="{x * CELL_WIDTH}" y="{y * CELL_HEIGHT + 14}" textLength="{width * CELL_WIDTH}"'
            shapes.append(
                f'<text fill="{colour}"{style} {place}>{html.escape("".join(cell[3] for cell in run))}</text>'
            )
    return "".join(shapes)


def kind_of(character: str) -> str:
    if "⠀" <= character <= "⣿":
        return "dots"
    return character if "▁" <= character <= "▏" or character.isspace() else "text"


def dots(run: list[Cell], colour: str, is_dim: bool) -> str:
    points = [
        (round((x + 0.25 + across / 2) * CELL_WIDTH), round((y + 0.125 + down / 4) * CELL_HEIGHT))
        for x, y, _, character, _ in run
        for bit, (across, down) in enumerate(DOTS)
        if ord(character) >> bit & 1
    ]
    steps = zip(points, [(0, 0), *points], strict=False)
    outline = "".join(f"m{x - x_before} {y - y_before}h0" for (x, y), (x_before, y_before) in steps)
    return f'<path stroke="{colour}" d="{outline}"' + ' opacity=".6"' * is_dim + "/>"


def picture(screens: list[str], size: str, paper: str, ink: str) -> str:
    """Plays the screens in a loop. A viewer that cannot animate shows the last."""
    frames_of_part: dict[tuple[Cell, ...], list[int]] = {}
    for frame, screen in enumerate(screens):
        for _, part in groupby(cells(screen), lambda cell: (cell[1], cell[0] // PART)):
            frames_of_part.setdefault(tuple(part), []).append(frame)
    layers: dict[tuple[int, ...], str] = {}
    for own, frames in frames_of_part.items():
        layers[tuple(frames)] = layers.get(tuple(frames), "") + drawing(own, paper, ink)
    columns, rows = map(int, size.split("x"))
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg"',
            f' viewBox="0 0 {columns * CELL_WIDTH} {rows * CELL_HEIGHT}"',
            ' stroke-width="3" stroke-linecap="round"',
            ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">',
            box(0, 0, columns, rows, paper),
            *(animated(shapes, frames, len(screens)) for frames, shapes in layers.items() if shapes),
            "</svg>\n",
        ]
    )


def animated(shapes: str, frames: tuple[int, ...], count: int) -> str:
    """The shapes, on show in the given frames out of `count`."""
    if len(frames) == count:
        return shapes
    changes = [frame for frame in range(count) if frame == 0 or (frame in frames) != (frame - 1 in frames)]
    values = ["inline" if frame in frames else "none" for frame in changes]
    times = ";".join(f"{frame / count:.3f}" for frame in changes)
    return (
        f'<g display="{values[-1]}"><animate attributeName="display" calcMode="discrete"'
        ' repeatCount="indefinite"'
        f' dur="{count * FRAME_SECONDS:.2f}s" values="{";".join(values)}" keyTimes="{times}"/>{shapes}</g>'
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    story = ["4.5", "4", "2.5", "2", "Down", "Down", "2.5"]
    parser.add_argument("steps", nargs="*", default=story, help="keys as tmux names them, and waits as 1.0")
    parser.add_argument("--arguments", default="assets/town.net")
    parser.add_argument("--size", default="150x36")
    parser.add_argument("--light", action="store_true")
    parser.add_argument("--still", action="store_true")
    parser.add_argument("--binary", help="instead of building one")
    parser.add_argument("--output", type=Path, default=ROOT / "docs" / "explorer.svg")
    args = parser.parse_args()
    if not args.binary:
        subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    binary = args.binary or "target/release/shatterbc-tui"
    screens = record(f"{binary} {args.arguments}", args.size, args.steps)
    paper, ink = ("#ffffff", "#1c1c1c") if args.light else ("#14161b", "#d8dae0")
    svg = picture(screens[-1:] if args.still else screens, args.size, paper, ink)
    args.output.write_text(svg, encoding="utf-8")


if __name__ == "__main__":
    main()
