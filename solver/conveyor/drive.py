"""The drive's dimensions, and its chain.

Link 1 is cam 1a with gear 1b, on the axis O. The cam moves roller 3 at B, on rocker 2, which turns
about C. Rod 4 runs from the rocker's D to E, and swings carrier 5 about O. Planet 6a-6b turns on E
and meshes 1b and the coaxial wheel 7. Idler 8 passes the motion to wheel 9 on the drum.

These usual numbers name the links throughout the solver. A drive may show them under others, and
may have no roller, no idler, or a second idler, 10.

O is the origin and C lies on the x axis. Angles are anticlockwise from x, in degrees.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Literal

from solver.cams.laws import Law
from solver.structure.chain import Chain, Pair, PairType

WHEELS = ("1b", "6a", "6b", "7", "8", "9")
IDLERS = ("8", "10")
Follower = Literal["rolling-roller", "slipping-roller", "rounded-tip"]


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
    follower: Follower = "rolling-roller"
    """A rounded tip is part of the rocker, and has the roller's place and radius."""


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
    idlers: int = 1
    numbers: Mapping[str, str] = field(default_factory=dict)
    """A link's usual number → the one that it has here."""

    @property
    def train(self) -> tuple[str, ...]:
        """The wheels on fixed axes, from the differential to the drum."""
        return _train(self.idlers)

    @property
    def wheels(self) -> tuple[str, ...]:
        return ("1b", "6a", "6b", *self.train)

    @property
    def drum_sign(self) -> int:
        """Whether the drum turns with wheel 7 or against it. Each mesh is external."""
        return 1 if self.idlers % 2 else -1

    @property
    def basic_ratio(self) -> Fraction:
        """u = n7/n1 with the carrier held. Both meshes are external, so it is positive."""
        z = self.teeth
        return Fraction(z["1b"] * z["6b"], z["6a"] * z["7"])

    @property
    def usual_chain(self) -> Chain:
        if isinstance(self.cam, Eccentric):
            return drive_chain(replaced=True, idlers=self.idlers)
        return drive_chain(replaced=False, follower=self.cam.follower, idlers=self.idlers)

    @property
    def chain(self) -> Chain:
        return self.usual_chain.renamed(self.numbers) if self.numbers else self.usual_chain


def _train(idlers: int) -> tuple[str, ...]:
    return ("7", *IDLERS[:idlers], "9")


def drive_chain(replaced: bool, follower: Follower = "rolling-roller", idlers: int = 1) -> Chain:
    """Where the contact is `replaced`, link 3 is no roller but a link hinged at A and B."""
    has_link_3, train = replaced or follower != "rounded-tip", _train(idlers)
    contact: PairType = "R" if replaced else "rolling" if follower == "rolling-roller" else "higher"
    hinges = ("01", *(["23"] if has_link_3 else []), "20", "24", "45", "50", "56")
    pairs = (
        *(Pair(links[0], links[1], "R") for links in hinges),
        *(Pair("0", wheel, "R") for wheel in train),
        Pair("1", "3" if has_link_3 else "2", contact),
        *(Pair(wheel, mate, "higher") for wheel, mate in pairwise(("1", "6", *train))),
    )
    return Chain("0", ("1",), pairs, ("3",) if has_link_3 and contact == "higher" else ())
