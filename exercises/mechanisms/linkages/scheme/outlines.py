"""Where the ink of each part lies. Both the generator and the drawing go by it."""

from cmath import rect
from collections.abc import Iterable, Sequence
from itertools import pairwise
from math import pi, radians

import numpy as np

from solver.linkage.model import cross
from solver.structure.chain import Part

ROUND_SHAPES = ("gear", "ring", "roller", "cam")
"""Parts that turn about a bearing drawn on their face."""
PIVOT_HEIGHT = 21
BLOCK = 21 + 12.5j
GUIDE_REACH, SLEEVE_REACH, SLEEVE_GAP = 44, 18, 5.5
_HATCHING = 9


def axis_of(part: Part) -> complex:
    return rect(1, radians(part.angle))


def box(part: Part, reach: float, below: float, above: float) -> tuple[complex, ...]:
    corners = ((-reach, below), (reach, below), (reach, above), (-reach, above))
    return tuple(part.points[0] + axis_of(part) * complex(*corner) for corner in corners)


def pivot_direction(at: complex, parts: Iterable[Part]) -> complex:
    """The side of a fixed hinge on which its bearing stands: below, unless a link is in the way."""
    leaving = [
        (point - at) / abs(point - at)
        for part in parts
        if part.shape in ("bar", "plate") and at in part.points
        for point in (*part.points, *_across_a_plate(at, part))
        if point != at
    ]

    def crowding(side: complex) -> float:
        return max([0.3, *((direction / side).real for direction in leaving)])

    return min((-1j, 1j, -1 + 0j, 1 + 0j), key=crowding)


def _across_a_plate(at: complex, part: Part) -> list[complex]:
    """A point on the line that halves a plate's corner."""
    sides = [(point - at) / abs(point - at) for point in part.points if point != at]
    return [at + sum(sides)] if part.shape == "plate" else []


def pivot_outline(at: complex, parts: Iterable[Part]) -> tuple[complex, ...]:
    side, foot = pivot_direction(at, parts), PIVOT_HEIGHT + _HATCHING
    corners = (0, PIVOT_HEIGHT + 18j, foot + 18j, foot - 18j, PIVOT_HEIGHT - 18j)
    return tuple(at + side * corner for corner in corners)


def outline(part: Part) -> tuple[complex, ...]:
    """A line round the part, or along it for a bar."""
    if part.shape == "bar":
        return part.points
    corners = part.points
    if part.shape == "block":
        corners = box(part, BLOCK.real, -BLOCK.imag, BLOCK.imag)
    elif part.shape == "guide":
        corners = box(part, GUIDE_REACH, -BLOCK.imag - _HATCHING, -BLOCK.imag)
    elif part.shape == "sleeve":
        corners = box(part, SLEEVE_REACH, -SLEEVE_GAP - _HATCHING, SLEEVE_GAP + _HATCHING)
    elif part.radius:
        radius = part.radius + _HATCHING * (part.shape == "ring")
        corners = tuple(part.points[0] + rect(radius, pi * step / 18) for step in range(36))
    return (*corners, corners[0])


def is_near(points: Iterable[complex], part: Part, room: float) -> bool:
    """Whether any of the points is on a part's face, or within `room` of its outline."""
    for at in points:
        edges = [(at - start, end - start) for start, end in pairwise(outline(part))]
        if part.shape != "bar" and len({cross(edge, arm) > 0 for arm, edge in edges}) == 1:
            return True
        for arm, edge in edges:
            if abs(arm - edge * min(max((arm / (edge or 1)).real, 0), 1)) < room:
                return True
    return False


def dotted(points: Sequence[complex], spacing: float) -> list[complex]:
    """Points along a line, no further apart than `spacing`."""
    dots = [points[-1]]
    for start, end in pairwise(points):
        count = int(abs(end - start) / spacing) + 1
        step = (end - start) / count
        dots += [start + step * index for index in range(count)]
    return dots


def trace(part: Part) -> np.ndarray:
    return np.array(dotted(outline(part), 9))
