"""Every maximum common substructure of any number of molecules, exactly."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from mcs.errors import InputError, OptionError
from mcs.version import __version__

if TYPE_CHECKING:
    from mcs.api import find
    from mcs.batch import SetResult, find_many
    from mcs.graphs import GraphResult, GraphSolution, find_graphs
    from mcs.result import Result, Solution

__all__ = [
    "GraphResult",
    "GraphSolution",
    "InputError",
    "OptionError",
    "Result",
    "SetResult",
    "Solution",
    "__version__",
    "find",
    "find_graphs",
    "find_many",
]

# Imported on first use, to keep start-up short.
_HOMES = {
    "Result": "mcs.result",
    "Solution": "mcs.result",
    "find": "mcs.api",
    "GraphResult": "mcs.graphs",
    "GraphSolution": "mcs.graphs",
    "find_graphs": "mcs.graphs",
    "SetResult": "mcs.batch",
    "find_many": "mcs.batch",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'mcs' has no attribute {name!r}")
    globals()[name] = getattr(importlib.import_module(_HOMES[name]), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
