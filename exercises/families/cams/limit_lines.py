"""The lines of a rocker's construction, as a student draws them.

A design is the point P = (x, y): OP is the stroke H or the centre distance A, and its angle to the
x axis is ψ0. Each position of a move keeps P on one side of the line x·cos γ + y·sin γ = d.
"""

from cmath import phase
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import cos, degrees, radians
from typing import NamedTuple

from exercises.families.cams.designs import ALLOWANCE, DiscDesigns, TranslatingDesigns
from exercises.families.cams.searches import FIRST_HALVES, MIDDLES, WIDER_PLANS, Plan
from exercises.figures.shapes import polar
from solver.cams.cam import Cam, Rocker
from solver.cams.disc import centre_diagram, centre_in_diagram
from solver.cams.region import SIDES, Boundary, nearest_within
from solver.cams.translating import TranslatingCam, arm_diagram

_LEAST_CROSSING = 1
"""Degrees between two lines that make a corner."""


class LimitLine(NamedTuple):
    move: int
    k: float
    swung: float
    """ψ, in degrees."""
    b: float
    reach: float
    """The arm V, or l·q."""
    tip: complex
    angle: float
    """γ."""
    distance: float
    boundary: Boundary
    """The side that the line allows, seen from `LimitLines.pole`."""
    side: int
    """The sign of the pressure angle that is at its limit."""


@dataclass(frozen=True)
class LimitLines:
    cam: Cam
    limit: float

    @property
    def rocker(self) -> Rocker:
        assert isinstance(self.cam.follower, Rocker)
        return self.cam.follower

    @property
    def on_disc(self) -> bool:
        return not isinstance(self.cam, TranslatingCam)

    @property
    def pole(self) -> complex:
        """What P should be nearest to: the lowest roller B, or O."""
        return self.rocker.arm if self.on_disc else 0

    @property
    def best(self) -> complex:
        cam = self.cam
        length = cam.stroke if isinstance(cam, TranslatingCam) else abs(self.rocker.pivot)
        return polar(length, self.rocker.start_angle)

    def _side(self, move: int) -> int:
        """The sign of the pressure angle that the move drives to its limit."""
        return self.cam.motion.moves[move].sense * (-self.rocker.sense if self.on_disc else 1)

    def at(self, number: int, k: float, side: int = 0) -> LimitLine:
        rocker, move = self.rocker, self.cam.motion.moves[number]
        state, side, limit = move.at(k), side or self._side(number), self.limit + move.leeway
        swung, cosine = rocker.displacement(state), cos(radians(limit))
        if self.on_disc:
            reach = rocker.arm * (1 - rocker.sense * self.cam.transfer(state))
            tip, angle, distance = polar(reach, -swung), side * limit - swung, reach * cosine
            normal = side * polar(1, angle)
        else:
            reach = rocker.arm * radians(rocker.swing) * state.rate
            tip, angle = polar(reach, 90 - swung), side * (90 - limit) - swung
            distance, normal = abs(reach) * cosine, polar(1, angle)
        boundary = Boundary(normal, (normal.conjugate() * (tip - self.pole)).real)
        b = abs(state.rate) * move.share
        return LimitLine(number, k, swung, b, reach, tip, angle, distance, boundary, side)

    def _tightest(self, lines: Iterable[LimitLine], point: complex) -> LimitLine:
        return max(lines, key=lambda line: line.boundary.shortfall(point - self.pole))

    def _nearest(self, lines: Iterable[LimitLine]) -> complex:
        return self.pole + nearest_within([line.boundary for line in lines])

    @cached_property
    def unusual(self) -> list[LimitLine]:
        """The lines that decide, but are in a dwell or on the side that their move eases.

        Only a second limit or a hard impact lets that happen.
        """
        if self.cam.motion.is_plain or not self.on_disc:
            return []
        near = -1e-6 * abs(self.best - self.pole)
        places = product(range(len(self.cam.motion.moves)), SIDES)
        lines = (self._worst_of(move, side) for move, side in places if side != self._side(move))
        tight = [one for one in lines if one.boundary.shortfall(self.best - self.pole) > near]
        return list({round(one.angle, 3): one for one in tight}.values())

    def _drawn(self, plan: Plan) -> list[LimitLine]:
        lines = [self.at(*place) for place in plan.places(self.cam.motion)]
        point = self._nearest([*lines, *self.unusual])
        sides = sorted({self._side(line.move) for line in lines})
        for side in sides:
            near = self._tightest((one for one in lines if self._side(one.move) == side), point)
            lines += [self.at(near.move, k) for k in plan.beside(near.k)]
        return sorted([*lines, *self.unusual], key=lambda line: line[:2])

    @property
    def _usual(self) -> Plan:
        return MIDDLES if self.on_disc else FIRST_HALVES

    @cached_property
    def shortest(self) -> tuple[Plan, list[LimitLine]]:
        """The first plan whose lines use up no more than half of the allowance, and its lines."""
        designs = (DiscDesigns if self.on_disc else TranslatingDesigns)(
            self.cam.motion, self.rocker, self.limit
        )
        for plan in (self._usual, *WIDER_PLANS):
            lines = self._drawn(plan)
            point = self._nearest(lines)
            length, angle = abs(point), degrees(phase(point))
            choices = (length, angle) if self.on_disc else (angle, length)
            if designs.excess(*choices) < ALLOWANCE / 2:
                break
        return plan, lines

    @property
    def is_usual(self) -> bool:
        return self.shortest[0] == self._usual

    @cached_property
    def deciding(self) -> list[LimitLine]:
        """The two lines that cross at the best point, or the one that it is the foot of."""
        moving = [n for n, move in enumerate(self.cam.motion.moves) if move.sense]
        worst = [*(self._worst_of(number, self._side(number)) for number in moving), *self.unusual]
        first, size = self._tightest(worst, self.best), abs(self.best - self.pole)
        if abs(self._nearest([first]) - self.best) < 1e-4 * size:
            return [first]

        def crossing(lines: Iterable[LimitLine]) -> list[LimitLine]:
            return [line for line in lines if abs(line.angle - first.angle) > _LEAST_CROSSING]

        second = self._tightest(crossing(worst) or [first], self.best)
        if second is first or second.boundary.shortfall(self.best - self.pole) < -1e-6 * size:
            # Both lines belong to one move.
            fine = crossing(self.at(number, k / 500) for number in moving for k in range(501))
            if not fine:
                return [first]
            second = self._tightest(fine, self.best)
        return sorted((first, second), key=lambda line: line[:2])

    def _worst_of(self, move: int, side: int) -> LimitLine:
        rocker = self.rocker
        if self.on_disc:
            lines = centre_diagram(rocker.arm, rocker.swing, rocker.sense, self.limit)
            point = centre_in_diagram(rocker)
        else:
            lines, point = arm_diagram(rocker.arm, rocker.swing, self.limit), -self.best.conjugate()
        worst = self.cam.motion.highest(lambda state: lines(state, side).shortfall(point), move)
        return self.at(move, worst.k, side)
