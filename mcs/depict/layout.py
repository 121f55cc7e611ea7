"""2D coordinates that show the core the same way round in every molecule."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from rdkit import Chem, rdBase
from rdkit.Chem import rdDepictor
from rdkit.Geometry import Point2D

from mcs.analysis.superposition import Points, best_fit

BOND_LENGTH = 1.5  # what RDKit's depictions use

_CLASH_DISTANCE = 0.75 * BOND_LENGTH
_STRAIN_TOLERANCE = 0.2 * BOND_LENGTH
_MOST_ATOMS_CONSTRAINED = 200  # each attempt costs seconds on a large molecule


@dataclass(frozen=True)
class Layout:
    """A molecule ready to draw. `drawn[i]` is the index in `mol` of the input's atom i."""

    mol: Chem.Mol
    drawn: Mapping[int, int]
    points: Points  # one (x, y) for each atom of `mol`

    def point(self, atom: int) -> Points:
        return np.asarray(self.points[self.drawn[atom]])


def lay_out(source: Chem.Mol, show_hydrogens: bool, targets: Mapping[int, Points]) -> Layout:
    """Draw `source` with the atoms in `targets` as near their targets as an undistorted drawing allows."""
    mol, drawn = _for_drawing(source, show_hydrogens)
    wanted = {drawn[atom]: point for atom, point in targets.items()}
    free = _coordinates(mol, {})
    if not wanted:
        return Layout(mol, drawn, _side_by_side(mol, _level(mol, free)))
    atoms, goal = list(wanted), np.array(list(wanted.values()))
    flaws = _Flaws(mol, free)

    def fitted(points: Points) -> tuple[float, Points]:
        fit = best_fit(points[atoms], goal, allow_mirror=True)
        return flaws.count(points) + fit.rmsd / BOND_LENGTH, fit.apply(points)

    score, best = fitted(free)
    for fixed in _constraints(mol, wanted):
        if score < 0.01:
            break
        score, best = min((score, best), fitted(_coordinates(mol, fixed)), key=lambda attempt: attempt[0])
    return Layout(mol, drawn, _side_by_side(mol, _flip_branches(mol, best, atoms, goal, flaws)))


def _for_drawing(source: Chem.Mol, show_hydrogens: bool) -> tuple[Chem.Mol, dict[int, int]]:
    mol = Chem.Mol(source)
    mol.RemoveAllConformers()
    for atom in mol.GetAtoms():
        atom.SetIntProp("_input_index", atom.GetIdx())
    with rdBase.BlockLogs():
        mol.UpdatePropertyCache(strict=False)
        if not show_hydrogens:
            mol = Chem.RemoveHs(mol, sanitize=False)
            mol.UpdatePropertyCache(strict=False)
        Chem.GetSymmSSSR(mol)
        Chem.SetHybridization(mol)
        Chem.AssignStereochemistry(mol, cleanIt=True, force=True)
    for bond in mol.GetBonds():
        # The record's wedges belong to the record's coordinates.
        if bond.GetBondDir() in (Chem.BondDir.BEGINWEDGE, Chem.BondDir.BEGINDASH):
            bond.SetBondDir(Chem.BondDir.NONE)
    return mol, {atom.GetIntProp("_input_index"): atom.GetIdx() for atom in mol.GetAtoms()}


def _coordinates(mol: Chem.Mol, fixed: Mapping[int, Points]) -> Points:
    copy = Chem.Mol(mol)
    coordinates = {atom: Point2D(*map(float, point)) for atom, point in fixed.items()}
    with rdBase.BlockLogs():
        rdDepictor.Compute2DCoords(copy, canonOrient=not fixed, coordMap=coordinates, useRingTemplates=True)
    return np.nan_to_num(copy.GetConformer().GetPositions()[:, :2])


def _level(mol: Chem.Mol, points: Points) -> Points:
    """Turn the drawing a little, so that most bonds lie at multiples of 30 degrees."""
    copy = Chem.Mol(mol)
    set_coordinates(copy, points)
    rdDepictor.StraightenDepiction(copy, minimizeRotation=True)
    return np.asarray(copy.GetConformer().GetPositions()[:, :2])


def set_coordinates(mol: Chem.Mol, points: Points) -> None:
    conformer = Chem.Conformer(mol.GetNumAtoms())
    conformer.Set3D(False)
    for atom, (x, y) in enumerate(points.tolist()):
        conformer.SetAtomPosition(atom, (x, y, 0.0))
    mol.RemoveAllConformers()
    mol.AddConformer(conformer)


