"""The `conveyor` mechanism file."""

from fractions import Fraction
from typing import Annotated, Any

from pydantic import AfterValidator, Field
from pydantic_core import PydanticCustomError

from solver.cams.laws import law_named
from solver.conveyor.drive import IDLERS, Cam, Drive, Eccentric, Follower
from solver.conveyor.motion import whole_turn
from solver.errors import MechanismError
from solver.files import Exact, FileModel, MechanismFile, Name, Whole, validate
from solver.structure.chain import in_order

MAX_SIZE = 100_000
MAX_TEETH = 1000
MAX_NUMBER = 10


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
    follower: Follower = "rolling-roller"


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
    idlers: Annotated[Whole, Field(ge=0, le=len(IDLERS))] = 1
    numbers: dict[Name, Name] = {}


def read_drive(data: Any) -> Drive:
    drive = read_unassembled(data)
    whole_turn(drive, 720)  # It refuses dimensions that do not assemble all the way round.
    return drive


def read_unassembled(data: Any) -> Drive:
    """The drive, without the slow check that its links reach each other."""
    file = validate(_Conveyor, data)
    sizes = {key: float(value) for key, value in file if isinstance(value, Fraction)}
    drive = Drive(_cam(file), teeth=file.teeth, idlers=file.idlers, numbers=file.numbers, **sizes)
    for wheel in (*file.teeth, *drive.wheels):
        if wheel not in drive.wheels or wheel not in file.teeth:
            code = "unknown-wheel" if wheel in file.teeth else "missing"
            raise MechanismError(code, f"teeth.{wheel}", known=drive.wheels)
    _check_numbers(drive)
    return drive


def _check_numbers(drive: Drive) -> None:
    driven = in_order(set(drive.usual_chain.moving_links) - {"1"})
    shown = {drive.numbers.get(link, link) for link in driven}
    allowed = {str(number) for number in range(2, MAX_NUMBER + 1)}
    if not drive.numbers.keys() <= set(driven) or len(shown & allowed) < len(driven):
        raise MechanismError("bad-numbers", "numbers", links=driven, limit=MAX_NUMBER)


def _cam(file: _Conveyor) -> Cam | Eccentric:
    if file.eccentric and not file.cam:
        if file.eccentric.eccentricity >= file.centre_distance:
            raise MechanismError("cannot-assemble", "eccentric")
        return Eccentric(float(file.eccentric.eccentricity), float(file.eccentric.radius))
    if file.eccentric or not file.cam:
        raise MechanismError("cam-or-eccentric", "cam")
    if file.cam.rise + file.cam.dwell + file.cam.fall > 360:
        raise MechanismError("more-than-a-turn", "cam")
    sizes = {key: float(value) for key, value in file.cam if isinstance(value, Fraction)}
    return Cam(law_named(file.cam.law.strip(), "cam.law"), follower=file.cam.follower, **sizes)
