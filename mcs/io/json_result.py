"""A result as plain data for JSON. All numbers are 1-based, as in the tables."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from typing import IO, Any

from mcs.io.record import BadRecord, Place
from mcs.options import Options
from mcs.result import Result, Solution
from mcs.version import __version__

# Raised only when a key is removed or changes its meaning; new keys may come at any time.
FORMAT_VERSION = 1


def json_header(options: Options, kind: str = "allmcs-result") -> dict[str, Any]:
    """What wrote the file, and with which options."""
    return {
        "format": kind,
        "format_version": FORMAT_VERSION,
        "program": "allmcs",
        "program_version": __version__,
        "options": dict(vars(options)),
    }


def json_set(set_name: str, result: Result, places: Sequence[Place]) -> dict[str, Any]:
    """One set's molecules and solutions. A whole document is `json_header(...) | json_set(...)`."""
    return {
        "set": set_name,
        "status": result.status,
        "size": result.size,
        "upper_bound": result.upper_bound,
        "molecules": [json_place(place) for place in places],
        "solutions": [_solution(number, solution, places) for number, solution in enumerate(result.solutions, 1)],
    }


def json_place(place: Place) -> dict[str, Any]:
    return {"molecule": place.number, "name": place.name, "file": place.source, "record": place.record}


def json_skipped(skipped: Sequence[BadRecord]) -> list[dict[str, Any]]:
    return [json_place(record.place) | {"reason": record.reason} for record in skipped]


def write_json(stream: IO[str], document: Mapping[str, Any]) -> None:
    """A line for each key and for each item of its list: plain indentation would give every atom a line."""
    lines = []
    for key, value in document.items():
        if isinstance(value, list) and value:
            text = "[\n" + ",\n".join(f"    {json.dumps(item)}" for item in value) + "\n  ]"
        else:
            text = json.dumps(value)
        lines.append(f"  {json.dumps(key)}: {text}")
    stream.write("{\n" + ",\n".join(lines) + "\n}\n")


def _solution(number: int, solution: Solution, places: Sequence[Place]) -> dict[str, Any]:
    occurrences, lacking = [], []
    for place, found in zip(places, solution.occurrences, strict=True):
        if found:
            occurrences.append({"molecule": place.number, "atoms": [[atom + 1 for atom in atoms] for atoms in found]})
        else:
            lacking.append(place.number)
    return {
        "solution": number,
        "smarts": solution.smarts,
        "smiles": solution.smiles,
        "atoms": solution.num_atoms,
        "bonds": solution.num_bonds,
        "molecules": solution.num_molecules,
        "pattern_bonds": [[first + 1, second + 1] for first, second in solution.bonds],
        "occurrences": occurrences,
        "occurrences_capped": solution.occurrences_capped,
        "lacking": lacking,
    }
