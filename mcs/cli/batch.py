"""`allmcs batch`: many sets in one run."""

from __future__ import annotations

import os
import re
import signal
from typing import Any

import click

from mcs.batch.plan import Plan
from mcs.batch.pools import check_pool_options
from mcs.batch.run import Terminated, run
from mcs.batch.similarity import checked_similarity
from mcs.cli.failures import report_failures
from mcs.cli.input_options import input_options, list_sources, take_inputs
from mcs.cli.search_options import search_options, take_options
from mcs.io.output_files import STANDARD_OUTPUT

_BAD_SETS, _TIME_LIMIT = 1, 3


def _shard(context: click.Context, parameter: click.Parameter, text: str | None) -> tuple[int, int]:
    numbers = re.fullmatch(r"([0-9]{1,9})/([0-9]{1,9})", "1/1" if text is None else text)
    if not numbers or not 1 <= int(numbers[1]) <= int(numbers[2]):
        raise click.BadParameter(f"{text!r} is not K/N with K from 1 to N, such as 3/10")
    return int(numbers[1]), int(numbers[2])


@click.command(short_help="The same for many sets: clusters, files, or all pairs.")
@click.option(
    "--by",
    type=click.Choice(["line", "file", "field", "pairs", "reference"]),
    required=True,
    help="What makes a set. line: comma-separated SMILES. file: a file's molecules. field: those with the same "
    "value of --field. pairs: every two molecules. reference: each molecule with each one of --reference.",
)
@click.option("--field", metavar="FIELD", help="SD field, or column name or number, for --by field.")
@click.option("--reference", metavar="FILE", help="Molecules to compare with, for --by reference.")
@click.option("--reference-name", metavar="NAME", help="What to call the reference file, and its untitled molecules.")
@click.option("--min-similarity", type=float, metavar="FRACTION", help="Leave out pairs of lower MCS Tanimoto.")
@click.option("-o", "--output", metavar="FILE", help="Solutions table (TSV).  [default: standard output]")
@click.option("--smarts", metavar="FILE", help="The solutions as SMARTS, one a line.")
@click.option("--mapping", metavar="FILE", help="Atom mapping (TSV).")
@click.option("--json", metavar="FILE", help="Everything, as one JSON object a line.")
@click.option("--jobs", type=int, metavar="N", help="Worker processes.  [default: the cores that the job was given]")
@click.option("--resume", is_flag=True, help="Go on from where the same command stopped, or start if it has not run.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster, such as tcp://host:8786.")
@click.option("--shard", metavar="K/N", callback=_shard, help="Run only every Nth set, starting with the Kth.")
@input_options
@search_options()
@report_failures
def batch(
    by: str,
    field: str | None,
    reference: str | None,
    reference_name: str | None,
    min_similarity: float | None,
    jobs: int | None,
    resume: bool,
    scheduler: str | None,
    shard: tuple[int, int],
    **arguments: Any,
) -> None:
    """Find the maximum common substructures of many sets of molecules.

    Rows are written in input order as the sets finish. A set that fails gets a row with its status and
    reason, and the run goes on. The exit code is then 1, or 3 if the worst was a time limit.

    \b
    allmcs batch clusters.csv --by field --field cluster -o cores.tsv
    allmcs batch library.smi --by pairs --min-similarity 0.6 -o pairs.tsv --resume
    """
    for name, value in (("field", field), ("reference", reference)):
        if by == name and not value:
            raise click.UsageError(f"--by {name} needs --{name}.")
        if by != name and value is not None:
            raise click.UsageError(f"--{name} is only for --by {name}.")
    if reference_name is not None and reference is None:
        raise click.UsageError("--reference-name is only for --by reference.")
    if min_similarity is not None and by not in ("pairs", "reference"):
        raise click.UsageError("--min-similarity is only for --by pairs and --by reference.")
    check_pool_options(jobs, scheduler)
    options = take_options(arguments)
    if by in ("pairs", "reference") and (options.min_molecules or 2) > 2:
        raise click.BadParameter("a pair has only two molecules", param_hint="--min-molecules")
    inputs = take_inputs(arguments, options.bonds == "as-drawn")
    if reference == "-" and "-" in inputs.paths:
        raise click.UsageError("Standard input (-) can be read only once.")
    references = list_sources([reference], [reference_name or ""], inputs.read_options) if reference else []

    paths = {f"--{name}": arguments[name] for name in ("output", "smarts", "mapping", "json")}
    paths["--skipped"] = inputs.skipped_path
    by_default = paths["--output"] is None and not any(path in STANDARD_OUTPUT for path in paths.values())
    if by_default:
        paths["--output"] = "-"
    wanted = {flag: path for flag, path in paths.items() if path not in (None, os.devnull)}

    plan = Plan(inputs, options, wanted, by, field, references, checked_similarity(min_similarity), shard, by_default)
    try:
        counts = run(plan, jobs, scheduler, resume).counts
    except Terminated:
        raise click.exceptions.Exit(128 + signal.SIGTERM) from None
    if counts.get("invalid") or counts.get("crashed"):
        raise click.exceptions.Exit(_BAD_SETS)
    if counts.get("timeout"):
        raise click.exceptions.Exit(_TIME_LIMIT)
