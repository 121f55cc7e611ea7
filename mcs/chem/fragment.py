"""A solution as SMILES, for people to read."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress

from rdkit import Chem, rdBase

from mcs.chem.stereo import turns_anticlockwise
from mcs.pattern import Pattern

_WRITABLE = (Chem.BondType.DOUBLE, Chem.BondType.TRIPLE, Chem.BondType.QUADRUPLE, Chem.BondType.DATIVE)


def fragment_smiles(mol: Chem.Mol, atoms: Sequence[int], pattern: Pattern) -> str:
    """The atoms of `mol` under the pattern, with hydrogens where bonds were cut. Changes `mol`.

    Part of an aromatic ring is not valid SMILES, so it is written with the bonds of a Kekulé form.
    """
    with rdBase.BlockLogs():
        bonds = [mol.GetBondBetweenAtoms(atoms[u], atoms[v]) for u, v, _ in pattern.bonds]
        if any(bond.GetIsAromatic() for bond in bonds):
            with suppress(ValueError, RuntimeError):
                Chem.Kekulize(mol)
        fragment = Chem.RWMol()
        for index in atoms:
            original = mol.GetAtomWithIdx(index)
            atom = Chem.Atom(original.GetAtomicNum())
            atom.SetFormalCharge(original.GetFormalCharge())
            atom.SetIsotope(original.GetIsotope())
            fragment.AddAtom(atom)
        for (u, v, _), bond in zip(pattern.bonds, bonds, strict=True):
            order = bond.GetBondType()
            ends = (u, v) if bond.GetBeginAtomIdx() == atoms[u] else (v, u)
            fragment.AddBond(*ends, order if order in _WRITABLE else Chem.BondType.SINGLE)
        Chem.SanitizeMol(fragment, catchErrors=True)
        if pattern.centres or pattern.stereo_bonds:
            _mark_stereo(fragment, pattern)
        return str(Chem.MolToSmiles(fragment))


def _mark_stereo(fragment: Chem.RWMol, pattern: Pattern) -> None:
    for index, around in pattern.centres:
        atom = fragment.GetAtomWithIdx(index)
        anticlockwise = turns_anticlockwise(around, [bond.GetOtherAtomIdx(index) for bond in atom.GetBonds()])
        atom.SetChiralTag(Chem.ChiralType.CHI_TETRAHEDRAL_CCW if anticlockwise else Chem.ChiralType.CHI_TETRAHEDRAL_CW)
    for u, v, beside_u, beside_v, cis in pattern.stereo_bonds:
        bond = fragment.GetBondBetweenAtoms(u, v)
        bond.SetStereoAtoms(*((beside_u, beside_v) if bond.GetBeginAtomIdx() == u else (beside_v, beside_u)))
        bond.SetStereo(Chem.BondStereo.STEREOCIS if cis else Chem.BondStereo.STEREOTRANS)
    Chem.SetDoubleBondNeighborDirections(fragment)
    Chem.AssignStereochemistry(fragment, cleanIt=True, force=True)
