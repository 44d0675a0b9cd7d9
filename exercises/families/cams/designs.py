"""A rocker's design, judged by its pressure angle and by how near it comes to the smallest cam.

A design is two choices: ψ0 and then H on a translating cam, A and then ψ0 on a disc.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from math import inf
from typing import ClassVar

import numpy as np

from exercises.figures.shapes import polar
from solver.cams import translating
from solver.cams.cam import Cam, Rocker
from solver.cams.disc import DiscCam
from solver.cams.extremes import Numbers
from solver.cams.motion import Motion, State
from solver.errors import MechanismError

ALLOWANCE = 0.5
"""Degrees over the limit that are put down to drawing and rounding."""
NEAR_BEST, NEAR_OWN_BEST = 1.05, 1.03
"""Of the smallest cam, and of the smallest that the first choice allows."""


@dataclass(frozen=True)
class Designs(ABC):
    motion: Motion
    rocker: Rocker
    """Only its arm, swing and sense count."""
    limit: float
    steps: ClassVar[tuple[str, str]]
    size_step: ClassVar[str]
    largest_second: ClassVar[float] = inf

    @abstractmethod
    def cam(self, first: float, second: float) -> Cam: ...

    @abstractmethod
    def size(self, first: float, second: float) -> float: ...

    @abstractmethod
    def least_size(self, first: float, limit: float) -> float:
        """Infinite where no cam keeps to the limit with this first choice."""

    def excess(self, first: float, second: float) -> float:
        """The degrees by which the pressure angle passes its limit."""
        cam = self.cam(first, second)
        motion = self.motion if isinstance(cam, DiscCam) else self.motion.with_rests()
        steepest = motion.highest(lambda state: abs(cam.pressure_angle(state)) - state.leeway)
        return steepest.value - self.limit

    def can_come_near(self, first: float, best: float) -> bool:
        return self.least_size(first, self.limit + ALLOWANCE) <= NEAR_BEST * best

    def keeps_limit(self, first: float, second: float) -> bool:
        return 0 < second < self.largest_second and self.excess(first, second) <= ALLOWANCE

    def is_small(self, first: float, second: float, best: float) -> bool:
        size = self.size(first, second)
        if size <= NEAR_BEST * best:
            return True
        least = self.least_size(first, self.limit)
        return least < inf and size <= NEAR_OWN_BEST * least

    def is_good(self, first: float, second: float, best: float) -> bool:
        return self.keeps_limit(first, second) and self.is_small(first, second, best)


class TranslatingDesigns(Designs):
    steps, size_step = ("start_angle", "stroke"), "stroke"

    def cam(self, first: float, second: float) -> Cam:
        rocker = replace(self.rocker, start_angle=first)
        return translating.TranslatingCam(self.motion, rocker, second)

    def size(self, first: float, second: float) -> float:
        return second

    def least_size(self, first: float, limit: float) -> float:
        arm, swing = self.rocker.arm, self.rocker.swing
        try:
            return translating.smallest_with_rocker(self.motion, arm, swing, limit, first).stroke
        except MechanismError:
            return inf


class DiscDesigns(Designs):
    steps, size_step = ("centre_distance", "start_angle"), "prime_radius"
    largest_second = 180

    def cam(self, first: float, second: float) -> Cam:
        pivot = -self.rocker.sense * first
        return DiscCam(self.motion, replace(self.rocker, start_angle=second, pivot=pivot))

    def size(self, first: float, second: float) -> float:
        return abs(polar(first, second) - self.rocker.arm)

    def least_size(self, first: float, limit: float) -> float:
        if first <= 0:
            return inf
        rocker, cam = self.rocker, self.cam(first, 0)

        def least_start(state: State) -> Numbers:
            allowed = limit + state.leeway
            reach = rocker.arm * (1 - rocker.sense * cam.transfer(state))
            lean = np.arccos(np.clip(reach * np.cos(np.radians(allowed)) / first, -1, 1))
            return abs(np.degrees(lean) - allowed) - rocker.displacement(state)

        start = self.motion.highest(least_start).value
        fits = self.excess(first, start) <= limit - self.limit + 1e-4
        return self.size(first, start) if fits else inf
