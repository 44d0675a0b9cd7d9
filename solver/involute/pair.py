"""The geometry of two involute wheels in mesh (ISO 21771, GOST 16532).

Lengths are in millimetres and in the transverse section. Of two values, the pinion's is first.
"""

from dataclasses import dataclass
from functools import cached_property
from math import atan, cos, pi, radians, sin, tan
from typing import Any

import numpy as np

from solver.involute.outlines import DEDENDUM, Wheel

Size = Any
"""A number, or an array of them for many shifts at once. It is NaN where there is no such size."""
Both = tuple[Size, Size]
_NEWTON_STEPS = 8


def involute(angle: Size) -> Size:
    return np.tan(angle) - angle


def angle_of_involute(value: Size) -> Size:
    value = np.where(value > 1e-12, value, np.nan)
    # Both guesses are too large, and from above Newton's method cannot overshoot.
    angle = np.minimum(np.cbrt(3 * value), np.arctan(value + pi / 2))
    for _ in range(_NEWTON_STEPS):
        angle = angle - (involute(angle) - value) / np.tan(angle) ** 2
    return angle


def _leg(hypotenuse: Size, other: Size) -> Size:
    return np.sqrt(np.where(hypotenuse > other, hypotenuse**2 - other**2, np.nan))


@dataclass(frozen=True)
class Pair:
    """The pinion drives. The fields' angles are in degrees, and the properties' in radians."""

    module: float
    teeth: tuple[int, int]
    shifts: Both = (0.0, 0.0)
    helix_angle: float = 0
    pressure_angle: float = 20
    internal: bool = False
    mounted_at: float | None = None
    """The centre distance, where it is not left to the teeth."""

    @property
    def side(self) -> int:
        """The sign of the pinion's share in a sum over both wheels."""
        return -1 if self.internal else 1

    @property
    def shift_sum(self) -> Size:
        return self.shifts[1] + self.side * self.shifts[0]

    @cached_property
    def transverse_angle(self) -> float:
        return atan(tan(radians(self.pressure_angle)) / cos(radians(self.helix_angle)))

    @cached_property
    def reference_diameters(self) -> tuple[float, float]:
        transverse_module = self.module / cos(radians(self.helix_angle))
        return transverse_module * self.teeth[0], transverse_module * self.teeth[1]

    @cached_property
    def base_diameters(self) -> tuple[float, float]:
        first, second = self.reference_diameters
        return first * cos(self.transverse_angle), second * cos(self.transverse_angle)

    @property
    def base_pitch(self) -> float:
        return pi * self.base_diameters[0] / self.teeth[0]

    @property
    def reference_distance(self) -> float:
        return (self.reference_diameters[1] + self.side * self.reference_diameters[0]) / 2

    @property
    def base_distance(self) -> float:
        """The centre distance at which the base circles touch."""
        return self.reference_distance * cos(self.transverse_angle)

    @property
    def _involute_for_a_shift(self) -> float:
        return 2 * tan(radians(self.pressure_angle)) / (self.teeth[1] + self.side * self.teeth[0])

    @property
    def tight_involute(self) -> Size:
        return involute(self.transverse_angle) + self.shift_sum * self._involute_for_a_shift

    @cached_property
    def tight_angle(self) -> Size:
        """The working pressure angle with no backlash."""
        return angle_of_involute(self.tight_involute)

    @cached_property
    def tight_distance(self) -> Size:
        return self.base_distance / np.cos(self.tight_angle)

    @property
    def centre_distance(self) -> Size:
        return self.mounted_at or self.tight_distance

    @cached_property
    def working_angle(self) -> Size:
        if not self.mounted_at:
            return self.tight_angle
        return np.arctan(_leg(self.mounted_at, self.base_distance) / self.base_distance)

    @property
    def needed_shift_sum(self) -> float:
        """The sum at which the teeth mesh with no backlash at the centre distance."""
        gained = involute(self.working_angle) - involute(self.transverse_angle)
        return float(gained / self._involute_for_a_shift)

    @property
    def working_diameters(self) -> Both:
        first, second = self.base_diameters
        return first / np.cos(self.working_angle), second / np.cos(self.working_angle)

    @cached_property
    def tip_shortening(self) -> Size:
        """What keeps an external pair's clearance standard, in modules."""
        if self.internal:
            return 0.0
        return self.shift_sum - (self.tight_distance - self.reference_distance) / self.module

    def _diameters_at(self, height: Size) -> Both:
        """At a height above each wheel's shifted datum line, in modules."""
        (d1, d2), (x1, x2) = self.reference_diameters, self.shifts
        return d1 + 2 * self.module * (x1 + height), d2 + 2 * self.module * (
            x2 + self.side * height
        )

    @cached_property
    def tip_diameters(self) -> Both:
        return self._diameters_at(1 - self.tip_shortening)

    @property
    def root_diameters(self) -> Both:
        return self._diameters_at(-DEDENDUM)

    @cached_property
    def tip_reaches(self) -> Both:
        """From each wheel's point of tangency along the line of action to its tip circle."""
        first, second = map(_leg, self.tip_diameters, self.base_diameters)
        return first / 2, second / 2

    def tip_angle(self, index: int) -> Size:
        return np.arctan(2 * self.tip_reaches[index] / self.base_diameters[index])

    def tip_thickness(self, index: int) -> Size:
        """Of a wheel with external teeth."""
        widened = pi / 2 + 2 * self.shifts[index] * tan(radians(self.pressure_angle))
        at_base = widened / self.teeth[index] + involute(self.transverse_angle)
        return self.tip_diameters[index] * (at_base - involute(self.tip_angle(index)))

    def least_shift(self, index: int) -> float:
        """Below it, the rack undercuts the wheel."""
        radius = self.reference_diameters[index] / 2
        return 1 - radius * sin(self.transverse_angle) ** 2 / self.module

    @property
    def external_wheels(self) -> range:
        return range(1 if self.internal else 2)

    @property
    def line_of_action(self) -> Size:
        """Its length between the points of tangency."""
        return self.centre_distance * np.sin(self.working_angle)

    @property
    def to_pitch_point(self) -> Both:
        """From each wheel's point of tangency."""
        first, second = self.base_diameters
        return first * np.tan(self.working_angle) / 2, second * np.tan(self.working_angle) / 2

    @property
    def approach(self) -> Size:
        return self.side * (self.tip_reaches[1] - self.to_pitch_point[1])

    @property
    def recess(self) -> Size:
        return self.tip_reaches[0] - self.to_pitch_point[0]

    @property
    def contact_ratio(self) -> Size:
        return (self.approach + self.recess) / self.base_pitch

    def overlap_ratio(self, face_width: float) -> float:
        return face_width * sin(radians(self.helix_angle)) / (pi * self.module)

    def curvature_radii(self, past_pitch_point: Size) -> Both:
        """Of the two flanks, when they touch at this place on the line of action."""
        first, second = self.to_pitch_point
        return first + past_pitch_point, second - self.side * past_pitch_point

    @property
    def lowest_contacts(self) -> Both:
        """Each flank's radius of curvature where the other wheel's tip touches it."""
        return self.curvature_radii(-self.approach)[0], self.curvature_radii(self.recess)[1]

    @property
    def interferes(self) -> bool:
        return bool(min(self.lowest_contacts) < 0)

    def specific_sliding(self, index: int, past_pitch_point: Size) -> Size:
        radii = self.curvature_radii(past_pitch_point)
        rolling = radii[0] / self.teeth[0], radii[1] / self.teeth[1]
        return 1 - rolling[1 - index] / rolling[index]

    @property
    def root_sliding(self) -> Both:
        return self.specific_sliding(0, -self.approach), self.specific_sliding(1, self.recess)

    def sliding_velocity(self, rpm: float, from_pitch_point: float) -> float:
        """Its size in m/s, at the pinion's speed."""
        relative = pi * rpm / 30 * (1 + self.side * self.teeth[0] / self.teeth[1])
        return float(abs(relative * from_pitch_point)) / 1000

    def wheel(self, index: int) -> Wheel:
        return Wheel(
            self.teeth[index],
            self.module,
            float(self.shifts[index]),
            float(np.nan_to_num(self.tip_shortening)),
            self.helix_angle,
            self.pressure_angle,
            self.internal and index == 1,
        )
