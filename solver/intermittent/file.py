"""The `intermittent` mechanism file, and the drive that it describes."""

from dataclasses import dataclass
from typing import Annotated, Literal

from pydantic import Field

from solver.cams.file import LONGEST, Size, at_least
from solver.cams.laws import Peaks, law_named
from solver.errors import MechanismError
from solver.files import Exact, MechanismFile, Whole, validate
from solver.intermittent.cycle import Cycle, Loads
from solver.intermittent.rocker import EngagingRocker, rocker_for
from solver.intermittent.sectors import Sectors

FEWEST_SECTOR_TEETH = 2
MARGIN_NOISE = 1e-9
"""A margin that is zero may be worked out as this many degrees below it."""
_STEEPEST = 85

_Share = Annotated[Exact, at_least("0.01"), Field(le=1)]
_Peak = Annotated[Exact, Field(ge=1, le=1000)]
_Teeth = Annotated[Whole, Field(ge=8, le=1000)]


class DriveFile(MechanismFile):
    kind: Literal["intermittent"]
    turn: Literal["half", "full"]
    engagement: _Share
    moving_share: _Share
    law: str | None = None
    peaks: Annotated[list[_Peak], Field(min_length=3, max_length=3)] | None = None
    pressure_angles: Annotated[list[Exact], Field(min_length=2, max_length=2)] | None = None
    teeth: Annotated[list[_Teeth], Field(min_length=2, max_length=2)] | None = None
    module: Size | None = None
    cams: Literal["between", "outside"] | None = None
    cam_radius: Size | None = None
    roller_radius: Size | None = None
    allowed_pressure_angle: Annotated[Exact, Field(ge=1, le=_STEEPEST)] | None = None
    speed: Size | None = None
    inertia: Annotated[Exact, Field(gt=0, le=LONGEST)] | None = None
    static_torque: Annotated[Exact, Field(ge=0, le=LONGEST)] | None = None
    efficiency: _Share | None = None


_NEEDS: dict[str, tuple[str, ...]] = {
    "teeth": ("module",),
    "module": ("teeth",),
    "cams": ("pressure_angles",),
    "speed": ("inertia",),
    "inertia": ("speed",),
    "static_torque": ("speed",),
    "efficiency": ("speed",),
}
_PLACING_NEEDS = {
    "between": ("cam_radius", "roller_radius", "teeth"),
    "outside": ("allowed_pressure_angle",),
}


@dataclass(frozen=True)
class Drive:
    file: DriveFile
    cycle: Cycle
    loads: Loads | None
    rocker: EngagingRocker | None
    sectors: Sectors | None
    engagement_limit: float | None
    """The most that the rocker's angle may be at the end of the run-up."""

    @property
    def passes_check(self) -> bool:
        """Whether the run-up ends within the engagement limit, if there is one."""
        if not self.rocker or self.engagement_limit is None:
            return True
        return self.engagement_limit - self.rocker.end_angle >= -MARGIN_NOISE


def design_drive(data: object) -> Drive:
    file = validate(DriveFile, data)
    _check_keys(file)
    cycle = _cycle(file)
    loads = rocker = sectors = limit = None
    if file.speed and file.inertia:
        given = file.speed, file.inertia, file.static_torque or 0, file.efficiency or 1
        loads = Loads(cycle, *map(float, given))
    if file.teeth and file.module:
        sectors = Sectors(cycle, file.teeth[0], file.teeth[1], float(file.module))
        if sectors.driving_sector_teeth < FEWEST_SECTOR_TEETH:
            raise MechanismError(
                "too-few-teeth", "teeth", count=max(0, sectors.driving_sector_teeth)
            )
    if file.pressure_angles:
        first, last = map(float, file.pressure_angles)
        if not -_STEEPEST <= first < 0 < last <= _STEEPEST:
            raise MechanismError("pressure-angle-signs", "pressure_angles", most=_STEEPEST)
        rocker = rocker_for(cycle, first, last)
        if file.allowed_pressure_angle:
            limit = rocker.jamming_limit(float(file.allowed_pressure_angle))
        elif sectors and file.cam_radius and file.roller_radius:
            if file.cam_radius >= sectors.centre_distance:
                raise MechanismError("cam-hits-shaft", "cam_radius", most=sectors.centre_distance)
            reach = float(file.cam_radius + file.roller_radius)
            limit = rocker.clearance_limit(sectors.centre_distance, reach)
    return Drive(file, cycle, loads, rocker, sectors, limit)


def _check_keys(file: DriveFile) -> None:
    needs = [(key, keys) for key, keys in _NEEDS.items() if getattr(file, key) is not None]
    needs += [("cams", _PLACING_NEEDS[file.cams])] if file.cams else []
    for key, others in needs:
        for other in others:
            if getattr(file, other) is None:
                raise MechanismError("needed-with", other, key=key)
    for key, placing in (("cam_radius", "between"), ("allowed_pressure_angle", "outside")):
        if getattr(file, key) is not None and file.cams != placing:
            raise MechanismError("only-with-cams", key, placing=placing)


def _cycle(file: DriveFile) -> Cycle:
    turn = 0.5 if file.turn == "half" else 1
    if file.engagement > turn:
        raise MechanismError("run-up-too-long", "engagement")
    shape = turn, float(file.engagement), float(file.moving_share)
    if file.law is not None and file.peaks is None:
        law = law_named(file.law)
        return Cycle(*shape, law.peaks, law)
    if file.peaks and file.law is None:
        return Cycle(*shape, Peaks(*map(float, file.peaks)))
    raise MechanismError("law-or-peaks", "law")
