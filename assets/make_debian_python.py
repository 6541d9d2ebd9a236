"""Write the dependency graph of Debian's python3-* packages as an edge list.

apt-cache dumpavail | python3 assets/make_debian_python.py > assets/debian-python.txt
"""

import re
import sys

PREFIX = "python3-"


def dependencies(stanza: str) -> set[tuple[str, str]]:
    fields = dict(re.findall(r"^([\w-]+): (.*)$", stanza, re.MULTILINE))
    package = fields.get("Package", "")
    needs = f"{fields.get('Depends', '')},{fields.get('Recommends', '')}"
    first_choices = re.findall(r"(?:^|,)\s*([\w.+-]+)", needs)
    return {(package, needed) for needed in first_choices}


def main() -> None:
    pairs = {pair for stanza in sys.stdin.read().split("\n\n") for pair in dependencies(stanza)}
    print("# Debian's python3-* packages: each line is a package and one that it needs.")
    for package, needed in sorted(pairs):
        if package.startswith(PREFIX) and needed.startswith(PREFIX) and package != needed:
            print(package.removeprefix(PREFIX), needed.removeprefix(PREFIX))


if __name__ == "__main__":
    main()
