"""Keeping labels off lines, and one link's lines off another's."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import cos, pi, sin

from exercises.figures.shapes import Bounds, Circle, Label, Line, Point, Shape, bounds_of

_CIRCLE_SIDES = 32
_CELL = 64

Segment = tuple[Point, Point, Shape]


def segments(shapes: Iterable[Shape]) -> Iterator[Segment]:
    for shape in shapes:
        if isinstance(shape, Line):
            yield from ((start, end, shape) for start, end in pairwise(shape.points))
        elif isinstance(shape, Circle):
            (x, y), radius = shape.centre, shape.radius
            turns = (2 * pi * side / _CIRCLE_SIDES for side in range(_CIRCLE_SIDES + 1))
            points = [(x + radius * cos(turn), y + radius * sin(turn)) for turn in turns]
            yield from ((start, end, shape) for start, end in pairwise(points))


def _cuts(start: Point, end: Point, box: Bounds) -> bool:
    """Liang–Barsky: clip the segment to the box, and see whether any is left."""
    (x1, y1), (x2, y2), (left, bottom, right, top) = start, end, box
    if (x1 < left > x2) or (x1 > right < x2) or (y1 < bottom > y2) or (y1 > top < y2):
        return False  # Most segments lie wholly to one side.
    enter, leave = 0.0, 1.0
    for at, step, low, high in ((x1, x2 - x1, left, right), (y1, y2 - y1, bottom, top)):
        if step:
            near, far = sorted(((low - at) / step, (high - at) / step))
            enter, leave = max(enter, near), min(leave, far)
        elif not low <= at <= high:
            return False
    return enter <= leave


def _cells(box: Bounds) -> Iterator[tuple[int, int]]:
    for column in range(int(box.left // _CELL), int(box.right // _CELL) + 1):
        for line in range(int(box.bottom // _CELL), int(box.top // _CELL) + 1):
            yield column, line


class Obstacles:
    """The shapes of a figure, filed by where they lie."""

    def __init__(self, shapes: Sequence[Shape]) -> None:
        self._labels = [bounds_of(shape) for shape in shapes if isinstance(shape, Label)]
        self._segments: dict[tuple[int, int], list[Segment]] = {}
        for segment in segments(shapes):
            (x1, y1), (x2, y2), _ = segment
            for cell in _cells(Bounds(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2))):
                self._segments.setdefault(cell, []).append(segment)

    def touching(self, box: Bounds) -> Iterator[Shape]:
        for cell in _cells(box):
            yield from (
                s for start, end, s in self._segments.get(cell, ()) if _cuts(start, end, box)
            )

    def place(self, label: Label, spots: Sequence[Point], margins: Sequence[float]) -> Label | None:
        """The label at the first spot that is off every line and label, and that keeps the
        widest of `margins` that it can from lines of other parts."""
        for margin in margins:
            for spot in spots:
                placed = replace(label, at=spot)
                box = bounds_of(placed)
                near = box.grown(3)
                if (
                    not any(map(near.overlaps, self._labels))
                    and not any(self.touching(near))
                    and all(_is_own(label, s) for s in self.touching(box.grown(margin)))
                ):
                    self._labels.append(box)
                    return placed
        return None

    def links_cross(self) -> bool:
        for cell in self._segments.values():
            for index, (a, b, first) in enumerate(cell):
                for c, d, second in cell[:index]:
                    if first.link != second.link and _meet(a, b, c, d):
                        return True
        return False


def _is_own(label: Label, shape: Shape) -> bool:
    return shape.part == label.part or (shape.link == label.link and not shape.part)


def _meet(a: Point, b: Point, c: Point, d: Point) -> bool:
    for axis in (0, 1):
        low, high = (a[axis], b[axis]) if a[axis] < b[axis] else (b[axis], a[axis])
        if (c[axis] < low and d[axis] < low) or (c[axis] > high and d[axis] > high):
            return False
    return _side(a, b, c) * _side(a, b, d) <= 0 and _side(c, d, a) * _side(c, d, b) <= 0


def _side(a: Point, b: Point, point: Point) -> float:
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
