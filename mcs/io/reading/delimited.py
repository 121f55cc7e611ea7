"""Text with a molecule a line."""

from __future__ import annotations

from collections.abc import Iterator

from mcs.io.reading.entry import Entry, ReadOptions
from mcs.io.reading.source import Source
from mcs.io.reading.text import read_lines


def delimited_entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    for number, line in enumerate(read_lines(source, options), 1):
        if words := line.split(None, 1):
            yield Entry(number, "".join(words[1:]).strip(), "smiles", words[0], {})
