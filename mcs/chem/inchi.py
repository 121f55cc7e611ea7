"""An InChI as a molecule, in the tautomer that a chemist would draw."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from rdkit import Chem, rdBase
from rdkit.Chem import rdinchi

from mcs.chem.parsing import MAX_NOTATION, quoted, sanitize

_SINGLE, _DOUBLE = Chem.BondType.SINGLE, Chem.BondType.DOUBLE
_LONGEST_SHIFT = 8  # bonds

_PROTONS = re.compile(r"/p([-+][0-9]{1,2})(?=/|$)")
_STEREO_LAYERS = re.compile(r"/[btms][^/]*")
_CATION, _ANION = "[#7+;!H0]", "[#7,#8;-;!$(*~[+])]"
# Strongest first. The first atom of each takes or gives the proton.
_BASES = (
    "[NX2+0;!$(N-[!#6]);!$(N-C=O)]=C-[NX3]",
    "[NX3+0;!$(N-[!C]);!$(N-C=,#*)]",
    "[O-;!$(O-[N+,n+])]",
    "[nX2+0]",
    "[N+0;X2,X3;!$(N-*=[O,S])]",
)
_ACIDS = (
    "[F,Cl,Br,I;H1]",
    "[OH][S,P]=O",
    "[OH][C,N]=O",
    "[nH;$(n1nnnc1),$(n1nncn1)]",
    "[NH]([S,C]=O)[S,C]=O",
    "[S;!H0]",
    "[OH]a",
    "[N;!H0]S=O",
    "[O,n;!H0]",
)


def read_inchi(inchi: str) -> Chem.Mol:
    """The library's molecule, unchecked. Raises ValueError with its reason."""
    mol, message = None, ""
    if len(inchi) <= MAX_NOTATION and re.fullmatch("[!-~]+", inchi):
        with rdBase.BlockLogs(), suppress(ValueError, RuntimeError):
            mol, _, message, log = rdinchi.InchiToMol(inchi, False, False)
            message = message or log.partition("Structure: 1")[2]
    # From an InChI that is cut short, the library builds some other molecule and only warns.
    if mol is None or not mol.GetNumAtoms() or "mismatch" in message:
        raise ValueError(f"{quoted(inchi)} is not valid InChI: {' '.join(message.split()) or 'RDKit cannot read it'}")
    return mol


def parse_inchi(inchi: str, as_drawn: bool) -> Chem.Mol:
    """The atoms are in the order of the InChI's own numbers. Raises ValueError with the reason."""
    mol = _ion(inchi) or _molecule(inchi)
    sanitize(mol, as_drawn)
    return mol


def _molecule(inchi: str) -> Chem.Mol:
    mol = read_inchi(inchi)
    sanitize(mol, as_drawn=True)
    with rdBase.BlockLogs():
        if "(H" in inchi:
            mol = _usual_tautomer(mol)
        return Chem.RemoveHs(mol, sanitize=False)  # the library adds some to carry the stereo


def _ion(inchi: str) -> Chem.Mol | None:
    """The parent molecule with protons given to its bases or taken from its acids, if that makes this InChI.

    An InChI only counts those protons, and the library may put one on an amide, which changes the bond orders.
    """
    protons = _PROTONS.search(inchi)
    if protons is None or not inchi.startswith("InChI=1S/"):
        return None
    change = int(protons[1])
    with rdBase.BlockLogs(), suppress(ValueError, RuntimeError):
        mol = _molecule(_PROTONS.sub("", inchi))
        # An anion's InChI pools its mobile hydrogens, from which the library may build a zwitterion.
        for _ in range(min(len(mol.GetSubstructMatches(Chem.MolFromSmarts(ion))) for ion in (_CATION, _ANION))):
            _move_proton(mol, [_CATION], -1)
            _move_proton(mol, [_ANION], 1)
        if change < 0 and mol.HasSubstructMatch(Chem.MolFromSmarts(_ANION)):
            return None  # its charges could not be undone, so its bond orders are not to be trusted
        for _ in range(abs(change)):
            _move_proton(mol, _BASES if change > 0 else _ACIDS, 1 if change > 0 else -1)
        if _identity(mol) == _STEREO_LAYERS.sub("", inchi):
            return mol
    return None


