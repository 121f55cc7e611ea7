import itertools
import json
import os
import pty
import subprocess
from contextlib import suppress

import psutil
import pytest
from batch_support import ALL_OUTPUTS, COMMAND, DRUGS, hard_line, many_lines, outputs, run, size, table, wait_until
from click.testing import CliRunner
from rdkit import Chem

import mcs
from mcs.cli import main


def smiles_file(path, names):
    path.write_text("".join(f"{DRUGS.get(name, 'C1CC')} {name}\n" for name in names))


def by_set(rows):
    return {name: list(group) for name, group in itertools.groupby(rows, lambda row: row["set"])}


def test_lines_give_what_find_gives_and_bad_ones_their_reason(tmp_path):
    good = [DRUGS[name] for name in ("aspirin", "ibuprofen", "lidocaine")]
    lines = ["# a comment", ",".join(good) + ",", "", "CCO,C1CC", "CCO", '"CC", "OO"', "CCO |$a,b;;$|,OCCN", "CCO CCN"]
    (tmp_path / "sets.csv").write_text("\r\n".join(lines))
    done = run(tmp_path, "sets.csv", "--by", "line", "--bonds", "loose", *ALL_OUTPUTS)
    assert (done.returncode, done.stderr) == (1, "Finished 6 sets: 2 optimal, 1 none, 3 invalid.\n")
    written = {name: content.decode() for name, content in outputs(tmp_path).items()}
    assert written["out.tsv"].startswith(
        "set solution smarts smiles atoms bonds molecules status upper_bound reason\n".replace(" ", "\t")
    )

    sets = by_set(table(written["out.tsv"]))
    statuses = {name: rows[0]["status"] for name, rows in sets.items()}
    assert statuses == {"2": "optimal", "4": "invalid", "5": "invalid", "6": "none", "7": "optimal", "8": "invalid"}
    expected = mcs.find(good, bonds="loose").solutions
    assert [row["smarts"] for row in sets["2"]] == [solution.smarts for solution in expected]
    assert sets["4"][0]["reason"].startswith("sets.csv, record 5 (set 4 no. 2), line 4: 'C1CC' is not valid SMILES")
    assert "only molecule" in sets["5"][0]["reason"]
    assert written["out.smarts"].split() == [row["smarts"] for row in sets["2"] + sets["7"]]

    mapping = by_set(table(written["map.tsv"]))
    mapped = [int(row["atom"]) - 1 for row in mapping["2"] if (row["solution"], row["molecule"]) == ("1", "2")]
    assert tuple(mapped) == expected[0].occurrences[1][0]
    assert {row["molecule"] for row in mapping["7"]} == {"9", "10"}
    documents = [json.loads(line) for line in written["out.jsonl"].splitlines()]
    assert {document["set"]: document["status"] for document in documents} == statuses
    assert (documents[0]["format_version"], documents[0]["options"]["bonds"]) == (1, "loose")


def test_any_number_of_jobs_gives_the_same_bytes(tmp_path, undisturbed):
    assert run(tmp_path, *undisturbed.arguments, "--jobs", "3").returncode == 0
    assert outputs(tmp_path) == undisturbed.outputs


def test_each_file_is_a_set_and_an_unreadable_one_is_only_a_row(tmp_path):
    smiles_file(tmp_path / "a.smi", ["aspirin", "paracetamol"])
    (tmp_path / "empty.sdf").touch()
    with Chem.SDWriter(str(tmp_path / "b.sdf")) as writer:
        for name in ("caffeine", "theophylline"):
            writer.write(Chem.MolFromSmiles(DRUGS[name]))
    done = run(tmp_path, "a.smi", "empty.sdf", "gone.smi", "b.sdf", "--by", "file", "--mapping", "map.tsv")
    sets = by_set(table(done.stdout))
    assert [(name, rows[0]["status"]) for name, rows in sets.items()] == [
        ("a.smi", "optimal"),
        ("empty.sdf", "invalid"),
        ("gone.smi", "invalid"),
        ("b.sdf", "optimal"),
    ]
    assert sets["b.sdf"][0]["atoms"] == "13"
    assert sets["gone.smi"][0]["reason"].startswith("gone.smi: cannot be read")
    assert {row["molecule"] for row in by_set(table((tmp_path / "map.tsv").read_text()))["b.sdf"]} == {"3", "4"}
    assert done.returncode == 1


