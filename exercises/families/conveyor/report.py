"""What `solve` says about a conveyor."""

from typing import Any

from exercises.families.conveyor.limits import profile_warnings
from exercises.families.conveyor.numbering import Numbering
from exercises.families.conveyor.wording import FAULTS, PROMPTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.language.units import unit_suffix
from exercises.mechanisms.linkages.tables import group_table, summary_table
from exercises.tasks.reports import Report, Table
from solver.conveyor.drive import Drive
from solver.conveyor.file import read_drive
from solver.conveyor.results import Solution


def solved(mechanism: Any) -> Drive:
    with worded(FAULTS):
        return read_drive(mechanism)


def unit_of(result: str) -> str | None:
    if result.endswith(("angle", "swing")):
        return "deg"
    if result.endswith(("length", "diagonal")):
        return "mm"
    return "m/s" if result.endswith("belt_speed") else None


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    structure, values = solution.structure, solution.values
    titles = PROMPTS | {
        "least_belt_speed": Text("Least speed of the belt"),
        "greatest_belt_speed": Text("Greatest speed of the belt"),
        "max_pressure_angle": Text("Largest pressure angle on the roller"),
    }
    numbering = Numbering(solution.drive.numbers)
    rows = [
        (
            str(numbering.worded(title)),
            number_text(round(values[name], 12)) + unit_suffix(unit_of(name)),
        )
        for name, title in titles.items()
        if name in values
    ]
    return Report(
        solution.results,
        [summary_table(structure), group_table(structure), Table(gettext("Motion"), (), rows)],
        profile_warnings(solution.profile),
    )
