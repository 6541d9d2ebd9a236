"""Check that a folder imports only from those that it builds on, and that no files import each other.

A `use` is an import, and so is any other path from `crate` or `super`.
It is followed through any `pub use` to the file that defines the item.
"""

import re
import sys
from collections.abc import Iterator
from functools import cache
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

SOURCE = Path(__file__).resolve().parent.parent / "src"
BASE = ["sys", "messages", "geo", "graph"]
PROBLEM = [*BASE, "engine/network", "engine/options", "engine/problem"]
PARTS = [*PROBLEM, "engine/reduce", "engine/kernel", "engine/scores"]
WORK = [*PARTS, "engine/plan", "engine/workers"]
RUN = [*WORK, "engine/stored", "engine/estimate", "engine/angular", "engine/run"]
BUILDS_ON = {
    "sys": [],
    "messages": BASE[:1],
    "geo": [],
    "graph": BASE[:3],
    "input": BASE,
    "engine/network": BASE,
    "engine/options": PROBLEM[:5],
    "engine/problem": PROBLEM[:6],
    "engine/reduce": PROBLEM,
    "engine/kernel": PROBLEM,
    "engine/scores": PROBLEM,
    "engine/plan": PARTS,
    "engine/workers": WORK,
    "engine/stored": WORK,
    "engine/estimate": WORK,
    "engine/angular": WORK,
    "engine/run": RUN,
    "engine/cluster": RUN,
    "engine/what_if": RUN,
    "engine/many": [*RUN, "engine/what_if"],
    "app": [*RUN, "engine/cluster", "engine/what_if", "engine/many", "input"],
}
USE = re.compile(r"^ *(pub(?:\([a-z]+\))? )?use ([^;]+);", re.MULTILINE)
PATH = re.compile(r"\b(?:crate|super)(?:::\w+)+")
NO_PRODUCT_CODE = re.compile(r"^ *//.*$|^#\[cfg\((?:all\()?test\b.*\nmod \w+ \{(?s:.*)", re.MULTILINE)

Module = tuple[str, ...]


def flattened(tree: str) -> Iterator[Module]:
    """The paths in a tree such as `a::{b, c::{self, d}}`."""
    stack: list[Module] = [()]
    path: Module = ()
    for token in re.findall(r"\w+|[{},]", re.sub(r" as \w+", "", tree) + ","):
        if token == "{":
            stack.append(stack[-1] + path)
        elif token not in ",}":
            path += (token,)
            continue
        elif path:
            yield tuple(part for part in stack[-1] + path if part != "self")
        if token == "}":
            stack.pop()
        path = ()


def module_of(file: Path) -> Module:
    return tuple(
        part for part in file.relative_to(SOURCE).with_suffix("").parts if part not in ("mod", "lib")
    )


FILES = {module_of(file): file for file in SOURCE.rglob("*.rs")}


@cache
def passed_on_by(module: Module) -> list[Module]:
    return list(uses(module, True))


def uses(module: Module, only_public: bool) -> Iterator[Module]:
    """What a file imports, or what it passes on, as paths from the crate's root."""
    code = NO_PRODUCT_CODE.sub("", FILES[module].read_text())
    for public, tree in USE.findall(code) + [("", path) for path in PATH.findall(USE.sub("", code))]:
        for path in flattened(tree) if bool(public) == only_public else ():
            ups = path.count("super")
            if path[0] == "crate":
                yield path[1:]
            elif ups or module + path[:1] in FILES:
                yield module[: len(module) - ups] + path[ups:]


def definer(path: Module) -> Module:
    module = max((path[:end] for end in range(len(path) + 1) if path[:end] in FILES), key=len)
    item = path[len(module) :][:1]
    passed_on = [source for source in passed_on_by(module) if source[-1:] == item]
    return definer(passed_on[0]) if passed_on else module


def folder_of(module: Module) -> str | None:
    return next((name for name in BUILDS_ON if ("/".join(module) + "/").startswith(name + "/")), None)


def main() -> None:
    product = [module for module in FILES if "tests" not in module]
    imports = {module: {definer(path) for path in uses(module, False)} - {module} for module in product}
    faults = [
        f"{FILES[module]} imports {FILES[other]}"
        for module, others in imports.items()
        for other in others
        if (own := folder_of(module)) and folder_of(other) not in [own, *BUILDS_ON[own]]
    ]
    try:
        TopologicalSorter(imports).prepare()
    except CycleError as error:
        faults.append("these import each other: " + " <- ".join(map("::".join, error.args[1])))
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
