"""Superimpose 3D molecules on the first by their common substructure."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from rdkit import Chem

from mcs.analysis.occurrences import Atoms
from mcs.analysis.superposition import Points, best_fit, lowest_rmsds
from mcs.result import Result
from mcs.search import all_mappings

MOST_MAPPINGS = 10_000

_IN_LINE = 0.05  # Å


@dataclass(frozen=True)
class Placement:
    solution: int  # 0-based
    atoms: Atoms  # the occurrence that fits best
    rmsd: float
    points: Points | None  # new coordinates; None for the reference, which stays where it is
    capped: bool = False  # an occurrence that was not tried may fit better
    linear: bool = False


def coordinates_3d(mol: Chem.Mol) -> Points | None:
    if not mol.GetNumConformers() or not mol.GetConformer().Is3D():
        return None
    return np.asarray(mol.GetConformer().GetPositions())


def align(result: Result, coordinates: Sequence[Points | None]) -> dict[int, Placement]:
    """Place each input that has coordinates on the first such input that holds a solution.

    Each is fitted by the first solution that it shares with that reference; one that shares none is left out.
    """
    solid = {index: points for index, points in enumerate(coordinates) if points is not None}
    reference = next((index for index in solid if any(s.occurrences[index] for s in result.solutions)), None)
    if reference is None:
        return {}
    held = [number for number, solution in enumerate(result.solutions) if solution.occurrences[reference]]
    placements = {reference: Placement(held[0], result.solutions[held[0]].occurrences[reference][0], 0.0, None)}
    for index, points in solid.items():
        shared = next((number for number in held if result.solutions[number].occurrences[index]), None)
        if index == reference or shared is None:
            continue
        if placement := _place(result, shared, index, points, reference, solid[reference]):
            placements[index] = placement
    return placements


def _place(
    result: Result, number: int, index: int, points: Points, reference: int, reference_points: Points
) -> Placement | None:
    solution = result.solutions[number]
    anchor = solution.occurrences[reference][0]
    # Hydrogens follow their heavy atoms, and added ones have no coordinates.
    atom_at = result.molecule(reference).GetAtomWithIdx
    positions = [k for k, atom in enumerate(anchor) if atom_at(atom).GetAtomicNum() != 1]
    goal = reference_points[[anchor[k] for k in positions]]

    mappings, are_all = all_mappings(result, solution, index, MOST_MAPPINGS + 1)
    distinct: dict[Atoms, Atoms] = {}
    for atoms in [solution.occurrences[index][0], *mappings[:MOST_MAPPINGS]]:
        distinct.setdefault(tuple(atoms[k] for k in positions), atoms)
    usable = [fitted for fitted in distinct if fitted and max(fitted) < len(points)]
    if not usable:
        return None
    best = usable[lowest_rmsds(points[np.array(usable)], goal).round(5).argmin()]
    fit, atoms = best_fit(points[list(best)], goal), distinct[best]
    linear = np.linalg.matrix_rank(goal - goal.mean(axis=0), tol=_IN_LINE) < 2
    return Placement(number, atoms, fit.rmsd, fit.apply(points), not are_all, bool(linear))
