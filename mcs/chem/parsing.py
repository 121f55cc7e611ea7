"""Text to molecule, with every written atom left in its place."""

from __future__ import annotations

from rdkit import Chem, rdBase

_AS_WRITTEN = Chem.SmilesParserParams()
_AS_WRITTEN.sanitize = False
_AS_WRITTEN.removeHs = False
_AS_WRITTEN.parseName = False

_AS_DRAWN_STEPS = Chem.SANITIZE_SYMMRINGS | Chem.SANITIZE_PROPERTIES


def sanitize(mol: Chem.Mol, as_drawn: bool) -> None:
    """Check valences and, unless `as_drawn`, perceive aromaticity. Raises ValueError with RDKit's reason."""
    with rdBase.BlockLogs():
        Chem.SanitizeMol(mol, _AS_DRAWN_STEPS if as_drawn else Chem.SANITIZE_ALL)


def parse_smiles(smiles: str, as_drawn: bool) -> Chem.Mol:
    """Read one SMILES or CXSMILES. Raises ValueError with RDKit's reason."""
    with rdBase.BlockLogs():
        mol = Chem.MolFromSmiles(smiles, _AS_WRITTEN)
    if mol is None:
        raise ValueError(f"{smiles!r} is not valid SMILES")
    sanitize(mol, as_drawn)
    return mol
