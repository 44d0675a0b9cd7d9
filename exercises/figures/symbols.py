"""Symbols that any mechanism's figure may need. Lines of the frame have the link ""."""

from math import cos, dist, radians, sin

from exercises.figures.shapes import INK, MEDIUM, THIN, Line, Pen, Point, Shape, xy

HATCH = 9
ANNOTATION = "\0note"
"""The link of lines that are no part of the mechanism."""


def ground(start: Point, end: Point, side: Point, part: str = "") -> list[Line]:
    """A line of the frame, hatched towards the unit vector `side`."""
    length = dist(start, end)
    along = (end[0] - start[0]) / length, (end[1] - start[1]) / length
    slant = along[0] * 6 + side[0] * HATCH, along[1] * 6 + side[1] * HATCH
    count = round(length / 6.5)
    lines = [Line((start, end), MEDIUM, part=part)]
    for index in range(count):
        at = length * (index + 0.15) / count
        x, y = start[0] + along[0] * at, start[1] + along[1] * at
        lines.append(Line(((x, y), (x + slant[0], y + slant[1])), THIN, part=part))
    return lines


def arrow_head(tail: Point, head: Point, pen: Pen = THIN, colour: str = INK) -> Line:
    length = dist(tail, head)
    x, y = 10 * (tail[0] - head[0]) / length, 10 * (tail[1] - head[1]) / length
    first, second = ((head[0] + x + spread * y, head[1] + y - spread * x) for spread in (0.4, -0.4))
    return Line((first, head, second), pen, ANNOTATION, colour=colour)


def arrow(tail: Point, head: Point, pen: Pen = THIN, colour: str = INK) -> list[Line]:
    return [Line((tail, head), pen, ANNOTATION, colour=colour), arrow_head(tail, head, pen, colour)]


def arc(centre: Point, radius: float, start: float, end: float) -> tuple[Point, ...]:
    """Points of an arc, from one angle in degrees to another."""
    count = max(2, round(abs(end - start) / 3))
    turns = (radians(start + (end - start) * step / count) for step in range(count + 1))
    return tuple((centre[0] + radius * cos(t), centre[1] + radius * sin(t)) for t in turns)


def turn_arrow(centre: complex, radius: float, start: float, end: float) -> list[Shape]:
    """An arrow along an arc, from one angle in degrees to another."""
    points = arc(xy(centre), radius, start, end)
    return [Line(points, MEDIUM), arrow_head(points[-3], points[-1], MEDIUM)]
