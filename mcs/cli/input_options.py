"""The flags that say what to read and how, shared by every command."""

from __future__ import annotations

import codecs
import os
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

import click

from mcs.io.reading import FORMATS, Inputs, ReadOptions, Source

Command = TypeVar("Command", bound=Callable[..., Any])


def _known_encoding(context: click.Context, parameter: click.Parameter, name: str | None) -> str | None:
    if name is None:
        return None
    try:
        "a".encode(name)
    except (LookupError, ValueError):
        raise click.BadParameter(f"{name!r} is not a text encoding, such as utf-8, cp1250 or shift-jis") from None
    return codecs.lookup(name).name


_PARAMETERS = (
    click.argument("files", metavar="FILE...", nargs=-1, type=click.Path(allow_dash=True, readable=False)),
    click.option(
        "--format",
        type=click.Choice(FORMATS, case_sensitive=False),
        default="auto",
        show_default=True,
        help="Format of every input. auto tells each file's from its content.",
    ),
    click.option(
        "--encoding",
        metavar="NAME",
        callback=_known_encoding,
        help="Text encoding, where it is not UTF-8, UTF-16, Windows-1252 or Latin-1.",
    ),
    click.option("--name-field", metavar="FIELD", help="SD field, or column name or number, that names the molecules."),
    click.option("--smiles-column", metavar="COLUMN", help="Name or number of the column of SMILES or InChI."),
    click.option("--sheet", metavar="SHEET", help="Name or number of the sheet, in a workbook with several."),
    click.option("--skip-invalid", is_flag=True, help="Go on without the records that cannot be read."),
    click.option("--skipped", metavar="FILE", help="List the records that were left out, and why (TSV)."),
    click.option(
        "--input-name",
        metavar="NAME",
        multiple=True,
        help="What to call a FILE in messages, and its untitled molecules. Give one for each FILE, in order.",
    ),
)


def input_options(command: Command) -> Command:
    """Give a command its FILE arguments and the reading flags. It collects them with `take_inputs`."""
    for parameter in reversed(_PARAMETERS):
        command = parameter(command)
    return command


def list_sources(paths: Sequence[str], names: Sequence[str], read_options: ReadOptions) -> list[Source]:
    """A source for each path, and for each file of a folder. `names` is empty, or has one for each path."""
    sources = []
    for path, name in zip(paths, names or [""] * len(paths), strict=True):
        is_folder = path != "-" and os.path.isdir(path)
        if is_folder:
            from mcs.io.reading.folders import folder_sources

            sources += folder_sources(path, name, read_options)
        else:
            sources.append(Source(path, name))
    return sources


def take_inputs(arguments: dict[str, Any], as_drawn: bool) -> Inputs:
    """Remove the input options from a command's arguments. With no FILE, a pipe on standard input is read."""
    files, names = arguments.pop("files"), arguments.pop("input_name")
    if not files:
        if os.isatty(0):
            raise click.UsageError("Give at least one FILE, or - for standard input.")
        files = ("-",)
    if files.count("-") > 1:
        raise click.UsageError("Standard input (-) can be read only once.")
    if names and len(names) != len(files):
        raise click.BadParameter(f"give one for each FILE: {len(files)}, not {len(names)}", param_hint="--input-name")
    chosen = {key: arguments.pop(key) or None for key in ("encoding", "name_field", "smiles_column", "sheet")}
    read_options = ReadOptions(format=arguments.pop("format"), as_drawn=as_drawn, **chosen)
    sources = list_sources(files, names, read_options)
    return Inputs(tuple(sources), read_options, arguments.pop("skip_invalid"), arguments.pop("skipped"))
