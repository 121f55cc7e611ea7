"""How each program is called. Each function prepares one set and returns the call to time."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, NamedTuple

from benchmarks.workloads import CUT_OFF, parse


class Answer(NamedTuple):
    finished: bool
    size: int = 0
    smarts: str = ""


Call = Callable[[], Answer]


def allmcs(smiles: list[str], options: dict[str, Any]) -> Call:
    import mcs

    mols = parse(smiles)

    def call() -> Answer:
        result = mcs.find(mols, timeout=CUT_OFF, **options)
        mapped = [(solution.smarts, list(solution.occurrences)) for solution in result.solutions]
        return Answer(result.status != "timeout", result.size, mapped[0][0] if mapped else "")

    return call


def findmcs(smiles: list[str], options: dict[str, Any]) -> Call:
    from rdkit.Chem import rdFMCS

    mols, whole_rings = parse(smiles), options.get("rings") == "complete"

    def call() -> Answer:
        found = rdFMCS.FindMCS(
            mols,
            bondCompare=rdFMCS.BondCompare.CompareOrderExact,
            ringMatchesRingOnly=whole_rings,
            completeRingsOnly=whole_rings,
            threshold=options.get("threshold", 1.0),
            timeout=CUT_OFF,
        )
        return Answer(not found.canceled, found.numBonds, found.smartsString)

    return call


def rascal(smiles: list[str], options: dict[str, Any]) -> Call:
    from rdkit.Chem import rdRascalMCES

    mols, settings = parse(smiles), rdRascalMCES.RascalOptions()
    # By default it skips unlike and large pairs and keeps aromatic rings whole, which is another problem.
    settings.similarityThreshold = 0.0
    settings.maxBondMatchPairs = 100_000
    settings.completeAromaticRings = False
    settings.timeout = CUT_OFF

    def call() -> Answer:
        for found in rdRascalMCES.FindMCES(*mols, settings):
            return Answer(not found.timedOut, len(found.bondMatches()), found.smartsString)
        return Answer(True)

    return call


def indigo(smiles: list[str], options: dict[str, Any]) -> Call:
    from indigo import Indigo, IndigoException

    session = Indigo()
    session.setOption("ignore-stereochemistry-errors", True)
    session.setOption("timeout", 1000 * CUT_OFF)
    molecules = session.createArray()
    for text in smiles:
        molecules.arrayAdd(session.loadMolecule(text))

    def call() -> Answer:
        try:
            scaffolds = session.extractCommonScaffold(molecules, "exact").allScaffolds()
        except IndigoException as error:
            return Answer("no scaffolds" in str(error))
        largest = max(scaffolds.iterateArray(), key=lambda scaffold: scaffold.countBonds())
        return Answer(True, largest.countBonds(), largest.smarts())

    return call


PROGRAMS = {"allmcs": allmcs, "FindMCS": findmcs, "RASCAL": rascal, "Indigo": indigo}
