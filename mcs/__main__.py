"""Starts the `allmcs` command as a process of its own."""

import gc
import sys


def run() -> None:
    # Imports make many objects and next to no garbage. Searching them for it, as they are made and again at
    # exit, would take longer than a small job does.
    gc.disable()
    from mcs.cli import load_command, main

    if sys.argv[1:]:
        load_command(sys.argv[1])
    gc.freeze()
    gc.enable()
    main(prog_name="allmcs")


if __name__ == "__main__":
    run()
