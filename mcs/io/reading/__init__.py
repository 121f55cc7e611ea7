"""Files to records: bytes (source), lines (text), format (detection), entries (one module a format), molecules."""

from mcs.io.reading.detection import is_graphml
from mcs.io.reading.entry import FORMATS, ReadOptions, find_field
from mcs.io.reading.inputs import SKIPPED_COLUMNS, Inputs, skipped_row, write_skipped
from mcs.io.reading.records import parse_record, read_records, split_records
from mcs.io.reading.source import Source
from mcs.io.reading.text import read_lines

__all__ = [
    "FORMATS",
    "SKIPPED_COLUMNS",
    "Inputs",
    "ReadOptions",
    "Source",
    "find_field",
    "is_graphml",
    "parse_record",
    "read_lines",
    "read_records",
    "skipped_row",
    "split_records",
    "write_skipped",
]
