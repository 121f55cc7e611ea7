from pathlib import Path

import numpy as np
import pytest
from rdkit import Chem
from rdkit.Chem import AllChem, rdMolAlign


def read(path):
    return list(Chem.SDMolSupplier(str(path), removeHs=False))


def atoms_of(mol):
    return [int(number) - 1 for number in mol.GetProp("mcs_atoms").splitlines()[0].split()]


def positions(mol):
    return mol.GetConformer().GetPositions()


def embedded(smiles, seed=1):
    mol = Chem.AddHs(Chem.MolFromSmiles(smiles))
    assert AllChem.EmbedMolecule(mol, randomSeed=seed) == 0
    return mol


def write(*mols, v3000=False):
    Path("in.sdf").write_text("".join(Chem.MolToMolBlock(mol, forceV3000=v3000) + "$$$$\n" for mol in mols))
    return "in.sdf"


def test_records_are_kept_as_written_and_gain_fields(work, series):
    work.find(series, "--sdf", "out.sdf")
    before, after = (Path(path).read_text().split("$$$$\n") for path in (series, "out.sdf"))
    assert all(new.startswith(old) for old, new in zip(before, after, strict=True))
    for mol in read("out.sdf"):
        query = Chem.MolFromSmarts(mol.GetProp("mcs_smarts").splitlines()[0])
        assert tuple(atoms_of(mol)) in mol.GetSubstructMatches(query, uniquify=False)


def test_a_second_run_replaces_the_fields_of_the_first(work, series):
    work.find(series, "--sdf", "aligned.sdf", "--align")
    work.find("aligned.sdf", "--sdf", "once.sdf")
    work.find("once.sdf", "--sdf", "twice.sdf")
    assert Path("once.sdf").read_text() == Path("twice.sdf").read_text()
    assert "mcs_rmsd" not in Path("once.sdf").read_text()


def test_an_empty_last_field_does_not_swallow_the_new_ones(work):
    block = Chem.MolToMolBlock(Chem.MolFromSmiles("CCO"))
    Path("in.sdf").write_text(f"{block}> <a>\n1\n\n> <b>\n\n\n$$$$\n{block}> <a>\n2\n$$$$\n")
    work.find("in.sdf", "--sdf", "out.sdf")
    first, second = read("out.sdf")
    assert [first.GetProp(name) for name in ("a", "b", "mcs_status")] == ["1", "", "optimal"]
    assert [second.GetProp(name) for name in ("a", "mcs_status")] == ["2", "optimal"]


def test_table_rows_become_records_with_their_columns(work):
    Path("in.csv").write_text('smiles,name,note\nC[C@H](N)C(=O)O,ala,"one\n\n$$$$"\nNCC(=O)O,gly,two\nBrBr,odd,x\n')
    work.find("in.csv", "--sdf", "out.sdf", "--min-molecules", 2)
    mols = read("out.sdf")
    assert [mol.GetProp("_Name") for mol in mols] == ["ala", "gly", "odd"]
    assert Chem.MolToSmiles(mols[0]) == Chem.CanonSmiles("C[C@H](N)C(=O)O")
    assert [mol.GetProp("note") for mol in mols] == ["one\n'$$$$", "two", "x"]
    assert [mol.GetProp("mcs_solutions") for mol in mols] == ["1", "1", "0"]
    assert mols[2].GetProp("mcs_atoms") == ""


def test_columns_with_no_header_are_named_by_their_position(work):
    work.find(work.smiles("CCO\tethanol\t7.5", "CCN\tethylamine\t6.1"), "--sdf", "out.sdf")
    assert [mol.GetProp("column_3") for mol in read("out.sdf")] == ["7.5", "6.1"]


@pytest.mark.parametrize("v3000", [False, True])
@pytest.mark.parametrize("hydrogens", ["drop", "keep"])
def test_align_undoes_a_motion_whatever_the_atom_order(work, v3000, hydrogens):
    first = embedded("CC(C)(C)c1ccc(cc1)[C@H](N)c1cc(C(C)(C)C)cc(C(C)(C)C)c1")
    order = np.random.default_rng(3).permutation(first.GetNumAtoms()).tolist()
    second = Chem.RenumberAtoms(first, order)
    second.GetConformer().SetPositions(positions(second)[:, [1, 2, 0]] + (30, -20, 5))
    done = work.find(write(first, second, v3000=v3000), "--hydrogens", hydrogens, "--sdf", "out.sdf", "--align")
    fixed, moved = read("out.sdf")
    assert positions(fixed) == pytest.approx(positions(first), abs=1e-3)
    assert positions(moved) == pytest.approx(positions(first)[order], abs=1e-3)
    assert float(moved.GetProp("mcs_rmsd")) < 1e-3
    assert done.stderr == ""


def test_the_rmsd_is_the_lowest_and_is_that_of_the_written_coordinates(work, series):
    work.find(series, "--sdf", "out.sdf", "--align")
    first, *others = read("out.sdf")
    query = Chem.MolFromSmarts(first.GetProp("mcs_smarts").splitlines()[0])
    for mol, original in zip(others, read(series)[1:], strict=True):
        misfit = positions(mol)[atoms_of(mol)] - positions(first)[atoms_of(first)]
        assert float(mol.GetProp("mcs_rmsd")) == pytest.approx(np.sqrt((misfit**2).sum(axis=1).mean()), abs=1e-3)
        maps = [list(zip(m, atoms_of(first), strict=True)) for m in mol.GetSubstructMatches(query, uniquify=False)]
        lowest = min(rdMolAlign.GetAlignmentTransform(original, first, atomMap=pairs)[0] for pairs in maps)
        assert float(mol.GetProp("mcs_rmsd")) == pytest.approx(lowest, abs=1e-3)


def test_align_never_mirrors(work):
    first = embedded("F[C@H](Cl)Br")
    mirrored = Chem.Mol(first)
    mirrored.GetConformer().SetPositions(-positions(first))
    work.find(write(first, mirrored), "--sdf", "out.sdf", "--align")
    assert len({Chem.MolToSmiles(mol) for mol in read("out.sdf")}) == 2


def test_records_that_cannot_be_aligned_stay_and_are_named(work):
    mols = Chem.MolFromSmiles("c1ccccc1O"), embedded("c1ccccc1N"), embedded("c1ccccc1F", 2), embedded("CCO")
    done = work.find(write(*mols), "--min-molecules", 3, "--hydrogens", "add", "--sdf", "out.sdf", "--align")
    assert [bool(mol.HasProp("mcs_rmsd")) for mol in read("out.sdf")] == [False, True, True, False]
    assert positions(read("out.sdf")[3]) == pytest.approx(positions(mols[3]), abs=1e-3)
    assert "lack of 3D coordinates: in:1 (#1)" in done.stderr
    assert "lack of a shared solution: in:4 (#4)" in done.stderr