def _move_proton(mol: Chem.Mol, sites: Sequence[str], change: int) -> None:
    aromatic = Chem.Mol(mol)
    Chem.SanitizeMol(aromatic)
    for smarts in sites:
        if match := aromatic.GetSubstructMatch(Chem.MolFromSmarts(smarts)):
            atom = mol.GetAtomWithIdx(match[0])
            atom.SetNumExplicitHs(aromatic.GetAtomWithIdx(match[0]).GetTotalNumHs() + change)
            atom.SetNoImplicit(True)
            atom.SetFormalCharge(atom.GetFormalCharge() + change)
            mol.UpdatePropertyCache()
            return


def _usual_tautomer(mol: Chem.Mol) -> Chem.Mol:
    """An InChI does not place its mobile hydrogens, and the library's choice makes every amide an imidic acid.

    Each hydrogen moves to a better atom for as long as the InChI stays the same.
    """
    identity = _identity(mol)
    moved = True
    while moved:
        moved = False
        for donor in range(mol.GetNumAtoms()):
            for path in _shifts(mol.GetAtomWithIdx(donor)):
                with suppress(ValueError, RuntimeError):
                    if _identity(shifted := _shifted(mol, path)) == identity:
                        mol, moved = shifted, True
                        break
    return mol


def _identity(mol: Chem.Mol) -> str:
    return str(rdinchi.MolToInchi(mol, "-SNon")[0])


def _preference(atom: Chem.Atom) -> int | None:
    """How gladly an atom holds a mobile hydrogen: amide before hydroxy-imine, aminopyridine before its imine."""
    if atom.GetFormalCharge() or atom.GetSymbol() not in ("N", "O", "S"):
        return None
    if atom.GetSymbol() != "N":
        return int(atom.GetSymbol() == "S")
    beside_oxygen = any(
        far.GetSymbol() in ("O", "S") and far.GetDegree() == 1
        for near in atom.GetNeighbors()
        for far in near.GetNeighbors()
    )
    if any(map(atom.IsInRingSize, (5, 6, 7))):
        return 2 + beside_oxygen
    return 4 + int(atom.GetDegree() > 1) + 2 * beside_oxygen


def _shifts(donor: Chem.Atom) -> Iterator[list[int]]:
    """Paths of single and double bonds in turn to an atom that would rather have the hydrogen, best first."""
    now = _preference(donor)
    if now is None or not donor.GetTotalNumHs():
        return
    found, walks = [], [[donor]]
    for length in range(_LONGEST_SHIFT):
        wanted = _DOUBLE if length % 2 else _SINGLE
        walks = [
            [*walk, other]
            for walk in walks
            for bond in walk[-1].GetBonds()
            if bond.GetBondType() == wanted
            and (other := bond.GetOtherAtom(walk[-1])).GetIdx() not in map(Chem.Atom.GetIdx, walk)
        ]
        for walk in walks if wanted == _DOUBLE else ():
            if (then := _preference(walk[-1])) is not None and then > now:
                found.append((-then, length, [atom.GetIdx() for atom in walk]))
    for *_, path in sorted(found):
        yield path


def _shifted(mol: Chem.Mol, path: list[int]) -> Chem.Mol:
    shifted = Chem.Mol(mol)
    for index, change in ((path[0], -1), (path[-1], 1)):
        atom = shifted.GetAtomWithIdx(index)
        atom.SetNumExplicitHs(atom.GetTotalNumHs() + change)
        atom.SetNoImplicit(True)
    for step in range(len(path) - 1):
        bond = shifted.GetBondBetweenAtoms(path[step], path[step + 1])
        bond.SetBondType(_SINGLE if step % 2 else _DOUBLE)
        bond.SetStereo(Chem.BondStereo.STEREONONE)
    shifted.UpdatePropertyCache()
    return shifted
