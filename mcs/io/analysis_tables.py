"""The R-group table and the outlier table."""

from __future__ import annotations

from collections.abc import Sequence

from mcs.analysis.outliers import Outliers
from mcs.analysis.rgroups import decompose
from mcs.io.cells import text_cell
from mcs.io.record import Place
from mcs.result import Result

OUTLIER_COLUMNS = ("set", "removed", "molecule", "name", "gain", "size", "upper_bound", "status", "smarts")

Rows = list[tuple[object, ...]]


def rgroup_table(set_name: str, result: Result, places: Sequence[Place]) -> tuple[list[str], Rows]:
    """The columns, and a row for each solution and molecule. It is blank where the molecule lacks the solution."""
    decompositions = {number: decompose(result, s) for number, s in enumerate(result.solutions, 1)} or {0: {}}
    width = max((len(split.groups) for splits in decompositions.values() for split in splits.values()), default=0)
    rows: Rows = []
    for number, splits in decompositions.items():
        for index, place in enumerate(places):
            cells = [splits[index].core, *splits[index].groups] if index in splits else [""]
            cells += [""] * (1 + width - len(cells))
            rows.append((text_cell(set_name), number, place.number, text_cell(place.name), *cells))
    return ["set", "solution", "molecule", "name", "core", *(f"R{n}" for n in range(1, width + 1))], rows


def outlier_rows(set_name: str, outliers: Outliers, result: Result, places: Sequence[Place]) -> Rows:
    """One row for each removal. Where there is none, one row that removes nothing carries the status."""
    name = text_cell(set_name)
    rows: Rows = []
    for removal in outliers.removals:
        # Not commas, which a spreadsheet would take for separators within one number.
        numbers = "; ".join(str(places[index].number) for index in removal.indices)
        sizes = (removal.gain, removal.size, removal.upper_bound)
        names = text_cell("; ".join(removal.names))
        rows.append((name, len(removal.indices), numbers, names, *sizes, outliers.status, removal.smarts))
    return rows or [(name, 0, "", "", 0, result.size, result.upper_bound, outliers.status, "")]
