"""Remake the README's picture from the real explorer, run in tmux: python3 docs/capture.py"""

import argparse
import html
import re
import subprocess
import time
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
CELL_WIDTH, CELL_HEIGHT = 9, 18
# The column and row of each bit of a braille character.
DOTS = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]
TMUX = ["tmux", "-L", "shatterbc-capture", "-u"]


@dataclass(frozen=True)
class Pen:
    colour: int | None = None
    bold: bool = False
    underline: bool = False
    reverse: bool = False
    dim: bool = False


def capture(command: str, size: str, keys: list[str]) -> str:
    width, height = size.split("x")
    subprocess.run([*TMUX, "new", "-d", "-x", width, "-y", height, "-c", ROOT, command], check=True)
    try:
        for key in ["", *keys]:
            subprocess.run([*TMUX, "send-keys", key], check=True)
            time.sleep(0.3)
        return subprocess.run(
            [*TMUX, "capture-pane", "-epN"], capture_output=True, text=True, check=True
        ).stdout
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


def cells(screen: str) -> Iterator[tuple[int, int, int, str, Pen]]:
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
    return f'<path fill="{fill}" d="{outline}"/>'


def picture(screen: str, size: str, paper: str, ink: str) -> str:
    """Block characters become boxes and braille becomes dots, so that both look right in any font."""
    boxes = []
    dots: dict[tuple[str, bool], str] = {}
    runs: dict[tuple[int, str], list[tuple[int, str]]] = {}
    for x, y, width, character, pen in cells(screen):
        colour = ink if pen.colour is None else rgb(pen.colour)
        if pen.reverse:
            boxes.append(box(x, y, width, 1, colour))
            colour = paper
        if "▁" <= character <= "█":
            height = (ord(character) - ord("▀")) / 8
            boxes.append(box(x, y + 1 - height, 1, height, colour))
        elif "▉" <= character <= "▏":
            boxes.append(box(x, y, (ord("▐") - ord(character)) / 8, 1, colour))
        elif "⠀" <= character <= "⣿":
            dots[colour, pen.dim] = dots.get((colour, pen.dim), "") + "".join(
                f"M{(x + 0.25 + across / 2) * CELL_WIDTH:.0f} {(y + 0.125 + down / 4) * CELL_HEIGHT:.0f}h.1"
                for bit, (across, down) in enumerate(DOTS)
                if ord(character) >> bit & 1
            )
        elif character != " ":
            style = (
                f'fill="{colour}"'
                + ' font-weight="bold"' * pen.bold
                + ' text-decoration="underline"' * pen.underline
            )
            runs.setdefault((y, style), []).append((x, character))
    texts = [
        f'<text {style} y="{y * CELL_HEIGHT + 14}">'
        + "".join(f'<tspan x="{x * CELL_WIDTH}">{html.escape(character)}</tspan>' for x, character in run)
        + "</text>"
        for (y, style), run in runs.items()
    ]
    columns, rows = map(int, size.split("x"))
    return "\n".join(
        [
            '<svg xmlns="http://www.w3.org/2000/svg" shape-rendering="crispEdges"',
            f' viewBox="0 0 {columns * CELL_WIDTH} {rows * CELL_HEIGHT}"',
            ' font-family="DejaVu Sans Mono, Menlo, Consolas, monospace" font-size="15">',
            box(0, 0, columns, rows, paper),
            "".join(boxes),
            *(
                f'<path stroke="{colour}" opacity="{0.6 if dim else 1}" stroke-width="3"'
                f' stroke-linecap="round" shape-rendering="auto" d="{outline}"/>'
                for (colour, dim), outline in dots.items()
            ),
            *texts,
            "</svg>\n",
        ]
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("keys", nargs="*", default=["4", "Enter"], help="as tmux names them")
    parser.add_argument("--arguments", default="assets/town.net --weighted")
    parser.add_argument("--size", default="140x40")
    parser.add_argument("--light", action="store_true")
    parser.add_argument("--output", type=Path, default=ROOT / "docs" / "explorer.svg")
    args = parser.parse_args()
    subprocess.run(["cargo", "build", "--release", "--quiet"], cwd=ROOT, check=True)
    screen = capture(f"target/release/shatterbc-tui {args.arguments}", args.size, args.keys)
    paper, ink = ("#ffffff", "#1c1c1c") if args.light else ("#14161b", "#d8dae0")
    args.output.write_text(picture(screen, args.size, paper, ink), encoding="utf-8")


if __name__ == "__main__":
    main()
