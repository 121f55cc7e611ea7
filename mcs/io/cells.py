"""Users' text as table cells that stay one cell, and stay text in a spreadsheet."""

from __future__ import annotations

import re
from collections.abc import Iterable

_BREAKS = "[\x00-\x1f\x7f-\x9f\u2028\u2029]+"
_SURROGATES = "[\ud800-\udfff]"
_NUMBER = r"[+-][0-9]+(\.[0-9]+)?"
# A leading double quote would make a CSV reader swallow the next cells, or unwrap a formula.
_UNSAFE_STARTS = ("=", "+", "-", "@", '"')


def one_line(text: str) -> str:
    """Printable text: control characters become a space, and undecodable bytes of a file name become U+FFFD."""
    return text if text.isprintable() else re.sub(_SURROGATES, "\ufffd", re.sub(_BREAKS, " ", text))


def text_cell(text: str) -> str:
    """A name or message as a cell. Not for SMILES and SMARTS, which are safe as they are and must stay exact."""
    text = one_line(text).strip()
    return "'" + text if text.startswith(_UNSAFE_STARTS) and not re.fullmatch(_NUMBER, text) else text


def tsv_line(cells: Iterable[object]) -> str:
    """One row with its line end. Users' text must have been through `text_cell`."""
    return "\t".join(map(str, cells)) + "\n"
