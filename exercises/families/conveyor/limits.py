"""What an engineer would accept of a conveyor, through its whole turn."""

from collections.abc import Iterator
from fractions import Fraction
from math import pi, radians

import numpy as np

from exercises.language.i18n import Text
from solver.conveyor.motion import Motion
from solver.conveyor.profile import Profile

STEEPEST_PRESSURE_ANGLE = 45
LEAST_TRANSMISSION_ANGLE = 40
FASTEST_BELT = 1.5
"""In m/s."""
HARDEST_ACCELERATION = 5
"""In m/s²: about half of g, beyond which friction does not hold a load on the belt."""


def profile_warnings(profile: Profile) -> list[Text]:
    found = []
    if profile.max_pressure_angle > STEEPEST_PRESSURE_ANGLE:
        angle = Fraction(round(profile.max_pressure_angle))
        found.append(
            Text("The pressure angle reaches {angle}°, so the rocker may jam.", angle=angle)
        )
    if profile.is_undercut:
        found.append(Text("The roller is too large for this cam, which would be undercut."))
    return found


def limits_passed(turn: Motion) -> Iterator[Text]:
    """A warning for each limit that the drive passes."""
    yield from profile_warnings(Profile(turn))
    linkage = turn.four_bar
    sine = abs(np.sin(np.radians(linkage.carrier_angle - linkage.rod_angle))).min()
    if sine < np.sin(radians(LEAST_TRANSMISSION_ANGLE)):
        angle = round(float(np.degrees(np.arcsin(sine))))
        yield Text("The rod comes within {angle}° of the carrier's line, and may jam.", angle=angle)
    if (speed := float(abs(turn.belt_speed).max())) > FASTEST_BELT:
        yield Text("The belt reaches {speed} m/s, which is fast for a feeder.", speed=_short(speed))
    seconds = np.radians(np.diff(turn.cam_angle)) / (pi * turn.drive.speed / 30)
    if (jolt := float(abs(np.diff(turn.belt_speed) / seconds).max())) > HARDEST_ACCELERATION:
        yield Text(
            "The belt's acceleration reaches {acceleration} m/s², so its load may slide.",
            acceleration=_short(jolt),
        )


def _short(value: float) -> Fraction:
    return Fraction(f"{value:.2f}")
