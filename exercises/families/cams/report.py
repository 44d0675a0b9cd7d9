"""What `solve` says about a cam."""

from functools import partial
from typing import Any

from exercises.families.cams import export
from exercises.families.cams.wording import FAULTS, MOVES, RESULTS
from exercises.language.faults import worded
from exercises.language.i18n import Text, gettext, number_text
from exercises.mechanisms.cams.wording import law_title
from exercises.tasks.reports import Report, Table, quantity_text
from solver.cams.cam import Rocker
from solver.cams.disc import DiscCam
from solver.cams.file import CamFile, Design, design_cam
from solver.cams.results import Solution, profile_points

_MOVE_PEAKS = {
    "peak_velocity": "peak_velocities",
    "peak_acceleration": "peak_accelerations",
    "peak_pressure_angle": "peak_pressure_angles",
}


def solved(mechanism: Any) -> Design:
    with worded(FAULTS):
        return design_cam(mechanism)


def result_unit(name: str, file: CamFile) -> str | None:
    turns = file.follower == "rocker"
    units = {
        "start_angle": "deg",
        "pressure_angle": "deg",
        "peak_pressure_angle": "deg",
        "displacement": "deg" if turns else "mm",
        "transfer": "mm/rad" if file.cam == "disc" and not turns else None,
        "peak_velocity": "rad/s" if turns else "m/s",
        "peak_acceleration": "rad/s²" if turns else "m/s²",
    }
    return units.get(name, "mm")


def result_title(name: str, file: CamFile) -> Text:
    return Text("Prime radius") if name == "prime_radius" and file.base_radius else RESULTS[name]


def report(mechanism: Any) -> Report:
    with worded(FAULTS):
        solution = Solution(mechanism)
    design, results, positions = solution.design, solution.results, solution.positions

    def shown(name: str, value: float | None) -> str:
        return "∞" if value is None else quantity_text(value, result_unit(name, design.file))

    rows: list[tuple[str, ...]] = [
        (str(result_title(name, design.file)), shown(name, value))
        for name, value in results.items()
        if name in RESULTS
    ]
    tables = [Table(gettext("Cam"), (), rows), _move_table(design)]
    columns = {name: column for name, column in _MOVE_PEAKS.items() if column in results}
    rows = [
        (str(MOVES[move.sense]), *(shown(name, results[of][n]) for name, of in columns.items()))
        for n, move in enumerate(design.cam.motion.moves)
    ]
    titles = (str(RESULTS[name]) for name in columns)
    tables.append(Table(gettext("Peaks of each move"), ("", *titles), rows))
    if positions:
        flat = design.file.follower == "flat"
        last = gettext("Radius of curvature") if flat else gettext("Pressure angle")
        header = gettext("Position"), gettext("Displacement"), gettext("Velocity analogue"), last
        rows = [
            (number_text(at), *(shown(name, value) for name, value in one.items()))
            for at, one in zip(design.file.positions, positions, strict=True)
        ]
        tables.append(Table(gettext("At the given positions"), header, rows))
        tables.append(_point_table(design))
    exports = {ending: partial(write, design) for ending, write in export.WRITERS.items()}
    return Report(solution.results, tables, design_warnings(design), exports)


def _point_table(design: Design) -> Table:
    titles = {"pitch_point": gettext("Pitch curve"), "working_point": gettext("Working profile")}
    points = profile_points(design)
    rows = [
        (number_text(at), *("; ".join(quantity_text(x, "mm") for x in xy) for xy in one.values()))
        for at, one in zip(design.file.positions, points, strict=True)
    ]
    header = gettext("Position"), *(titles[name] for name in points[0])
    return Table(gettext("Points of the profile"), header, rows)


def _move_table(design: Design) -> Table:
    rows = []
    for entry, move in zip(design.file.motion, design.cam.motion.moves, strict=True):
        law = [str(law_title(move.law.name)), *map(number_text, move.law.peaks)]
        law.append(gettext("soft impact") if move.law.soft_impact else "")
        if move.law.hard_impact:
            law[2:] = "∞", "∞", gettext("hard impact")
        rows.append(
            (str(MOVES[move.sense]), number_text(entry.span), *(law if move.sense else [""] * 5))
        )
    span = gettext("Phase angle") if design.file.cam == "disc" else gettext("Span")
    header = "", span, gettext("Law"), "B", "C", "D", ""
    return Table(gettext("Motion laws"), header, rows)


def design_warnings(design: Design) -> list[Text]:
    file, cam, roller = design.file, design.cam, design.file.number("roller_radius")
    found = []
    if file.follower == "flat" and cam.min_convex_radius <= 0:
        found.append(
            Text(
                "The face undercuts the cam. The base radius must be more than {radius} mm.",
                radius=file.number("base_radius") - cam.min_convex_radius,
            )
        )
    elif roller and not cam.undercut_radius:
        found.append(
            Text(
                "Where the velocity jumps, the pitch curve has a corner. A roller rounds it off, "
                "so the follower departs a little from its law there."
            )
        )
    elif roller and roller >= cam.undercut_radius:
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
    if isinstance(cam, DiscCam) and isinstance(cam.follower, Rocker) and file.base_radius:
        reach = float(abs(cam.profile(cam.motion.traced(), roller)).max())
        if reach >= abs(cam.follower.pivot):
            strikes = Text("The cam reaches {reach} mm from its centre, past the rocker's pivot.")
            found.append(strikes.filled(reach=reach))
    overlaps = file.whole_span > 360 or (file.whole_span == 360 and not cam.motion.closes)
    if file.cam == "barrel" and overlaps:
        found.append(Text("The groove does not close after one turn of the barrel."))
    return found
