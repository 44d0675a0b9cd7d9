"""The rocker on the driven shaft, at θ from the line of centres. Angles are in degrees.

tan α = (β·(1 + ω2/ω1) − cos θ) / sin θ,    β = rocker length ÷ centre distance
"""

from dataclasses import dataclass
from math import acos, asin, atan2, cos, degrees, radians, sin, tan

import numpy as np

from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam
from solver.cams.extremes import Numbers
from solver.cams.laws import Law
from solver.cams.motion import Motion, Move
from solver.errors import MechanismError
from solver.intermittent.cycle import Cycle


@dataclass(frozen=True)
class EngagingRocker:
    cycle: Cycle
    start_angle: float
    arm_ratio: float

    @property
    def end_angle(self) -> float:
        return self.start_angle + self.cycle.run_up_angle

    def pressure_angle(self, a: Numbers, b: Numbers) -> Numbers:
        """Where the law, in its first half, has the values a and b."""
        cycle = self.cycle
        angle = np.radians(self.start_angle + 2 * cycle.run_up_angle * a)
        reach = self.arm_ratio * (1 + cycle.speed_ratio * b / cycle.peaks.velocity)
        return np.degrees(np.arctan2(reach - np.cos(angle), np.sin(angle)))

    def steepest(self, law: Law) -> tuple[float, float]:
        """The true peak of |α| in the run-up, and the law's k there."""
        return law.first_half.highest(lambda a, b, c: abs(self.pressure_angle(a, b)))

    def cam(self, law: Law, centre_distance: float) -> DiscCam:
        """The run-up cam: a disc cam that makes half of a rise, against its own turning."""
        run_up = Move(1, law.first_half, 0, self.cycle.cam_angle / 180, 0)
        arm, swing = self.arm_ratio * centre_distance, 2 * self.cycle.run_up_angle
        return DiscCam(Motion((run_up,)), Rocker(arm, swing, self.start_angle, centre_distance, -1))

    def clearance_limit(self, centre_distance: float, reach: float) -> float:
        """The θ at which the roller's centre is `reach` from the driver's axis."""
        beta = self.arm_ratio
        cosine = (1 + beta**2 - (reach / centre_distance) ** 2) / (2 * beta)
        if abs(cosine) >= 1:
            least, most = centre_distance * abs(1 - beta), centre_distance * (1 + beta)
            raise MechanismError("roller-out-of-reach", "cam_radius", least=least, most=most)
        return degrees(acos(cosine))

    def jamming_limit(self, allowed: float) -> float:
        """The θ past which α exceeds `allowed` at full speed."""
        sine = self.arm_ratio * (1 + self.cycle.speed_ratio) * cos(radians(allowed))
        if sine >= 1:
            raise MechanismError("always-jams", "allowed_pressure_angle")
        return 90 + allowed - degrees(asin(sine))


def rocker_for(cycle: Cycle, first: float, last: float) -> EngagingRocker:
    """The rocker whose pressure angle is `first`, which is negative, at the start of the run-up,
    and `last` at its end."""
    first, last, run_up = map(radians, (first, last, cycle.run_up_angle))
    reach = (1 + cycle.speed_ratio) * cos(last)
    start = atan2(reach - cos(last - run_up), sin(last - run_up) - reach * tan(first))
    arm_ratio = tan(first) * sin(start) + cos(start)
    rocker = EngagingRocker(cycle, degrees(start), arm_ratio)
    if rocker.start_angle < 0.01 or arm_ratio < 0.001 or rocker.end_angle >= 180:
        raise MechanismError("no-rocker", "pressure_angles")
    return rocker
