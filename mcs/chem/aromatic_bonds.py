"""Bonds written as aromatic, made single and double. Such a file does not say which nitrogen has the hydrogen."""

from __future__ import annotations

from rdkit import Chem

_MUST, _MAYBE_NH, _LIKELY_NH = 1000, 3, -5


def localize(
    mol: Chem.Mol, hydrogens_written: bool, infer_charges: bool, saturated: frozenset[int] = frozenset()
) -> list[int]:
    """Give a double bond to every carbon that lacks one, and to the heteroatoms that best allow that.

    `saturated` holds the nitrogens that the file marks as having three single bonds. With `infer_charges`,
    a heteroatom may take a bond that makes it a cation. Raises ValueError if a carbon is left without.
    Returns the nitrogens that are taken to have a hydrogen, for `check_guesses`.
    """
    import networkx

    bonds = [bond for bond in mol.GetBonds() if bond.GetBondType() == Chem.BondType.AROMATIC]
    atoms = {atom.GetIdx(): atom for bond in bonds for atom in (bond.GetBeginAtom(), bond.GetEndAtom())}
    needs = {index: _need(atom, hydrogens_written, infer_charges, index in saturated) for index, atom in atoms.items()}
    graph = networkx.Graph()
    for bond in bonds:
        begin, end = bond.GetBeginAtomIdx(), bond.GetEndAtomIdx()
        first, second = needs[begin], needs[end]
        if first is not None and second is not None and first + second > 0:
            graph.add_edge(begin, end, weight=first + second)
    pairs = networkx.max_weight_matching(graph)
    matched = {index for pair in pairs for index in pair}
    if left := [index + 1 for index, need in sorted(needs.items()) if need == _MUST and index not in matched]:
        raise ValueError(f"its aromatic bonds cannot be made single and double at atom {left[0]}")
    for bond in bonds:
        bond.SetBondType(Chem.BondType.SINGLE)
        bond.SetIsAromatic(False)
    for pair in pairs:
        mol.GetBondBetweenAtoms(*pair).SetBondType(Chem.BondType.DOUBLE)
    for atom in atoms.values():
        atom.SetIsAromatic(False)
    return [index for index, need in needs.items() if need in (_MAYBE_NH, _LIKELY_NH) and index not in matched]


def check_guesses(mol: Chem.Mol, guessed: list[int]) -> None:
    """A hydrogen is in a right place, or that of a tautomer, only if its ring has come out aromatic."""
    if not all(mol.GetAtomWithIdx(index).GetIsAromatic() for index in guessed):
        raise ValueError("its aromatic bonds do not tell where the hydrogens are; save it with its hydrogens")


def _need(atom: Chem.Atom, hydrogens_written: bool, infer_charges: bool, saturated: bool) -> int | None:
    """How much is gained by giving this atom a double bond; None if it cannot take one."""
    if _has_double_bond(atom):
        return None
    element, charge, neighbours = atom.GetSymbol(), atom.GetFormalCharge(), atom.GetDegree() + atom.GetNumExplicitHs()
    if element in ("C", "Si"):
        return _MUST if not charge and neighbours < 4 else None
    if element in ("N", "P", "As"):
        if charge or neighbours > 3:
            return _MUST if charge > 0 and neighbours < 4 else None
        if neighbours == 3:
            oxide = any(other.GetSymbol() == "O" and other.GetDegree() == 1 for other in atom.GetNeighbors())
            return None if not infer_charges else 50 if oxide and hydrogens_written else -40 if oxide else -50
        if hydrogens_written:
            return 20
        # Beside a carbonyl, as in uracil, a nitrogen is nearly always NH.
        return _LIKELY_NH if saturated or any(map(_has_double_bond, atom.GetNeighbors())) else _MAYBE_NH
    if element in ("O", "S", "Se", "Te"):
        return _MUST if charge > 0 else -200 if infer_charges and neighbours == 2 else None
    return 1 if element == "B" and neighbours - charge < 3 + 2 * (charge < 0) else None


def _has_double_bond(atom: Chem.Atom) -> bool:
    return any(bond.GetBondType() in (Chem.BondType.DOUBLE, Chem.BondType.TRIPLE) for bond in atom.GetBonds())
