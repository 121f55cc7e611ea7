"""Tetrahedral centres and double bonds, between RDKit's description and the core's."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import combinations

from rdkit import Chem

from mcs.core import Graph

_ANTICLOCKWISE = {Chem.ChiralType.CHI_TETRAHEDRAL_CCW: True, Chem.ChiralType.CHI_TETRAHEDRAL_CW: False}
_CIS = {
    Chem.BondStereo.STEREOZ: True,
    Chem.BondStereo.STEREOCIS: True,
    Chem.BondStereo.STEREOE: False,
    Chem.BondStereo.STEREOTRANS: False,
}


def add_stereo(graph: Graph, mol: Chem.Mol) -> None:
    """Copy the specified stereo of `mol`, which is changed, to its graph."""
    # Reassigning drops marks on atoms that are no centres. It reads double bonds from their neighbours' directions.
    Chem.SetDoubleBondNeighborDirections(mol)
    Chem.AssignStereochemistry(mol, cleanIt=True, force=True)
    present = [label >= 0 for label in graph.labels]
    for atom in mol.GetAtoms():
        anticlockwise = _ANTICLOCKWISE.get(atom.GetChiralTag())
        if anticlockwise is None or not present[atom.GetIdx()] or atom.GetDegree() not in (3, 4):
            continue
        # RDKit's tag is for the neighbours in the order of their bonds, with an implicit one last.
        around = [bond.GetOtherAtomIdx(atom.GetIdx()) for bond in atom.GetBonds()]
        around = [*(other if present[other] else -1 for other in around), -1][:4]
        if not anticlockwise:
            around[0], around[1] = around[1], around[0]
        graph.add_centre(atom.GetIdx(), around)
    for bond in mol.GetBonds():
        cis, u, v = _CIS.get(bond.GetStereo()), bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        if cis is not None and present[u] and present[v] and len(beside := list(bond.GetStereoAtoms())) == 2:
            graph.add_stereo_bond(u, v, beside[0], beside[1], cis)


def turns_anticlockwise(around: Sequence[int], neighbours: Sequence[int]) -> bool:
    """Whether a centre is anticlockwise with its three or four neighbours in this order, and an implicit one last."""
    slots = [around.index(other) for other in [*neighbours, -1][:4]]
    return sum(a > b for a, b in combinations(slots, 2)) % 2 == 0
