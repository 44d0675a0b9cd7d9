"""The toothed sectors, with standard 20° teeth. Angles are in degrees."""

from dataclasses import dataclass
from math import acos, asin, cos, degrees, floor, pi, radians, sin, sqrt, tan

from solver.intermittent.cycle import Cycle

PROFILE_ANGLE = radians(20)


def involute(angle: float) -> float:
    return tan(angle) - angle


def half_tooth(teeth: int, radius: float) -> float:
    """The angle in radians from a tooth's middle to its flank, at a radius in modules."""
    cosine = min(1, teeth / 2 * cos(PROFILE_ANGLE) / radius)
    return pi / (2 * teeth) + involute(PROFILE_ANGLE) - involute(acos(cosine))


@dataclass(frozen=True)
class Sectors:
    cycle: Cycle
    driver_teeth: int
    driven_teeth: int
    """Of the whole wheels."""
    module: float

    @property
    def centre_distance(self) -> float:
        return self.module * (self.driver_teeth + self.driven_teeth) / 2

    @property
    def pitch_radius(self) -> float:
        """Of the driven wheel, as are the next two."""
        return self.module * self.driven_teeth / 2

    @property
    def tip_radius(self) -> float:
        return self.pitch_radius + self.module

    @property
    def base_radius(self) -> float:
        return self.pitch_radius * cos(PROFILE_ANGLE)

    @property
    def entry_angle(self) -> float:
        """γ: from the line of centres to the middle of the first driven tooth, as it meshes."""
        pitch, tip, base = self.pitch_radius, self.tip_radius, self.base_radius
        approach = sqrt(tip**2 - base**2) - pitch * sin(PROFILE_ANGLE)
        to_contact = asin(approach * cos(PROFILE_ANGLE) / tip)
        return degrees(to_contact - half_tooth(self.driven_teeth, tip / self.module))

    @property
    def room(self) -> float:
        """Pitches between the first and the last driven tooth, before rounding down."""
        lost = (self.cycle.run_up_angle + self.entry_angle) / 180
        return self.driven_teeth * (self.cycle.turn - lost)

    @property
    def driving_sector_teeth(self) -> int:
        return floor(self.room)

    @property
    def driven_sector_teeth(self) -> int:
        return self.driving_sector_teeth + 1

    @property
    def extra_angle(self) -> float:
        """What each cam must turn the driven shaft at even speed, to make up for the rounding."""
        return (self.room - self.driving_sector_teeth) * 180 / self.driven_teeth
