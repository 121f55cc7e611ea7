"""Starts the `allmcs` command as a process of its own."""

import gc
import os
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
    try:
        main(prog_name="allmcs")
    except SystemExit as done:
        if sys.argv[1:2] == ["find"] and not done.code:
            _exit_at_once()
        raise


def _exit_at_once() -> None:
    """Every file is closed and no process was started, so there is no need to take the interpreter apart."""
    try:
        sys.stdout.flush()
        sys.stderr.flush()
    except (OSError, AttributeError):
        return
    os._exit(0)


if __name__ == "__main__":
    run()
