"""Figures and QR codes on a PDF canvas."""

from itertools import groupby

import segno
from reportlab.pdfgen.canvas import Canvas

from exercises.figures.shapes import (
    BASELINE_DROP,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Circle,
    Figure,
    Label,
    Line,
)
from exercises.pdf import text


def draw_figure(canvas: Canvas, figure: Figure, left: float, bottom: float, scale: float) -> None:
    canvas.saveState()
    canvas.transform(
        scale, 0, 0, scale, left - figure.bounds.left * scale, bottom - figure.bounds.bottom * scale
    )
    canvas.setLineCap(1)
    canvas.setLineJoin(1)
    style = None
    for shape in figure.shapes:
        if isinstance(shape, Label):
            _label(canvas, shape)
            continue
        if style != (shape.pen, shape.colour):
            style = shape.pen, shape.colour
            canvas.setStrokeColor(shape.colour)
            canvas.setLineWidth(shape.pen.width)
            canvas.setDash(list(shape.pen.dashes))
        if shape.fill:
            canvas.setFillColor(shape.fill)
        if isinstance(shape, Circle):
            canvas.circle(*shape.centre, shape.radius, fill=bool(shape.fill))
        else:
            canvas.addLiteral(_path(shape))
    canvas.restoreState()


def _path(line: Line) -> str:
    """PDF path operators, written directly: reportlab's number formatting is most of its time."""
    (x, y), *rest = line.points
    strokes = " ".join(f"{x:.2f} {y:.2f} l" for x, y in rest)
    return f"{x:.2f} {y:.2f} m {strokes} {'B' if line.fill else 'S'}"


def _label(canvas: Canvas, label: Label) -> None:
    face, small = "italic" if label.italic else "regular", label.size * SUBSCRIPT_SIZE
    main = text.width(label.text, label.size, face)
    whole = main + text.width(label.sub, small)
    x = label.at[0] - whole * {"start": 0, "middle": 0.5, "end": 1}[label.anchor]
    y = label.at[1] - label.size * BASELINE_DROP
    canvas.setFillColor(label.colour)
    text.draw(canvas, x, y, label.text, label.size, face)
    if label.sub:
        text.draw(canvas, x + main, y - label.size * SUBSCRIPT_DROP, label.sub, small)


def draw_qr_code(canvas: Canvas, link: str, left: float, bottom: float, side: float) -> None:
    matrix = segno.make_qr(link, error="m").matrix
    cell = side / len(matrix)
    bars = []
    for row, modules in enumerate(reversed(matrix)):
        column = 0
        for dark, run in groupby(modules):
            length = len(list(run))
            if dark:
                bars.append(f"{column} {row} {length} 1 re")
            column += length
    canvas.addLiteral(
        f"q 0 g {cell:.4f} 0 0 {cell:.4f} {left:.2f} {bottom:.2f} cm {' '.join(bars)} f Q"
    )
    canvas.linkURL(link, (left, bottom, left + side, bottom + side))
