"""The molecules in a grid, each solution in its own colour."""

from __future__ import annotations

import math
from collections.abc import Sequence

from mcs.depict.canvas import PngCanvas, SvgCanvas, text_width
from mcs.depict.gallery import COLOURS, Gallery, band_width
from mcs.result import Result
from mcs.wording import counted, headline, listed, one_line, status_sentence

MOST_MOLECULES = 48

_INK, _GREY, _WARNING = "#1b1f24", "#59636e", "#a33a00"
_MARGIN, _TITLE_HEIGHT, _LINE_HEIGHT, _CAPTION_HEIGHT = 24, 40, 26, 44
_TITLE_SIZE, _TEXT_SIZE = 22, 15
_SWATCH_INDENT = 44
_SLIDE_SHAPE = 16 / 9


def draw_picture(
    result: Result,
    image_format: str,
    numbers: Sequence[int] | None = None,
    most_molecules: int = MOST_MOLECULES,
    most_columns: int = 8,
    scale: int = 2,
) -> bytes:
    """A `png` or `svg` file's content. `numbers` are what to call the molecules that have no name."""
    gallery = Gallery(result, most_molecules)
    tile_width, tile_height = gallery.tile_size
    row_height = tile_height + _CAPTION_HEIGHT
    columns = _columns(len(gallery.indices), tile_width / row_height, most_columns)
    title, notes, keys = headline(result, result._options, len(result.names)), _notes(gallery), _keys(result)

    text_widths = [text_width(title, _TITLE_SIZE), *(text_width(note, _TEXT_SIZE) for note, _ in notes)]
    inner_width = math.ceil(max(columns * tile_width, *text_widths))
    top = _MARGIN + _TITLE_HEIGHT + _LINE_HEIGHT * (len(notes) + len(keys))
    width, height = inner_width + 2 * _MARGIN, top + math.ceil(len(gallery.indices) / columns) * row_height
    canvas = SvgCanvas(width, height) if image_format == "svg" else PngCanvas(width, height, scale)

    canvas.text((_MARGIN, _MARGIN + _TITLE_SIZE), title, _TITLE_SIZE, _INK)
    baselines = iter(range(_MARGIN + _TITLE_HEIGHT + _TEXT_SIZE - 2, top + _LINE_HEIGHT, _LINE_HEIGHT))
    for key, colour in zip(keys, COLOURS, strict=False):
        baseline = next(baselines)
        canvas.swatch((_MARGIN + 7, baseline - 5), 20, 13, colour)
        canvas.text((_MARGIN + _SWATCH_INDENT, baseline), _cut(key, inner_width - _SWATCH_INDENT), _TEXT_SIZE, _INK)
    for note, colour in notes:
        canvas.text((_MARGIN, next(baselines)), note, _TEXT_SIZE, colour)

    for index in gallery.indices:
        row, column = divmod(index, columns)
        left = (width - columns * tile_width) // 2 + column * tile_width
        name = one_line(result.names[index]) or f"#{numbers[index] if numbers else index + 1}"
        _draw_molecule(canvas, gallery, index, name, left, top + row * row_height)
    return canvas.finish()


def _draw_molecule(canvas: SvgCanvas | PngCanvas, gallery: Gallery, index: int, name: str, left: int, top: int) -> None:
    tile, shown = canvas.tile(gallery, index), gallery.result.solutions[: len(COLOURS)]
    bands, lacks = [], []
    for position, solution in enumerate(shown):
        if atoms := gallery.occurrence(position, index):
            band = band_width(position, len(shown)) * tile.bond_pixels
            bands.append((tile.strokes(solution, atoms), COLOURS[position], band))
        else:
            lacks.append(str(position + 1))
    canvas.molecule((left, top), tile, bands)
    width, height = gallery.tile_size
    centre, baseline = left + width / 2, top + height + 10
    canvas.text((centre, baseline), _cut(name, width - 12), _TEXT_SIZE, _INK, centred=True)
    if lacks:
        which = "the solution" if len(shown) == 1 else f"solution{'s' * (len(lacks) > 1)} {listed(lacks)}"
        canvas.text((centre, baseline + 18), f"lacks {which}", _TEXT_SIZE - 1, _WARNING, centred=True)


def _columns(count: int, tile_shape: float, most: int) -> int:
    """Near the shape of a slide, with few holes in the last row."""

    def misfit(columns: int) -> float:
        rows = math.ceil(count / columns)
        return abs(math.log(columns * tile_shape / rows / _SLIDE_SHAPE)) + 2 * (columns * rows - count) / count

    return min(range(1, min(count, most) + 1), key=misfit)


def _keys(result: Result) -> list[str]:
    keys = []
    for number, solution in enumerate(result.solutions[: len(COLOURS)], 1):
        facts = [counted(solution.num_atoms, "atom"), counted(solution.num_bonds, "bond")]
        if solution.num_molecules < len(result.names):
            facts.append(f"in {counted(solution.num_molecules, 'molecule')}")
        keys.append(f"Solution {number} ({', '.join(facts)}): {solution.smiles}")
    return keys


def _notes(gallery: Gallery) -> list[tuple[str, str]]:
    result, notes = gallery.result, []
    if result.status in ("timeout", "truncated"):
        notes.append((status_sentence(result, result._options), _WARNING))
    cuts = []
    if len(gallery.indices) < len(result.names):
        cuts.append(f"the first {len(gallery.indices)} of {len(result.names):,} molecules")
    if len(result.solutions) > len(COLOURS):
        cuts.append(f"the first {len(COLOURS)} of {len(result.solutions):,} solutions")
    if cuts:
        notes.append((f"Showing {' and '.join(cuts)}.", _GREY))
    return notes


def _cut(text: str, room: float) -> str:
    if text_width(text, _TEXT_SIZE) <= room:
        return text
    text = text[: int(room) // 3]  # no letter is narrower
    while text and text_width(text + "…", _TEXT_SIZE) > room:
        text = text[:-1]
    return text + "…"
