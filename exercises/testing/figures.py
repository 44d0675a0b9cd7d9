"""Checks on figures with shapely and the font's real widths, apart from the drawing's own code."""

from itertools import combinations
from typing import Any

from reportlab.pdfbase.pdfmetrics import stringWidth
from shapely import LineString, Point, STRtree, box

from exercises.figures.shapes import Circle, Figure, Label, Shape
from exercises.pdf.text import font


def outline(shape: Shape) -> Any:
    if isinstance(shape, Circle):
        return Point(shape.centre).buffer(shape.radius).exterior
    if not isinstance(shape, Label):
        return LineString(shape.points)
    name = font("regular").fontName
    width = stringWidth(shape.text, name, shape.size) + stringWidth(
        shape.sub, name, 0.7 * shape.size
    )
    left = shape.at[0] - width * {"start": 0, "middle": 0.5, "end": 1}[shape.anchor]
    return box(left, shape.at[1] - 0.36 * shape.size, left + width, shape.at[1] + 0.36 * shape.size)


def _split(figure: Figure) -> tuple[list[Label], list[Shape]]:
    labels = [shape for shape in figure.shapes if isinstance(shape, Label)]
    return labels, [shape for shape in figure.shapes if not isinstance(shape, Label)]


def crossings(figure: Figure) -> list[tuple[Shape, Shape]]:
    """Pairs of lines of different links that cross, or whose ink touches."""
    _, lines = _split(figure)
    outlines = [outline(line) for line in lines]
    near = STRtree(outlines).query(outlines, predicate="dwithin", distance=2.6)
    return [(lines[a], lines[b]) for a, b in near.T if a < b and lines[a].link != lines[b].link]


def covered_labels(figure: Figure) -> list[Label]:
    """Labels that lie on a line or on another label."""
    labels, lines = _split(figure)
    tree = STRtree([outline(line) for line in lines])
    boxes = [outline(label) for label in labels]
    on_lines = [label for label in labels if len(tree.query(outline(label), "dwithin", distance=1))]
    pairs = combinations(range(len(labels)), 2)
    return on_lines + [labels[a] for a, b in pairs if boxes[a].intersects(boxes[b])]
