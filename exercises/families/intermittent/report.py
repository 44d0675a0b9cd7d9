"""What `solve` says about a mutilated-gear drive."""

from typing import Any

from exercises.families.intermittent.wording import FAULTS, RESULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext
from exercises.tasks.reports import Report, Table, quantity_text
from solver.intermittent.file import Drive, design_drive
from solver.intermittent.results import Solution, results

_RATIOS_AGREE_WITHIN = 0.005
_PEAK_WORTH_A_WARNING = 0.05


def solved(mechanism: Any) -> Drive:
    with worded(FAULTS):
        return design_drive(mechanism)


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    found = solution.results
    rows = [(str(RESULTS[n].title), quantity_text(v, RESULTS[n].unit)) for n, v in found.items()]
    table = Table(gettext("Mutilated gears with cam engagement"), (), rows)
    return Report(found, [table], _warnings(solution.drive, found))


def drive_warnings(drive: Drive) -> list[Text]:
    return _warnings(drive, results(drive))


def _warnings(drive: Drive, found: dict[str, float]) -> list[Text]:
    file, cycle, warnings = drive.file, drive.cycle, []
    if file.teeth:
        ratio = file.teeth[0] / file.teeth[1]
        if abs(ratio / cycle.speed_ratio - 1) > _RATIOS_AGREE_WITHIN:
            warnings.append(
                Text(
                    "The teeth give a ratio of {teeth}, but the cycle needs {needed}. A moving "
                    "share of {share} would suit these teeth.",
                    teeth=ratio,
                    needed=cycle.speed_ratio,
                    share=cycle.speed_factor / ratio,
                )
            )
    ends = [abs(angle) for angle in file.pressure_angles or ()]
    if ends and found.get("max_pressure_angle", 0) > max(ends) + _PEAK_WORTH_A_WARNING:
        warnings.append(
            Text(
                "Inside the run-up the pressure angle reaches {angle}°, more than at its ends.",
                angle=found["max_pressure_angle"],
            )
        )
    if not drive.passes_check:
        margin = found["engagement_margin"]
        warnings.append(Text("The engagement angle is over its limit by {angle}°.", angle=-margin))
    allowed = file.allowed_pressure_angle
    if allowed and max(ends) > allowed:
        warnings.append(Text("A given pressure angle is over the allowed one."))
    if drive.rocker and drive.sectors and cycle.law and file.roller_radius:
        cam = drive.rocker.cam(cycle.law, drive.sectors.centre_distance)
        if file.roller_radius * cam.sharpest.value >= 1:
            warnings.append(
                Text(
                    "The roller undercuts the cam: the pitch curve bends with a radius of "
                    "{radius} mm.",
                    radius=cam.min_convex_radius,
                )
            )
    return warnings
