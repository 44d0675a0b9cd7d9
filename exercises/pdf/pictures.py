"""Figures with their captions on paper. A caption is one block with its figure."""

from collections.abc import Sequence

from reportlab.lib.units import mm

from exercises.figures.shapes import Figure
from exercises.pdf.blocks import GREY, Block, paragraph, placed, stacked
from exercises.pdf.drawing import draw_figure
from exercises.tasks.shown import caption_of
from exercises.tasks.teaching import PER_MM

LARGEST_SCALE, TRUE_SCALE = 0.72, mm / PER_MM
_GAP, _NARROWEST = 10, 130


def picture(figure: Figure, scale: float, room: float) -> Block:
    """A figure at exactly this scale, in the middle of its room."""
    width, height = figure.bounds.width * scale, figure.bounds.height * scale
    drawn = Block(
        height + 4,
        lambda canvas, x, top: draw_figure(
            canvas, figure, x + (room - width) / 2, top - height - 2, scale
        ),
    )
    caption = paragraph(caption_of(figure), 8, room, colour=GREY) if figure.caption else []
    return stacked([drawn, *caption])


def fitted_scale(figure: Figure, scale: float, room: float, tallest: float) -> float:
    return min(scale, room / figure.bounds.width, tallest / figure.bounds.height)


def pictures(figures: Sequence[Figure], scale: float, room: float, tallest: float) -> list[Block]:
    """Figures at no more than `scale`, side by side where they fit."""
    rows: list[list[tuple[Figure, float, float]]] = []
    for figure in figures:
        own = fitted_scale(figure, scale, room, tallest)
        width = max(_NARROWEST, figure.bounds.width * own) + _GAP
        if not rows or sum(taken for _, _, taken in rows[-1]) + width > room + _GAP:
            rows.append([])
        rows[-1].append((figure, own, width))
    return [_row(members, room) for members in rows]


def _row(members: list[tuple[Figure, float, float]], room: float) -> Block:
    spare = (room + _GAP - sum(width for _, _, width in members)) / len(members)
    tallest = max(figure.bounds.height * scale for figure, scale, _ in members)
    parts, right = [], 0.0
    for figure, scale, width in members:
        block = picture(figure, scale, width + spare - _GAP)
        parts.append((block, right, (tallest - figure.bounds.height * scale) / 2))
        right += width + spare
    return placed(parts, max(block.height + down for block, _, down in parts))
