"""Figures and QR codes on a PDF canvas."""

from itertools import groupby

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
    bars = []
    for row, modules in enumerate(reversed(matrix)):
        column = 0
        for dark, run in groupby(modules):
            length = len(list(run))
            if dark:
                bars.append(f"{column} {row} {length} 1 re")
            column += length
    canvas.draw(f"q 0 g {cell:.4f} 0 0 {cell:.4f} {left:.2f} {bottom:.2f} cm {' '.join(bars)} f Q")
    canvas.link(link, left, bottom, side)
