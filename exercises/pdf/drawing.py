"""Figures and QR codes on a PDF canvas."""

import re

import segno

from exercises.figures.shapes import (
    BASELINE_DROP,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Circle,
    Figure,
    Label,
)
from exercises.pdf import text
from exercises.pdf.canvas import TextCanvas
from exercises.pdf.ink import circle, fill_colour, pen, stroke

_DARK_RUN = re.compile(b"\x01+")


def draw_figure(
    canvas: TextCanvas, figure: Figure, left: float, bottom: float, scale: float
) -> None:
    canvas.zoom(scale, left - figure.bounds.left * scale, bottom - figure.bounds.bottom * scale)
    canvas.draw("1 J 1 j")  # Round ends and corners.
    style = None
    for shape in figure.shapes:
        if isinstance(shape, Label):
            _label(canvas, shape)
            continue
        if style != (shape.pen, shape.colour):
            style = shape.pen, shape.colour
            canvas.draw(pen(shape.colour, *shape.pen))
        if shape.fill:
            canvas.draw(fill_colour(shape.fill))
        if isinstance(shape, Circle):
            canvas.draw(circle(*shape.centre, shape.radius, bool(shape.fill)))
        else:
            canvas.draw(stroke(shape.points, bool(shape.fill)))
    canvas.unzoom()


def _label(canvas: TextCanvas, label: Label) -> None:
    face, small = "italic" if label.italic else "regular", label.size * SUBSCRIPT_SIZE
    main = text.width(label.text, label.size, face)
    whole = main + text.width(label.sub, small)
    x = label.at[0] - whole * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    y = label.at[1] - label.size * BASELINE_DROP
    canvas.write(x, y, label.text, label.size, face, label.colour)
    if label.sub:
        canvas.write(
            x + main, y - label.size * SUBSCRIPT_DROP, label.sub, small, colour=label.colour
        )


def draw_qr_code(canvas: TextCanvas, link: str, left: float, bottom: float, side: float) -> None:
    # Trying all eight masks takes longer than the rest of the page, and a random link suits any.
    matrix = segno.make_qr(link, error="m", mask=2).matrix
    cell = side / len(matrix)
    bars = [
        f"{dark.start()} {row} {len(dark[0])} 1 re"
        for row, modules in enumerate(reversed(matrix))
        for dark in _DARK_RUN.finditer(modules)
    ]
    canvas.draw(f"q 0 g {cell:.4f} 0 0 {cell:.4f} {left:.2f} {bottom:.2f} cm {' '.join(bars)} f Q")
    canvas.link(link, left, bottom, side)
