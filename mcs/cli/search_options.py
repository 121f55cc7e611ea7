"""The search options as command-line flags, made from their one declaration."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import Field, fields
from typing import Any, TypeVar

import click

from mcs.errors import OptionError
from mcs.options import Options

Command = TypeVar("Command", bound=Callable[..., Any])

_KINDS: dict[str, dict[str, Any]] = {
    "count": {"type": int, "metavar": "N"},
    "fraction": {"type": float, "metavar": "FRACTION"},
    "seconds": {"type": float, "metavar": "SECONDS"},
    "names": {"metavar": "LIST"},
    "pattern": {"metavar": "SMARTS"},
    "patterns": {"metavar": "SMARTS", "multiple": True},
}


def flag_name(option: str) -> str:
    return "--" + option.replace("_", "-")


def _flag(declared: Field[Any]) -> Callable[[Command], Command]:
    name, kind = flag_name(declared.name), declared.metadata["kind"]
    settings = {"default": declared.default, "help": declared.metadata["help"], "show_default": bool(declared.default)}
    if kind == "flag":
        return click.option(f"{name}/--no-{name[2:]}" if declared.default else name, is_flag=True, **settings)
    if kind == "choice":
        return click.option(name, type=click.Choice(declared.metadata["choices"]), **settings)
    return click.option(name, **_KINDS[kind], **settings)


def search_options(only: Collection[str] | None = None) -> Callable[[Command], Command]:
    """Give a command the search options, or `only` some. It collects them with `take_options`."""

    def decorate(command: Command) -> Command:
        for declared in reversed(fields(Options)):
            if only is None or declared.name in only:
                command = _flag(declared)(command)
        return command

    return decorate


def take_options(arguments: dict[str, Any]) -> Options:
    """Remove the search options from a command's arguments and validate them."""
    given = {declared.name: arguments.pop(declared.name) for declared in fields(Options) if declared.name in arguments}
    try:
        return Options.checked(given)
    except OptionError as error:
        raise click.BadParameter(error.reason, param_hint=flag_name(error.option)) from None
