"""What `solve` says about a conveyor."""

from fractions import Fraction
from typing import Any

from exercises.families.conveyor.wording import FAULTS, PROMPTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.language.units import unit_suffix
from exercises.mechanisms.linkages.tables import group_table, results_of, summary_table
from exercises.tasks.reports import Report, Table
from solver.conveyor.analysis import motion_results
from solver.conveyor.drive import Drive
from solver.conveyor.file import read_drive
from solver.conveyor.motion import whole_turn
from solver.conveyor.profile import Profile
from solver.conveyor.rest import rest_swing
from solver.structure.analysis import analyse

STEEPEST_PRESSURE_ANGLE = 45
_FINE_STEPS = 3600


def solved(mechanism: Any) -> Drive:
    with worded(FAULTS):
        return read_drive(mechanism)


def unit_of(result: str) -> str | None:
    if result.endswith(("angle", "swing")):
        return "deg"
    if result.endswith(("length", "diagonal")):
        return "mm"
    return "m/s" if result.endswith("belt_speed") else None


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


def report(mechanism: Any) -> Report:
    drive = solved(mechanism)
    with worded(FAULTS):
        turn, values = whole_turn(drive, _FINE_STEPS), motion_results(drive)
    structure, profile = analyse(drive.chain), Profile(turn)
    values |= {
        "basic_ratio": float(drive.basic_ratio),
        "least_belt_speed": float(turn.belt_speed.min()),
        "greatest_belt_speed": float(turn.belt_speed.max()),
        "max_pressure_angle": profile.max_pressure_angle,
    }
    if swing := rest_swing(drive):
        values["rest_swing"] = swing
    titles = PROMPTS | {
        "least_belt_speed": Text("Least speed of the belt"),
        "greatest_belt_speed": Text("Greatest speed of the belt"),
        "max_pressure_angle": Text("Largest pressure angle on the roller"),
    }
    rows = [
        (str(title), number_text(round(values[name], 12)) + unit_suffix(unit_of(name)))
        for name, title in titles.items()
        if name in values
    ]
    return Report(
        results_of(structure) | values | {"basic_ratio": str(drive.basic_ratio)},
        [summary_table(structure), group_table(structure), Table(gettext("Motion"), (), rows)],
        profile_warnings(profile),
    )