def test_a_field_gathers_rows_that_are_not_adjacent(tmp_path):
    clusters = {"caffeine": "=x", "aspirin": "b", "metformin": "solo", "theophylline": "=x", "diazepam": ""}
    clusters |= {"ibuprofen": "b", "broken": "b"}
    rows = [f"{name},{DRUGS.get(name, 'C1CC')},{cluster}\n" for name, cluster in clusters.items()]
    (tmp_path / "t.csv").write_text("name,smiles,Cluster\n" + "".join(rows))
    arguments = ["t.csv", "--by", "field", "--field", "cluster"]

    strict = by_set(table(run(tmp_path, *arguments).stdout))
    assert [rows[0]["status"] for rows in strict.values()] == ["optimal", "invalid", "invalid", "invalid"]
    assert "(diazepam), line 6: it has no value for 'cluster'" in strict[""][0]["reason"]

    lenient = run(tmp_path, *arguments, "--skip-invalid", "--skipped", "skipped.tsv")
    found = [(name, rows[0]["status"], rows[0]["molecules"]) for name, rows in by_set(table(lenient.stdout)).items()]
    assert found == [("'=x", "optimal", "2"), ("b", "optimal", "2"), ("solo", "skipped", "0"), ("", "skipped", "0")]
    assert [row["name"] for row in table((tmp_path / "skipped.tsv").read_text())] == ["broken", "diazepam"]
    assert (lenient.returncode, "Skipped 2 records" in lenient.stderr) == (0, True)


@pytest.mark.parametrize("maximize", ["bonds", "atoms"])
def test_min_similarity_keeps_exactly_the_pairs_that_reach_it(tmp_path, maximize):
    smiles_file(tmp_path / "drugs.smi", DRUGS)
    arguments = ["drugs.smi", "--by", "pairs", "--maximize", maximize]
    rows = table(run(tmp_path, *arguments).stdout)
    assert list(by_set(rows)) == [f"{a}|{b}" for a, b in itertools.combinations(range(1, 11), 2)]
    for row in rows:
        mols = [Chem.MolFromSmiles(DRUGS[row[column]]) for column in ("name_1", "name_2")]
        both = sum(mol.GetNumBonds() if maximize == "bonds" else mol.GetNumAtoms() for mol in mols)
        assert float(row["similarity"]) == pytest.approx(int(row[maximize]) / (both - int(row[maximize])), abs=1e-4)
    done = run(tmp_path, *arguments, "--min-similarity", "0.5")
    kept = table(done.stdout)
    assert kept == [row for row in rows if float(row["similarity"]) >= 0.5]
    assert 0 < len(kept) < len(rows)
    assert f"{45 - len(by_set(kept))} dissimilar" in done.stderr


def test_each_molecule_meets_each_reference(tmp_path):
    (tmp_path / "t.csv").write_text(f"id,a,b\nfirst,CC,{DRUGS['aspirin']}\nbad,CC,C1CC\nlast,CC,{DRUGS['caffeine']}\n")
    smiles_file(tmp_path / "r.smi", ["caffeine", "broken", "aspirin"])
    arguments = ["t.csv", "--smiles-column", "b", "--name-field", "id", "--by", "reference", "--reference", "r.smi"]
    assert "Finished 9 sets: 4 optimal, 5 invalid." in run(tmp_path, *arguments).stderr
    done = run(tmp_path, *arguments, "--skip-invalid", "--skipped", "skipped.tsv")
    found = [
        (name, rows[0]["name_2"], rows[0]["similarity"] == "1.0000")
        for name, rows in by_set(table(done.stdout)).items()
    ]
    assert found == [
        ("1|4", "caffeine", False),
        ("1|6", "aspirin", True),
        ("3|4", "caffeine", True),
        ("3|6", "aspirin", False),
    ]
    assert sorted(row["name"] for row in table((tmp_path / "skipped.tsv").read_text())) == ["bad", "broken"]


def test_a_time_limit_is_a_row_and_exit_code_3(tmp_path):
    done = run(tmp_path, "-", "--by", "line", "--timeout", "0.2", input=f"{hard_line()}\nCCO,CCN\n")
    sets = by_set(table(done.stdout))
    assert (sets["1"][0]["status"], sets["1"][0]["reason"]) == ("timeout", "the time limit of 0.2 s was reached")
    assert (sets["2"][0]["status"], done.returncode) == ("optimal", 3)


