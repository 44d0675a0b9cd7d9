"""What `solve` says about a cam."""

from functools import partial
from typing import Any

from exercises.families.cams import export
from exercises.families.cams.wording import FAULTS, MOVES, RESULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks.reports import Report, Table, quantity_text
from solver.cams.file import CamFile, Design, design_cam
from solver.cams.results import Solution


def solved(mechanism: Any) -> Design:
    with worded(FAULTS):
        return design_cam(mechanism)


def result_unit(name: str, file: CamFile) -> str | None:
    turns = file.follower == "rocker"
    units = {
        "start_angle": "deg",
        "pressure_angle": "deg",
        "displacement": "deg" if turns else "mm",
        "transfer": "mm/rad" if file.cam == "disc" and not turns else None,
        "peak_velocity": "rad/s" if turns else "m/s",
        "peak_acceleration": "rad/s²" if turns else "m/s²",
    }
    return units.get(name, "mm")


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    design, found, positions = solution.design, solution.sizes, solution.positions

    def shown(name: str, value: float) -> str:
        return quantity_text(value, result_unit(name, design.file))

    tables = [
        Table(gettext("Cam"), (), [(str(RESULTS[n]), shown(n, v)) for n, v in found.items()]),
        _move_table(design),
    ]
    if positions:
        flat = design.file.follower == "flat"
        last = gettext("Radius of curvature") if flat else gettext("Pressure angle")
        header = gettext("Position"), gettext("Displacement"), gettext("Velocity analogue"), last
        rows = [
            (number_text(at), *(shown(name, value) for name, value in one.items()))
            for at, one in zip(design.file.positions, positions, strict=True)
        ]
        tables.append(Table(gettext("At the given positions"), header, rows))
    exports = {ending: partial(write, design) for ending, write in export.WRITERS.items()}
    return Report(solution.results, tables, design_warnings(design), exports)


def _move_table(design: Design) -> Table:
    rows = []
    for entry, move in zip(design.file.motion, design.cam.motion.moves, strict=True):
        law = [str(law_title(move.law.name)), *map(number_text, move.law.peaks)]
        law.append(gettext("soft impact") if move.law.soft_impact else "")
        rows.append(
            (str(MOVES[move.sense]), number_text(entry.span), *(law if move.sense else [""] * 5))
        )
    span = gettext("Phase angle") if design.file.cam == "disc" else gettext("Span")
    header = "", span, gettext("Law"), "B", "C", "D", ""
    return Table(gettext("Motion laws"), header, rows)


def design_warnings(design: Design) -> list[Text]:
    file, cam, roller = design.file, design.cam, design.file.number("roller_radius")
    found = []
    if roller and roller >= cam.undercut_radius:
        found.append(
            Text(
                "The roller undercuts the cam: the pitch curve bends with a radius of {radius} mm.",
                radius=cam.undercut_radius,
            )
        )
    elif roller and roller > cam.largest_roller:
        found.append(
            Text("The roller's radius is over the safe {radius} mm.", radius=cam.largest_roller)
        )
    overlaps = file.whole_span > 360 or (file.whole_span == 360 and not cam.motion.closes)
    if file.cam == "barrel" and overlaps:
        found.append(Text("The groove does not close after one turn of the barrel."))
    return found
