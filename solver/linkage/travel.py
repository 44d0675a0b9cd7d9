"""How far a linkage's crank can turn, and where each link is on the way."""

from cmath import rect
from collections.abc import Iterable, Iterator, Mapping
from math import degrees, radians
from typing import NamedTuple

from solver.linkage.equations import Equations
from solver.linkage.model import Linkage
from solver.linkage.positions import turned

_STRIDE = 3
"""Degrees. The crank stops one or two strides short of a dead position."""
_FURTHEST = 3
"""In sizes of the linkage. A block on two guides runs off to infinity as they become parallel."""


class Move(NamedTuple):
    """Takes a link from where it is given: a turn about the origin in degrees, then a shift."""

    shift: complex
    turn: float

    def of(self, at: complex) -> complex:
        return self.shift + at * rect(1, radians(self.turn))

    def undone(self, at: complex) -> complex:
        return (at - self.shift) / rect(1, radians(self.turn))


class Stop(NamedTuple):
    linkage: Linkage
    moves: Mapping[str, Move]


def stops(linkage: Linkage, turns: Iterable[float]) -> Iterator[Stop]:
    """The linkage with its crank turned by each of these angles, until it can go no further."""
    equations = Equations(linkage)
    poses = equations.start
    for turn in turns:
        if further := radians(turn) - float(poses[1, 2]):
            poses, arrived = turned(equations, poses, further)
            if not arrived:
                return
        moves = {}
        for link, index in equations.index.items():
            x, y, angle = poses[index].tolist()
            centre = complex(*equations.start[index, :2])
            moves[link] = Move(complex(x, y) - centre * rect(1, angle), degrees(angle))
        yield Stop(equations.moved(poses, equations.drawn), moves)


def swing(linkage: Linkage) -> tuple[int, int] | None:
    """The least and the most that the crank can be turned by. None if it goes round and round."""
    forwards = _reached(linkage, _STRIDE)
    if len(forwards) > 360 // _STRIDE and all(
        abs(forwards[-1].points[point] - at) < 1e-4 * linkage.size
        for point, at in linkage.points.items()
    ):
        return None
    back, on = (max(len(one) - 2, 0) for one in (_reached(linkage, -_STRIDE), forwards))
    return -back * _STRIDE, on * _STRIDE


def _reached(linkage: Linkage, stride: int) -> list[Linkage]:
    found = []
    for stop in stops(linkage, (stride * n for n in range(360 // _STRIDE + 1))):
        if stop.linkage.size > _FURTHEST * linkage.size:
            break
        found.append(stop.linkage)
    return found
