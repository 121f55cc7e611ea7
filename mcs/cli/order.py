"""`allmcs order`."""

from __future__ import annotations

from collections.abc import Sequence
from typing import IO, Any

import click

from mcs import core
from mcs.chem.labelling import Labeller
from mcs.cli.failures import report_failures
from mcs.cli.input_options import input_options, take_inputs
from mcs.cli.search_options import search_options, take_options
from mcs.engine import require_two
from mcs.errors import InputError, MoleculeError
from mcs.graphs import GraphLabels
from mcs.io.cells import text_cell, tsv_line
from mcs.io.output_files import OutputFiles
from mcs.io.reading import write_skipped
from mcs.io.reading.graphml import read_graphs
from mcs.io.record import BadRecord, Place
from mcs.options import LABELLING, MEASURES
from mcs.ordering import Matrix, greedy_order, plain_order, similarities
from mcs.search import prepared

MOST_COMPARED = 2000


@click.command()
@input_options
@click.option(
    "--order",
    "measure",
    type=click.Choice([*MEASURES, "size", "input"]),
    default="minmax",
    show_default=True,
    help="The similarity to order by, or size or input order.",
)
@click.option("-o", "--output", metavar="FILE", default="-", help="The order (TSV).  [default: standard output]")
@click.option("--matrix", metavar="FILE", help="The similarity of every pair (TSV).")
@click.option("--node-label", metavar="ATTRIBUTE", help="GraphML: the node attribute that must match.")
@click.option("--edge-label", metavar="ATTRIBUTE", help="GraphML: the edge attribute that must match.")
@search_options(only=LABELLING)
@report_failures
def order(
    measure: str, output: str, matrix: str | None, node_label: str | None, edge_label: str | None, **arguments: Any
) -> None:
    """Order molecules as the paper's method does: the least alike first."""
    options = take_options(arguments)
    inputs = take_inputs(arguments, options.bonds == "as-drawn")
    if matrix and measure not in MEASURES:
        raise click.UsageError(f"--matrix needs a similarity: --order {'|'.join(MEASURES)}.")
    with OutputFiles({"--output": output, "--matrix": matrix, "--skipped": inputs.skipped_path}, inputs.paths) as out:
        skipped: list[BadRecord] = []
        try:
            if inputs.are_graphs():
                read = read_graphs(inputs.sources, inputs.read_options)
                places = [record.place for record in read]
                require_two(len(read), "graphs")
                graphs = GraphLabels([record.graph for record in read], options, node_label, edge_label).graphs
            elif node_label or edge_label:
                raise click.UsageError("--node-label and --edge-label are for GraphML input.")
            else:
                records, skipped = inputs.load()
                places = [record.place for record in records]
                graphs = Labeller(options).graphs(prepared([record.pickle for record in records], options), ())
            ordered, values = _order(graphs, measure, options.maximize == "atoms")
        except MoleculeError as error:
            raise InputError(f"{places[error.index]}: {error.reason}") from None
        out.text("--output").write(tsv_line(["position", "molecule", "name"]))
        for position, index in enumerate(ordered, 1):
            out.text("--output").write(tsv_line([position, places[index].number, text_cell(places[index].name)]))
        if matrix:
            _write_matrix(out.text("--matrix"), places, values)
        if "--skipped" in out:
            write_skipped(out.text("--skipped"), skipped)


def _order(graphs: Sequence[core.Graph], measure: str, induced: bool) -> tuple[list[int], Matrix]:
    if measure not in MEASURES:
        return plain_order(graphs, measure, induced), []
    if len(graphs) > MOST_COMPARED:
        raise InputError(
            f"--order {measure} compares every pair and takes at most {MOST_COMPARED:,} molecules, "
            f"not {len(graphs):,}; --order size takes any number"
        )
    values = similarities(graphs, measure, induced)
    return greedy_order(values), values


def _write_matrix(stream: IO[str], places: Sequence[Place], values: Matrix) -> None:
    stream.write(tsv_line(["molecule", "name", *(place.number for place in places)]))
    for place, row in zip(places, values, strict=True):
        stream.write(tsv_line([place.number, text_cell(place.name), *(f"{value:.7g}" for value in row)]))
