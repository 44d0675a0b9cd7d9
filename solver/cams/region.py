"""The allowed region of the classic constructions, and its point nearest to the pole.

Each position of a rocker keeps its pressure angle within the limit on one side of two straight
lines. Points of the plane are complex numbers, and the pole is 0.
"""

from collections.abc import Callable, Sequence
from functools import partial
from math import inf
from typing import NamedTuple

from solver.cams.extremes import Numbers
from solver.cams.motion import Extreme, Motion, State
from solver.errors import MechanismError

SIDES = (1, -1)
"""Of the limit: the pressure angle may reach +[α] or −[α]."""
SMALLEST_MARGIN = 0.01
"""Degrees that a rocker must keep from positions at which the cam would grow without end."""
_MOST_LINES = 200


class Boundary(NamedTuple):
    """Allows the points p with normal·p ≥ distance. The normal is a unit vector."""

    normal: Numbers
    distance: Numbers

    def shortfall(self, point: complex) -> Numbers:
        return self.distance - (self.normal * point.conjugate()).real


Boundaries = Callable[[State, int], Boundary]


def check_swing(swing: float, limit: float) -> None:
    if swing > 2 * limit - SMALLEST_MARGIN:
        raise MechanismError("swing-too-wide", "swing", swing=swing, limit=limit)


def worst_positions(motion: Motion, boundaries: Boundaries, point: complex) -> list[Extreme]:
    """For each side, the position whose line leaves the point least room."""

    def shortfall(side: int, state: State) -> Numbers:
        return boundaries(state, side).shortfall(point)

    return [motion.highest(partial(shortfall, side)) for side in SIDES]


def nearest_allowed(motion: Motion, boundaries: Boundaries) -> complex:
    """The point nearest to the pole that every position of the motion allows."""

    def most_broken(point: complex) -> Boundary:
        worst, side = max(zip(worst_positions(motion, boundaries, point), SIDES, strict=True))
        return boundaries(worst.state, side)

    return _nearest(most_broken)


def nearest_within(lines: Sequence[Boundary]) -> complex:
    """The point nearest to the pole that these few lines allow."""
    return _nearest(lambda point: max(lines, key=lambda line: line.shortfall(point)))


def _nearest(most_broken: Callable[[complex], Boundary]) -> complex:
    """Add the line that the point breaks most, move the point onto it, and repeat."""
    lines: list[Boundary] = []
    point = 0j
    for _ in range(_MOST_LINES):
        line = most_broken(point)
        if line.shortfall(point) <= 1e-11 * abs(point):
            break
        foot, along = complex(line.normal * line.distance), complex(1j * line.normal)
        least, most = -inf, inf
        for other in lines:
            slope = (other.normal * along.conjugate()).real
            if slope > 1e-9:
                least = max(least, other.shortfall(foot) / slope)
            elif slope < -1e-9:
                most = min(most, other.shortfall(foot) / slope)
        lines.append(line)
        point = complex(foot + along * min(max(0, least), most))
    return point
