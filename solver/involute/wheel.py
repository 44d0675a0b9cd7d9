"""The sizes of one involute wheel."""

from dataclasses import dataclass
from functools import cached_property
from math import acos, atan, cos, pi, radians, tan

DEDENDUM = 1.25


@dataclass(frozen=True)
class Wheel:
    """`reference`, `base` and `tip` are radii in modules; those named `_radius` are to size."""

    teeth: int
    module: float = 1
    """The normal module."""
    shift: float = 0
    """A positive shift makes a ring larger too."""
    tip_shortening: float = 0
    """What is turned off the height of the teeth, in modules."""
    helix_angle: float = 0
    pressure_angle: float = 20
    internal: bool = False

    @property
    def tip_radius(self) -> float:
        return self.module * self.tip

    @property
    def root_radius(self) -> float:
        return self.module * (self.reference + self.shift - self.outward * DEDENDUM)

    @property
    def base_radius(self) -> float:
        return self.module * self.base

    @property
    def outward(self) -> int:
        return -1 if self.internal else 1

    @cached_property
    def reference(self) -> float:
        return self.teeth / 2 / cos(radians(self.helix_angle))

    @cached_property
    def transverse_angle(self) -> float:
        return atan(tan(radians(self.pressure_angle)) / cos(radians(self.helix_angle)))

    @cached_property
    def base(self) -> float:
        return self.reference * cos(self.transverse_angle)

    @property
    def tip(self) -> float:
        return self.reference + self.shift + self.outward * (1 - self.tip_shortening)

    def half_angle(self, radius: float) -> float:
        """Half the angle that a tooth spans, with radial flanks below the base circle."""
        at_reference = (pi / 2 + 2 * self.shift * tan(radians(self.pressure_angle))) / self.teeth
        pressure = acos(min(self.base / radius, 1))
        half = at_reference + _inv(self.transverse_angle) - _inv(pressure)
        # A ring's gap has the form of an external tooth.
        return pi / self.teeth - half if self.internal else half


def _inv(angle: float) -> float:
    return tan(angle) - angle
