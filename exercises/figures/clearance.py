"""Whether one link's lines keep off another's."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, pairwise
from math import cos, pi, sin

import numpy as np

from exercises.figures.shapes import Circle, Line, Point, Shape

_CIRCLE_SIDES = 32
_TURNS = [2 * pi * side / _CIRCLE_SIDES for side in range(_CIRCLE_SIDES + 1)]

Segment = tuple[Point, Point, Shape]


def segments(shapes: Iterable[Shape]) -> Iterator[Segment]:
    """The straight pieces of lines and circles, each with its shape."""
    for shape in shapes:
        if isinstance(shape, Line):
            points: Sequence[Point] = shape.points
        elif isinstance(shape, Circle):
            (x, y), radius = shape.centre, shape.radius
            points = [(x + radius * cos(turn), y + radius * sin(turn)) for turn in _TURNS]
        else:
            continue
        for start, end in pairwise(points):
            yield start, end, shape


def coordinates(pieces: Iterable[Segment]) -> np.ndarray:
    """Four rows: x and y of the segments' starts, then of their ends."""
    numbers = chain.from_iterable(start + end for start, end, _ in pieces)
    return np.fromiter(numbers, float).reshape(-1, 4).T


def links_cross(shapes: Iterable[Shape]) -> bool:
    """Whether lines of two different links cross or touch."""
    pieces = list(segments(shapes))
    x1, y1, x2, y2 = coordinates(pieces)
    numbers: dict[str, int] = {}
    links = np.array([numbers.setdefault(shape.link, len(numbers)) for _, _, shape in pieces])
    suspects = links[:, None] < links
    for ends in ((x1, x2), (y1, y2)):
        low, high = np.minimum(*ends), np.maximum(*ends)
        suspects &= (low[:, None] <= high) & (high[:, None] >= low)
    pairs = (divmod(at, len(pieces)) for at in np.flatnonzero(suspects).tolist())
    return any(_straddle(pieces[one], pieces[other]) for one, other in pairs)


def _straddle(one: Segment, other: Segment) -> bool:
    (a, b, _), (c, d, _) = one, other
    return _side(a, b, c) * _side(a, b, d) <= 0 and _side(c, d, a) * _side(c, d, b) <= 0


def _side(a: Point, b: Point, point: Point) -> float:
    return (b[0] - a[0]) * (point[1] - a[1]) - (b[1] - a[1]) * (point[0] - a[0])
