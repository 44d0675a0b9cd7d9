"""Millimetre paper as a figure."""

from exercises.figures.shapes import Line, Pen

_RULINGS = ((1, Pen(0.25), "#dfe6ee"), (5, Pen(0.45), "#c3cfdc"), (10, Pen(0.7), "#9fb0c3"))


def grid_lines(width: int, height: int, per_mm: float, finest: int = 1) -> list[Line]:
    """The rulings of a grid whose sides are given in millimetres, the faintest first."""
    lines = []
    right, top = width * per_mm, height * per_mm
    for step, pen, colour in (ruling for ruling in _RULINGS if ruling[0] >= finest):
        ends = [((x * per_mm, 0.0), (x * per_mm, top)) for x in range(0, width + 1, step)]
        ends += [((0.0, y * per_mm), (right, y * per_mm)) for y in range(0, height + 1, step)]
        lines += [Line(points, pen, colour=colour) for points in ends]
    return lines
