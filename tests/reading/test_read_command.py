"""Reading as a user meets it: through `allmcs find`, compared with the result for the clean file."""

import csv
import gzip
import io
import os
import subprocess
import sys

import pytest
from click.testing import CliRunner
from rdkit import Chem
from reading_helpers import DRUGS, molblock, rows, save, sdf
from test_read_structure_files import CHEMISTRY
from test_read_structure_files import FORMS as SDF_FORMS
from test_read_tables import FORMS as TABLE_FORMS
from test_read_tables import workbook

from mcs.cli import main

CLEAN_FILE = rows("{s}\t{n}")
COMMAND = [sys.executable, "-c", "from mcs.cli import main; main()", "find"]


def find(*arguments, stdin=None):
    return CliRunner().invoke(main, ["find", *map(str, arguments)], input=stdin, catch_exceptions=False)


def table(text):
    return list(csv.DictReader(io.StringIO(text), delimiter="\t"))


def answer(run):
    assert run.exit_code == 0, run.stderr
    return [(row["smarts"], row["molecules"], row["status"]) for row in table(run.stdout)]


def test_every_form_gives_the_clean_result_from_a_file_and_a_pipe(tmp_path):
    expected = answer(find(save(tmp_path, CLEAN_FILE)))
    assert expected[0][1:] == ("3", "optimal")
    texts = [*SDF_FORMS.values(), *TABLE_FORMS.values()]
    for content in [*map(str.encode, texts), workbook(a=DRUGS), gzip.compress(sdf().encode("utf-16"))]:
        assert answer(find(save(tmp_path, content))) == expected, content
        assert answer(find("-", stdin=content)) == expected, content


@pytest.mark.parametrize("smiles", [smiles for smiles in CHEMISTRY if "[H][H]" not in smiles])
def test_the_mapping_uses_each_record_s_own_atom_numbers(tmp_path, smiles):
    settings = Chem.SmilesParserParams()
    settings.removeHs = False
    written = Chem.MolFromSmiles(smiles, settings)
    backwards = Chem.RenumberAtoms(written, list(range(written.GetNumAtoms()))[::-1])
    files = save(tmp_path, smiles + "\n", "a"), save(tmp_path, Chem.MolToV3KMolBlock(backwards), "b")
    run = find(*files, "--largest-fragment", "--mapping", tmp_path / "mapping")
    assert answer(run) == answer(find(files[0], files[0], "--largest-fragment"))
    mapping = table((tmp_path / "mapping").read_text())
    for number, mol in (("1", written), ("2", backwards)):
        mapped = {int(row["atom"]) - 1: row["element"] for row in mapping if row["molecule"] == number}
        heavy = {atom.GetIdx(): atom.GetSymbol() for atom in mol.GetAtoms() if atom.GetSymbol() not in ("H", "Na")}
        assert {index: "*" if symbol == "R" else symbol for index, symbol in mapped.items()} == heavy


def test_a_bad_record_stops_the_run_or_is_skipped_and_listed(tmp_path, caplog):
    path = save(tmp_path, rows("{s}\t{n}", [DRUGS[0], ("=bad", "C(C)(C)(C)(C)C"), *DRUGS[1:]]))
    outputs = "--mapping", tmp_path / "mapping", "--skipped", tmp_path / "skipped", "--input-name", "my list"
    stopped = find(path, *outputs)
    assert stopped.exit_code == 1
    assert stopped.stderr.startswith("Error: my list, record 2 (=bad), line 2: Explicit valence")
    assert os.listdir(tmp_path) == [path.name]

    assert answer(find(path, *outputs, "--skip-invalid")) == answer(find("-", stdin=CLEAN_FILE))
    assert "Skipped 1 of 4 records" in caplog.text
    (skipped,) = table((tmp_path / "skipped").read_text())
    assert list(skipped.values())[:5] == ["2", "'=bad", "my list", "2", "2"]
    assert {row["molecule"] for row in table((tmp_path / "mapping").read_text())} == {"1", "3", "4"}


@pytest.mark.parametrize(
    ("content", "flags", "code", "message"),
    [
        ("", [], 1, "input.dat: no molecules: the file is empty"),
        (molblock("CCO", "alone"), [], 1, "input.dat, record 1 (alone), line 1: this is the only molecule"),
        (CLEAN_FILE, ["missing.sdf"], 1, "missing.sdf: cannot be read: No such file"),
        (CLEAN_FILE, ["-o", "input.dat"], 1, "one of the inputs"),
        (CLEAN_FILE, ["--smarts", "none/core"], 1, "its folder does not exist"),
        (CLEAN_FILE, ["--encoding", "hex"], 2, "not a text encoding"),
        (CLEAN_FILE, ["--input-name", "a", "--input-name", "b"], 2, "one for each FILE"),
        (CLEAN_FILE, ["-", "-"], 2, "only once"),
    ],
)
def test_failures_have_a_message_and_an_exit_code(tmp_path, monkeypatch, content, flags, code, message):
    monkeypatch.chdir(tmp_path)
    path = save(tmp_path, content)
    run = find(path.name, *flags)
    assert (run.exit_code, run.stdout, path.read_text()) == (code, "", content)
    assert message in run.stderr


def test_a_closed_pipe_ends_quietly_with_the_files_written(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    command = [*COMMAND, save(tmp_path, CLEAN_FILE), "--smarts", tmp_path / "core"]
    run = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE)
    os.close(writing)
    assert (run.returncode, run.stderr) == (0, b"")
    assert (tmp_path / "core").read_text().split() == [row[0] for row in answer(find("-", stdin=CLEAN_FILE))]


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="needs /dev/full")
def test_a_full_disk_is_one_clear_error(tmp_path):
    with open("/dev/full", "w") as full:
        run = subprocess.run([*COMMAND, save(tmp_path, CLEAN_FILE)], stdout=full, stderr=subprocess.PIPE, text=True)
    assert (run.returncode, run.stderr.count("\n")) == (1, 1)
    assert "No space left on device" in run.stderr
