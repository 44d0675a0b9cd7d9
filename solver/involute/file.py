"""The `gear-pair` file, and the pairs that are refused."""

from fractions import Fraction
from math import isnan
from typing import Annotated, Any

from pydantic import Field

from solver.errors import MechanismError
from solver.files import Exact, MechanismFile, Whole, validate
from solver.involute.limits import LARGEST_SHIFT, Limits
from solver.involute.pair import Pair

FEWEST_TEETH, MOST_TEETH = 4, 1000
AS_GOOD_AS_TIGHT = 0.005
"""How far a centre distance may be from the tight one by rounding, in modules."""

_Teeth = Annotated[Whole, Field(ge=FEWEST_TEETH, le=MOST_TEETH)]
_Shift = Annotated[Exact, Field(ge=-LARGEST_SHIFT, le=LARGEST_SHIFT)]
_Positive = Annotated[Exact, Field(gt=0)]


class PairFile(MechanismFile):
    module: Annotated[Exact, Field(ge=0.01, le=1000)]
    teeth: Annotated[list[_Teeth], Field(min_length=2, max_length=2)]
    shifts: Annotated[list[_Shift], Field(min_length=2, max_length=2)] = [Fraction(0)] * 2
    helix_angle: Annotated[Exact, Field(ge=0, le=60)] = Fraction(0)
    pressure_angle: Annotated[Exact, Field(ge=10, le=32)] = Fraction(20)
    internal: bool = False
    face_width: _Positive | None = None
    centre_distance: _Positive | None = None
    speed: _Positive | None = None
    min_contact_ratio: Annotated[Exact, Field(ge=1, le=3)] = Fraction(6, 5)
    min_tip_thickness: Annotated[Exact, Field(ge=0.05, le=1)] = Fraction(3, 10)

    @property
    def pair(self) -> Pair:
        return Pair(
            float(self.module),
            (self.teeth[0], self.teeth[1]),
            (float(self.shifts[0]), float(self.shifts[1])),
            float(self.helix_angle),
            float(self.pressure_angle),
            self.internal,
            float(self.centre_distance) if self.centre_distance else None,
        )

    @property
    def limits(self) -> Limits:
        return Limits(float(self.min_contact_ratio), float(self.min_tip_thickness))


def read_wheels(mechanism: Any) -> PairFile:
    """A file whose shifts may be still to choose."""
    file = validate(PairFile, mechanism)
    if file.internal and file.teeth[1] <= file.teeth[0]:
        raise MechanismError("ring-too-small", "teeth")
    return file


def read_pair(mechanism: Any) -> PairFile:
    file = read_wheels(mechanism)
    check_pair(file.pair)
    return file


def check_pair(pair: Pair) -> None:
    """Refuse wheels that cannot be made, or cannot be put in mesh."""
    if isnan(pair.tight_angle):
        raise MechanismError("no-working-angle", "shifts")
    for index in (0, 1):
        _check_wheel(pair, index)
    tight = float(pair.tight_distance)
    # A pinion goes deeper into a ring as the centres move apart.
    if play(pair) < -AS_GOOD_AS_TIGHT:
        code = "distance-too-wide" if pair.internal else "distance-too-narrow"
        raise MechanismError(code, "centre_distance", tight=tight)
    if not pair.contact_ratio > 0:
        raise MechanismError("out-of-mesh", "centre_distance" if pair.mounted_at else "shifts")


def play(pair: Pair) -> float:
    """How far the wheels are drawn out of their tight mesh, in modules."""
    return float(pair.side * (pair.centre_distance - pair.tight_distance) / pair.module)


def _check_wheel(pair: Pair, index: int) -> None:
    is_ring, place = index not in pair.external_wheels, f"shifts[{index}]"
    if isnan(pair.tip_reaches[index]):
        if is_ring:
            raise MechanismError("ring-tips-inside-base", "teeth[1]")
        raise MechanismError("tips-inside-base", place, wheel=index + 1)
    if pair.root_diameters[index] <= 0:
        raise MechanismError("no-root-circle", place, wheel=index + 1)
    if not is_ring and pair.tip_thickness(index) <= 0:
        raise MechanismError("pointed-teeth", place, wheel=index + 1)