def test_a_set_that_keeps_losing_its_worker_is_a_row(tmp_path, started):
    (tmp_path / "sets.csv").write_text(f"CCO,CCN\n{hard_line()}\nCCCO,CCCN\n")
    process = started("sets.csv", "--by", "line", "--jobs", "1", "-o", "out.tsv")
    wait_until(lambda: size(tmp_path / "out.tsv") and table((tmp_path / "out.tsv").read_text()))

    def kill_workers_that_are_stuck():
        with suppress(psutil.NoSuchProcess):
            for worker in psutil.Process(process.pid).children():
                if sum(worker.cpu_times()[:2]) > 1.0:
                    worker.kill()
        return process.poll() is not None

    wait_until(kill_workers_that_are_stuck)
    rows = table((tmp_path / "out.tsv").read_text())
    assert [row["status"] for row in rows] == ["optimal", "crashed", "optimal"]
    assert "signal 9" in rows[1]["reason"]
    assert process.returncode == 1


def test_a_closed_pipe_ends_quietly_but_files_are_finished(tmp_path):
    (tmp_path / "sets.csv").write_text(many_lines(20))
    for more, message in (([], ""), (["--json", "out.jsonl"], "Finished 20 sets")):
        reading, writing = os.pipe()
        os.close(reading)
        command = [*COMMAND, "sets.csv", "--by", "line", *more]
        done = subprocess.run(command, cwd=tmp_path, stdout=writing, stderr=subprocess.PIPE, text=True)
        os.close(writing)
        assert done.stderr.split(":")[0] == message
    assert len((tmp_path / "out.jsonl").read_text().splitlines()) == 20


def test_a_terminal_gets_a_readable_table_and_a_bar(tmp_path):
    (tmp_path / "sets.csv").write_text(f"CCCO,CCCN\n{hard_line()}\n")
    ours, theirs = pty.openpty()
    command = [*COMMAND, "sets.csv", "--by", "line", "--timeout", "0.7", "--max-solutions", "1", "--jobs", "1"]
    process = subprocess.Popen(command, cwd=tmp_path, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"})
    os.close(theirs)
    shown = b""
    with suppress(OSError), open(ours, "rb", buffering=0) as screen:
        while data := screen.read(4096):
            shown += data
    assert process.wait() == 3
    assert b"optimal        3      2  CCC" in shown
    assert b"1/2" in shown
    assert b"\t" not in shown


@pytest.mark.parametrize(
    ("arguments", "code", "message"),
    [
        ("d.smi --by field", 2, "--by field needs --field"),
        ("d.smi --by line --field x", 2, "--field is only for --by field"),
        ("d.smi --by reference", 2, "--by reference needs --reference"),
        ("d.smi --by file --min-similarity 0.5", 2, "only for --by pairs"),
        ("d.smi --by pairs --min-similarity 70", 2, "not a fraction from 0 to 1"),
        ("d.smi --by pairs --min-similarity nan", 2, "not a fraction from 0 to 1"),
        ("d.smi --by pairs --shard 0/4", 2, "K from 1 to N"),
        ("d.smi --by pairs --jobs 0", 2, "at least 1"),
        ("d.smi --by pairs --min-molecules 3", 2, "a pair has only two"),
        ("one.mol --by line -o kept.tsv", 1, "one.mol: --by line needs lines of comma-separated SMILES"),
        ("d.smi --by pairs --resume", 2, "give --output FILE"),
        ("d.smi --by pairs -o d.smi", 1, "one of the inputs"),
        ("d.smi --by pairs -o kept.tsv --mapping no/map.tsv", 1, "folder does not exist"),
        ("d.smi --by field --field x -o kept.tsv", 1, "no record of 'd.smi' has a value for 'x'"),
        ("gone.csv --by line -o kept.tsv", 1, "gone.csv: cannot be read"),
        ("empty --by line -o kept.tsv", 1, "empty: the file is empty"),
        ("d.smi --by reference --reference empty -o kept.tsv", 1, "empty: no molecules"),
    ],
)
def test_a_run_that_cannot_start_says_why_and_touches_nothing(tmp_path, monkeypatch, arguments, code, message):
    monkeypatch.chdir(tmp_path)
    smiles_file(tmp_path / "d.smi", DRUGS)
    (tmp_path / "empty").touch()
    (tmp_path / "one.mol").write_text(Chem.MolToMolBlock(Chem.MolFromSmiles("CCO")))
    (tmp_path / "kept.tsv").write_text("yesterday's results")
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    refused = CliRunner().invoke(main, ["batch", *arguments.split()])
    assert refused.exit_code == code
    assert message in refused.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before