def _constraints(mol: Chem.Mol, wanted: dict[int, Points]) -> Iterator[dict[int, Points]]:
    """Every core atom; then only whole rings, as a ring that the core cuts open may not fit around it."""
    if mol.GetNumAtoms() > _MOST_ATOMS_CONSTRAINED or len(wanted) < 2:
        return
    yield wanted
    rings = mol.GetRingInfo()
    whole = {atom for ring in rings.AtomRings() if all(atom in wanted for atom in ring) for atom in ring}
    safe = {atom: point for atom, point in wanted.items() if atom in whole or not rings.NumAtomRings(atom)}
    if 2 <= len(safe) < len(wanted):
        yield safe


class _Flaws:
    """Counts what is wrong with a drawing, taking the unconstrained one as the truth about rings and double bonds."""

    def __init__(self, mol: Chem.Mol, free: Points) -> None:
        steps = Chem.GetDistanceMatrix(mol)
        self._unbonded = np.triu((steps > 1) & (steps <= mol.GetNumAtoms()))
        rigid = steps == 1
        for ring in mol.GetRingInfo().AtomRings():
            if len(ring) <= 8:
                rigid[np.ix_(ring, ring)] = True
        for bond in mol.GetBonds():
            if bond.GetBondType() in (Chem.BondType.DOUBLE, Chem.BondType.TRIPLE) and not bond.IsInRing():
                around = np.flatnonzero(np.minimum(steps[bond.GetBeginAtomIdx()], steps[bond.GetEndAtomIdx()]) <= 1)
                if bond.GetBondType() == Chem.BondType.TRIPLE or bond.GetStereo() > Chem.BondStereo.STEREOANY:
                    rigid[np.ix_(around, around)] = True
        self._rigid = np.triu(rigid)
        self._lengths = _distances(free)[self._rigid]
        self._stereo = [
            (bond.GetStereoAtoms()[0], bond.GetBeginAtomIdx(), bond.GetEndAtomIdx(), bond.GetStereoAtoms()[1])
            for bond in mol.GetBonds()
            if bond.GetStereo() > Chem.BondStereo.STEREOANY and len(bond.GetStereoAtoms()) == 2
        ]
        self._cis = [_is_cis(free[list(atoms)]) for atoms in self._stereo]

    def count(self, points: Points) -> float:
        if [_is_cis(points[list(atoms)]) for atoms in self._stereo] != self._cis:
            return float("inf")  # it would be a picture of another molecule
        distances = _distances(points)
        clashes = np.count_nonzero(distances[self._unbonded] < _CLASH_DISTANCE)
        strained = np.count_nonzero(np.abs(distances[self._rigid] - self._lengths) > _STRAIN_TOLERANCE)
        return float(clashes + strained)


def _distances(points: Points) -> Points:
    return np.asarray(np.linalg.norm(points[:, None] - points[None], axis=2))


def _is_cis(chain: Points) -> bool:
    axis = chain[2] - chain[1]
    sides = (chain[[0, 3]] - chain[1]) @ np.array([-axis[1], axis[0]])
    return bool(sides[0] * sides[1] > 0)


def _flip_branches(mol: Chem.Mol, points: Points, atoms: list[int], goal: Points, flaws: _Flaws) -> Points:
    """Mirror branches about single bonds, which bends nothing, while that removes clashes or nears the goal."""

    def fitted(candidate: Points) -> tuple[float, Points]:
        fit = best_fit(candidate[atoms], goal, allow_mirror=True)
        return flaws.count(candidate) + fit.rmsd / BOND_LENGTH, fit.apply(candidate)

    score, points = fitted(points)
    if score < 0.01 or mol.GetNumAtoms() > _MOST_ATOMS_CONSTRAINED:
        return points
    steps = Chem.GetDistanceMatrix(mol)
    hinges = [
        (bond.GetBeginAtomIdx(), bond.GetEndAtomIdx())
        for bond in mol.GetBonds()
        if bond.GetBondType() == Chem.BondType.SINGLE and not bond.IsInRing()
    ]
    for _ in range(3):
        before = score
        for near, far in hinges:
            branch = steps[far] < steps[near]
            axis = points[far] - points[near]
            axis /= np.linalg.norm(axis) or 1.0
            flipped = points.copy()
            flipped[branch] = (points[branch] - points[near]) @ (2 * np.outer(axis, axis) - np.eye(2)) + points[near]
            new_score, flipped = fitted(flipped)
            if new_score < score - 0.001:
                score, points = new_score, flipped
        if score == before:
            break
    return points


def _side_by_side(mol: Chem.Mol, points: Points) -> Points:
    """Put the smaller pieces of a salt or mixture in a row to the right of the largest."""
    pieces = sorted((list(piece) for piece in Chem.GetMolFrags(mol)), key=len, reverse=True)
    points = points.copy()
    for previous, piece in pairwise(pieces):
        low, high = points[previous].min(axis=0), points[previous].max(axis=0)
        own_low, own_high = points[piece].min(axis=0), points[piece].max(axis=0)
        points[piece] += (high[0] + 2 * BOND_LENGTH - own_low[0], (low[1] + high[1] - own_low[1] - own_high[1]) / 2)
    return points
