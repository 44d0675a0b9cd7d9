"""The toothed sectors, with standard 20° teeth. Angles are in degrees."""

from dataclasses import dataclass
from math import acos, asin, cos, degrees, floor, pi, radians, sin, sqrt, tan

from solver.intermittent.cycle import Cycle

PROFILE_ANGLE = radians(20)


def involute(angle: float) -> float:
    return tan(angle) - angle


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
    def entry_angle(self) -> float:
        """γ: from the line of centres to the middle of the first driven tooth, as it meshes."""
        pitch = self.driven_teeth / 2
        tip, base = pitch + 1, pitch * cos(PROFILE_ANGLE)
        approach = sqrt(tip**2 - base**2) - pitch * sin(PROFILE_ANGLE)
        to_contact = asin(approach * cos(PROFILE_ANGLE) / tip)
        half_tip = pi / (4 * pitch) + involute(PROFILE_ANGLE) - involute(acos(base / tip))
        return degrees(to_contact - half_tip)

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
