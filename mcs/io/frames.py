"""A result as pandas data frames, with the columns and the 1-based numbers of the TSV files."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from mcs.io.tables import MAPPING_COLUMNS, SOLUTION_COLUMNS, Elements, solution_rows
from mcs.result import Result

_TEXT_COLUMNS = ("smarts", "smiles", "status", "name", "element")


def solution_frame(result: Result) -> Any:
    return _frame(SOLUTION_COLUMNS[1:], [row[1:] for row in solution_rows("", result)])


def mapping_frame(result: Result) -> Any:
    elements = Elements(result)
    rows = [
        (number, index + 1, result.names[index], occurrence, position, atom + 1, element, index, atom)
        for number, solution in enumerate(result.solutions, 1)
        for index, found in enumerate(solution.occurrences)
        for occurrence, atoms in enumerate(found, 1)
        for position, (atom, element) in enumerate(zip(atoms, elements.of(index, atoms), strict=True), 1)
    ]
    return _frame((*MAPPING_COLUMNS[1:], "molecule_index", "atom_index"), rows)


def _frame(columns: Sequence[str], rows: Sequence[Sequence[object]]) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("data frames need pandas, which is optional: pip install pandas") from None
    types: Mapping[str, object] = {column: str if column in _TEXT_COLUMNS else "int64" for column in columns}
    return pandas.DataFrame(rows, columns=columns).astype(types)
