"""Excel workbooks (xlsx)."""

from __future__ import annotations

import io
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import chain, islice
from typing import Any

from mcs.errors import InputError
from mcs.io.reading import limits
from mcs.io.reading.entry import Entry, NoStructuresError, ReadOptions, listing
from mcs.io.reading.layout import Row
from mcs.io.reading.source import Source
from mcs.io.reading.table import table_entries

_EXCEL_ROWS = 2**20


def workbook_entries(source: Source, options: ReadOptions) -> Iterator[Entry]:
    """The molecules of the one sheet that has any, or of the sheet asked for."""
    sheets = _sheets(source)
    if options.sheet:
        return _sheet_entries(source, _chosen_sheet(source, sheets, options.sheet), options)
    found, failures = {}, []
    for sheet in sheets:
        try:
            entries = _sheet_entries(source, sheet, options)
            if first := next(entries, None):
                found[sheet.title] = chain([first], entries)
        except NoStructuresError as error:
            failures.append(error)
        except InputError as error:
            if len(sheets) == 1:
                raise
            raise InputError(f"{error} (in sheet {sheet.title!r}; --sheet chooses another)") from None
    if len(found) > 1:
        raise source.error(f"the sheets {listing(found)} all hold molecules; choose one with --sheet")
    if not found and failures:
        raise failures[0]
    return next(iter(found.values()), iter(()))


@contextmanager
def _as_workbook(source: Source) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except (InputError, MemoryError):
        raise
    except Exception as error:  # zipfile and openpyxl let through whatever a damaged part happens to raise
        raise source.error(f"the workbook is damaged: {str(error) or type(error).__name__}") from None


def _sheets(source: Source) -> list[Any]:
    content = source.document()
    _check_archive(source, content)
    try:
        import openpyxl
    except ImportError:
        raise source.error("reading xlsx needs openpyxl: run pip install openpyxl, or save it as CSV") from None
    with _as_workbook(source):
        return list(openpyxl.load_workbook(content, read_only=True, data_only=True, keep_links=False).worksheets)


def _check_archive(source: Source, content: io.BytesIO) -> None:
    with _as_workbook(source):
        if not zipfile.is_zipfile(content):
            zipped = content.getvalue().startswith(b"PK")
            raise source.error("truncated: the workbook stops before its end" if zipped else "not an xlsx workbook")
        parts = zipfile.ZipFile(content).infolist()
    if not any(part.filename.startswith("xl/workbook") and part.filename.endswith(".xml") for part in parts):
        raise NoStructuresError(
            f"{source.label}: this is a zip archive or document, and not an xlsx workbook; "
            "unpack it, or save it as xlsx or CSV"
        )
    # zipfile reads no more of a part than its declared size.
    size = sum(part.file_size for part in parts if not part.filename.startswith(("xl/media/", "xl/embeddings/")))
    if size > limits.MAX_DOCUMENT:
        most = limits.MAX_DOCUMENT // limits.MEGABYTE
        raise source.error(f"the workbook unpacks to more than the limit of {most} MB; save it as CSV")
    if size > max(limits.MAX_RECORD, limits.MAX_PACKING * sum(part.compress_size for part in parts)):
        raise source.error(f"the workbook unpacks to over {limits.MAX_PACKING} times its size; save it as CSV")


def _chosen_sheet(source: Source, sheets: list[Any], wanted: str) -> Any:
    by_name = (sheet for sheet in sheets if sheet.title.strip().casefold() == wanted.strip().casefold())
    by_number = (sheet for number, sheet in enumerate(sheets, 1) if str(number) == wanted)
    for sheet in chain(by_name, by_number):
        return sheet
    raise source.error(f"no sheet {wanted!r} for --sheet; the sheets are {listing(sheet.title for sheet in sheets)}")


def _sheet_entries(source: Source, sheet: Any, options: ReadOptions) -> Iterator[Entry]:
    return table_entries(source, _rows(source, sheet), options)


def _rows(source: Source, sheet: Any) -> Iterator[Row]:
    sheet.reset_dimensions()  # some programs declare too small a range, and openpyxl would stop there
    rows = enumerate(islice(sheet.iter_rows(values_only=True), _EXCEL_ROWS), 1)
    width = 0
    while True:
        with _as_workbook(source):
            batch = list(islice(rows, 100))
        if not batch:
            return
        for number, values in batch:
            cells = [_text(value) for value in values]
            while cells and not cells[-1]:
                cells.pop()
            if cells:
                width = max(width, len(cells))
                yield Row(number, cells + [""] * (width - len(cells)))


def _text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    # A workbook writes a carriage return as this escape.
    return "" if value is None else str(value).replace("_x000D_", "").strip()
