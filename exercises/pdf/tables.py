"""Tables and the formula box on paper."""

from collections.abc import Sequence

from exercises.language.i18n import gettext
from exercises.pdf.blocks import (
    GREY,
    WASH,
    Block,
    frame,
    kept,
    line_of,
    natural_width,
    paragraph,
    placed,
    rule,
    space,
    stacked,
    wrapped,
)
from exercises.pdf.maths import lay_out, shrunk, side_by_side
from exercises.tasks.shown import ShownFormula, ShownTable

_SIZE, _GAP, _ROWS_KEPT_TOGETHER = 9, 16, 16
_PAD, _CAPTION_SIZE, _FORMULA_SIZE, _NARROWEST_ENTRY = 6, 8, 9.5, 110


def table(shown: ShownTable, room: float) -> list[Block]:
    rows = [shown.header, *shown.rows] if shown.header else shown.rows
    needs = [
        max(natural_width(cell, _SIZE, "bold") for cell in column) + _GAP + _SIZE
        for column in zip(*rows, strict=True)
    ]
    widths = _shared(needs, room)
    marked = None if shown.marked is None else shown.marked + bool(shown.header)
    blocks = paragraph(shown.caption, 8.5, room, colour=GREY) if shown.caption else []
    for index, cells in enumerate(rows):
        is_header = cells is shown.header
        face = "bold" if is_header or index == marked else "regular"
        set_cells = [
            stacked(paragraph(cell, _SIZE, width - 6, face))
            for cell, width in zip(cells, widths, strict=True)
        ]
        height = max(cell.height for cell in set_cells) + 3
        parts = [(frame(sum(widths), height, WASH), 0.0, 0.0)] if index == marked else []
        parts += [
            (c, 3 + sum(widths[:n]), (height - c.height) / 2) for n, c in enumerate(set_cells)
        ]
        parts += [(rule(sum(widths)), 0, height)] if is_header or index == marked else []
        blocks.append(placed(parts, height))
    together = min(_ROWS_KEPT_TOGETHER, len(blocks) - 1)
    return [space(3, keep=True), *kept(blocks[:together]), *blocks[together:], space(4)]


def _shared(needs: list[float], room: float) -> list[float]:
    """Column widths. Where room is short, only the widest columns give way."""
    widest = max(needs)
    while sum(min(need, widest) for need in needs) > room:
        widest *= 0.97
    return [min(need, widest) for need in needs]


def formula_box(formulas: Sequence[ShownFormula], room: float) -> list[Block]:
    """Formulas under their captions, side by side in a frame."""
    if not formulas:
        return []
    inner = room - 2 * _PAD
    title = stacked(paragraph(gettext("Formulas"), 9.5, inner, "bold"))
    parts = [(title, float(_PAD), 3.0)]
    right, down, tallest = 0.0, 4 + title.height, 0.0
    for formula in formulas:
        entry, width = _entry(formula, inner)
        if right and right + width > inner:
            right, down, tallest = 0, down + tallest + 3, 0
        parts.append((entry, _PAD + right, down))
        right, tallest = right + width + _GAP, max(tallest, entry.height)
    height = down + tallest + 3
    return [space(6), placed([*parts, (frame(room, height), 0, 0)], height)]


def _entry(formula: ShownFormula, room: float) -> tuple[Block, float]:
    laid = [shrunk(lay_out(box, _FORMULA_SIZE), room) for box in formula.equations]
    lines = [side_by_side(line) for line in wrapped(laid, room, _GAP)]
    caption = natural_width(formula.caption, _CAPTION_SIZE) + _CAPTION_SIZE
    # A long caption takes two lines, rather than push the next formula away.
    least = min(room, caption if caption < 2 * _NARROWEST_ENTRY else 0.56 * caption)
    width = max([least, *(line.width - _GAP for line in lines)])
    words = paragraph(formula.caption, _CAPTION_SIZE, width, colour=GREY)
    return stacked([*words, *(line_of(line, 2, 2) for line in lines)]), width
