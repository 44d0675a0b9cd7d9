"""The `conveyor` mechanism file."""

from fractions import Fraction
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from solver.cams.laws import law_named
from solver.conveyor.drive import WHEELS, Cam, Drive, Eccentric
from solver.conveyor.motion import whole_turn
from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, Name, Whole, validate

MAX_SIZE = 100_000
MAX_TEETH = 1000


def _between(low: Fraction | int, high: int) -> AfterValidator:
    def check(value: Fraction) -> Fraction:
        if value < low:
            raise PydanticCustomError(
                "greater_than_equal", "Input should be at least {ge}", {"ge": low}
            )
        if value > high:
            raise PydanticCustomError(
                "less_than_equal", "Input should be at most {le}", {"le": high}
            )
        return value

    return AfterValidator(check)


_Size = Annotated[Exact, _between(Fraction(1, 100), MAX_SIZE)]
_Angle = Annotated[Exact, _between(0, 360)]
_Span = Annotated[Exact, _between(5, 360)]


class _Cam(FileModel):
    law: str
    rise: _Span
    dwell: _Angle = Fraction(0)
    fall: _Span
    swing: Annotated[Exact, _between(Fraction(1, 100), 170)]
    middle_angle: _Angle


class _Eccentric(FileModel):
    eccentricity: _Size
    radius: _Size


class _Conveyor(MechanismFile):
    cam: _Cam | None = None
    eccentric: _Eccentric | None = None
    centre_distance: _Size
    roller_arm: _Size
    rocker_arm: _Size
    arm_angle: _Angle
    rod: _Size
    carrier: _Size
    roller_radius: _Size
    teeth: dict[Name, Annotated[Whole, Field(ge=1, le=MAX_TEETH)]]
    drum_diameter: _Size
    speed: _Size
    cam_angle: _Angle


def read_drive(data: Any) -> Drive:
    file = validate(_Conveyor, data)
    for wheel in (*file.teeth, *WHEELS):
        if wheel not in WHEELS or wheel not in file.teeth:
            code = "unknown-wheel" if wheel in file.teeth else "missing"
            raise MechanismError(code, f"teeth.{wheel}", known=WHEELS)
    numbers = {key: float(value) for key, value in file if isinstance(value, Fraction)}
    drive = Drive(cam=_cam(file), teeth=file.teeth, **numbers)
    whole_turn(drive, 720)  # It refuses dimensions that do not assemble all the way round.
    return drive


def _cam(file: _Conveyor) -> Cam | Eccentric:
    if file.eccentric and not file.cam:
        if file.eccentric.eccentricity >= file.centre_distance:
            raise MechanismError("cannot-assemble", "eccentric")
        return Eccentric(float(file.eccentric.eccentricity), float(file.eccentric.radius))
    if file.eccentric or not file.cam:
        raise MechanismError("cam-or-eccentric", "cam")
    if file.cam.rise + file.cam.dwell + file.cam.fall > 360:
        raise MechanismError("more-than-a-turn", "cam")
    numbers = {key: float(value) for key, value in file.cam if isinstance(value, Fraction)}
    return Cam(law_named(file.cam.law.strip(), "cam.law"), **numbers)
