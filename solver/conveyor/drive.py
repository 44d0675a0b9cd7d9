"""The drive's dimensions, and its chain.

Link 1 is cam 1a with gear 1b, on the axis O. The cam moves roller 3 at B, on rocker 2, which turns
about C. Rod 4 runs from the rocker's D to E, and swings carrier 5 about O. Planet 6a-6b turns on E
and meshes 1b and the coaxial wheel 7. Idler 8 passes the motion to wheel 9 on the drum.

O is the origin and C lies on the x axis. Angles are anticlockwise from x, in degrees.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from solver.cams.laws import Law
from solver.structure.chain import Chain, Pair

WHEELS = ("1b", "6a", "6b", "7", "8", "9")


@dataclass(frozen=True)
class Cam:
    """From cam angle 0: rise (the rocker turning anticlockwise), dwell, return, dwell."""

    law: Law
    rise: float
    dwell: float
    fall: float
    swing: float
    middle_angle: float
    """The direction of CD, halfway through the swing."""


@dataclass(frozen=True)
class Eccentric:
    """A round disc with its centre at A. The cam angle is the direction of OA."""

    eccentricity: float
    radius: float


@dataclass(frozen=True)
class Drive:
    cam: Cam | Eccentric
    centre_distance: float
    """OC."""
    roller_arm: float
    """CB."""
    rocker_arm: float
    """CD."""
    arm_angle: float
    """From CD, anticlockwise to CB."""
    rod: float
    """DE."""
    carrier: float
    """OE."""
    roller_radius: float
    teeth: Mapping[str, int]
    drum_diameter: float
    speed: float
    """Of link 1, in rpm."""
    cam_angle: float

    @property
    def basic_ratio(self) -> Fraction:
        """u = n7/n1 with the carrier held. Both meshes are external, so it is positive."""
        z = self.teeth
        return Fraction(z["1b"] * z["6b"], z["6a"] * z["7"])

    @property
    def chain(self) -> Chain:
        return drive_chain(replaced=isinstance(self.cam, Eccentric))


def drive_chain(replaced: bool) -> Chain:
    """Where the contact is `replaced`, link 3 is no roller but a link hinged at A and B."""
    hinges = ("01", "23", "20", "24", "45", "50", "56", "07", "08", "09")
    pairs = (
        *(Pair(links[0], links[1], "R") for links in hinges),
        Pair("1", "3", "R" if replaced else "rolling"),
        *(Pair(links[0], links[1], "higher") for links in ("16", "67", "78", "89")),
    )
    return Chain("0", ("1",), pairs)
