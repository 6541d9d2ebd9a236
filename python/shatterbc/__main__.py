"""The command shatterbc-tui."""

import signal
import sys

from . import _native


def main() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(_native.command(["shatterbc-tui", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
