"""Check that tests/library/released.rs names every public item of the library, as rustdoc lists them."""

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
MEMBER = re.compile(r'id="(?:method|structfield|variant|variant\.\w+\.field)\.(\w+)"')


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments], cwd=ROOT, check=True, stdout=subprocess.PIPE, text=True
    ).stdout


def main() -> None:
    cargo("doc", "--locked", "--quiet", "--no-deps", "--lib")
    target = Path(json.loads(cargo("metadata", "--no-deps", "--format-version=1"))["target_directory"])
    used = set(re.findall(r"\w+", re.sub(r"//.*", "", (ROOT / "tests/library/released.rs").read_text())))
    pages = sorted((target / "doc/shatterbc").glob("*.*.html"))
    missing = [] if pages else ["rustdoc lists no item"]
    for page in pages:
        item = page.name.split(".")[1]
        own = re.split('id="(?:deref-methods|trait-implementations)', page.read_text())[0]
        missing += [f"{item}::{name}" for name in [item, *MEMBER.findall(own)] if name not in used]
    sys.exit(f"released.rs does not use: {', '.join(missing)}" if missing else None)


if __name__ == "__main__":
    main()
