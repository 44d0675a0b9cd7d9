"""What cams with a roller share: the follower's path, the pitch curve and the walls beside it.

Points are complex numbers, in millimetres. Derivatives are by the cam's travel, from 0 to 1.
The cam lies to the right of its pitch curve, looking along the curve.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property
from math import radians
from typing import ClassVar, NamedTuple

import numpy as np

from solver.cams.extremes import Numbers
from solver.cams.motion import Extreme, Motion, State

Path = tuple[Numbers, Numbers, Numbers]
"""A point, its velocity and its acceleration."""

ROLLER_TO_CURVATURE, ROLLER_TO_PRIME_RADIUS = 0.7, 0.4


@dataclass(frozen=True)
class Slider:
    """Rises along y, on the line x = offset."""

    lift: float
    offset: float = 0
    start_height: float = 0

    def path(self, state: State) -> Path:
        up = 1j * self.lift
        start = complex(self.offset, self.start_height)
        return start + up * state.level, up * state.rate, up * state.acceleration

    def displacement(self, state: State) -> Numbers:
        return self.lift * state.level


@dataclass(frozen=True)
class Rocker:
    """Pivoted on the x axis, and at θ = start_angle + ψ to it."""

    arm: float
    swing: float
    start_angle: float
    pivot: float = 0
    sense: int = 1
    """1: it points along x and rises anticlockwise. −1: the mirror image of that."""

    def angle(self, state: State) -> Numbers:
        """θ, in radians."""
        return radians(self.start_angle) + radians(self.swing) * state.level

    def path(self, state: State) -> Path:
        arm = self.sense * self.arm * np.exp(1j * self.sense * self.angle(state))
        turn = 1j * self.sense * radians(self.swing)
        spin = turn * state.rate
        return self.pivot + arm, spin * arm, (turn * state.acceleration + spin * spin) * arm

    def displacement(self, state: State) -> Numbers:
        return self.swing * state.level


class Corner(NamedTuple):
    before: State
    after: State
    is_convex: bool


@dataclass(frozen=True)
class Cam(ABC):
    motion: Motion
    follower: Slider | Rocker
    is_endless: ClassVar[bool] = False
    """Whether the first move follows the last."""

    @abstractmethod
    def on_cam(self, point: Numbers, state: State) -> Numbers:
        """The point of the cam that is now at this point of the frame."""

    @abstractmethod
    def relative_path(self, state: State) -> Path:
        """The roller's centre, with its velocity and acceleration relative to the cam."""

    @abstractmethod
    def transfer(self, state: State) -> Numbers:
        """The follower's speed over the cam's."""

    @abstractmethod
    def pressure_angle(self, state: State) -> Numbers:
        """Signed, in degrees."""

    @property
    @abstractmethod
    def largest_roller(self) -> float: ...

    def profile(self, state: State, roller_radius: float = 0) -> Numbers:
        """The pitch curve, or the wall that a roller touches; the far wall for a negative one."""
        centre, tangent, _ = self.relative_path(state)
        return self.on_cam(centre - 1j * roller_radius * tangent / abs(tangent), state)

    def curvature(self, state: State) -> Numbers:
        """Of the pitch curve; positive where it is convex."""
        _, tangent, bend = self.relative_path(state)
        return (tangent * bend.conjugate()).imag / abs(tangent) ** 3

    @cached_property
    def sharpest(self) -> Extreme:
        return self.motion.highest(self.curvature)

    @property
    def corners(self) -> list[Corner]:
        """Of the pitch curve: one at each hard impact."""
        found = []
        for before, after in self.motion.impacts(self.is_endless):
            first, second = (self.relative_path(state)[1] for state in (before, after))
            found.append(Corner(before, after, bool((first * second.conjugate()).imag > 0)))
        return found

    @property
    def min_convex_radius(self) -> float:
        return 0.0 if any(one.is_convex for one in self.corners) else 1 / self.sharpest.value

    def steepest(self, move: int | None = None) -> Extreme:
        """The largest size of the pressure angle, in the whole motion or in one move."""
        return self.motion.highest(lambda state: abs(self.pressure_angle(state)), move)

    @property
    def undercut_radius(self) -> float:
        """A roller of this radius would need a wall with a cusp."""
        return self.min_convex_radius
