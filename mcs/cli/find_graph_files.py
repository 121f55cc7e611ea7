"""The tables and JSON for GraphML input: the molecules' columns, with nodes for atoms and no SMARTS."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

from mcs.graphs import GraphResult, GraphSolution
from mcs.io.cells import text_cell
from mcs.io.json_result import json_header, json_place, write_json
from mcs.io.output_files import OutputFiles
from mcs.io.reading import write_skipped
from mcs.io.record import GraphRecord
from mcs.io.tables import MAPPING_COLUMNS, SOLUTION_COLUMNS, write_table
from mcs.options import Options


def write_graph_files(
    outputs: OutputFiles,
    set_name: str,
    result: GraphResult,
    options: Options,
    records: Sequence[GraphRecord],
    node_label: str | None,
    edge_label: str | None,
) -> None:
    if "--output" in outputs:
        sizes = [(n, "", "", s.num_atoms, s.num_bonds, s.num_molecules) for n, s in enumerate(result.solutions, 1)]
        rows = [
            (text_cell(set_name), *row, result.status, result.upper_bound) for row in sizes or [(0, "", "", 0, 0, 0)]
        ]
        write_table(outputs.text("--output"), SOLUTION_COLUMNS, rows)
    if "--mapping" in outputs:
        write_table(outputs.text("--mapping"), MAPPING_COLUMNS, _mapping_rows(set_name, result, records, node_label))
    if "--skipped" in outputs:
        write_skipped(outputs.text("--skipped"), ())
    if "--json" in outputs:
        document = json_header(options, "allmcs-graph-result") | {
            "node_label": node_label,
            "edge_label": edge_label,
            "set": set_name,
            "status": result.status,
            "size": result.size,
            "upper_bound": result.upper_bound,
            "molecules": [json_place(record.place) for record in records],
            "solutions": [_json(n, s, records, node_label, edge_label) for n, s in enumerate(result.solutions, 1)],
        }
        write_json(outputs.text("--json"), document)


def _mapping_rows(
    set_name: str, result: GraphResult, records: Sequence[GraphRecord], node_label: str | None
) -> Iterator[tuple[object, ...]]:
    for number, solution in enumerate(result.solutions, 1):
        for record, found in zip(records, solution.occurrences, strict=True):
            start = (text_cell(set_name), number, record.place.number, text_cell(record.place.name))
            for occurrence, nodes in enumerate(found, 1):
                for position, node in enumerate(nodes, 1):
                    label = record.graph.nodes[node].get(node_label, "")
                    yield (*start, occurrence, position, text_cell(str(node)), text_cell(str(label)))


def _json(
    number: int, solution: GraphSolution, records: Sequence[GraphRecord], node_label: str | None, edge_label: str | None
) -> dict[str, Any]:
    held = [(record.place.number, found) for record, found in zip(records, solution.occurrences, strict=True)]
    return {
        "solution": number,
        "atoms": solution.num_atoms,
        "bonds": solution.num_bonds,
        "molecules": solution.num_molecules,
        "pattern_bonds": [[first + 1, second + 1] for first, second in solution.bonds],
        "node_labels": [solution.graph.nodes[node].get(node_label) for node in range(solution.num_atoms)],
        "edge_labels": [solution.graph.edges[edge].get(edge_label) for edge in solution.bonds],
        "occurrences": [{"molecule": molecule, "atoms": list(found)} for molecule, found in held if found],
        "occurrences_capped": solution.occurrences_capped,
        "lacking": [molecule for molecule, found in held if not found],
    }
