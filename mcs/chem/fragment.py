"""A solution as SMILES, for people to read."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Sequence
from contextlib import suppress
from functools import lru_cache

from rdkit import Chem, rdBase

from mcs.chem.stereo import turns_anticlockwise
from mcs.pattern import Pattern

Atoms = tuple[tuple[int, int, int, int], ...]  # element, charge, isotope, hydrogens that must be stated
Bonds = tuple[tuple[int, int, Chem.BondType], ...]

_SINGLE, _AROMATIC = Chem.BondType.SINGLE, Chem.BondType.AROMATIC
_WRITABLE = (Chem.BondType.DOUBLE, Chem.BondType.TRIPLE, Chem.BondType.QUADRUPLE, Chem.BondType.DATIVE)


def fragment_smiles(pickle: bytes, atoms: tuple[int, ...], pattern: Pattern) -> str:
    """The molecule's atoms under the pattern, with hydrogens where bonds were cut.

    Whole aromatic rings stay aromatic. Part of one is not valid SMILES, so it has the bonds of a Kekulé form.
    """
    ends = tuple([(u, v) for u, v, _ in pattern.bonds])
    parts, smiles = _cut_out(pickle, atoms, ends)
    if not (pattern.centres or pattern.stereo_bonds):
        return smiles
    with rdBase.BlockLogs():
        fragment, _ = _build(*parts)
        _mark_stereo(fragment, pattern)
        return str(Chem.MolToSmiles(fragment))


# Writing a fragment costs about as much as a search. In a batch the same ones recur, in one molecule and in many.
@lru_cache(maxsize=1024)
def _cut_out(
    pickle: bytes, atoms: tuple[int, ...], ends: tuple[tuple[int, int], ...]
) -> tuple[tuple[Atoms, Bonds], str]:
    mol = Chem.Mol(pickle)
    originals = [mol.GetAtomWithIdx(index) for index in atoms]
    bonds = [mol.GetBondBetweenAtoms(atoms[u], atoms[v]) for u, v in ends]
    aromatic = {pair for pair, bond in zip(ends, bonds, strict=True) if bond.GetIsAromatic()}
    for kept in (_without_chains(aromatic), set()):
        ring_atoms = {atom for pair in kept for atom in pair}
        if any(ring_atoms.isdisjoint(pair) for pair in aromatic):
            with rdBase.BlockLogs(), suppress(ValueError, RuntimeError):
                Chem.Kekulize(mol)
        written = []
        for (u, v), bond in zip(ends, bonds, strict=True):
            order = bond.GetBondType()
            if order == Chem.BondType.DATIVE and bond.GetBeginAtomIdx() != atoms[u]:
                u, v = v, u
            elif (u, v) in kept:
                order = _AROMATIC
            elif order not in _WRITABLE or ((u, v) in aromatic and (u in ring_atoms or v in ring_atoms)):
                order = _SINGLE
            written.append((u, v, order))
        parts = _describe(originals, ends, ring_atoms), tuple(written)
        smiles, valid = _write(*parts)
        if valid or not kept:
            break
    return parts, smiles


def _without_chains(bonds: set[tuple[int, int]]) -> set[tuple[int, int]]:
    while True:
        degrees = Counter(atom for pair in bonds for atom in pair)
        inner = {(u, v) for u, v in bonds if degrees[u] > 1 and degrees[v] > 1}
        if len(inner) == len(bonds):
            return bonds
        bonds = inner


def _describe(originals: Sequence[Chem.Atom], ends: Sequence[tuple[int, int]], ring_atoms: Collection[int]) -> Atoms:
    described = []
    for index, atom in enumerate(originals):
        element, hydrogens = atom.GetAtomicNum(), 0
        if element != 6 and index in ring_atoms:  # as in pyrrole, where the hydrogen cannot be inferred
            hydrogens = atom.GetDegree() + atom.GetNumExplicitHs() - sum(index in pair for pair in ends)
        described.append((element, atom.GetFormalCharge(), atom.GetIsotope(), hydrogens))
    return tuple(described)


@lru_cache(maxsize=1024)
def _write(atoms: Atoms, bonds: Bonds) -> tuple[str, bool]:
    with rdBase.BlockLogs():
        fragment, valid = _build(atoms, bonds)
        return str(Chem.MolToSmiles(fragment)), valid


def _build(atoms: Atoms, bonds: Bonds) -> tuple[Chem.RWMol, bool]:
    """The fragment, and whether RDKit accepts it."""
    fragment = Chem.RWMol()
    for element, charge, isotope, hydrogens in atoms:
        atom = Chem.Atom(element)
        if charge or isotope or hydrogens:
            atom.SetFormalCharge(charge)
            atom.SetIsotope(isotope)
            atom.SetNumExplicitHs(hydrogens)
        fragment.AddAtom(atom)
    for bond in bonds:
        fragment.AddBond(*bond)
    return fragment, Chem.SanitizeMol(fragment, catchErrors=True) == Chem.SANITIZE_NONE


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
