import csv
import io
from pathlib import Path

import networkx
import pytest
from click.testing import CliRunner

from mcs.cli import main


class Workspace:
    """Runs `allmcs find` in an empty folder."""

    def smiles(self, *lines, name="in.smi"):
        Path(name).write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
        return name

    def path_graph(self, name, kinds):
        graph = networkx.path_graph([f"{name}{number}" for number in range(len(kinds))])
        networkx.set_node_attributes(graph, dict(zip(graph, kinds, strict=True)), "kind")
        networkx.set_edge_attributes(graph, "road", "type")
        networkx.write_graphml(graph, f"{name}.graphml")
        return f"{name}.graphml"

    def find(self, *arguments, code=0):
        done = CliRunner().invoke(main, ["find", *map(str, arguments)], catch_exceptions=False)
        assert done.exit_code == code, done.output
        return done

    def table(self, path):
        return self.rows(Path(path).read_text(encoding="utf-8"))

    def rows(self, text):
        return list(csv.DictReader(io.StringIO(text), delimiter="\t"))


@pytest.fixture
def work(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return Workspace()


@pytest.fixture(scope="session")
def series():
    """Six quinazoline kinase inhibitors, 3D with hydrogens."""
    return Path(__file__).parents[2] / "test-data" / "series.sdf"


@pytest.fixture(scope="session")
def two_solutions():
    """They share a chain of three carbons, and an ether."""
    return ["CCCNCOC first", "CCCSCOC second"]


@pytest.fixture(scope="session")
def hard_set():
    """Unrelated drugs, whose disconnected MCS takes far longer to prove than any test waits."""
    return [
        "CC(C)c1c(C(=O)Nc2ccccc2)c(-c2ccccc2)c(-c2ccc(F)cc2)n1CCC(O)CC(O)CC(=O)O atorvastatin",
        "CC(C)c1nc(CN(C)C(=O)NC(C(C)C)C(=O)NC(Cc2ccccc2)CC(O)C(Cc2ccccc2)NC(=O)OCc2cncs2)cs1 ritonavir",
        "COC(=O)C1C2CC3c4[nH]c5cc(OC)ccc5c4CCN3CC2CC(OC(=O)c2cc(OC)c(OC)c(OC)c2)C1OC reserpine",
        "CC(C)(C)NC(=O)C1CC2CCCCC2CN1CC(O)C(Cc1ccccc1)NC(=O)C(CC(N)=O)NC(=O)c1ccc2ccccc2n1 saquinavir",
        "CC(=O)OC1C(=O)C2(C)C(O)CC3OCC3(OC(C)=O)C2C(OC(=O)c2ccccc2)C2(O)CC(OC(=O)C(O)C(NC(=O)c3ccccc3)c3ccccc3)"
        "C(C)=C1C2(C)C paclitaxel",
    ]
