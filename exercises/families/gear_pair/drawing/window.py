"""Cutting shapes down to a rectangle, for a close-up of wheels that are far larger."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from exercises.figures.shapes import Bounds, Line, Pen, Point

_NO_EDGE = Pen(0.1)


def corners(window: Bounds) -> tuple[Point, ...]:
    left, bottom, right, top = window
    return (left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)


def holds(window: Bounds, point: complex) -> bool:
    return window.left <= point.real <= window.right and window.bottom <= point.imag <= window.top


def cut(line: Line, window: Bounds) -> list[Line]:
    """What shows of a line, and of its fill if it is closed."""
    points = list(line.points)
    edges = (0, window.left, 1), (0, window.right, -1), (1, window.bottom, 1), (1, window.top, -1)
    for axis, limit, inwards in edges:
        points = _on_one_side(points, axis, limit, inwards)
        if line.fill and points:
            points.append(points[0])

    def is_seen(piece: tuple[Point, Point]) -> bool:
        """What lay outside has become a piece along the window's edge."""
        return not any(piece[0][axis] == piece[1][axis] == limit for axis, limit, _ in edges)

    runs = [list(run) for seen, run in groupby(pairwise(points), is_seen) if seen]
    strokes = [
        replace(line, points=(run[0][0], *(end for _, end in run)), fill=None) for run in runs
    ]
    if not (line.fill and points):
        return strokes
    return [Line(tuple(points), _NO_EDGE, colour=line.fill, fill=line.fill), *strokes]


def _on_one_side(points: Sequence[Point], axis: int, limit: float, inwards: int) -> list[Point]:
    kept = [point for point in points[:1] if inwards * (point[axis] - limit) >= 0]
    for start, end in pairwise(points):
        before, after = inwards * (start[axis] - limit), inwards * (end[axis] - limit)
        if (before < 0) != (after < 0):
            along = start[1 - axis] + (end[1 - axis] - start[1 - axis]) * before / (before - after)
            kept.append((along, limit) if axis else (limit, along))
        if after >= 0:
            kept.append(end)
    return kept
